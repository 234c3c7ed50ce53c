import { ADA, test as base, expect, PASSWORD } from "../support/fixtures.ts";
import { Postgres } from "../support/postgres.ts";

const test = base.extend<{ postgres: Postgres }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  postgres: async ({}, use) => {
    const postgres = await Postgres.create();
    await use(postgres);
    postgres.remove();
  },
  settings: ({ postgres }, use) =>
    use({ DATABASE_URL: postgres.url, ADMIN_USERNAME: "night", ADMIN_PASSWORD: PASSWORD }),
  expectedErrors: /ERROR .*the database is unavailable.*/g,
});

test("with PostgreSQL stopped, a fixed account sees the status page and customers get a clear 503", async ({
  visitor,
  ada,
  postgres,
}, info) => {
  const { page } = visitor;
  postgres.stop();
  await page.goto("/login");
  await visitor.signIn(ada.email, ada.password, 503);
  await expect(page.getByRole("alert").first()).toHaveText(/Accounts are unavailable just now/);
  await visitor.seesValues({ "Email or username": ADA.email });

  await page.goto("/admin/login");
  await visitor.signIn("night", PASSWORD);
  await visitor.sees("/admin/status", "Status");
  await expect(page.getByRole("main")).toContainText("PostgreSQL Doesn’t answer");
  await page.screenshot({ path: info.outputPath("status.png") });
  await page.goto("/admin/customers");
  await visitor.sees("/admin/login", "Staff sign-in");

  postgres.start();
  await visitor.signIn("night", PASSWORD);
  await visitor.sees("/admin/customers", "Customers");
  await expect(page.locator("#menu")).toContainText("night");
  await expect(page.getByRole("link", { name: "Ada Lovelace" })).toBeVisible();
});
