// Every move of the state machine. Each test runs hydrated, without scripts, and with the WASM held back.

import { ADA, expect, NEW_PASSWORD, PASSWORD, test } from "../../support/fixtures.ts";

const registration = {
  Username: ADA.username,
  Email: ADA.email,
  "First name": "Ada",
  "Last name": "O’Neil",
  Password: PASSWORD,
  "Confirm password": PASSWORD,
};
const newPassword = { "New password": NEW_PASSWORD, "Confirm password": NEW_PASSWORD };

test("register, activate, sign in and sign out, with redirect_to carried along", async ({
  visitor,
  inbox,
}) => {
  await visitor.page.goto("/profile");
  await visitor.seesPanel("login");
  await visitor.follow("Create account");
  await visitor.seesPanel("register");
  await expect(visitor.field("Username")).toBeFocused();
  await visitor.submit("Create account", registration);

  await visitor.seesPanel("activation");
  await visitor.page.reload();
  await expect(visitor.page.getByText(ADA.email)).toBeVisible();
  await expect(visitor.field("Six-digit code")).toBeFocused();
  const { code } = await inbox.next(/Activate/);
  await visitor.submit("Activate account", { "Six-digit code": ` ${code.slice(0, 3)} - ${code.slice(3)} ` });

  await visitor.seesPanel("login", /account is ready/);
  await inbox.next(/Welcome/);
  await expect(visitor.field("Email or username")).toHaveValue(ADA.email);
  await visitor.fill({ Password: PASSWORD });
  await visitor.field("Password").press("Enter");
  await visitor.sees("/profile", "Ada O’Neil");

  await visitor.press("Sign out");
  await visitor.seesPanel("login", /signed out/);
  await visitor.page.goBack();
  await visitor.seesPanel("login");
  await expect(visitor.page.getByText("O’Neil")).toHaveCount(0);
});

test("tabs, Back and the way back to sign-in", async ({ visitor }) => {
  await visitor.page.goto("/");
  await visitor.sees("/", "Welcome to Fern & Co");
  await visitor.follow("Create account");
  await visitor.follow("Sign in");
  await visitor.follow("Forgot password?");
  await visitor.seesPanel("forgot");
  await visitor.page.goBack();
  await visitor.seesPanel("login");
  for (const panel of ["forgot", "activation", "reset-code", "reset"]) {
    await visitor.page.goto(`/login/${panel}`);
    await visitor.follow("Return to sign in");
    await expect(visitor.page).toHaveURL("/login");
  }
});

test("the right password of an unactivated account leads to a fresh code", async ({
  visitor,
  server,
  inbox,
}) => {
  await server.api("/register", ADA);
  const stale = await inbox.next(/Activate/);
  await visitor.page.goto("/login");
  await visitor.signIn(ADA.username, PASSWORD);
  await visitor.seesPanel("activation", /isn’t activated/);
  await inbox.next(/Activate/);

  await visitor.submit("Activate account", { "Six-digit code": stale.code }, 422);
  await visitor.seesError("Six-digit code", /wrong or has expired/);
  await expect(visitor.field("Six-digit code")).toHaveValue(stale.code);
  await visitor.press("Send a new code");
  await visitor.seesPanel("activation", /on its way/);
  await visitor.submit("Activate account", { "Six-digit code": (await inbox.next(/Activate/)).code });
  await visitor.signIn(ADA.username, PASSWORD);
  await visitor.sees("/", "Hello, Ada Lovelace");
});

test("an address registered twice, activated elsewhere, gets a new password", async ({
  visitor,
  server,
  inbox,
}) => {
  await server.api("/register", ADA);
  await inbox.next(/Activate/);
  await server.api("/register", { ...ADA, username: "mallory", password: "A stranger’s 9 words" });
  const { code, link } = await inbox.next(/Activate/);
  await visitor.page.goto(link);
  await visitor.submit("Activate account", { Email: ADA.email, "Six-digit code": code });
  await visitor.seesPanel("reset", /registered more than once/);
  await visitor.submit("Save password", newPassword);
  await visitor.signIn(ADA.email, "A stranger’s 9 words", 401);
  await visitor.signIn(ADA.email, NEW_PASSWORD);
  await expect(visitor.page).toHaveURL("/");
});

test("a code for another address can be entered in the same browser", async ({ visitor, server, inbox }) => {
  await server.api("/register", { ...ADA, username: "bob_b", email: "bob@example.com" });
  const { code } = await inbox.next(/Activate/);
  await visitor.page.goto("/login/register");
  await visitor.submit("Create account", registration);
  await visitor.follow("I have a code for another address");
  await visitor.submit("Activate account", { Email: "bob@example.com", "Six-digit code": code });
  await visitor.seesPanel("login", /account is ready/);
});

