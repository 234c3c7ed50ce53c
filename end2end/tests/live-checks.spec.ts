import { ADA, expect, PASSWORD, test } from "../support/fixtures.ts";

test("checklists, the meter and the match hint follow the typing", async ({ visitor }) => {
  const { page } = visitor;
  await page.goto("/login/register");
  await visitor.hydration();
  const met = (field: string) => page.locator(`#register-${field}-rules .met`);

  await visitor.field("Username").pressSequentially("a.b");
  await expect(met("username")).toHaveText([/Letters, digits/]);
  await visitor.field("Username").pressSequentially(".c.d");
  await expect(met("username")).toHaveText([/4 to 60/]);

  await visitor.field("Password").pressSequentially("Tu");
  await expect(met("password")).toHaveText([/Lower case/, /Upper case/]);
  await expect(page.locator(".meter")).toHaveText("Weak");
  await visitor.seesError("Username", /up to 2 of/);
  await visitor.field("Password").fill(PASSWORD);
  await expect(met("password")).toHaveCount(5);
  await expect(page.locator(".meter")).toHaveText("Strong");

  await visitor.field("Confirm password").pressSequentially(PASSWORD.slice(0, -1));
  await expect(visitor.field("Confirm password")).toHaveAccessibleDescription(/don’t match yet/);
  await visitor.field("Confirm password").pressSequentially(PASSWORD.slice(-1));
  await expect(visitor.field("Confirm password")).toHaveAccessibleDescription("The passwords match.");
  await visitor.audit();
});

test("a field is checked on leaving it, by the server's own rules", async ({ visitor }) => {
  await visitor.page.goto("/login/register");
  await visitor.hydration();
  const leaveWith = async (label: string, value: string) => {
    await visitor.field(label).fill(value);
    await visitor.field(label).blur();
  };
  await leaveWith("Email", "ada@example");
  await visitor.seesError("Email", /like name@example.com/);
  await leaveWith("Email", "zoë@example.com");
  await visitor.seesError("Email", /before the @/);
  await leaveWith("Email", "ada@münchen.example");
  await leaveWith("Password", "P@ssw0rd1");
  await visitor.seesError("Password", /well known/);
  await visitor.field("Password").fill("Cafe\u0301 au lait 7");
  await leaveWith("Confirm password", "Café au lait 7");
  await expect(visitor.page.locator("[aria-invalid]")).toHaveCount(0);
});

test("a password can be shown, and password managers get their hints", async ({ visitor }) => {
  const { page } = visitor;
  await page.goto("/login/register");
  await visitor.fill({ Password: PASSWORD });
  await page.getByRole("button", { name: "Show password" }).first().click();
  await expect(visitor.field("Password")).toHaveAttribute("type", "text");
  await page.getByRole("button", { name: "Hide password" }).click();
  await expect(visitor.field("Password")).toHaveAttribute("type", "password");
  await expect(visitor.field("Password")).toHaveValue(PASSWORD);
  await expect(visitor.field("Password")).toHaveAttribute("autocomplete", "new-password");
  await expect(visitor.field("Password")).toHaveAttribute("passwordrules", /minlength: 8;.*required: digit/);
});

test("a password can be pasted", async ({ visitor, context, ada }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await visitor.page.goto("/login");
  await visitor.fill({ "Email or username": ada.email });
  await visitor.page.evaluate((text) => navigator.clipboard.writeText(text), ada.password);
  await visitor.field("Password").press("Control+V");
  await visitor.press("Sign in");
  await expect(visitor.page.getByRole("button", { name: "Sign out" })).toBeVisible();
});

test("values that autofill sets without an event are sent", async ({ visitor, ada }) => {
  await visitor.page.goto("/login");
  await visitor.hydration();
  await visitor
    .field("Email or username")
    .evaluate((input, value) => Object.assign(input, { value }), ada.email);
  await visitor.field("Password").evaluate((input, value) => Object.assign(input, { value }), ada.password);
  await visitor.press("Sign in");
  await visitor.sees("/", "Hello, Ada Lovelace");
});

test("what was typed before the WASM counts once it arrives", async ({ visitor }) => {
  await visitor.holdWasm();
  await visitor.page.goto("/login/register");
  await visitor.field("Password").pressSequentially(PASSWORD.slice(0, 6));
  await visitor.hydration();
  await expect(visitor.page.locator("#register-password-rules .met")).toHaveCount(2);
  await visitor.page.keyboard.type(PASSWORD.slice(6));
  await expect(visitor.field("Password")).toHaveValue(PASSWORD);
});

test("a form sent before the WASM arrives works, and the token follows", async ({ visitor, ada }) => {
  await visitor.holdWasm();
  await visitor.page.goto("/login");
  await visitor.field("Email or username").fill(ada.email);
  await visitor.field("Password").fill(ada.password);
  await visitor.field("Password").press("Enter");
  await visitor.sees("/", `Hello, ${ADA.first_name} ${ADA.last_name}`);
  expect(await visitor.token()).toBeNull();
  await visitor.hydration();
  await expect.poll(() => visitor.token()).toMatch(/^eyJ/);
});

test("a half-typed date is not sent as an empty one", async ({ member }) => {
  const birthday = member.field("Date of birth (optional)");
  await member.submit("Save details", { "Date of birth (optional)": "1990-12-10" });
  await member.hydration();
  await birthday.press("Backspace");
  await member.page.getByRole("button", { name: "Save details" }).click();
  await expect(birthday).toBeFocused();
  await member.page.reload();
  await expect(birthday).toHaveValue("1990-12-10");
});

test("one name, a username with combining marks and a domain with ß go out as typed", async ({
  visitor,
  server,
}) => {
  await visitor.page.goto("/login/register");
  const email = "uwe@straßenfest.example";
  await visitor.register({ ...ADA, first_name: "", last_name: "Wulandari", username: "लक्ष्मी", email });
  await visitor.seesPanel("activation");
  const reply = await server.post("/login", { username: "लक्ष्मी", password: ADA.password });
  expect((await reply.json()).data.email).toBe("uwe@xn--straenfest-83a.example");
});
