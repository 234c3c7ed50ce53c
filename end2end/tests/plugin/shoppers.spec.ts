// What the WordPress plug-in does for shoppers.

import { CUSTOMERS, emailOf, expect, passwordOf, test } from "../../support/connected-shop.ts";
import { ADA, NEW_PASSWORD } from "../../support/fixtures.ts";

test("old customers are their old users, and a new one comes back to their page", async ({
  shop,
  newShopper,
  inbox,
  owner,
}) => {
  const left = `${shop.addPage("Tulips")}&colour=r%C3%B6d`;
  for (const login of CUSTOMERS) {
    const shopper = await newShopper();
    await shop.signInAsOld(shopper, login, left);
    expect(shopper.page.url()).toBe(left);
  }

  const ada = await newShopper();
  await ada.page.goto(left);
  await ada.page.getByRole("link", { name: "Register" }).click();
  await ada.register(ADA);
  await ada.submit("Activate account", { "Six-digit code": (await inbox.next(/Activate/)).code });
  await ada.signIn(ADA.email, ADA.password);
  await expect(ada.page).toHaveURL(left);
  const made = shop.wordpress.php<{ id: number }>(
    `$user = get_user_by('email', $input);
     return ['id' => $user->ID, 'roles' => $user->roles, 'name' => $user->display_name, 'last' => $user->last_name];`,
    ADA.email,
  );
  expect(made).toMatchObject({ roles: ["customer"], name: "Ada Lovelace", last: "Lovelace" });
  await expect(ada.page.locator("#user")).toHaveText(`User ${made.id}`);

  const kiri = await newShopper();
  await kiri.page.goto(left);
  await kiri.page.getByRole("link", { name: "Lost password" }).click();
  await kiri.submit("Send code", { Email: emailOf("kiri") });
  await kiri.submit("Continue", { "Six-digit code": (await inbox.next(/Reset/)).code });
  await kiri.submit("Save password", { "New password": NEW_PASSWORD, "Confirm password": NEW_PASSWORD });
  await kiri.signIn(emailOf("kiri"), NEW_PASSWORD);
  await expect(kiri.page.locator("#user")).toHaveText(`User ${shop.ids.kiri}`);
  expect(kiri.page.url()).toBe(left);

  await owner.follow("Connections");
  await expect(owner.page.getByRole("listitem").filter({ hasText: "WooCommerce" })).toContainText("Working");
});

test("changes at Latchkey are copied once, and sessions end together", async ({
  shop,
  newShopper,
  server,
  inbox,
}) => {
  const ines = await newShopper();
  const stored = (): Record<string, string> =>
    shop.wordpress.php(
      "return array_column(array_map(null, array_keys($all = get_user_meta($input)), array_column($all, 0)), 1, 0) + get_userdata($input)->to_array();",
      shop.ids.ines,
    );
  const rest = async (method: string, path: string, body?: object): Promise<{ id: number }[]> => {
    const { token } = await server.api("/login", { username: "ines", password: passwordOf("ines") });
    const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
    const reply = await fetch(`${server.url}/rest/customer/me${path}`, {
      method,
      headers,
      body: JSON.stringify(body),
    });
    expect(reply.ok, await reply.clone().text()).toBe(true);
    return reply.json();
  };
  shop.wordpress.php("update_user_meta($input, 'billing_city', 'Edited since the export');", shop.ids.ines);
  await rest("POST", "", { last_name: "Changed since the import" });
  await shop.signInAsOld(ines, "ines");
  expect(stored()).toMatchObject({
    last_name: "Changed since the import",
    billing_city: "Edited since the export",
  });
  shop.wordpress.php("update_user_meta($input, 'billing_city', 'Edited at the checkout');", shop.ids.ines);
  await rest("POST", "", { last_name: "O'Neill \\ Sons" });

  await ines.page.getByRole("navigation").getByRole("link", { name: "Log out" }).click();
  await expect(ines.page.locator("#user")).toHaveText("Guest");
  await shop.signInAsOld(ines, "ines");
  expect(stored()).toMatchObject({ last_name: "O'Neill \\ Sons", billing_city: "Edited at the checkout" });

  const [{ id }] = await rest("GET", "/addresses");
  await rest("PUT", `/addresses/${id}`, {
    street: ["Am Hang 1", "Hof", "3. Stock"],
    city: "Bonn",
    postcode: "53111",
    country: "DE",
  });
  await rest("POST", "/email", { new_email: "ines@new.example", current_password: passwordOf("ines") });
  await rest("POST", "/email/confirm", { code: (await inbox.next(/Confirm/)).code });
  await ines.page.getByRole("navigation").getByRole("link", { name: "Log out" }).click();
  await shop.expectGuest(ines);
  await shop.signIn(ines, "ines", passwordOf("ines"));
  await expect(ines.page.locator("#user")).toHaveText(`User ${shop.ids.ines}`);
  expect(stored()).toMatchObject({
    user_email: "ines@new.example",
    billing_address_2: "Hof, 3. Stock",
    billing_city: "Bonn",
    billing_state: "",
    billing_phone: "+15035550142",
  });

  const elsewhere = await newShopper();
  await shop.signIn(elsewhere, "ines", passwordOf("ines"));
  await ines.page.goto(`${server.url}/profile`);
  await ines.press("Sign out");
  await shop.expectGuest(ines);
  await elsewhere.page.reload();
  await expect(elsewhere.page.locator("#user")).toHaveText(`User ${shop.ids.ines}`);

  const reply = await fetch(`${server.url}/rest/auth/admin/login`, {
    method: "POST",
    body: new URLSearchParams({ username: "grace", password: ADA.password }),
  });
  const headers = { authorization: `Bearer ${(await reply.json()).access_token}` };
  for (const [login, method, path] of [
    ["jonas", "POST", "/block"],
    ["kiri", "DELETE", ""],
  ]) {
    const shopper = await newShopper();
    await shop.signInAsOld(shopper, login);
    const found = await (await fetch(`${server.url}/rest/admin/customers?q=${login}`, { headers })).json();
    await fetch(`${server.url}/rest/admin/customers/${found.items[0].id}${path}`, { method, headers });
    await shop.expectGuest(shopper);
  }
});

