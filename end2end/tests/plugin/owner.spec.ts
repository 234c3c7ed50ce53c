// What the owner sees when the connection is wrong or down.

import { expect, passwordOf, test } from "../../support/connected-shop.ts";
import { looker } from "../../support/look.ts";

test("each fault is named, and none locks the owner out", async ({
  oldShop: shop,
  owner,
  admin,
  newShopper,
  server,
  stopLatchkey,
}, info) => {
  await shop.importCustomers(owner);
  const code = await shop.install(owner, admin);
  await looker(owner, info)("connection");
  const status = admin.getByRole("status");
  const changed = (changes: object): string => {
    const values = JSON.parse(Buffer.from(code.replace("latchkey1_", ""), "base64url").toString());
    return `latchkey1_${Buffer.from(JSON.stringify({ ...values, ...changes })).toString("base64url")}`;
  };
  await shop.paste(admin, `connection_code: ${code.slice(0, 80)}\n ${code.slice(80)} `);
  await expect(status).toContainText("Connected.");
  await admin.screenshot({ path: info.outputPath("connected.png") });
  for (const [pasted, cause] of [
    ["<b>my password</b>", "not a whole connection code"],
    [code.slice(0, -9), "not a whole connection code"],
    [changed({ shop: "https://other.example" }), "is for the shop at https://other.example"],
    [changed({ client_secret: "0" }), "it has been replaced"],
    [changed({ issuer: `${server.url}/elsewhere` }), "unexpected answer (HTTP 404)"],
  ]) {
    await shop.paste(admin, pasted);
    await expect(status).toContainText(cause);
  }
  const ines = await newShopper();
  await shop.signInAsOld(ines, "ines");

  const turnedAway = async (cause: string): Promise<void> => {
    const { page } = await newShopper();
    await page.goto(shop.url);
    await page.getByRole("link", { name: "Log in" }).click();
    await expect(page.getByText("Signing in is not possible at the moment")).toBeVisible();
    await shop.useWordPressForm(page, "administrator");
    await expect(page.locator(".notice", { hasText: "Latchkey:" })).toContainText(cause);
  };
  shop.wordpress.write(
    "mu-plugins/clock.php",
    `<?php add_filter('http_response', function ($reply) {
       $reply['headers']['date'] = gmdate(DATE_RFC7231, time() - 7200);
       return $reply;
     });`,
  );
  await turnedAway("differ by 2 hours");
  shop.wordpress.write("mu-plugins/clock.php", "");

  await stopLatchkey();
  await turnedAway(`cannot reach Latchkey at ${server.url}`);
  await ines.page.getByRole("navigation").getByRole("link", { name: "Log out" }).click();
  await expect(ines.page.locator("#user")).toHaveText("Guest");
  await server.restart();
  // Her session at Latchkey has outlived the sign-out, and must not let the next person in.
  await ines.page.getByRole("link", { name: "Log in" }).click();
  await ines.signIn("ines", passwordOf("ines"));
  await expect(ines.page.locator("#user")).toHaveText(`User ${shop.ids.ines}`);
  await admin.goto(`${shop.url}/wp-admin/`);
  await expect(admin.getByText("Latchkey:")).toHaveCount(0);

  await owner.page.getByText("New connection code").click();
  await owner.press("Make a new code");
  await turnedAway("it has been replaced");
  await shop.paste(admin, await owner.page.locator(".secret code").innerText());
  await expect(status).toContainText("Connected.");
});
