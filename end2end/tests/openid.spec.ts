// Latchkey as a provider, against a client that we did not write.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import * as openid from "openid-client";
import { ADA, test as base, expect } from "../support/fixtures.ts";
import type { Visitor } from "../support/visitor.ts";

type Tokens = Awaited<ReturnType<typeof openid.authorizationCodeGrant>>;
type Shop = {
  url: string;
  config: openid.Configuration;
  /** Sends the visitor to sign in. What it returns redeems the code that they come back with. */
  send: (visitor: Visitor, parameters?: Record<string, string>) => Promise<() => Promise<Tokens>>;
};

const test = base.extend<{ shop: Shop }>({
  shop: async ({ server }, use) => {
    const pages = createServer((_, reply) =>
      reply.setHeader("content-type", "text/html").end("<h1>The shop</h1>"),
    );
    await once(pages.listen(0, "127.0.0.1"), "listening");
    const url = `http://127.0.0.1:${(pages.address() as AddressInfo).port}`;
    const { output } = await server.run([
      "client",
      "add",
      "Shop",
      "--redirect-uri",
      `${url}/callback`,
      "--post-logout-redirect-uri",
      `${url}/bye`,
    ]);
    const [id, secret] = ["client_id", "client_secret"].map(
      (name) => output.match(new RegExp(`^${name}: (.+)$`, "m"))?.[1] ?? "",
    );
    const config = await openid.discovery(
      new URL(server.url),
      id,
      undefined,
      openid.ClientSecretBasic(secret),
      {
        execute: [openid.allowInsecureRequests, openid.enableNonRepudiationChecks],
      },
    );

    const send: Shop["send"] = async ({ page }, parameters) => {
      const checks = {
        pkceCodeVerifier: openid.randomPKCECodeVerifier(),
        expectedState: openid.randomState(),
        expectedNonce: openid.randomNonce(),
      };
      const request = openid.buildAuthorizationUrl(config, {
        redirect_uri: `${url}/callback`,
        scope: "openid profile email",
        code_challenge: await openid.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
        code_challenge_method: "S256",
        state: checks.expectedState,
        nonce: checks.expectedNonce,
        ...parameters,
      });
      await page.goto(request.href);
      return async () => {
        await expect(page.getByRole("heading")).toHaveText("The shop");
        return openid.authorizationCodeGrant(config, new URL(page.url()), checks);
      };
    };
    await use({ url, config, send });
    pages.close().closeAllConnections();
  },
});

test("the code flow, userinfo, a key rotation, refresh, revocation and logout", async ({
  shop,
  visitor,
  ada,
  server,
}) => {
  const redeem = await shop.send(visitor, { login_hint: ada.email });
  await visitor.seesPanel("login");
  await visitor.submit("Sign in", { Password: ada.password });
  const tokens = await redeem();
  const sub = tokens.claims()?.sub ?? "";
  expect(await server.run(["client", "rotate-key"])).toMatchObject({ ok: true });
  expect(await openid.fetchUserInfo(shop.config, tokens.access_token, sub)).toMatchObject({
    email: ada.email,
    email_verified: true,
    name: "Ada Lovelace",
  });

  const renewed = await openid.refreshTokenGrant(shop.config, tokens.refresh_token ?? "");
  expect(await openid.tokenIntrospection(shop.config, renewed.access_token)).toMatchObject({
    active: true,
    sub,
  });
  await openid.tokenRevocation(shop.config, renewed.refresh_token ?? "");
  expect(await openid.tokenIntrospection(shop.config, renewed.access_token)).toEqual({ active: false });
  await expect(redeem()).rejects.toMatchObject({ error: "invalid_grant" });

  const silent = await (await shop.send(visitor, { prompt: "none" }))();
  const logout = openid.buildEndSessionUrl(shop.config, {
    id_token_hint: tokens.id_token ?? "",
    post_logout_redirect_uri: `${shop.url}/bye`,
    state: "s",
  });
  await visitor.page.goto(logout.href);
  await expect(visitor.page).toHaveURL(`${shop.url}/bye?state=s`);
  await expect(openid.refreshTokenGrant(shop.config, silent.refresh_token ?? "")).rejects.toMatchObject({
    error: "invalid_grant",
  });
  await expect((await shop.send(visitor, { prompt: "none" }))()).rejects.toMatchObject({
    error: "login_required",
  });
});

for (const mode of ["hydrated", "no-script"] as const) {
  test.describe(mode, () => {
    test.use({ mode, javaScriptEnabled: mode === "hydrated" });

    test("a new customer registers and activates on the way, and later confirms a logout", async ({
      shop,
      visitor,
      inbox,
      server,
    }) => {
      const redeem = await shop.send(visitor);
      await visitor.follow("Create account");
      await visitor.register(ADA);
      const { code } = await inbox.next(/Activate/);
      // A typed URL knows nothing of the shop's request.
      if (mode === "hydrated") await visitor.page.goto(`${server.url}/login/activation`);
      await visitor.submit("Activate account", { "Six-digit code": code });
      await visitor.signIn(ADA.email, ADA.password);
      expect((await redeem()).claims()).toMatchObject({ email: ADA.email, email_verified: true });

      await visitor.page.goto(
        openid.buildEndSessionUrl(shop.config, { post_logout_redirect_uri: `${shop.url}/bye` }).href,
      );
      await visitor.press(visitor.page.getByRole("main").getByRole("button", { name: "Sign out" }));
      await expect(visitor.page).toHaveURL(`${shop.url}/bye`);
    });
  });
}
