// Prints the timings of docs/performance.md. Run it with scripts/bench timings, on a quiet machine.

import { ADA, expect, test } from "../support/fixtures.ts";
import { phonePhoto } from "../support/pictures.ts";

const UNLIMITED = "1000000/1";
const limits = [
  "MAIL",
  "MAIL_RECIPIENT",
  "SIGN_IN",
  "LOCKOUT",
  "REGISTER",
  "FORGOT",
  "NEW_ADDRESS_CODES",
  "AVATAR",
];
test.use({ settings: Object.fromEntries(limits.map((limit) => [`LIMIT_${limit}`, UNLIMITED])) });

/** Runs the cases in turns, so that drift affects them alike. */
async function report(
  rounds: number,
  cases: Record<string, (round: number) => Promise<void>>,
): Promise<void> {
  const times = Object.keys(cases).map((): number[] => []);
  for (let round = 0; round < rounds; round += 1) {
    for (const [index, run] of Object.values(cases).entries()) {
      const start = performance.now();
      await run(round);
      times[index].push(performance.now() - start);
      // Lets the mail that it caused go out before the next one starts.
      await new Promise((resolve) => setTimeout(resolve, 120));
    }
  }
  for (const [index, name] of Object.keys(cases).entries()) {
    const sorted = times[index].toSorted((a, b) => a - b);
    console.log(
      `${name}: median ${sorted[rounds >> 1].toFixed(1)} ms, slowest ${sorted[rounds - 1].toFixed(1)} ms`,
    );
  }
}

test("avatar upload", async ({ server, browser, ada }) => {
  const { token } = await server.api("/login", ada);
  for (const [width, height] of [
    [4032, 3024],
    [5712, 4284],
  ]) {
    const { buffer } = await phonePhoto(browser, width, height);
    const upload = async (): Promise<void> => expect((await server.upload(token, buffer)).status).toBe(200);
    console.log(`extra memory: ${((await server.extraMemory(upload)) / 1e6).toFixed(0)} MB`);
    await report(11, { [`${width} × ${height}, ${(buffer.length / 1e6).toFixed(1)} MB`]: upload });
  }
});

test("known and unknown addresses", async ({ server, ada }) => {
  const call = async (route: string, body: object, status: number): Promise<void> =>
    expect((await server.post(route, body)).status).toBe(status);
  const askForCode = async (email: string): Promise<void> => {
    const body = new URLSearchParams({ email });
    expect((await fetch(`${server.url}/rest/auth/customer/code`, { method: "POST", body })).status).toBe(200);
  };
  const registration = { ...ADA, password: "Another 9 words here" };
  await report(51, {
    "sign-in, wrong password": () => call("/login", { username: ada.email, password: "wrong" }, 401),
    "sign-in, unknown name": () => call("/login", { username: "nobody@example.com", password: "wrong" }, 401),
    "forgot, known": () => call("/forgot-password", { email: ada.email }, 200),
    "forgot, unknown": () => call("/forgot-password", { email: "nobody@example.com" }, 200),
    "code, known": () => askForCode(ada.email),
    "code, unknown": (n) => askForCode(`nobody${n}@example.com`),
    "register, known": (n) => call("/register", { ...registration, username: `known${n}` }, 200),
    "register, new": (n) =>
      call("/register", { ...registration, username: `new${n}x`, email: `new${n}@example.com` }, 200),
  });
});
