import { test as base, expect } from "../../support/fixtures.ts";
import { startVies } from "../../support/vies.ts";
import type { Visitor } from "../../support/visitor.ts";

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

/** Without scripts, the form follows the country once it has been sent. */
async function choose(member: Visitor, Country: string): Promise<void> {
  if (member.mode === "no-script") await member.submit("Save address", { Country }, 422);
  else await member.fill({ Country });
}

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
  await member.fill({ "Street and number": "8 Finance St", "Town or city": "中環" });
  await choose(member, "Hong Kong");
  await member.submit("Save address", { Area: "香港島" });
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
  await member.fill({ ...street, Postcode: "k1a0b1" });
  await choose(member, "Canada");
  await expect(member.field("Province").getByRole("option")).toHaveCount(14);
  await member.submit("Save address", { Province: "Ontario" });
  await expect(member.page.getByRole("listitem")).toHaveText(/St. Moritz ON k1a0b1/);

  await member.follow("Edit 1 Via Serlas");
  await member.seesValues({ Province: "Ontario" });
  await choose(member, "Panama");
  await member.submit("Save address", { "Province (optional)": "Coclé", "Postcode (optional)": "" });
  await expect(member.page.getByRole("listitem")).toHaveText(/St. Moritz\s*Coclé\s*Panama/);
});

test("a Japanese address is asked for and printed postcode first, and an odd postcode can be kept", async ({
  member,
}) => {
  const { page } = member;
  await page.goto("/profile/addresses/new");
  await expect(member.field("State or region (optional)")).toBeHidden();
  await member.fill({ "Street and number": "2-21-1" });
  await choose(member, "Japan");
  await expect(page.locator(".postal label")).toHaveText([
    "Postcode",
    "Prefecture",
    /^Town/,
    /^Street/,
    /^Address line 2/,
    /^Company/,
    /^First/,
    /^Last/,
  ]);
  const place = { Postcode: "150", Prefecture: "Tokyo (東京都)", "Town or city (optional)": "渋谷区" };
  await member.submit("Save address", place, 422);
  await member.seesError("Postcode", /save again to keep it/);
  await member.audit();
  await member.press("Save address");
  await expect(page.getByRole("listitem")).toHaveText(
    /〒150\s*東京都\s*渋谷区\s*2-21-1\s*Ada Lovelace\s*Japan/,
  );

  await member.follow("Edit 2-21-1");
  await member.seesValues(place);
  await member.submit("Save address", { "Company (optional)": "株式会社" });
  await member.sees("/profile/addresses", "Ada Lovelace", /address is saved/);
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
