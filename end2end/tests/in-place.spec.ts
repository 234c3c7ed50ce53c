// What a script adds to the panels, and what must hold while it is still on its way.

import { plugIn } from "../support/authenticator.ts";
import { ADA, expect, NEW_PASSWORD, PASSWORD, test } from "../support/fixtures.ts";
import { looker } from "../support/look.ts";
import { phonePhoto } from "../support/pictures.ts";

const CODE = "Six-digit code";

test("six panels take one page load, and each has its title, focus, Back and reload", async ({
  visitor,
  inbox,
}) => {
  const { page } = visitor;
  let loads = 0;
  page.on("domcontentloaded", () => {
    loads += 1;
  });
  const steps: (() => Promise<void>)[] = [];
  const at = async (panel: Parameters<typeof visitor.seesPanel>[0], title: string, focus: string) => {
    const check = async (): Promise<void> => {
      await expect(page).toHaveTitle(`${title} · Fern & Co`);
      await expect(page).toHaveURL(new RegExp(`/${panel}(\\?|$)`));
      await expect(visitor.field(focus)).toBeFocused();
    };
    await check();
    await visitor.seesPanel(panel);
    await visitor.hydration();
    steps.push(check);
    if (steps.length === 1) return;
    await page.goBack();
    await steps.at(-2)?.();
    await page.goForward();
    await check();
  };
  await page.goto("/login");
  await at("login", "Sign in", "Email or username");
  await visitor.follow("Create account");
  await at("register", "Create account", "Username");
  await visitor.register(ADA);
  await at("activation", "Check your email", CODE);
  await visitor.submit("Activate account", { [CODE]: (await inbox.next(/Activate/)).code });
  await at("login", "Sign in", "Password");
  await visitor.follow("Forgot password?");
  await at("forgot", "Reset your password", "Email");
  await visitor.submit("Send code", {});
  await at("reset-code", "Enter your reset code", CODE);
  await visitor.submit("Continue", { [CODE]: (await inbox.next(/Reset your/)).code });
  await at("reset", "Choose a new password", "New password");
  await visitor.submit("Save password", { "New password": NEW_PASSWORD, "Confirm password": NEW_PASSWORD });
  await visitor.seesPanel("login", /password is saved/);
  expect(loads).toBe(1);

  await page.goBack();
  await visitor.sees("/login/reset", "Your password is saved");
  await expect(page.getByRole("heading")).toBeFocused();
  for (const check of steps.slice(4, -1).toReversed()) {
    await page.goBack();
    await check();
    await page.reload();
    await check();
  }
});

test("the typed address is carried along, and live checks work on a panel that came in place", async ({
  visitor,
}) => {
  await visitor.page.goto("/login");
  await visitor.fill({ "Email or username": ADA.email });
  await visitor.follow("Forgot password?");
  await visitor.seesValues({ Email: ADA.email });
  await visitor.follow("Return to sign in");
  await expect(visitor.field("Password")).toBeFocused();
  await visitor.follow("Create account");
  await visitor.seesValues({ Email: ADA.email });
  await visitor.fill({ Password: PASSWORD, "Confirm password": PASSWORD });
  await expect(visitor.page.getByText("The passwords match.")).toBeVisible();
});

test("details that are not saved outlive the upload of a picture", async ({ member, browser }) => {
  await member.fill({ "First name": "Augusta" });
  const { buffer } = await phonePhoto(browser, 400, 300);
  await member.field("Choose a picture").setInputFiles({ name: "me.jpg", mimeType: "image/jpeg", buffer });
  await member.press("Upload picture");
  await member.sees("/profile", "Ada Lovelace", /picture is saved/);
  await member.seesValues({ "First name": "Augusta" });
});

