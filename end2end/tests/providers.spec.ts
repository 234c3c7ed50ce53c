import { test as base, expect } from "../support/fixtures.ts";
import { CLIENT, Keycloak } from "../support/keycloak.ts";
import { looker } from "../support/look.ts";
import type { Visitor } from "../support/visitor.ts";

const test = base.extend<{ keycloak: Keycloak }>({
  keycloak: async ({ serverPort }, use) => {
    const keycloak = await Keycloak.start(`http://localhost:${serverPort}`);
    await use(keycloak);
    keycloak.stop();
  },
  settings: ({ keycloak }, use) =>
    use({
      STORE_OIDC_NAME: "Club",
      STORE_OIDC_ISSUER: keycloak.issuer,
      STORE_OIDC_CLIENT_ID: CLIENT.id,
      STORE_OIDC_CLIENT_SECRET: CLIENT.secret,
      SSO_ENABLED: "true",
      SSO_SERVER_URL: keycloak.url,
      SSO_REALM: "shop",
      SSO_CLIENT_ID: CLIENT.id,
      SSO_CLIENT_SECRET: CLIENT.secret,
      SSO_ORG_ID: "7",
      SSO_SITE_ID: "42",
      SSO_ROLE_PREFIX: "shop-",
    }),
});

async function logInAtProvider(visitor: Visitor, name: string): Promise<void> {
  await visitor.page.getByLabel("Name").fill(name);
  await visitor.press("Log in");
}

for (const mode of ["hydrated", "no-script"] as const) {
  test.describe(mode, () => {
    test.use({ mode, javaScriptEnabled: mode === "hydrated" });

    test("a customer signs in through a provider, and cannot unlink their only way in", async ({
      visitor,
    }, info) => {
      await visitor.page.goto("/profile/password");
      await visitor.seesPanel("login");
      await visitor.page.screenshot({ path: info.outputPath("login.png") });
      await visitor.follow("Continue with Club");
      await logInAtProvider(visitor, "katherine");
      await visitor.sees("/profile/password", "Katherine Johnson");
      await visitor.press("Unlink Club", 409);
      await expect(visitor.page.getByText("This is your only way to sign in.")).toBeVisible();
    });

    test("an address that the provider does not vouch for is proven by a code", async ({
      visitor,
      inbox,
    }) => {
      await visitor.page.goto("/login/register?redirect_to=/profile");
      await visitor.follow("Continue with Club");
      await logInAtProvider(visitor, "unverified");
      await visitor.sees("/login/prove-address", "Check your email");
      expect((await inbox.next(/Confirm your address/)).to).toBe("unverified@example.com");
      await visitor.follow("Use another address");
      await visitor.sees("/login/prove-address", "Add your email address");
      await visitor.submit("Send code", { Email: "kj@example.com" });
      await visitor.submit("Continue", { "Six-digit code": (await inbox.next(/Confirm your address/)).code });
      await visitor.sees("/profile", "Katherine Johnson");
    });

    test("staff sign in, get a new role at the next refresh, and sign out at the provider too", async ({
      visitor,
      keycloak,
    }) => {
      const { page } = visitor;
      await page.goto("/admin/tasks");
      await visitor.sees("/admin/login", "Staff sign-in");
      await visitor.follow("Sign in with single sign-on");
      await logInAtProvider(visitor, "katherine");
      await expect(page).toHaveURL(/\/admin\/tasks$/);
      await expect(page.locator(".who")).toContainText("Admin");

      keycloak.role = "marketing";
      await expect(async () => {
        await page.reload();
        expect(await page.locator(".who").innerText()).toContain("Marketing");
      }).toPass();
      await expect(page.getByRole("link", { name: "Audit log" })).toHaveCount(0);

      await visitor.press("Sign out");
      await page.getByRole("button", { name: "End session" }).click();
      await visitor.sees("/admin/login", "Staff sign-in");
      keycloak.role = "janitor";
      await visitor.follow("Sign in with single sign-on");
      await logInAtProvider(visitor, "katherine");
      await expect(page.getByText("isn’t one that we know")).toBeVisible();
    });
  });
}

test("a member links and unlinks a provider", async ({ member }, info) => {
  await member.follow("Password");
  await member.follow("Link Club");
  await logInAtProvider(member, "someone-else");
  await member.sees("/profile/password", "Ada Lovelace", /is linked/);
  await looker(member, info)("linked");
  await member.press("Unlink Club");
  await member.sees("/profile/password", "Ada Lovelace", /is unlinked/);
});
