// examples/shop as it is shipped, but for its two ports.

import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "../support/fixtures.ts";
import { NGINX, ReverseProxy } from "../support/proxy.ts";
import { freePort, settingsOf } from "../support/server.ts";

const EXAMPLE = join(import.meta.dirname, "../../examples/shop");

const test = base.extend<{ port: number; shop: string }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  port: async ({}, use) => use(await freePort()),

  settings: ({ port }, use) =>
    use(settingsOf(readFileSync(join(EXAMPLE, "latchkey.toml"), "utf8").replaceAll("8080", String(port)))),

  shop: async ({ server, port }, use) => {
    const nginx = new ReverseProxy();
    const { folder } = nginx;
    cpSync(EXAMPLE, folder, { recursive: true });
    for (const file of ["nginx.conf", ...readdirSync(join(folder, "www")).map((page) => `www/${page}`)]) {
      const text = readFileSync(join(folder, file), "utf8").replaceAll("/tmp/", `${folder}/`);
      writeFileSync(
        join(folder, file),
        text.replace(/\b(8080|3000)\b/g, (old) => (old === "8080" ? String(port) : new URL(server.url).port)),
      );
    }
    await nginx.start(NGINX, () => fetch(`http://127.0.0.1:${port}/healthz`));
    await use(`http://www.shop.localhost:${port}`);
    await nginx.stop();
  },
});

for (const mode of ["hydrated", "no-script"] as const) {
  test.describe(mode, () => {
    test.use({ mode, javaScriptEnabled: mode === "hydrated" });

    test("nginx sends a visitor to sign in, brings them back, and keeps them from the staff page", async ({
      visitor,
      shop,
      ada,
    }) => {
      const { page } = visitor;
      const open = async (link: string, heading: string) => {
        await page.goto(shop);
        await page.getByRole("link", { name: link }).click();
        await expect(page.getByRole("heading", { level: 1 })).toHaveText(heading);
      };
      await open("Why join", "Why join");
      await open("Stock room", "Staff sign-in");
      await open("Members’ offers", "Welcome back");
      await visitor.signIn(ada.email, ada.password);
      await expect(page).toHaveURL(`${shop}/members.html?offer=ferns&size=2`);
      await expect(page.getByRole("main")).toContainText(`For ${ada.email}.`);

      await open("Stock room", "Ferns for everyone");
      await open("Why join", "Ada Lovelace");
      await open("Members’ offers", "Members’ offers");
      await visitor.follow("Sign out");
      await visitor.sees("/logout", "Sign out");
      await visitor.press(page.getByRole("main").getByRole("button"));
      await open("Members’ offers", "Welcome back");
    });
  });
}

test("the shop's script calls the REST API across origins", async ({ visitor, shop, server, ada }) => {
  const other = await server.run([
    "store",
    "add",
    "moss",
    "--url",
    "http://127.0.0.1",
    "--set",
    `store_allowed_origins=${shop}`,
  ]);
  expect(other.ok).toBe(true);
  await visitor.page.goto(shop);
  const made = await visitor.page.evaluate(
    async ([api, body]) => {
      const json = { "content-type": "application/json" };
      const guest = await (
        await fetch(`${api}/rest/auth/customer/guest`, { method: "POST", headers: json, body })
      ).json();
      return (
        await fetch(`${api}/rest/customer/me`, { headers: { authorization: `Bearer ${guest.access_token}` } })
      ).json();
    },
    [server.url.replace("localhost", "127.0.0.1"), JSON.stringify(ada)],
  );
  expect(made).toMatchObject({ email: ada.email, is_guest: true });
});
