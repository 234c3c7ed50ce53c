import { expect, test } from "../support/fixtures.ts";

test("Chromium's own autofill completes an address, region included", async ({ member }) => {
  const { page } = member;
  await page.goto("/profile/addresses/new");
  await member.hydration();
  const browser = await page.context().newCDPSession(page);
  const { root } = await browser.send("DOM.getDocument");
  const { nodeId } = await browser.send("DOM.querySelector", {
    nodeId: root.nodeId,
    selector: "[name=street]",
  });
  const { node } = await browser.send("DOM.describeNode", { nodeId });
  const saved = {
    COMPANY_NAME: "Engines Ltd",
    ADDRESS_HOME_STREET_ADDRESS: "12 Tulip Way\nSuite 4",
    ADDRESS_HOME_CITY: "Oakland",
    ADDRESS_HOME_STATE: "California",
    ADDRESS_HOME_ZIP: "94612",
    ADDRESS_HOME_COUNTRY: "US",
  };
  const fields = Object.entries(saved).map(([name, value]) => ({ name, value }));
  // The browser takes a moment to notice a form.
  await expect(async () => {
    await browser.send("Autofill.trigger", { fieldId: node.backendNodeId, address: { fields } });
    await expect(member.field("Town or city")).toHaveValue("Oakland", { timeout: 1000 });
  }).toPass({ timeout: 15_000 });

  await member.seesValues({ Country: "United States", State: "California" });
  await member.press("Save address");
  await expect(page.getByRole("listitem")).toHaveText(
    /Engines Ltd\s*12 Tulip Way\s*Suite 4\s*Oakland, CA 94612\s*United States/,
  );
});
