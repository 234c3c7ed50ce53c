// Latchkey beside PocketBase and Better Auth, one at a time and in one run.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "../support/fixtures.ts";
import { residentBytes, Server } from "../support/server.ts";
import { betterAuth, type Contender, latchkey, pocketBase, send } from "./contenders.ts";
import { customer, writeCustomers } from "./customers.ts";
import { type Request, wrk } from "./wrk.ts";

const SETTINGS = { STORE_REQUIRE_ACTIVATION: "false", LIMIT_REGISTER: "1000/1", SMTP_URL: "" };
test.use({ settings: SETTINGS });

const megabytes = ({ process }: Pick<Contender, "process">, measure?: "VmHWM"): string =>
  `${(residentBytes(process, measure) / 1e6).toFixed(1)} MB`;

/** The median of three runs, in which nothing may be refused. */
async function rate(url: string, requests: Request[], connections: number): Promise<number> {
  const rates: number[] = [];
  for (const _ of [1, 2, 3]) {
    const load = await wrk(url, requests, connections, 4);
    expect(load.refused).toBe(0);
    rates.push(load.rate);
  }
  return Math.round(rates.toSorted((a, b) => a - b)[1]);
}

test("reading one's own record, signing in, and memory", async ({ server }) => {
  const reads: Record<string, number> = {};
  for (const start of [
    () => pocketBase(server.folder),
    () => betterAuth(server.folder),
    () => latchkey(server),
  ]) {
    const contender = await start();
    const { name, url } = contender;
    await sleep(5000);
    const idle = megabytes(contender);
    reads[name] = await rate(url, contender.reads, 64);
    const signIns = await rate(url, contender.signIns, 8);
    await wrk(url, contender.signIns, 256);
    console.log(
      `${name}: ${reads[name]} reads/s, ${signIns} sign-ins/s, ${idle} idle, ${megabytes(contender, "VmHWM")} at the peak of a flood`,
    );
    if (name !== "Latchkey") {
      contender.process.kill("SIGKILL");
      continue;
    }
    await sleep(3000);
    const bare = Number((await server.run(["doctor"])).output.match(/([\d.]+) hashes a second/)?.[1]);
    const guard = await rate(
      url,
      contender.reads.map((read) => ({ ...read, path: "/guard/customers" })),
      64,
    );
    const times = (own: number, peer: string): string => `${(own / reads[peer]).toFixed(1)} times ${peer}`;
    console.log(`me: ${times(reads[name], "PocketBase")}, ${times(reads[name], "Better Auth")}`);
    console.log(`guard: ${guard}/s, ${times(guard, "PocketBase")}`);
    console.log(`sign-ins: ${((100 * signIns) / bare).toFixed(0)}% of ${bare} bare hashes/s`);
    console.log(`/login: ${await rate(url, [{ path: "/login" }], 64)} pages/s`);
  }
});

test("a flood of sign-ins", async ({ server }) => {
  const { url, signIns, reads } = await latchkey(server);
  const flood = wrk(url, signIns, 256, 12);
  await sleep(1000);
  const during = await wrk(url, reads, 4, 6);
  const waits: number[] = [];
  for (let round = 0; round < 30; round += 1) {
    const start = performance.now();
    const { status, headers } = await fetch(url + signIns[0].path, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(signIns[0].body),
    });
    if (status === 503 && headers.has("retry-after")) waits.push(performance.now() - start);
    if (waits.length === 9) break;
  }
  const { rate, refused } = await flood;
  expect(during.refused).toBe(0);
  console.log(`me meanwhile: median ${during.median.toFixed(1)} ms, p99 ${during.p99.toFixed(1)} ms`);
  console.log(`${rate.toFixed(0)} sign-ins/s, ${refused} refused, ${megabytes(server, "VmHWM")} at the peak`);
  console.log(`503 with Retry-After: slowest of ${waits.length} took ${Math.max(...waits).toFixed(0)} ms`);
});

test("10,000 customers against 1,000,000", async () => {
  for (const count of [10_000, 1_000_000]) {
    const server = await Server.start(SETTINGS);
    const file = join(server.folder, "customers.csv");
    // Everyone has today's Argon2id, so that no hash is wrapped or upgraded meanwhile.
    const [signIn] = (await latchkey(server)).signIns;
    await server.run(["export", "own.csv", "--with-hashes"]);
    writeCustomers(
      count,
      file,
      readFileSync(join(server.folder, "own.csv"), "utf8").match(/"\$argon2[^"]+"/)?.[0],
    );
    expect(await server.run(["import", file, "--from", "latchkey"])).toMatchObject({ ok: true });

    const url = server.url.replace("localhost", "127.0.0.1");
    const signIns = Array.from({ length: 500 }, (_, index) => ({
      ...signIn,
      body: { ...signIn.body, email: customer((index * count) / 500).email },
    }));
    const reads: Request[] = [];
    for (const request of signIns) {
      const { access_token } = await (await send(url, request)).json();
      reads.push({ path: "/rest/customer/me", headers: { authorization: `Bearer ${access_token}` } });
    }
    const rates = [await rate(url, reads, 64), await rate(url, signIns, 8)];
    await sleep(5000);
    console.log(`${count}: ${rates[0]} reads/s, ${rates[1]} sign-ins/s, ${megabytes(server)} afterwards`);
    await server.stop();
  }
});
