// The WordPress steps of docs/migration.md, as they are printed, on a real WordPress.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "../support/fixtures.ts";
import { EXPORT_QUERY, MIGRATION_STEPS, WordPress } from "../support/wordpress.ts";

type Texts = Record<string, string>;
type Customer = {
  user: Texts;
  meta: Texts;
  /** What Latchkey should show, besides the e-mail address and the old id. */
  profile: Record<string, string | null>;
  addresses: Record<string, unknown>[];
};

const [IMPORT_CUSTOMERS, IMPORT_STAFF] = Array.from(
  MIGRATION_STEPS.matchAll(/^latchkey ([^#\n]+)/gm),
  ([, command]) => command.trim().split(" "),
);

function user(login: string, more: Texts = {}): Texts {
  const user_pass = `Old password of ${login}`;
  return { user_login: login, user_email: `${login}@example.com`, user_pass, role: "customer", ...more };
}

function prefixed(prefix: string, fields: Texts): Texts {
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [`${prefix}_${key}`, value]));
}

const CUSTOMERS: Customer[] = [
  {
    user: user("smith", { first_name: "Siobhán", last_name: "Smith & Sons", user_pass: 'It\'s "5" & a \\' }),
    meta: {
      ...prefixed("billing", {
        first_name: "Accounts",
        last_name: "O'Neill",
        company: "Smith & Sons",
        address_1: "12 Larch Road",
        address_2: 'Suite "B", rear',
        city: "Salem",
        state: "OR",
        postcode: "97301",
        country: "US",
        phone: "+15035550142",
      }),
      ...prefixed("shipping", {
        first_name: "Noor",
        last_name: "Haddad",
        company: "Smith & Sons Depot",
        address_1: "7 Quay Street",
        address_2: "Gate 3",
        city: "Portland",
        state: "ME",
        postcode: "04101",
        country: "US",
        phone: "+12075550177",
      }),
    },
    profile: { username: "smith", first_name: "Siobhán", last_name: "Smith & Sons" },
    addresses: [
      {
        first_name: "Accounts",
        last_name: "O'Neill",
        company: "Smith & Sons",
        street: ["12 Larch Road", 'Suite "B", rear'],
        city: "Salem",
        region: "OR",
        postcode: "97301",
        country: "US",
        phone: "+15035550142",
        default_billing: true,
        default_shipping: false,
      },
      {
        first_name: "Noor",
        last_name: "Haddad",
        company: "Smith & Sons Depot",
        street: ["7 Quay Street", "Gate 3"],
        city: "Portland",
        region: "ME",
        postcode: "04101",
        country: "US",
        phone: "+12075550177",
        default_billing: false,
        default_shipping: true,
      },
    ],
  },
  {
    user: user("billing-names"),
    meta: { billing_first_name: "Jonas", billing_last_name: "van der Berg", ct_account_active: "1" },
    profile: { first_name: "Jonas", last_name: "van der Berg" },
    addresses: [],
  },
  {
    user: user("one-name", { first_name: "Wulandari", role: "subscriber" }),
    meta: {},
    profile: { first_name: "Wulandari", last_name: "" },
    addresses: [],
  },
  {
    user: user("mira@earlier.example", { user_email: "mira@example.com", first_name: "Mira" }),
    meta: {},
    profile: { first_name: "Mira" },
    addresses: [],
  },
  {
    user: user("yamamoto", { first_name: "花子", last_name: "山本", user_pass: "さくら咲く 2019" }),
    meta: prefixed("billing", {
      address_1: "架空町1-2-3",
      city: "千代田区",
      state: "JP13",
      postcode: "100-0001",
      country: "JP",
    }),
    profile: { first_name: "花子", last_name: "山本" },
    addresses: [
      { street: ["架空町1-2-3"], city: "千代田区", region: "JP13", postcode: "100-0001", country: "JP" },
    ],
  },
];
const NEVER_ACTIVATED = user("never-activated");
const STAFF = ["administrator", "editor", "author", "contributor", "shop_manager"].map((role) =>
  user(`old-${role}`, { role }),
);

/** Gives each user's id by their login. WordPress's functions expect slashes, as in a posted form. */
const ADD_USERS = `
add_role('customer', 'Customer', ['read' => true]);
add_role('shop_manager', 'Shop manager', ['read' => true]);
require ABSPATH . 'wp-admin/includes/user.php';
foreach (wp_slash($input) as ['user' => $user, 'meta' => $meta]) {
  $id = wp_insert_user($user);
  if (is_wp_error($id)) throw new Exception($id->get_error_message());
  foreach ($meta as $key => $value) update_user_meta($id, $key, $value);
  $ids[$user['user_login']] = $id;
  // A deleted user leaves a gap in the ids.
  wp_delete_user(wp_insert_user(['user_login' => 'gone', 'user_pass' => 'gone']));
}
return $ids;
`;

const test = base.extend<{ wordpress: WordPress }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  wordpress: async ({}, use) => {
    const wordpress = await WordPress.start();
    await use(wordpress);
    await wordpress.stop();
  },
});

