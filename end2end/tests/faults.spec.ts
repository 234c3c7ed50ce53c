// Under load and whatever breaks, every registration that was acknowledged exists and gets its mail.
import { spawnSync } from "node:child_process";
import { unlinkSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { startCluster } from "../support/cluster.ts";
import { expect, PASSWORD, test } from "../support/fixtures.ts";
import type { Inbox } from "../support/inbox.ts";
import { Server } from "../support/server.ts";

const KILLS = 50;
const SETTINGS = { LIMIT_REGISTER: "1000000/1", ARGON2_MEMORY_KIB: "1024" };
test.use({ settings: SETTINGS });
test.setTimeout(300_000);

/** Four people register again and again. */
class Crowd {
  readonly acknowledged: string[] = [];
  readonly statuses = new Set<number>();
  private sent = 0;
  private isDone = false;
  private readonly people: Promise<void>[];

  constructor(url: string) {
    this.people = [1, 2, 3, 4].map(async () => {
      while (!this.isDone) {
        const email = `customer${this.sent++}@example.com`;
        const body = JSON.stringify({ email, password: PASSWORD, first_name: "A", last_name: "L" });
        const request = { method: "POST", headers: { "content-type": "application/json" }, body };
        const status = await fetch(`${url}/rest/auth/customer/register`, request)
          .then((reply) => reply.text().then(() => reply.status))
          .catch(() => 0);
        this.statuses.add(status);
        if (status === 202) this.acknowledged.push(email);
        await sleep(status === 202 ? 40 : 20);
      }
    });
  }

  /** Waits until so many more have been acknowledged. */
  async gains(count: number): Promise<void> {
    const goal = this.acknowledged.length + count;
    await expect
      .poll(() => this.acknowledged.length, { intervals: [5], timeout: 60_000 })
      .toBeGreaterThanOrEqual(goal);
  }

  async isRefused(): Promise<void> {
    await expect.poll(() => this.statuses.has(503), { timeout: 60_000 }).toBe(true);
  }

  /** Stops, and activates each acknowledged registration with its mailed code. */
  async verify(server: Server, inbox: Inbox): Promise<void> {
    this.isDone = true;
    await Promise.all(this.people);
    expect([...this.statuses].filter((status) => ![0, 202, 502, 503].includes(status))).toEqual([]);
    // A dead worker's mail waits 20 seconds for another.
    await expect
      .poll(() => this.acknowledged.filter((email) => !inbox.codeFor(email)), { timeout: 90_000 })
      .toEqual([]);
    const waiting = [...this.acknowledged];
    const activate = async () => {
      for (let email = waiting.pop(); email; email = waiting.pop())
        await server.api("/verify-activation", { email, code: inbox.codeFor(email) });
    };
    await Promise.all(Array.from({ length: 8 }, activate));
    console.log(`${this.acknowledged.length} of ${this.sent} acknowledged, and none lost`);
  }
}

async function killAgainAndAgain(crowd: Crowd, instances: Server[]): Promise<void> {
  for (let kill = 0; kill < KILLS; kill += 1) {
    await crowd.gains(2);
    // At another point of a request each time.
    await sleep((kill * 37) % 100);
    await instances[kill % instances.length].restart();
  }
}

test("PostgreSQL: SIGKILL 50 times, a crash of the database, and SMTP gone", async ({ inbox }) => {
  const { url, instances, postgres, stop } = await startCluster(inbox, SETTINGS);
  try {
    const crowd = new Crowd(url);
    await killAgainAndAgain(crowd, instances);
    await crowd.gains(10);
    postgres.stop("immediate");
    await crowd.isRefused();
    postgres.start();
    await inbox.awayDuring(() => crowd.gains(20));
    await crowd.gains(10);
    await crowd.verify(instances[0], inbox);
  } finally {
    await stop();
  }
});

test("SQLite: SIGKILL 50 times, and SMTP gone", async ({ server, inbox }) => {
  const crowd = new Crowd(server.url);
  await killAgainAndAgain(crowd, [server]);
  await inbox.awayDuring(() => crowd.gains(20));
  await crowd.verify(server, inbox);
});

test("SQLite: a full disk refuses with 503, loses nothing, and recovers without a restart", async ({
  inbox,
}) => {
  test.skip(
    spawnSync("unshare", ["-Urm", "true"]).status !== 0,
    "this system lets no user mount a disk of their own",
  );
  const onSmallDisk = [
    "unshare",
    "-Urm",
    "sh",
    "-c",
    'mkdir data && mount -t tmpfs -o size=16m tmpfs data && exec "$@"',
    "sh",
  ];
  const server = await Server.start(
    { ...SETTINGS, SMTP_URL: `smtp://127.0.0.1:${inbox.port}` },
    undefined,
    onSmallDisk,
  );
  try {
    const crowd = new Crowd(server.url);
    await crowd.gains(5);
    const ballast = `/proc/${server.process.pid}/cwd/data/ballast`;
    expect(() => writeFileSync(ballast, Buffer.alloc(16 << 20))).toThrow(/ENOSPC/);
    await crowd.isRefused();
    expect((await fetch(`${server.url}/login`)).status).toBe(200);
    unlinkSync(ballast);
    await crowd.gains(10);
    await crowd.verify(server, inbox);
  } finally {
    await server.stop();
  }
});