test("a passkey is offered once, never on the way to a shop, and needs no JSON helpers", async ({
  visitor,
  ada,
}, info) => {
  const { page } = visitor;
  await page.addInitScript(() => {
    PublicKeyCredential.isConditionalMediationAvailable = async () => false;
    Reflect.deleteProperty(PublicKeyCredential.prototype, "toJSON");
    Reflect.deleteProperty(PublicKeyCredential, "parseCreationOptionsFromJSON");
    Reflect.deleteProperty(PublicKeyCredential, "parseRequestOptionsFromJSON");
  });
  await plugIn(visitor);
  const signIn = async (to: string): Promise<void> => {
    await page.context().clearCookies();
    await page.goto(`/login?redirect_to=${to}`);
    await visitor.signIn(ada.email, ada.password);
  };
  await signIn("/healthz");
  await expect(page).toHaveURL("/healthz");
  await signIn("/profile");
  await visitor.sees("/login/passkey", "Sign in faster next time");
  await looker(visitor, info)("offer");
  await visitor.follow("Not now");
  await visitor.sees("/profile", "Ada Lovelace");
  await signIn("/profile");
  await visitor.sees("/profile", "Ada Lovelace");

  await page.goto("/login/passkey?redirect_to=/profile");
  await visitor.press("Add a passkey");
  await visitor.press("Sign out");
  await visitor.press("Sign in with a passkey");
  await visitor.sees("/", "Hello, Ada Lovelace");
});

test.describe("before the WASM arrives", () => {
  test.use({ mode: "late-wasm" });

  for (const [colorScheme, width] of [
    ["light", 360],
    ["dark", 1280],
  ] as const) {
    test(`everything is in its place at ${width} px`, async ({ visitor, server, inbox, ada }, info) => {
      const { page } = visitor;
      await page.setViewportSize({ width, height: 760 });
      await page.emulateMedia({ colorScheme });
      const places = (): Promise<string[]> =>
        page
          .locator(":is(h1, h2, a, input, select, .button, .notice, footer):visible")
          .evaluateAll((all) =>
            all.map((each) => `${each.textContent} ${JSON.stringify(each.getBoundingClientRect())}`),
          );
      const look = async (path: string): Promise<void> => {
        await page.goto(path, { waitUntil: "domcontentloaded" });
        await page.screenshot({
          path: info.outputPath(`${path.split("?")[0].replace(/\W+/g, "-")}.png`),
          fullPage: true,
        });
        const before = await places();
        await visitor.hydration();
        expect(await places(), path).toEqual(before);
      };
      await server.api("/forgot-password", { email: ada.email });
      const reset = (await inbox.next(/Reset your/)).link.slice(server.url.length);
      await page.request.post("/api/request-sign-in-code", { form: { email: ada.email } });
      for (const panel of [
        "",
        "/register",
        "/forgot",
        "/activation",
        "/reset-code",
        "/code",
        "/enter-code",
      ]) {
        await look(`/login${panel}`);
      }
      await look(reset);
      await page.request.post("/wp-json/ct-auth/v1/login", { data: ada });
      for (const section of [
        "",
        "/addresses",
        "/addresses/new",
        "/messages",
        "/password",
        "/security",
        "/email",
        "/devices",
        "/data",
      ]) {
        await look(`/profile${section}`);
      }
    });
  }

  test("a double click on Save makes one address", async ({ visitor, ada }) => {
    const { page } = visitor;
    await page.request.post("/wp-json/ct-auth/v1/login", { data: ada });
    await page.goto("/profile/addresses/new", { waitUntil: "domcontentloaded" });
    await visitor.field("Country").selectOption("LU");
    for (const [name, value] of Object.entries({
      street: "12 Rue des Tulipes",
      city: "Wiltz",
      postcode: "9501",
    })) {
      await page.locator(`[name=${name}]`).fill(value);
    }
    // The first click's request arrives, and the second click drops its reply.
    await page.route("**/addresses/new", async (route) => {
      await route.fetch({ maxRedirects: 0 });
      await route.continue();
    });
    await page.getByRole("button", { name: "Save address" }).click({ noWaitAfter: true });
    await expect(page.getByRole("status")).toContainText("saved");
    await expect(page.getByRole("listitem")).toHaveCount(1);
  });
});