test("the migration guide moves a WordPress shop in", async ({ wordpress, server }) => {
  const run = async (command: string[]): Promise<void> => {
    const { ok, output } = await server.run(command);
    expect(ok, output).toBe(true);
  };
  const signIn = async (kind: "customer" | "admin", body: Texts): Promise<string | undefined> => {
    const reply = await fetch(`${server.url}/rest/auth/${kind}/login`, {
      method: "POST",
      body: new URLSearchParams(body),
    });
    return (await reply.json()).access_token;
  };
  const read = async <Reply>(path: string, token?: string): Promise<Reply> =>
    (await fetch(`${server.url}/rest${path}`, { headers: { authorization: `Bearer ${token}` } })).json();

  const ids = wordpress.php<Record<string, number>>(ADD_USERS, [
    ...STAFF.map((user) => ({ user, meta: {} })),
    ...CUSTOMERS,
    { user: NEVER_ACTIVATED, meta: { ct_account_active: "0" } },
  ]);
  const csv = wordpress.csv(EXPORT_QUERY);
  expect(csv).toContain('"Smith &amp; Sons"');
  writeFileSync(join(server.folder, IMPORT_CUSTOMERS[1]), csv);
  await run(IMPORT_CUSTOMERS);

  for (const { user, profile, addresses } of CUSTOMERS) {
    await test.step(user.user_login, async () => {
      // The login goes first, so that it meets the old hash.
      const byLogin = await signIn("customer", { email: user.user_login, password: user.user_pass });
      const token = await signIn("customer", { email: user.user_email, password: user.user_pass });
      expect.soft(await read("/customer/me", byLogin)).toMatchObject({ email: user.user_email });
      expect.soft(await read("/customer/me", token)).toMatchObject({
        ...profile,
        email: user.user_email,
        email_proven: false,
        old_id: String(ids[user.user_login]),
        old_system: "wordpress",
      });
      expect.soft(await read("/customer/me/addresses", token)).toMatchObject(addresses);
    });
  }

  await run(IMPORT_STAFF);
  const [administrator] = await Promise.all(
    STAFF.map(async ({ user_login, user_pass }) => {
      const token = await signIn("admin", { username: user_login, password: user_pass });
      expect.soft(token, `${user_login} signs in as staff`).toBeDefined();
      return token;
    }),
  );
  /** Every customer, with whether their e-mail address is proven. */
  const proofs = async (): Promise<Record<string, boolean>> => {
    const { items } = await read<{ items: { id: number }[] }>("/admin/customers", administrator);
    const customers = await Promise.all(
      items.map(({ id }) =>
        read<{ email: string; email_proven: boolean }>(`/admin/customers/${id}`, administrator),
      ),
    );
    return Object.fromEntries(customers.map(({ email, email_proven }) => [email, email_proven]));
  };
  const onlyCustomers = (proven: boolean): Record<string, boolean> => ({
    ...Object.fromEntries(CUSTOMERS.map(({ user }) => [user.user_email, proven])),
    [NEVER_ACTIVATED.user_email]: false,
  });
  expect(await proofs()).toEqual(onlyCustomers(false));

  await run([...IMPORT_CUSTOMERS, "--trust-addresses"]);
  expect(await proofs()).toEqual(onlyCustomers(true));
});
