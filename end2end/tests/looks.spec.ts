// Leaves a screenshot of each page in test-results/, to be looked at.

import { expect, PASSWORD, test } from "../support/fixtures.ts";

for (const [colorScheme, width, STORE_COLOR] of [
  ["light", 1280, ""],
  ["dark", 320, ""],
  ["light", 320, "#ffd400"],
  ["dark", 1280, "#101040"],
] as const) {
  test.describe(`${colorScheme} at ${width} px`, () => {
    test.use({ colorScheme, viewport: { width, height: 760 }, settings: { STORE_COLOR } });

    test("every page fits and passes axe", async ({ visitor, inbox, ada }, info) => {
      const { page } = visitor;
      const look = async (name: string) => {
        await visitor.hydration();
        await visitor.audit();
        expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBeLessThanOrEqual(
          width,
        );
        await page.screenshot({ path: info.outputPath(`${name}.png`), fullPage: true });
      };
      await page.goto("/");
      await look("home");
      await page.goto("/login/register");
      await visitor.fill({
        Username: "ada_l",
        Email: "ada@example",
        Password: "Tulips on",
        "Confirm password": "T",
      });
      await look("register");
      await page.goto("/login/forgot");
      await visitor.submit("Send code", { Email: ada.email });
      await look("reset-code");
      const mail = await inbox.next(/Reset your/);
      await page.goto(mail.link);
      await look("reset");
      visitor.expectFailedRequest(404);
      await page.goto("/nothing");
      await look("not-found");
      await page.goto("/login");
      await look("login");
      await visitor.signIn(ada.email, "wrong", 401);
      await look("login-refused");
      await visitor.signIn(ada.email, PASSWORD);
      await page.goto("/profile");
      await look("profile");

      const reader = await page.context().newPage();
      await reader.setContent(mail.html);
      await reader.screenshot({ path: info.outputPath("mail.png") });
    });
  });
}
