import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { plugIn } from "../../support/authenticator.ts";
import { ADA, NEW_PASSWORD, PASSWORD } from "../../support/fixtures.ts";
import { looker } from "../../support/look.ts";
import { expect, test } from "../../support/staff.ts";
import type { Visitor } from "../../support/visitor.ts";

const FRESH_SECONDS = 3;
test.use({ settings: { FRESH_SESSION: String(FRESH_SECONDS) } });

function growOld({ page }: Visitor): Promise<void> {
  return page.waitForTimeout(FRESH_SECONDS * 1000);
}

/** Narrow and dark, then wide and light. */
async function lookBothWays(visitor: Visitor, name: string): Promise<void> {
  if (visitor.mode !== "hydrated") return;
  for (const [width, colorScheme] of [
    [320, "dark"],
    [1280, "light"],
  ] as const) {
    await visitor.page.setViewportSize({ width, height: 720 });
    await visitor.page.emulateMedia({ colorScheme });
    await looker(visitor, test.info())(`${name}-${width}`);
  }
}

test("an old staff session makes a key after proof in place, with the form still filled", async ({
  owner,
  inbox,
}) => {
  const { page } = owner;
  const form = { Name: "Till 7", "Last day of use (optional)": "2099-12-31" };
  await page.goto("/admin/keys");
  await owner.fill(form);
  const scope = page.locator("[name=scopes-customers_read]");
  await scope.check();
  await expect(owner.field("Your own password")).toBeHidden();
  await growOld(owner);
  await owner.press("Make key", 403);
  await expect(owner.field("Your own password")).toBeFocused();
  await lookBothWays(owner, "proof");

  await owner.submit("Make key", { "Your own password": NEW_PASSWORD }, 422);
  await owner.seesError("Your own password", /isn’t your current password/);
  await owner.seesValues(form);
  await expect(scope).toBeChecked();
  await owner.submit("Make key", { "Your own password": PASSWORD });
  await expect(page.locator(".secret code")).toContainText("lk_");
  await expect(page.locator(".rows")).toContainText(/Till 7.*works until 2099-12-31/s);
  expect((await inbox.next(/API key was made/)).text).toContain("Added: 1 API key");
});

test("an imported customer confirms the address on the profile and keeps the password", async ({
  visitor,
  server,
  inbox,
}) => {
  const [file, hash] = [join(server.folder, "customers.csv"), createHash("sha256").update(`salt${PASSWORD}`)];
  writeFileSync(
    file,
    `email,firstname,lastname,password_hash\n${ADA.email},Ada,Lovelace,${hash.digest("hex")}:salt:1\n`,
  );
  expect((await server.run(["import", file, "--from", "magento2"])).ok).toBe(true);
  await visitor.page.goto("/profile");
  await visitor.signIn(ADA.email, PASSWORD);
  await lookBothWays(visitor, "unproven");
  await visitor.press("Email me a code");
  await lookBothWays(visitor, "awaiting-code");
  await visitor.submit("Confirm address", {
    "Six-digit code": (await inbox.next(/Confirm your address/)).code,
  });
  await visitor.sees("/profile", "Ada Lovelace", /address is confirmed/);
  await expect(visitor.page.getByText("isn’t confirmed yet")).toHaveCount(0);

  await visitor.press("Sign out");
  await visitor.signIn(ADA.email, PASSWORD);
  await expect(visitor.page.getByRole("button", { name: "Sign out" })).toBeVisible();
});

test("an old session adds a passkey with its password, and then proves itself with that passkey", async ({
  member,
  mode,
}) => {
  test.skip(mode !== "hydrated", "Passkeys need scripts");
  await plugIn(member);
  await member.follow("Security");
  await growOld(member);
  await member.submit("Add a passkey", { "Name of the passkey (optional)": "Laptop" }, 403);
  await member.page.getByRole("textbox", { name: "Your own password" }).fill(PASSWORD);
  await member.press("Add a passkey");
  await member.follow("Laptop");
  await member.page.getByText("Remove this passkey").click();
  await growOld(member);
  await member.press("Remove passkey", 403);
  await lookBothWays(member, "proof-by-passkey");
  await member.press("Confirm with a passkey");
  await member.sees("/profile/security", "Ada Lovelace", /is removed/);
});

test("a staff member who has forgotten the password gets a link by mail", async ({ owner, inbox, mode }) => {
  test.skip(mode === "late-wasm", "The other flows cover these fields");
  await owner.press("Sign out");
  await owner.follow("Forgot password?");
  await lookBothWays(owner, "staff-forgot");
  await owner.submit("Send link", { Email: "grace@staff.example" });
  await owner.sees("/admin/login", "Staff sign-in", /we sent it a link/);
  await owner.page.goto((await inbox.next(/Reset your staff password/)).text.match(/http\S+/)?.[0] ?? "");
  await owner.submit("Save password", { "New password": NEW_PASSWORD, "Confirm password": NEW_PASSWORD });
  await owner.signIn("grace", NEW_PASSWORD);
  await owner.sees("/admin", "Dashboard");
});
