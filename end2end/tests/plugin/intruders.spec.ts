// Whom the WordPress plug-in keeps out.

import { generateKeyPairSync, sign } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { emailOf, expect, passwordOf, STAFF, test } from "../../support/connected-shop.ts";
import { ADA, PASSWORD } from "../../support/fixtures.ts";

for (const activation of ["true", "false"]) {
  test.describe(`with activation ${activation}`, () => {
    test.use({ settings: { STORE_REQUIRE_ACTIVATION: activation, LIMIT_REGISTER: "9/60" } });

    test("nobody becomes staff, even with the mailbox", async ({ shop, newShopper, server, inbox }) => {
      shop.wordpress.php("update_option('default_role', 'administrator');");
      const arrive = async (username: string) => {
        const [shopper, email] = [await newShopper(), emailOf(username)];
        await server.api("/register", { ...ADA, email, username: `new_${username.slice(0, 5)}` });
        if (activation === "true") {
          await server.api("/verify-activation", { email, code: (await inbox.next(/Activate/)).code });
        }
        await shop.signIn(shopper, email, PASSWORD);
        if (activation === "false") {
          await shopper.audit();
          await shopper.submit("Confirm address", { "Six-digit code": (await inbox.next(/Confirm/)).code });
        }
        return shopper;
      };
      for (const role of STAFF) {
        const intruder = await arrive(role);
        await expect(intruder.page.getByText("belongs to a member of the shop’s staff")).toBeVisible();
        await shop.expectGuest(intruder);
        await shop.useWordPressForm(intruder.page, role);
        await expect(intruder.page.locator("#wpadminbar")).toBeVisible();
      }

      const promoted = await arrive("newcomer");
      await expect(promoted.page.locator("#user")).toContainText("User");
      const promote =
        "$user = get_user_by('email', $input); $user->add_cap('edit_posts'); return $user->roles;";
      expect(shop.wordpress.php(promote, emailOf("newcomer"))).toEqual(["customer"]);
      await promoted.page.goto(`${shop.url}/wp-admin/edit.php`);
      await expect(promoted.page.locator("#user_login")).toBeVisible();
      await promoted.page.getByRole("link", { name: "Sign in as a customer" }).click();
      await expect(promoted.page.getByText("belongs to a member of the shop’s staff")).toBeVisible();

      const guide = readFileSync(join(import.meta.dirname, "../../../docs/woocommerce.md"), "utf8");
      shop.wordpress.write(
        "mu-plugins/shoppers.php",
        guide.split(/```(?:php\n)?/).find((part) => part.startsWith("<?php")) ?? "",
      );
      shop.wordpress.php(
        promote.replace("add_cap(", "add_cap('view_wishlist'); $user->remove_cap("),
        emailOf("newcomer"),
      );
      await promoted.page.goto(`${shop.url}/?latchkey=sign-in`);
      await expect(promoted.page.locator("#user")).toContainText("User");
    });
  });
}

test("a forged or replayed callback or logout token does nothing", async ({ shop, newShopper, server }) => {
  shop.wordpress.write(
    "mu-plugins/overhear.php",
    "<?php if (isset($_POST['logout_token'])) add_option('overheard', $_POST['logout_token']);",
  );
  const [ines, victim] = [await newShopper(), await newShopper()];
  const step = async ({ page }: typeof ines, url: string): Promise<string> =>
    (await page.request.get(url, { maxRedirects: 0 })).headers().location;
  const start = `${shop.url}/?latchkey=sign-in&redirect_to=https://evil.example/`;
  await ines.page.goto(`${server.url}/login`);
  await ines.signIn("ines", passwordOf("ines"));
  const callback = await step(ines, await step(ines, start));
  const ownState = new URL(await step(victim, start)).searchParams.get("state") ?? "";
  const changed = (name: string, value: string, url = new URL(callback)): string => {
    url.searchParams.set(name, value);
    return url.href;
  };
  const stolen = new URL(await step(ines, await step(ines, start)));
  // Another browser's answer is dropped, and this one is asked to sign in for itself.
  expect((await victim.page.request.get(callback)).url()).toContain(`${server.url}/en/login?`);
  for (const forged of [changed("state", ""), changed("state", ownState, stolen)]) {
    expect((await victim.page.request.get(forged)).status()).toBe(403);
  }
  for (const forged of [changed("code", "0".repeat(64)), changed("iss", "https://evil.example")]) {
    expect((await ines.page.request.get(forged)).status()).toBe(403);
  }
  await Promise.all([shop.expectGuest(ines), shop.expectGuest(victim)]);
  expect(await step(ines, callback)).toBe(`${shop.url}/`);

  await ines.page.goto(`${server.url}/profile`);
  await ines.press("Sign out");
  await shop.expectGuest(ines);
  expect((await ines.page.request.get(callback)).status()).toBe(403);

  await shop.signInAsOld(ines, "ines");
  const [old, session] = shop.wordpress.php<[string, { sid: string; id_token: string }]>(
    "$all = WP_Session_Tokens::get_instance($input)->get_all(); return [get_option('overheard'), end($all)['latchkey']];",
    shop.ids.ines,
  );
  const [header, payload, signature] = old.split(".");
  const rewrite = (part: string, changes: object): string =>
    Buffer.from(
      JSON.stringify({ ...JSON.parse(Buffer.from(part, "base64url").toString()), ...changes }),
    ).toString("base64url");
  const aimed = rewrite(payload, { sid: session.sid });
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const tokens: [string, number][] = [
    [old, 200],
    [`${header}.${aimed}.${signature}`, 400],
    [
      `${header}.${aimed}.${sign("sha256", Buffer.from(`${header}.${aimed}`), privateKey).toString("base64url")}`,
      400,
    ],
    [`${rewrite(header, { alg: "none" })}.${aimed}.`, 400],
    [session.id_token, 400],
    ["", 400],
  ];
  for (const [logout_token, status] of tokens) {
    const reply = await fetch(`${shop.url}/?latchkey=logout`, {
      method: "POST",
      body: new URLSearchParams({ logout_token }),
    });
    expect(reply.status).toBe(status);
  }
  await ines.page.reload();
  await expect(ines.page.locator("#user")).toHaveText(`User ${shop.ids.ines}`);
});

test("a customer's old passwords open neither the form nor the APIs", async ({
  oldShop: shop,
  owner,
  admin,
  newShopper,
}) => {
  const keyOf = (login: string): string =>
    shop.wordpress.php(
      "return WP_Application_Passwords::create_new_application_password($input, ['name' => 'App'])[0];",
      shop.ids[login],
    );
  const keys = Object.fromEntries(["ines", "jonas", "editor"].map((login) => [login, keyOf(login)]));
  const opened = async (login: string): Promise<boolean[]> => {
    const form = new URLSearchParams({ log: login, pwd: passwordOf(login) });
    const call = (password: string): Promise<Response> => {
      const values = [login, password].map((text) => `<param><value>${text}</value></param>`).join("");
      const body = `<methodCall><methodName>wp.getUsersBlogs</methodName><params>${values}</params></methodCall>`;
      return fetch(`${shop.url}/xmlrpc.php`, { method: "POST", body });
    };
    const headers = { authorization: `Basic ${btoa(`${login}:${keys[login]}`)}` };
    return [
      (await fetch(`${shop.url}/wp-login.php`, { method: "POST", body: form, redirect: "manual" })).status ===
        302,
      (await (await call(passwordOf(login))).text()).includes("blogName"),
      (await (await call(keys[login])).text()).includes("blogName"),
      (await fetch(`${shop.url}/?rest_route=/wp/v2/users/me`, { headers })).ok,
      shop.wordpress.php("return is_string(get_password_reset_key(get_userdata($input)));", shop.ids[login]),
    ];
  };
  const [all, none] = [Array(5).fill(true), Array(5).fill(false)];
  const earlier = await newShopper();
  await shop.useWordPressForm(earlier.page, "ines");
  expect(await opened("ines")).toEqual(all);

  await shop.importCustomers(owner);
  await shop.paste(admin, await shop.install(owner, admin));
  await shop.signInAsOld(await newShopper(), "ines");
  await shop.expectGuest(earlier);
  expect([await opened("ines"), await opened("jonas"), await opened("editor")]).toEqual([none, none, all]);

  shop.wordpress.php("update_option('active_plugins', []);");
  expect([await opened("ines"), await opened("jonas")]).toEqual([[false, false, false, false, true], all]);
});

test("an address alone hands over no user who is another customer's", async ({
  shop,
  newShopper,
  inbox,
  server,
}) => {
  const confirmed = async (login: string): Promise<string> => {
    const shopper = await newShopper();
    await shop.signIn(shopper, emailOf(login), passwordOf(login));
    await shopper.submit("Confirm address", { "Six-digit code": (await inbox.next(/Confirm/)).code });
    return shopper.page.locator("#user").innerText();
  };
  // Since the export, Jonas has left his address to a user who signed up with it.
  const later = shop.wordpress.php<number>(
    `wp_update_user(['ID' => $input, 'user_email' => 'moved@example.com']);
     return wp_insert_user(['user_login' => 'later', 'user_pass' => 'x', 'user_email' => 'jonas@example.com', 'role' => 'customer']);`,
    shop.ids.jonas,
  );
  expect(await confirmed("jonas")).toBe(`User ${later}`);

  await shop.signInAsOld(await newShopper(), "ines");
  const { token } = await server.api("/login", { username: "ines", password: passwordOf("ines") });
  await fetch(`${server.url}/rest/customer/me/delete`, {
    method: "POST",
    headers: { authorization: `Bearer ${token}` },
    body: new URLSearchParams({ current_password: passwordOf("ines") }),
  });
  await server.api("/register", { ...ADA, email: emailOf("ines") });
  await server.api("/verify-activation", {
    email: emailOf("ines"),
    code: (await inbox.next(/Activate/)).code,
  });
  const heir = await newShopper();
  await shop.signIn(heir, emailOf("ines"), PASSWORD);
  await expect(heir.page.locator("#user")).toHaveText(`User ${later + 1}`);
});
