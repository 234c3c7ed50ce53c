import { test as base, expect } from "../../support/fixtures.ts";
import { startVies } from "../../support/vies.ts";

const test = base.extend({
  settings: async ({ settings }, use) => {
    const vies = await startVies();
    await use({
      ...settings,
      VIES_URL: vies.url,
      STORE_VAT_CHECK: "true",
      STORE_COUNTRY: "LU",
      STORE_VAT_GROUP_EU: "EU trade",
    });
    vies.server.close();
  },
});

const street = { "Street and number": "1 Via Serlas", "Town or city": "St. Moritz" };

test("add, edit and delete addresses, with their defaults", async ({ member }) => {
  const { page } = member;
  await member.follow("Addresses");
  await expect(page.getByText("No addresses yet")).toBeVisible();
  await member.audit();
  await member.follow("Add an address");
  await member.seesValues({ Country: "Luxembourg", "First name (optional)": "Ada" });
  await member.field("Use for shipping").uncheck();
  await member.submit("Save address", { Country: "Switzerland", ...street }, 422);
  await member.seesError("Postcode", /Fill in/);
  await member.seesValues({ Country: "Switzerland", ...street });
  await expect(member.field("Use for shipping")).not.toBeChecked();
  await member.audit();
  await member.submit("Save address", { Postcode: "7500" });
  await member.sees("/profile/addresses", "Ada Lovelace", /address is saved/);

  await member.follow("Add an address");
  await member.field("Use for shipping").check();
  await member.submit("Save address", {
    Country: "Hong Kong",
    "Street and number": "8 Finance St",
    "Town or city": "中環",
  });
  await expect(page.getByRole("listitem")).toHaveText([
    /^Billing.*7500 St. Moritz.*Switzerland/,
    /^Shipping.*中環.*Hong Kong/,
  ]);

  await member.follow("Edit 8 Finance St");
  await member.field("Use for billing").check();
  await member.submit("Save address", { "Company (optional)": "Brighton & Hove Ltd" });
  await expect(page.getByRole("listitem")).toHaveText([/^Ada/, /^Billing\s*Shipping.*Brighton & Hove Ltd/]);

  await member.follow("Edit 1 Via Serlas");
  await page.getByText("Delete this address").click();
  await member.audit();
  await member.press("Delete address");
  await expect(page.getByRole("listitem")).toHaveCount(1);
});

test("the region follows the country, at once or after sending", async ({ member }) => {
  await member.page.goto("/profile/addresses/new");
  const fields = { Country: "Canada", ...street, Postcode: "k1a0b1" };
  if (member.mode === "no-script") await member.submit("Save address", fields, 422);
  else await member.fill(fields);
  await expect(member.field("State or region").getByRole("option")).toHaveCount(14);
  await member.submit("Save address", { "State or region": "Ontario" });
  await expect(member.page.getByRole("listitem")).toHaveText(/St. Moritz ON k1a0b1/);

  await member.follow("Edit 1 Via Serlas");
  await member.seesValues({ "State or region": "Ontario" });
  if (member.mode === "no-script") await member.submit("Save address", { Country: "Panama" }, 422);
  else await member.fill({ Country: "Panama" });
  await member.submit("Save address", { "State or region (optional)": "Coclé", "Postcode (optional)": "" });
  await expect(member.page.getByRole("listitem")).toHaveText(/St. Moritz\s*Coclé\s*Panama/);
});

test("a VAT id is checked through an outage, and moves the customer", async ({ member }) => {
  await member.page.goto("/profile/addresses/new");
  await member.submit("Save address", {
    Country: "Greece",
    ...street,
    Postcode: "105 57",
    "VAT ID (optional)": "094 259 216",
  });
  await expect(async () => {
    await member.page.reload();
    expect(await member.page.getByText("Valid", { exact: true }).count()).toBe(1);
  }).toPass();
  await member.audit();
  await member.follow("Details");
  await expect(member.page.getByText("Customer group: EU trade")).toBeVisible();
});
