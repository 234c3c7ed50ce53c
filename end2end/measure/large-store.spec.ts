// Imports a large store while someone signs in again and again, and then times the staff's lists on it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { ADA, test as base, expect, PASSWORD } from "../support/fixtures.ts";
import { Postgres } from "../support/postgres.ts";
import { residentBytes, type Server } from "../support/server.ts";
import { customer, extras, OLD_PASSWORD, writeCustomers } from "./customers.ts";

const test = base.extend<{ database: "SQLite" | "PostgreSQL" }>({
  database: ["SQLite", { option: true }],
  settings: async ({ database }, use) => {
    const postgres = database === "PostgreSQL" ? await Postgres.create("") : undefined;
    await use({ OWNER_USERNAME: "owner", OWNER_PASSWORD: PASSWORD, DATABASE_URL: postgres?.url ?? "" });
    postgres?.remove();
  },
});

const count = 1_000_000;

function summary(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  return `median ${sorted[sorted.length >> 1].toFixed(1)} ms, slowest ${sorted[sorted.length - 1].toFixed(1)} ms`;
}

async function timed(work: () => Promise<Response>): Promise<number> {
  const start = performance.now();
  const reply = await work();
  await reply.arrayBuffer();
  expect(reply.status).toBe(200);
  return performance.now() - start;
}

async function importUnderSignIns(server: Server, whole: boolean): Promise<void> {
  writeCustomers(count, join(server.folder, "customers.csv"), undefined, whole);
  const usual: number[] = [];
  for (let round = 0; round < 21; round += 1) usual.push(await timed(() => server.post("/login", ADA)));
  console.log(`sign-ins before: ${summary(usual)}`);
  const start = performance.now();
  const child = spawn("./latchkey", ["import", "customers.csv", "--from", "magento2"], {
    cwd: server.folder,
    env: server.env,
    stdio: "ignore",
  });
  const exit = once(child, "exit").then(() => (performance.now() - start) / 1000);
  let peak = 0;
  const watch = setInterval(() => {
    if (child.exitCode === null) peak = Math.max(peak, residentBytes(child, "VmHWM"));
  }, 100);
  const signIns: number[] = [];
  while (child.exitCode === null) {
    signIns.push(await timed(() => server.post("/login", ADA)));
    await new Promise((resolve) => setTimeout(resolve, 250));
  }
  clearInterval(watch);
  expect(child.exitCode).toBe(0);
  console.log(`import: ${Math.round(count / (await exit))} rows a second, ${(peak / 1e6).toFixed(0)} MB`);
  console.log(`${signIns.length} sign-ins meanwhile: ${summary(signIns)}`);
}

for (const database of ["SQLite", "PostgreSQL"] as const) {
  test.describe(database, () => {
    test.use({ database });

    for (const whole of [false, true]) {
      test(`a million customers${whole ? " with addresses" : ""}`, async ({ server, request, ada: _ }) => {
        await importUnderSignIns(server, whole);
        await server.api("/login", { username: customer(count - 1).email, password: OLD_PASSWORD });

        const login = await request.post("/rest/auth/admin/login", {
          data: { username: "owner", password: PASSWORD },
        });
        const headers = { authorization: `Bearer ${(await login.json()).access_token}` };
        const someone = (round: number) => customer(Math.floor((count * round) / 21));
        const theirs = (round: number) => extras(3 * Math.floor((count * round) / 63));
        const pages: Record<string, (round: number) => string> = {
          "search by e-mail": (round) => `/admin/customers?q=${someone(round).email}`,
          "search by surname": (round) => `/admin/customers?q=${someone(round).last}`,
          "search by one letter": (round) => `/admin/customers?q=${someone(round).first[0]}`,
          "search by whole name": (round) =>
            `/admin/customers?q=${someone(round).last} ${someone(round).first}`,
          "search by the starts of two words": (round) =>
            `/admin/customers?q=${someone(round).first.slice(0, 2)} ${someone(round).last.slice(0, 2)}`,
          "search by a domain that all have": () => "/admin/customers?q=example.com",
          "search by a name and that domain": (round) =>
            `/admin/customers?q=${someone(round).last} example.com`,
          "search that finds nobody": (round) => `/admin/customers?q=qqq${round} xyz`,
          ...(whole && {
            "search by old id": (round) => `/admin/customers?q=${theirs(round).oldId}`,
            "search by phone": (round) => `/admin/customers?q=030/${theirs(round).phone.slice(-7)}`,
            "search by company": (round) => `/admin/customers?q=${theirs(round).company}`,
            "search by postcode": (round) => `/admin/customers?q=${theirs(round).postcode}`,
          }),
          "any page": (round) => `/admin/customers?after=${Math.floor((count * round) / 21) + 30}`,
          "any page of the active": (round) =>
            `/admin/customers?status=active&group_id=1&after=${Math.floor((count * round) / 21) + 30}`,
          "a status that nobody has": (round) =>
            `/admin/customers?status=${["blocked", "guest", "pending"][round % 3]}`,
          "one letter and a status that nobody has": (round) =>
            `/admin/customers?q=a&status=${["blocked", "guest", "pending"][round % 3]}`,
          dashboard: () => "/admin",
        };
        for (const [name, path] of Object.entries(pages)) {
          const times: number[] = [];
          for (let round = 0; round < 21; round += 1)
            times.push(await timed(() => fetch(server.url + path(round), { headers })));
          console.log(`${name}: ${summary(times)}`);
        }
      });
    }
  });
}
