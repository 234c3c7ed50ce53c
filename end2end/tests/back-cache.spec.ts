import config from "../playwright.config.ts";
import { expect, test } from "../support/fixtures.ts";

// Playwright turns this cache off. Customers' browsers have it.
test.use({
  launchOptions: { ...config.use?.launchOptions, ignoreDefaultArgs: ["--disable-back-forward-cache"] },
});

test("Back after signing out shows nothing personal", async ({ member }) => {
  await member.press("Sign out");
  await member.page.goBack({ waitUntil: "commit" });
  await expect(member.page).toHaveURL(/login\?redirect_to/);
  await expect(member.page.getByText("Lovelace")).toHaveCount(0);
});
