import { expect, test } from "../../support/fixtures.ts";
import { appCode } from "../../support/totp.ts";

test("a customer turns two-step sign-in on, passes it by app and by recovery code, and turns it off", async ({
  member,
  ada,
  inbox,
}) => {
  const { page } = member;
  await member.follow("Security");
  await member.press("Set up an authenticator app");
  await member.sees("/profile/authenticator", "Ada Lovelace");
  const secret = await page.locator(".scan code").innerText();
  const first = appCode(secret);
  await member.submit("Turn on", { "Code from your app": first });
  await member.sees("/profile/security", "Ada Lovelace", /is on/);
  const recoveryCodes = await page.locator(".recovery-codes code").allInnerTexts();
  expect(recoveryCodes).toHaveLength(10);
  await inbox.next(/Two-step sign-in is on/);

  const comeBack = async () => {
    await member.press("Sign out");
    await page.goto("/profile/security");
    await member.signIn(ada.email, ada.password);
    await member.sees("/login/second-step", "One more step");
  };
  await comeBack();
  await member.submit("Sign in", { "Code from your app": first }, 422);
  await member.seesError("Code from your app", /used already/);
  await member.submit("Sign in", { "Code from your app": appCode(secret, 1) });
  await member.sees("/profile/security", "Ada Lovelace");

  await comeBack();
  await member.follow("Use a recovery code");
  await member.submit("Sign in", { "Recovery code": recoveryCodes[3] });
  await expect(page.getByText("Unused: 9")).toBeVisible();
  await page.getByText("Turn off two-step sign-in").click();
  await member.press("Turn off");
  await member.sees("/profile/security", "Ada Lovelace", /is off/);
});
