// Fills a database of each kind with a release's own binary, and writes it to tests/data/ with what the release said.
//   TEST_BINARY=<that binary> RELEASE=<its format version> POSTGRES_BIN=<folder> npx playwright test --config release-data
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { ADA, NEW_PASSWORD, PASSWORD } from "../support/fixtures.ts";
import { Inbox } from "../support/inbox.ts";
import { emptyPng } from "../support/pictures.ts";
import { Postgres } from "../support/postgres.ts";
import { Server, type Settings } from "../support/server.ts";
import { setUpLink } from "../support/staff.ts";
import { appCode } from "../support/totp.ts";

const FOLDER = join(import.meta.dirname, `../../tests/data/release-${process.env.RELEASE}`);
const SECRET = "the secret of a made-up installation, kept for its tests";
const GRACE = {
  ...ADA,
  username: "grace_h",
  email: "grace@example.com",
  first_name: "Grace",
  last_name: "O’Neil",
};
const LI = { ...ADA, username: "li_wei", email: "li@example.com", first_name: "伟", last_name: "李" };
const READ = {
  access_token: ["", "/addresses", "/messages/1"].map((path) => `/rest/customer/me${path}`),
  api_key: ["customers", "customers?store=outlet", "customers/2", "groups", "staff", "stores", "tasks"].map(
    (path) => `/rest/admin/${path}`,
  ),
};

type Reply = Record<string, string>;

async function rest(server: Server, path: string, token = "", body?: object): Promise<Reply> {
  const response = await fetch(`${server.url}${path}`, {
    method: body ? "POST" : "GET",
    headers: { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) },
    body: body && JSON.stringify(body),
  });
  expect(response.ok, `${path}: ${await response.clone().text()}`).toBe(true);
  return response.json();
}

async function onPage(
  server: Server,
  name: string,
  fields: Settings,
): Promise<{ token: string; cookie?: string }> {
  const response = await fetch(`${server.url}/api/${name}`, {
    method: "POST",
    body: new URLSearchParams(fields),
  });
  const cookie = response.headers.get("set-cookie")?.match(/latchkey_session=([^;]+)/)?.[1];
  return { token: (await response.json()).token, cookie };
}

async function addCustomers(server: Server, inbox: Inbox): Promise<Record<string, string | undefined>> {
  const pairs: Reply[] = [];
  for (const person of [ADA, GRACE]) {
    await server.api("/register", person);
    await server.api("/verify-activation", {
      email: person.email,
      code: (await inbox.next(/Activate/)).code,
    });
    pairs.push(await rest(server, "/rest/auth/customer/login", "", person));
  }
  const [ada, grace] = pairs.map(
    (pair) => (path: string, body?: object) =>
      rest(server, `/rest/customer/me${path}`, pair.access_token, body),
  );
  await ada("", { phone: "+352 621 123 456", date_of_birth: "1985-12-10", language: "fr" });
  await ada("/addresses", {
    street: ["12 Rue des Tulipes", "2e étage"],
    city: "Wiltz",
    postcode: "9501",
    country: "LU",
  });
  await ada("/addresses", {
    company: "Smith & Sons",
    street: ["1 Main St"],
    city: "Albany",
    region: "NY",
    postcode: "12207",
    country: "US",
  });
  await ada("/messages", { subject: "My order", body: "Où est-elle ?" });
  expect((await server.upload(pairs[0].access_token, emptyPng(8, 8))).ok).toBe(true);
  const picture = await fetch(`${server.url}${new URL((await ada("")).avatar_url).pathname}`);
  const { secret } = await grace("/authenticator", {});
  const { recovery_codes } = await grace("/authenticator/confirm", { code: appCode(secret) });
  await inbox.next(/Two-step/);
  return {
    access_token: pairs[0].access_token,
    refresh_token: pairs[0].refresh_token,
    cookie: (await onPage(server, "sign-in", ADA)).cookie,
    avatar: Buffer.from(await picture.arrayBuffer()).toString("hex"),
    authenticator: secret,
    recovery_code: recovery_codes[0],
  };
}

async function addShop(server: Server): Promise<Record<string, string | undefined>> {
  const token = new URL(setUpLink(server)).searchParams.get("token") ?? "";
  const account = { ...GRACE, username: "owner", email: "owner@staff.example" };
  const owner = await onPage(server, "staff-join", { ...account, token });
  const admin = (path: string, body: object) => rest(server, `/rest/admin${path}`, owner.token, body);
  await admin("/staff", { ...account, username: "clerk", email: "clerk@staff.example", roles: ["orders"] });
  await admin("/stores", { code: "outlet", public_url: "https://outlet.example", store_name: "The Outlet" });
  await admin("/customers", { ...ADA, store: "outlet", password: NEW_PASSWORD, send_reset: false });
  await admin("/groups", { name: "Wholesale" });
  await admin("/messages/1", { body: "On its way." });
  await admin("/tasks", { title: "Count the ferns" });
  const key = await admin("/keys", {
    name: "shop",
    scopes: ["customers_read", "groups", "staff", "stores", "tasks"],
  });
  const callback = "https://www.shop.example/callback?route=oidc";
  const { output } = await server.run(["client", "add", "Shop", "--redirect-uri", callback]);
  const [client_id, client_secret] = ["id", "secret"].map(
    (name) => output.match(`client_${name}: (\\S+)`)?.[1],
  );
  return { staff_cookie: owner.cookie, api_key: key.secret, client_id, client_secret };
}

async function make(name: string, settings: Settings, dump: (server: Server) => string): Promise<void> {
  const inbox = await Inbox.start();
  const server = await Server.start({
    ...settings,
    SECRET,
    JWT_SECRET: "a key that the shop shares with Latchkey",
    PUBLIC_URL: "https://account.shop.example",
    STORE_NAME: "Fern & Co",
    SMTP_URL: `smtp://127.0.0.1:${inbox.port}`,
  });
  const facts = { ...(await addCustomers(server, inbox)), ...(await addShop(server)) };
  await inbox.next(/a répondu/);
  await inbox.stop();
  await server.api("/register", { ...LI, password: PASSWORD });

  const replies: Record<string, Record<string, Reply>> = {};
  for (const [holder, paths] of Object.entries(READ)) {
    replies[holder] = {};
    for (const path of paths) replies[holder][path] = await rest(server, path, facts[holder]);
  }
  const all = { made_at: Math.floor(Date.now() / 1000), secret: SECRET, ...facts, replies };
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, `${name}.json`), `${JSON.stringify(all, null, 2)}\n`);
  writeFileSync(join(FOLDER, `${name}.sql`), dump(server));
  await server.stop();
}

test("SQLite", async () => {
  await make("sqlite", {}, ({ folder }) =>
    execFileSync("sqlite3", [join(folder, "data/latchkey.db"), ".dump"], { encoding: "utf8" }),
  );
});

test("PostgreSQL", async () => {
  const postgres = await Postgres.create();
  const pgDump = join(process.env.POSTGRES_BIN ?? "", "pg_dump");
  const dump = () => execFileSync(pgDump, ["--inserts", "--no-owner", postgres.url], { encoding: "utf8" });
  // Lines that start with a backslash are for psql alone.
  await make("postgres", { DATABASE_URL: postgres.url }, () => dump().replace(/^(--|\\).*\n|^\n/gm, ""));
  postgres.remove();
});
