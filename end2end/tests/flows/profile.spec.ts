import { ADA, expect, NEW_PASSWORD, PASSWORD, test } from "../../support/fixtures.ts";

test("change the name", async ({ member }) => {
  await member.submit("Save details", { "First name": "Łucja", "Last name": "" }, 422);
  await member.seesError("Last name", /Fill in/);
  await expect(member.field("First name")).toHaveValue("Łucja");
  await member.submit("Save details", { "Last name": "李" });
  await member.sees("/profile", "Łucja 李", /details are saved/);
});

test("change the password", async ({ member, inbox }) => {
  const next = { "New password": NEW_PASSWORD, "Confirm password": NEW_PASSWORD };
  await member.submit("Change password", { "Current password": "not it", ...next }, 422);
  await member.seesError("Current password", /isn’t your current/);
  await member.submit("Change password", { "Current password": PASSWORD, ...next });
  await member.sees("/profile", "Ada Lovelace", /password is changed/);
  await inbox.next(/was changed/);
  await member.press("Sign out");
  await member.signIn(ADA.email, NEW_PASSWORD);
  await expect(member.page).toHaveURL("/");
});
