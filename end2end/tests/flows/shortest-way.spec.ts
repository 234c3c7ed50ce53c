// Signing in by code, and the ways out of what would be dead ends. Each test runs in all three modes.

import { ADA, expect, NEW_PASSWORD, PASSWORD, test } from "../../support/fixtures.ts";
import { account, setUpLink } from "../../support/staff.ts";

const CODE = "Six-digit code";

test("a code signs a new shopper in, and later stands in for their password", async ({ visitor, inbox }) => {
  await visitor.page.goto("/login?redirect_to=/profile/data");
  await visitor.submit("Email me a sign-in code", { "Email or username": "ada@exmaple.com" });
  await visitor.seesPanel("sign-in-code");
  await inbox.next(/sign-in code/);
  await visitor.follow("Use another address");
  await visitor.seesPanel("code-request");
  await visitor.seesValues({ Email: "ada@exmaple.com" });
  await visitor.submit("Send code", { Email: ADA.email });
  await visitor.submit("Sign in", { [CODE]: (await inbox.next(/sign-in code/)).code });
  await visitor.sees("/profile/data", ADA.email);

  await visitor.page.getByText("Delete your account").click();
  await visitor.press("Delete my account", 403);
  await expect(visitor.field("Code from the email")).toBeFocused();
  await visitor.submit("Delete my account", { "Code from the email": (await inbox.next(/it’s you/)).code });
  await visitor.sees("/", "Welcome to Fern & Co", /deleted/);
});

test("a mistyped address is corrected, with the rest of the form kept", async ({ visitor, inbox }) => {
  await visitor.page.goto("/login/register");
  await visitor.register({ ...ADA, email: "ada@exmaple.com" });
  await inbox.next(/Activate/);
  await visitor.follow("Use another address");
  await visitor.seesPanel("register");
  await visitor.seesValues({ Username: ADA.username, Email: "ada@exmaple.com", "Last name": "Lovelace" });
  await expect(visitor.field("Email")).toBeFocused();
  const passwords = { Password: PASSWORD, "Confirm password": PASSWORD };
  await visitor.submit("Create account", { Email: ADA.email, ...(visitor.mode !== "hydrated" && passwords) });
  const mail = await inbox.next(/Activate/);
  expect(mail.to).toBe(ADA.email);
  await visitor.submit("Activate account", { [CODE]: mail.code });

  await visitor.page.goBack();
  await visitor.hydration();
  await visitor.seesPanel("activation");
  await visitor.submit("Activate account", { [CODE]: mail.code });
  await visitor.seesPanel("login", /account is ready/);
  await visitor.signIn(ADA.username, PASSWORD);
  await visitor.sees("/", "Hello, Ada Lovelace");
});

test("the way back survives a mailed link in another browser", async ({ visitor, inbox, ada }) => {
  await visitor.page.goto("/login/forgot?redirect_to=/profile/devices");
  await visitor.submit("Send code", { Email: ada.email });
  await visitor.page.context().clearCookies();
  await visitor.page.goto((await inbox.next(/Reset your/)).link);
  await visitor.submit("Save password", { "New password": NEW_PASSWORD, "Confirm password": NEW_PASSWORD });
  await visitor.submit("Sign in", { Password: NEW_PASSWORD });
  await expect(visitor.page).toHaveURL("/profile/devices");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 560 }, settings: { LIMIT_REGISTER: "1/3600" } });

  test("an error is seen without scrolling", async ({ visitor, ada }) => {
    await visitor.page.goto("/login/register");
    await visitor.submit(
      "Create account",
      {
        Username: "bob_b",
        Email: "bob@example.com",
        "Last name": "Bell",
        Password: ada.password,
        "Confirm password": ada.password,
      },
      429,
    );
    const alert = visitor.page.locator("[role=alert]:focus");
    await expect(alert).toContainText("try again in");
    await expect(alert).toBeInViewport({ ratio: 1 });
    await visitor.seesValues({ Username: "bob_b" });
  });
});

test("one browser is a staff member and a customer at once", async ({ member, server }) => {
  const { page } = member;
  await page.goto("/admin");
  await member.sees("/admin/login", "Staff sign-in");
  await page.goto(setUpLink(server));
  await member.submit("Create account", account("Grace", "Hopper"));
  await member.follow("Details");
  await member.submit("Save details", { "First name": "Amazing" });
  await member.sees("/admin/profile", "Details", /saved/);
  await expect(page.locator("#menu")).toContainText("Amazing Hopper");
  await page.goto("/profile");
  await member.submit("Save details", { "First name": "Augusta" });
  await member.sees("/profile", "Augusta Lovelace", /saved/);

  await page.goto("/admin/tasks");
  await member.press("Sign out");
  await member.sees("/admin/login", "Staff sign-in");
  await page.goto("/profile");
  await member.sees("/profile", "Augusta Lovelace");
});
