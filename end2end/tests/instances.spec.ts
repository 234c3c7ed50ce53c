// Two instances on one PostgreSQL. nginx gives them the requests in turns.
import { type Cluster, startCluster } from "../support/cluster.ts";
import { ADA, test as base, expect, NEW_PASSWORD } from "../support/fixtures.ts";

const test = base.extend<{ cluster: Cluster }>({
  cluster: async ({ inbox }, use) => {
    const cluster = await startCluster(inbox, { LOG_LEVEL: "debug" });
    await use(cluster);
    await cluster.stop();
    for (const { output } of cluster.instances) expect(output).not.toMatch(/ERROR|panicked/);
  },
  baseURL: ({ cluster }, use) => use(cluster.url),
});

test("a customer registers, activates and resets a password through both", async ({
  cluster,
  visitor,
  inbox,
}) => {
  await visitor.page.goto("/login/register");
  await visitor.register(ADA);
  await visitor.submit("Activate account", { "Six-digit code": (await inbox.next(/Activate/)).code });
  await visitor.follow("Forgot password?");
  await visitor.submit("Send code", { Email: ADA.email });
  await visitor.page.goto((await inbox.next(/Reset/)).link);
  await visitor.submit("Save password", { "New password": NEW_PASSWORD, "Confirm password": NEW_PASSWORD });
  await visitor.signIn(ADA.email, NEW_PASSWORD);
  await visitor.page.goto("/profile");
  await visitor.sees("/profile", "Ada Lovelace");
  for (const { output } of cluster.instances) expect(output).toMatch(/route="\/(login|api)/);
});

test("a code, a revocation and a limit on one hold on the other", async ({ cluster, inbox }) => {
  const [one, other] = cluster.instances;
  await one.api("/register", ADA);
  await other.api("/verify-activation", { email: ADA.email, code: (await inbox.next(/Activate/)).code });
  const { token } = await one.api("/login", ADA);
  const me = async () =>
    (await fetch(`${one.url}/rest/customer/me`, { headers: { authorization: `Bearer ${token}` } })).status;
  expect(await me()).toBe(200);
  await other.api("/logout", {}, token);
  expect(await me()).toBe(401);

  const guesses = Array.from({ length: 12 }, (_, index) =>
    cluster.instances[index % 2].post("/login", { ...ADA, password: "wrong" }),
  );
  const statuses = (await Promise.all(guesses)).map((reply) => reply.status).toSorted();
  expect(statuses).toEqual([...Array(5).fill(401), ...Array(7).fill(429)]);
});
