import { plugIn } from "../support/authenticator.ts";
import { PASSWORD } from "../support/fixtures.ts";
import { looker } from "../support/look.ts";
import { expect, test } from "../support/staff.ts";
import { appCode } from "../support/totp.ts";
import type { Visitor } from "../support/visitor.ts";

/** Leaves the button as the only way. */
function withoutAutofill({ page }: Visitor): Promise<unknown> {
  return page.addInitScript(() => {
    PublicKeyCredential.isConditionalMediationAvailable = async () => false;
  });
}

test("a customer adds a passkey, is signed in by autofill, renames it and removes it", async ({
  member,
  inbox,
}) => {
  const { page } = member;
  await plugIn(member);
  await member.follow("Security");
  await member.press("Add a passkey");
  await member.sees("/profile/security", "Ada Lovelace", /passkey is added/);
  await inbox.next(/passkey was added/);
  await member.hydration();
  await page.getByRole("button", { name: "Add a passkey" }).click();
  await expect(page.getByText("This device already has a passkey")).toBeVisible();

  await page.context().clearCookies();
  await page.goto("/login?redirect_to=/profile/security");
  await member.sees("/profile/security", "Ada Lovelace");
  await expect(page.getByText("Last used")).toBeVisible();

  await member.follow("Chrome on Linux");
  await member.submit("Save details", { "Name of the passkey": "Work laptop" });
  await member.follow("Work laptop");
  await page.getByText("Remove this passkey").click();
  await member.press("Remove passkey");
  await member.sees("/profile/security", "Ada Lovelace", /is removed/);

  member.expectFailedRequest(401);
  await member.press("Sign out");
  await expect(page.getByText("doesn’t belong to an account here")).toBeVisible();
});

test("the button takes over from a waiting autofill", async ({ member }) => {
  const touch = await plugIn(member);
  await member.follow("Security");
  await member.press("Add a passkey");
  await touch(false);
  const waiting = member.page.waitForResponse(/begin-passkey-sign-in/);
  await member.press("Sign out");
  await waiting;
  await member.seesPanel("login");
  await touch(true);
  await member.press("Sign in with a passkey");
  await expect(member.page.getByRole("button", { name: "Sign out" })).toBeVisible();
});

test("a passkey of one store is not offered in another", async ({ member, server }) => {
  const { page } = member;
  const moss = server.url.replace("localhost", "moss.localhost");
  expect(await server.run(["store", "add", "moss", "--url", moss, "--name", "Moss"])).toMatchObject({
    ok: true,
  });
  await plugIn(member);
  await member.follow("Security");
  await member.press("Add a passkey");
  await expect(async () => {
    await page.goto(`${moss}/login`);
    expect(await page.title()).toContain("Moss");
  }).toPass();
  await member.hydration();
  await page.getByRole("button", { name: "Sign in with a passkey" }).click();
  await expect(page.getByText("No passkey was used.")).toBeVisible();
  await member.seesPanel("login");
});

test.describe("where staff need a second factor", () => {
  test.use({ settings: { STAFF_SECOND_FACTOR: "true" } });

  test("an owner adds a passkey to open their tools, and signs in with it alone", async ({ owner }) => {
    await plugIn(owner);
    await withoutAutofill(owner);
    await owner.page.goto("/admin/customers");
    await owner.sees("/profile/security", "Security");
    await owner.submit("Add a passkey", { "Name of the passkey (optional)": "Desk" });
    await owner.follow("Customers");

    await owner.press("Sign out");
    await owner.press("Sign in with a passkey");
    await owner.sees("/admin", "Dashboard");

    await owner.press("Sign out");
    await owner.signIn("grace", PASSWORD);
    await owner.sees("/admin/login/second-step", "One more step");
    await owner.press("Sign in with a passkey");
    await owner.sees("/admin", "Dashboard");
  });
});

for (const [width, colorScheme] of [
  [320, "dark"],
  [1100, "light"],
] as const) {
  test.describe(`${width} px, ${colorScheme}`, () => {
    test.use({ viewport: { width, height: 720 }, colorScheme });

    test("the security pages fit and pass axe", async ({ member, ada }, info) => {
      const look = looker(member, info);
      await plugIn(member);
      await withoutAutofill(member);
      await look("empty", "/profile/security");
      await member.press("Add a passkey");
      await member.press("Set up an authenticator app");
      await look("set-up");
      await member.submit("Turn on", {
        "Code from your app": appCode(await member.page.locator(".scan code").innerText()),
      });
      await look("full");
      await member.press("Sign out");
      await look("login");
      await member.signIn(ada.email, ada.password);
      await look("second-step");
    });
  });
}
