import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import Provider from "oidc-provider";
import { freePort } from "./server.ts";

export const CLIENT = { id: "latchkey", secret: "a secret of the test" };
const REALM = "/realms/shop";

/** `oidc-provider`, set up to issue Keycloak's claims. The roles are in the access token only. */
export class Keycloak {
  role = "admin";
  readonly url: string;
  readonly issuer: string;
  private readonly server: Server;

  private constructor(port: number, site: string) {
    this.url = `http://127.0.0.1:${port}`;
    this.issuer = `${this.url}${REALM}`;
    const key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });
    const provider = new Provider(this.issuer, {
      jwks: { keys: [{ ...key, kid: "first", use: "sig" }] },
      cookies: { keys: ["a cookie key"] },
      clients: [
        {
          client_id: CLIENT.id,
          client_secret: CLIENT.secret,
          grant_types: ["authorization_code", "refresh_token"],
          redirect_uris: [`${site}/admin/sso/callback`, `${site}/login/social/oidc/callback`],
          post_logout_redirect_uris: [`${site}/admin/login`],
        },
      ],
      pkce: { required: () => true },
      claims: {
        email: ["email", "email_verified"],
        profile: ["given_name", "family_name", "preferred_username"],
      },
      findAccount: (_, sub) => ({
        accountId: sub,
        claims: () => ({
          sub,
          email: `${sub}@example.com`,
          email_verified: sub !== "unverified",
          given_name: "Katherine",
          family_name: "Johnson",
          preferred_username: sub,
        }),
      }),
      issueRefreshToken: () => true,
      rotateRefreshToken: true,
      ttl: { AccessToken: 4, IdToken: 300, RefreshToken: 600, Interaction: 600, Session: 600, Grant: 600 },
      extraTokenClaims: () => ({
        azp: CLIENT.id,
        realm_access: { roles: ["offline_access", `shop-${this.role}`] },
        groups: [`/group-org-7/group-site-42/role-${this.role}`],
      }),
      interactions: { url: (_, interaction) => `/sign-in/${interaction.uid}` },
      features: {
        devInteractions: { enabled: false },
        rpInitiatedLogout: {
          logoutSource: (context, form) => {
            context.body = page(
              `${form}<button form="op.logoutForm" name="logout" value="yes">End session</button>`,
            );
          },
        },
        resourceIndicators: {
          defaultResource: () => "urn:account",
          useGrantedResource: () => true,
          getResourceServerInfo: () => ({
            scope: "email profile",
            audience: "account",
            accessTokenFormat: "jwt",
          }),
        },
      },
    });

    const protocol = provider.callback();
    this.server = createServer(async (request, reply) => {
      const [path, query] = (request.url ?? "").split("?");
      if (path.startsWith(REALM)) {
        return protocol(
          Object.assign(request, { originalUrl: request.url, url: request.url?.slice(REALM.length) }),
          reply,
        );
      }
      const accountId = new URLSearchParams(query).get("name");
      if (!accountId) {
        const form = `<form><label>Name <input name="name"></label><button>Log in</button></form>`;
        return reply.setHeader("content-type", "text/html").end(page(form));
      }
      const grant = new provider.Grant({ accountId, clientId: CLIENT.id });
      grant.addOIDCScope("openid email profile");
      grant.addResourceScope("urn:account", "email profile");
      await provider.interactionFinished(request, reply, {
        login: { accountId },
        consent: { grantId: await grant.save() },
      });
    });
  }

  static async start(site: string): Promise<Keycloak> {
    const port = await freePort();
    const keycloak = new Keycloak(port, site);
    await once(keycloak.server.listen(port, "127.0.0.1"), "listening");
    return keycloak;
  }

  stop(): void {
    this.server.closeAllConnections();
    this.server.close();
  }
}

function page(body: string): string {
  return `<!DOCTYPE html><title>Provider</title><link rel="icon" href="data:,">${body}`;
}
