import { once } from "node:events";
import { createServer } from "node:http";
import { Webhook } from "standardwebhooks";
import { ADA, test as base, expect } from "../support/fixtures.ts";
import { freePort } from "../support/server.ts";

const HOOK_SECRET = `whsec_${Buffer.alloc(32, "a test").toString("base64")}`;

const test = base.extend<{ port: number; listen: (secret: string, answer?: object) => Promise<object[]> }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  port: async ({}, use) => use(await freePort()),

  /** Starts a receiver, and returns the list that fills with what it has verified. */
  listen: async ({ port }, use) => {
    const receiver = createServer();
    await use(async (secret, answer = {}) => {
      const verified: object[] = [];
      receiver.on("request", async (request, reply) => {
        const body = Buffer.concat(await request.toArray()).toString();
        expect(() => new Webhook(secret).verify(`${body} `, request.headers)).toThrow();
        verified.push(new Webhook(secret).verify(body, request.headers));
        reply.end(JSON.stringify(answer));
      });
      await once(receiver.listen(port, "127.0.0.1"), "listening");
      return verified;
    });
    receiver.close();
  },
});

test("a receiver that was down gets every event afterwards, and standardwebhooks verifies each", async ({
  server,
  inbox,
  visitor,
  port,
  listen,
}) => {
  const { output } = await server.run(["webhook", "add", `http://127.0.0.1:${port}/events`]);
  await server.api("/register", { ...ADA, last_name: "Łovelace 李" });
  await server.api("/verify-activation", { email: ADA.email, code: (await inbox.next(/Activate/)).code });

  const checkout = { email: "guest@example.com", first_name: "A", last_name: "Guest" };
  const guest = await (
    await visitor.page.request.post("/rest/auth/customer/guest", { data: checkout })
  ).json();
  await visitor.page.goto("/");
  await visitor.page.evaluate((token) => localStorage.setItem("ct_auth_token", token), guest.access_token);
  await visitor.page.goto("/login", { waitUntil: "networkidle" });
  await visitor.signIn(ADA.email, ADA.password);
  await expect.poll(() => new Set(server.output.match(/kind="webhook" job=\d+/g)).size).toBe(3);

  const events = await listen(output.match(/whsec_\S+/)?.[0] ?? "");
  await expect.poll(() => events.length, { timeout: 40_000 }).toBe(3);
  expect(events.toSorted((a, b) => a.data.sequence - b.data.sequence)).toMatchObject([
    { type: "customer.registered", data: { customer: { email: ADA.email } } },
    { type: "customer.activated", data: { customer: { last_name: "Łovelace 李" } } },
    { type: "customer.signed_in", data: { guest_id: guest.id } },
  ]);
});

const hooked = test.extend({
  settings: ({ port }, use) =>
    use({ STORE_HOOK_URL: `http://127.0.0.1:${port}`, STORE_HOOK_SECRET: HOOK_SECRET }),
});

hooked(
  "the blocking hook is signed too, and its refusal stands beside the field",
  async ({ visitor, listen }) => {
    await visitor.page.goto("/login/register");
    const names = { Username: ADA.username, "First name": "Ada", "Last name": "Lovelace" };
    await visitor.submit(
      "Create account",
      { ...names, Email: ADA.email, Password: ADA.password, "Confirm password": ADA.password },
      503,
    );
    await expect(visitor.page.getByRole("alert")).toHaveText(/couldn’t check this with the shop/);

    const asked = await listen(HOOK_SECRET, {
      refuse: { field: "email", message: "Please use your work address." },
    });
    await visitor.press("Create account", 422);
    await visitor.seesError("Email", /work address/);
    expect(asked).toMatchObject([{ type: "customer.saving" }]);
  },
);