test("forget the password and reset it by code", async ({ visitor, inbox, ada }) => {
  await visitor.page.goto("/login");
  await visitor.follow("Forgot password?");
  await visitor.submit("Send code", { Email: ada.email });
  await visitor.seesPanel("reset-code");
  await inbox.next(/Reset your/);
  await visitor.press("Send a new code");
  await visitor.submit("Continue", { "Six-digit code": (await inbox.next(/Reset your/)).code });

  await visitor.seesPanel("reset");
  await visitor.page.reload();
  await expect(visitor.page.locator("[autocomplete=username]")).toHaveValue(ada.email);
  await visitor.submit("Save password", { "New password": PASSWORD, "Confirm password": PASSWORD }, 422);
  await visitor.seesError("New password", /other than your current/);
  await visitor.submit("Save password", newPassword);
  await visitor.seesPanel("login", /password is saved/);
  await inbox.next(/was reset/);
  await visitor.signIn(ada.username, NEW_PASSWORD);
  await expect(visitor.page).toHaveURL("/");
});

test("the mailed link resets once, also for someone signed in", async ({ member, server, inbox }) => {
  await server.api("/forgot-password", { email: ADA.email });
  const { link } = await inbox.next(/Reset your/);
  await member.page.goto(link);
  await member.seesPanel("reset");
  await member.submit("Save password", newPassword);
  await member.seesPanel("login", /password is saved/);
  await member.page.goto(link);
  await member.sees("/login/reset", "Your password is saved");
  await member.page.context().clearCookies();
  await member.page.reload();
  await member.sees("/login/reset", "This reset has expired");
});

test("a reset that lapses while typing returns to sign-in with the flow cleared", async ({
  visitor,
  server,
  inbox,
  ada,
}) => {
  await visitor.page.goto("/login/forgot");
  await visitor.submit("Send code", { Email: ada.email });
  await visitor.submit("Continue", { "Six-digit code": (await inbox.next(/Reset your/)).code });
  await server.api("/forgot-password", { email: ada.email });
  await visitor.submit("Save password", newPassword);
  await visitor.seesPanel("login", /expired/);
  await visitor.page.goto("/login/reset-code");
  await expect(visitor.field("Email")).toHaveValue("");
});

test("a session ended elsewhere leads to sign-in, and back afterwards", async ({ member, server }) => {
  await member.fill({ "First name": "Augusta" });
  await member.page.waitForLoadState("networkidle");
  const { token } = await server.api("/login", ADA);
  await server.api(
    "/profile/change-password",
    { current_password: PASSWORD, new_password: NEW_PASSWORD },
    token,
  );
  member.expectFailedRequest(401);
  await member.press("Save details");
  await member.seesPanel("login");
  if (member.mode !== "no-script") expect(await member.token()).toBeNull();
  await member.signIn(ADA.email, NEW_PASSWORD);
  await member.sees("/profile", "Ada Lovelace");
  await expect(member.field("First name")).toHaveValue("Augusta");
  await expect(member.page.locator("[role=alert]:focus")).toContainText("isn’t saved yet");
  await member.press("Save details");
  await member.sees("/profile", "Augusta Lovelace");
});

test("an error stands beside its field, takes the focus and empties nothing", async ({ visitor, ada }) => {
  await visitor.page.goto("/login/register");
  const typed = {
    ...registration,
    Email: "ada@example",
    "First name": "<b>李</b>",
    "Last name": "x".repeat(300),
    "Confirm password": "x",
  };
  await visitor.submit("Create account", typed, 422);
  await visitor.seesError("Email", /like name@example.com/);
  await visitor.seesError("Last name", /at most/);
  await visitor.seesError("Confirm password", /don’t match/);
  await expect(visitor.field("Email")).toBeFocused();
  for (const label of ["Username", "Email", "First name"] as const) {
    await expect(visitor.field(label)).toHaveValue(typed[label]);
  }
  await visitor.audit();

  await visitor.submit(
    "Create account",
    { ...registration, Username: ada.username, Email: "other@example.com" },
    422,
  );
  await visitor.seesError("Username", /taken/);
  await expect(visitor.page.locator("[aria-invalid]")).toHaveCount(1);
});

test("wrong passwords are announced, and then the wait", async ({ visitor, ada }) => {
  await visitor.page.goto("/login");
  for (let attempt = 0; attempt < 5; attempt += 1) {
    await visitor.signIn(ada.username, NEW_PASSWORD, 401);
    await expect(visitor.page.getByRole("alert").first()).toHaveText(/don’t match/);
  }
  await visitor.signIn(ada.username, PASSWORD, 429);
  await expect(visitor.page.getByRole("alert").first()).toHaveText(/try again in 5 minutes/);
  await expect(visitor.field("Email or username")).toHaveValue(ada.username);
  await visitor.audit();
});

test.describe("a store without activation or usernames", () => {
  test.use({ settings: { STORE_REQUIRE_ACTIVATION: "false", STORE_ASK_USERNAME: "false" } });

  test("registering signs in at once", async ({ visitor }) => {
    const { Username: _, ...fields } = registration;
    await visitor.page.goto("/login/register");
    await expect(visitor.field("Email")).toHaveAttribute("autocomplete", "username");
    await visitor.submit("Create account", fields);
    await visitor.sees("/", "Hello, Ada O’Neil");
  });
});
