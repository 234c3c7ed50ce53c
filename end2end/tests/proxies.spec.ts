// The three recipes of docs/guards.md, before a shop that replies with the headers that it got.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { test as base, expect, PASSWORD } from "../support/fixtures.ts";
import type { ReverseProxy } from "../support/proxy.ts";
import { ACCOUNT, ask, type Reply, recipes, SHOP, startRecipe } from "../support/recipes.ts";
import { freePort, settingsOf } from "../support/server.ts";

const GUIDE = readFileSync(join(import.meta.dirname, "../../docs/guards.md"), "utf8");
const IDENTITY = [...new Set(GUIDE.match(/X-Latchkey-[\w-]+/g))];
const GUARDS = {
  "/join": "guests",
  "/members": "customers",
  "/staff": "staff",
  "/dispatch": "staff?role=orders",
};

type Headers = Record<string, string>;
type Site = { proxy: ReverseProxy; ask: (url: string, headers?: Headers, body?: object) => Promise<Reply> };

/** The identity as a PHP, CGI or WSGI shop reads it: any sign in a name counts as any other. */
function identity(headers: Iterable<[string, string]>): string[] {
  return [...headers]
    .map(([name, value]) => [name.toUpperCase().replace(/[^A-Z0-9]/g, "_"), value])
    .filter(([name, value]) => name.startsWith("X_LATCHKEY_") && value)
    .map((pair) => pair.join("="))
    .toSorted();
}

function forged(spell: (name: string) => string): Headers {
  return Object.fromEntries(IDENTITY.map((name) => [spell(name), "forged"]));
}

const FORGERIES = [
  forged((name) => name),
  forged((name) => name.toUpperCase()),
  ...[..."_.!#$%&'*+^`|~"].map((sign) => forged((name) => name.split("-").join(sign))),
  forged((name) => name.replace("-", "_")),
  forged((name) => name.toLowerCase().replace(/-(?=\w+$)/, ".")),
];

const test = base.extend<{ recipe: string; site: Site; visitors: Record<string, Headers> }>({
  recipe: ["", { option: true }],
  settings: {
    ...settingsOf(GUIDE.split(/```(?:toml)?/)[1]),
    OWNER_USERNAME: "owner",
    OWNER_PASSWORD: PASSWORD,
    ADMIN_USERNAME: "admin",
    ADMIN_PASSWORD: PASSWORD,
  },

  site: async ({ recipe, server: _, serverPort }, use) => {
    const shop = createServer((request, reply) => reply.end(JSON.stringify(request.headers)));
    await once(shop.listen(0, "127.0.0.1"), "listening");
    const port = await freePort();
    const proxy = await startRecipe(recipe, port, serverPort, (shop.address() as AddressInfo).port);
    await use({ proxy, ask: (...request) => ask(port, ...request) });
    await proxy.stop();
    shop.close();
  },

  visitors: async ({ site, ada }, use) => {
    const customer = await site.ask(`${ACCOUNT}/wp-json/ct-auth/v1/login`, {}, ada);
    const staff = async (username: string): Promise<Headers> => {
      const reply = await site.ask(`${ACCOUNT}/rest/auth/admin/login`, {}, { username, password: PASSWORD });
      return { authorization: `Bearer ${JSON.parse(reply.body).access_token}` };
    };
    const cookies = customer.headers["set-cookie"]?.filter((cookie) => /Domain=shop\.example/i.test(cookie));
    await use({
      stranger: {},
      customer: { cookie: cookies?.map((cookie) => cookie.split(";")[0]).join("; ") ?? "" },
      admin: await staff("admin"),
      owner: await staff("owner"),
    });
  },
});

for (const recipe of Object.keys(recipes)) {
  test.describe(recipe, () => {
    test.use({ recipe });

    test("the shop reads the guard's identity, and no spelling of a visitor's", async ({
      site,
      server,
      visitors,
    }) => {
      const admitted = [
        ["stranger", "/join"],
        ["customer", "/members"],
        ["admin", "/members"],
        ["admin", "/staff"],
        ["owner", "/dispatch"],
      ] as const;
      const read = async (path: string, headers: Headers): Promise<string[]> => {
        const reply = await site.ask(SHOP + path, headers);
        expect(reply.statusCode, path).toBe(200);
        return identity(Object.entries(JSON.parse(reply.body)));
      };
      for (const [who, path] of admitted) {
        const guard = await fetch(`${server.url}/guard/${GUARDS[path]}`, { headers: visitors[who] });
        // The forgeries come from the guide, so it must list every header.
        expect(IDENTITY.map((name) => name.toLowerCase())).toEqual(
          expect.arrayContaining([...guard.headers.keys()].filter((name) => name.startsWith("x-latchkey"))),
        );
        for (const forgery of [{}, ...FORGERIES]) {
          const headers = { ...visitors[who], ...forgery };
          expect(await read(path, headers), `${who} at ${path}`).toEqual(identity(guard.headers));
          expect(await read("/ferns", headers), `${who} at a public page`).toEqual([]);
        }
      }
    });

    test("others are turned away, however they spell the path", async ({ site, visitors }) => {
      const turn = async (path: string, headers?: Headers): Promise<URL> => {
        const reply = await site.ask(SHOP + path, headers);
        expect(reply.statusCode, path).toBe(302);
        return new URL(reply.headers.location ?? "");
      };
      const login = await turn("/members?offer=ferns&size=2");
      expect(login.origin + login.pathname).toBe(`${ACCOUNT}/login`);
      expect(login.searchParams.get("redirect_to")).toBe(`${SHOP}/members?offer=ferns&size=2`);
      expect((await turn("/staff")).pathname).toBe("/admin/login");
      expect((await turn("/dispatch", visitors.admin)).href).toBe(`${SHOP}/`);
      expect((await turn("/join", visitors.customer)).href).toBe(`${ACCOUNT}/profile`);

      const spellings = ["/staff/", "/Staff", "//staff", "/%73taff", "/./staff", "/a/../staff"];
      for (const path of [...spellings, "/a/%2e%2e/staff", "/%2Fstaff", "/a/..%2Fstaff", "/staff;a"]) {
        expect([302, 400], path).toContain((await site.ask(SHOP + path, visitors.customer)).statusCode);
      }
    });

    test("a reset token stays out of the proxy's log when Latchkey is down", async ({ site, server }) => {
      const link = `${ACCOUNT}/login/reset?token=only-for-ada`;
      for (let turn = 0; turn < 2; turn += 1) expect((await site.ask(link)).statusCode).toBeLessThan(500);
      server.process.kill("SIGKILL");
      await once(server.process, "close");
      expect((await site.ask(link)).statusCode).toBe(502);
      expect((await site.ask(`${SHOP}/members`)).statusCode).toBeGreaterThanOrEqual(500);
      expect((await site.ask(`${SHOP}/ferns`)).statusCode).toBe(200);
      await site.proxy.stop();
      expect(site.proxy.output).not.toContain("only-for-ada");
    });
  });
}
