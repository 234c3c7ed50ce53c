// A WordPress shop that its owner has connected, step by step as docs/woocommerce.md says.

import { once } from "node:events";
import type { Page } from "@playwright/test";
import { test as base, expect } from "./staff.ts";
import { Visitor } from "./visitor.ts";
import { EXPORT_QUERY, WordPress } from "./wordpress.ts";

export { expect };

export const CUSTOMERS = ["ines", "jonas", "kiri"];
export const STAFF = ["administrator", "editor", "shop_manager"];
export const emailOf = (login: string): string => `${login}@example.com`;
export const passwordOf = (login: string): string => `Old password of ${login}`;

const ADD_USERS = `
add_role('customer', 'Customer', ['read' => true]);
add_role('shop_manager', 'Shop manager', ['read' => true, 'manage_woocommerce' => true]);
foreach ($input as $user) {
  $ids[$user['user_login']] = wp_insert_user($user + ['first_name' => ucfirst($user['user_login']), 'meta_input' => [
    'billing_address_1' => '12 Larch Road', 'billing_city' => 'Salem', 'billing_state' => 'OR',
    'billing_postcode' => '97301', 'billing_country' => 'US', 'billing_phone' => '+15035550142',
  ]]);
}
return $ids;
`;

export class Shop {
  readonly wordpress: WordPress;
  readonly url: string;
  /** WordPress's ids, by login. */
  readonly ids: Record<string, number>;

  constructor(wordpress: WordPress) {
    this.wordpress = wordpress;
    this.url = wordpress.url;
    const user = (user_login: string, role: string): object => ({
      user_login,
      role,
      user_email: emailOf(user_login),
      user_pass: passwordOf(user_login),
    });
    const users = [
      ...STAFF.map((role) => user(role, role)),
      ...CUSTOMERS.map((name) => user(name, "customer")),
    ];
    this.ids = wordpress.php(ADD_USERS, users);
  }

  /** Gives the page's URL. */
  addPage(post_content: string): string {
    const page = { post_type: "page", post_status: "publish", post_title: "A page", post_content };
    return this.wordpress.php("return get_permalink(wp_insert_post(wp_slash($input)));", page);
  }

  async useWordPressForm(page: Page, login: string): Promise<void> {
    await page.goto(`${this.url}/wp-admin/`);
    // WordPress moves the focus after a moment, which would send typing to the wrong field.
    await expect(page.locator("#user_login")).toBeFocused();
    await page.locator("#user_login").fill(login);
    await page.locator("#user_pass").fill(passwordOf(login));
    await Promise.all([page.waitForEvent("domcontentloaded"), page.locator("#wp-submit").click()]);
  }

  async paste(admin: Page, code: string): Promise<void> {
    await admin.goto(`${this.url}/wp-admin/options-general.php?page=latchkey`);
    await admin.getByLabel("Connection code").fill(code);
    await admin.getByRole("button", { name: "Connect" }).click();
  }

  async importCustomers(owner: Visitor): Promise<void> {
    const buffer = Buffer.from(this.wordpress.csv(EXPORT_QUERY));
    await owner.follow("Import");
    await owner.fill({ "Old system": "WordPress, WooCommerce" });
    await owner.field("Customers").setInputFiles({ name: "users.csv", mimeType: "text/csv", buffer });
    await owner.press("Show a preview");
    await owner.press("Import these customers");
    await expect(owner.page.getByRole("heading", { name: "The import has finished" })).toBeVisible();
  }

  /** Adds the connection and uploads the plug-in. Gives the code to paste. */
  async install(owner: Visitor, admin: Page): Promise<string> {
    await owner.follow("Connections");
    await owner.submit("Add connection", { "Address of the shop (URL)": this.url });
    const link = (name: RegExp) => owner.page.getByRole("link", { name });
    const [download] = await Promise.all([owner.page.waitForEvent("download"), link(/^Download/).click()]);
    const buffer = Buffer.concat(await (await download.createReadStream()).toArray());

    await this.useWordPressForm(admin, "administrator");
    await admin.goto((await link(/^Upload/).getAttribute("href")) ?? "");
    const file = { name: download.suggestedFilename(), mimeType: "application/zip", buffer };
    await admin.locator("#pluginzip").setInputFiles(file);
    await admin.getByRole("button", { name: "Install Now" }).click();
    await admin.getByRole("link", { name: "Activate Plugin" }).click();
    await expect(admin.getByText("until you paste the connection code")).toBeVisible();
    return owner.page.locator(".secret code").innerText();
  }

  /** From the shop's own link. */
  async signIn(shopper: Visitor, email: string, password: string, from = this.url): Promise<void> {
    await shopper.page.goto(from);
    await shopper.page.getByRole("link", { name: "Log in" }).click();
    await shopper.signIn(email, password);
  }

  async signInAsOld(shopper: Visitor, login: string, from?: string): Promise<void> {
    await this.signIn(shopper, emailOf(login), passwordOf(login), from);
    await expect(shopper.page.locator("#user")).toHaveText(`User ${this.ids[login]}`);
  }

  /** Latchkey tells the shop through its queue, which takes a moment. */
  async expectGuest({ page }: Visitor): Promise<void> {
    const home = async (): Promise<string> => (await page.request.get(this.url)).text();
    await expect.poll(home).toContain('"user">Guest<');
  }
}

type Fixtures = {
  wordpress: WordPress;
  /** Someone with a browser of their own. */
  newShopper: () => Promise<Visitor>;
  /** The owner's tab in WordPress. */
  admin: Page;
  oldShop: Shop;
  shop: Shop;
  stopLatchkey: () => Promise<void>;
};

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  wordpress: async ({}, use) => {
    const wordpress = await WordPress.start();
    await wordpress.serve();
    await use(wordpress);
    const errors = wordpress.pluginErrors();
    await wordpress.stop();
    expect(errors).toEqual([]);
  },

  newShopper: async ({ browser }, use) => {
    const pages: Page[] = [];
    await use(async () => {
      const page = await (await browser.newContext()).newPage();
      pages.push(page);
      return new Visitor(page, "hydrated", async () => page.context());
    });
    await Promise.all(pages.map((page) => page.context().close()));
  },

  admin: async ({ newShopper }, use) => use((await newShopper()).page),

  oldShop: ({ wordpress }, use) => use(new Shop(wordpress)),

  shop: async ({ oldShop, owner, admin }, use) => {
    await oldShop.importCustomers(owner);
    await oldShop.paste(admin, await oldShop.install(owner, admin));
    await expect(admin.getByRole("status")).toContainText("Connected.");
    await use(oldShop);
  },

  stopLatchkey: ({ server }, use) =>
    use(async () => {
      server.process.kill("SIGKILL");
      await once(server.process, "close");
    }),
});