test("three blocks guard their pages, also in search and the API", async ({
  shop,
  newShopper,
  server,
  admin,
}) => {
  const [guests, customers, admins] = ["unprotected", "protected", "admin"].map((kind) =>
    shop.addPage(`<!-- wp:ct-custom/${kind}-page /--><p>Words for ${kind}</p>`),
  );
  const pattern = shop.wordpress.php<number>(
    "return wp_insert_post(['post_type' => 'wp_block', 'post_status' => 'publish', 'post_content' => $input]);",
    "<!-- wp:ct-custom/protected-page /-->",
  );
  const nested = shop.addPage(`<!-- wp:block {"ref":${pattern}} /--><p>Words for nested</p>`);
  const ines = await newShopper();
  const { page } = ines;
  for (const list of ["/?s=Words", "/?rest_route=/wp/v2/pages", "/?feed=rss2&s=Words"]) {
    const text = await (await page.request.get(shop.url + list)).text();
    expect([...new Set(text.match(/Words for \w+/g))], list).toEqual(["Words for unprotected"]);
  }
  const post = {
    post_status: "publish",
    post_content: "<!-- wp:ct-custom/protected-page /--><p>Words for post</p>",
  };
  shop.wordpress.php("wp_insert_post($input);", post);
  await page.goto(
    shop.addPage(
      '<!-- wp:latest-posts {"displayPostContent":true,"displayPostContentRadio":"full_post"} /-->',
    ),
  );
  await expect(page.getByRole("main")).toContainText("Welcome to WordPress");
  await expect(page.getByRole("main")).not.toContainText("Words for");
  await page.goto(admins);
  await expect(page.locator("#user_login")).toBeVisible();
  await page.goto(nested);
  await expect(page.getByRole("heading", { name: "Welcome back" })).toBeVisible();
  await page.goto(customers);
  await ines.signIn("ines", passwordOf("ines"));
  await expect(page.getByRole("main")).toHaveText("Words for protected");
  await page.goto(admins);
  expect(page.url()).toBe(`${shop.url}/`);
  await page.goto(guests);
  expect(page.url()).toBe(`${server.url}/profile`);

  await admin.goto(admins);
  await expect(admin.getByRole("main")).toHaveText("Words for admin");
  await admin.goto(
    `${shop.url}/wp-admin/post.php?action=edit&post=${new URL(guests).searchParams.get("page_id")}`,
  );
  await expect(admin.getByText("Visitors who are signed in go to their profile.").first()).toBeAttached();
});

test.describe("with the code first", () => {
  test.use({ settings: { STORE_SIGN_IN: "code" } });

  test("a new shopper types two things, and a mailed link leads back in another browser", async ({
    shop,
    newShopper,
    inbox,
  }) => {
    const checkout = shop.addPage("<!-- wp:ct-custom/protected-page /--><p>Checkout</p>");
    const ada = await newShopper();
    await ada.page.goto(checkout);
    await ada.hydration();
    await ada.page.keyboard.type(`${ADA.email}\n`);
    await expect(ada.field("Six-digit code")).toBeFocused();
    await ada.page.keyboard.type((await inbox.next(/sign-in code/)).code);
    await expect(ada.page).toHaveURL(checkout);
    await expect(ada.page.getByRole("main")).toHaveText("Checkout");

    const [laptop, phone] = [await newShopper(), await newShopper()];
    await laptop.page.goto(checkout);
    await laptop.follow("Use a password instead");
    await laptop.follow("Forgot password?");
    await laptop.submit("Send code", { Email: emailOf("kiri") });
    await phone.page.goto((await inbox.next(/Reset/)).link);
    await phone.submit("Save password", { "New password": NEW_PASSWORD, "Confirm password": NEW_PASSWORD });
    await phone.submit("Sign in", { Password: NEW_PASSWORD });
    await expect(phone.page).toHaveURL(checkout);
    await expect(phone.page.locator("#user")).toHaveText(`User ${shop.ids.kiri}`);
  });
});
