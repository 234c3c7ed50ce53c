import { PASSWORD } from "../support/fixtures.ts";
import { expect, person, setUpLink, test } from "../support/staff.ts";

for (const mode of ["hydrated", "no-script"] as const) {
  test.describe(mode, () => {
    test.use({ mode, javaScriptEnabled: mode === "hydrated", settings: { LIMIT_LOCKOUT: "3/600" } });

    test("a working day", async ({ owner: desk, server, inbox, ada }) => {
      test.setTimeout(240_000);
      const { page } = desk;
      const switchTo = async (username: string) => {
        await desk.press("Sign out");
        await desk.sees("/admin/login", "Staff sign-in", /signed out/);
        await desk.signIn(username, PASSWORD);
      };
      const { token } = await server.api("/login", ada);
      const asAda = { headers: { authorization: `Bearer ${token}` } };
      await page.request.post("/rest/customer/me/messages", {
        ...asAda,
        data: { subject: "Locked out", body: "Help!" },
      });
      for (const status of [401, 401, 401, 429]) {
        expect((await server.post("/login", { ...ada, password: "wrong" })).status).toBe(status);
      }

      await desk.sees("/admin", "Dashboard");
      await desk.follow("Staff");
      await desk.follow("Add a colleague");
      await desk.submit("Add colleague", person("Mary", "Jackson"), 422);
      await expect(page.getByRole("main").getByRole("alert")).toHaveText("Choose at least one role.");
      await page.getByLabel(/^Orders/).check();
      await desk.submit("Add colleague", {
        "Password (optional)": PASSWORD,
        "Confirm password (optional)": PASSWORD,
      });
      await desk.sees("/admin/staff", "Staff", /colleague is added/);
      await inbox.next(/You have a staff account/);

      await desk.follow("Tasks");
      await desk.follow("New task");
      await desk.submit("Save task", { Title: "Help Ada", "Assigned to": "Mary Jackson" });
      await expect(page.getByRole("main")).toContainText("From Grace Hopper for Mary Jackson");

      await switchTo("mary");
      await desk.sees("/admin/customers", "Customers");
      await expect(page.getByRole("navigation", { name: /Staff tools|Team/ }).getByRole("link")).toHaveText([
        "Customers",
        /^Inbox\s+1/,
        "Tasks",
      ]);
      await desk.follow("Tasks");
      await desk.field("Find a customer").last().fill("lovel");
      await page.keyboard.press("Enter");
      await desk.follow("Ada Lovelace");
      await expect(page.getByRole("main")).toContainText("Failed sign-ins have locked this account");
      await desk.press("Unlock");
      await expect(page.getByRole("status")).toHaveText(/can try again now/);

      await desk.follow("Inbox 1 Unanswered messages");
      await desk.follow("Locked out");
      await desk.submit("Send reply", { "Your reply": "You can sign in again." });
      await desk.sees("/admin/messages/1", "Locked out", /on its way/);
      const mail = await inbox.next(/has answered/);
      expect(mail.text).toContain("You can sign in again.");

      await desk.follow("Tasks");
      await desk.press("Mark as done Help Ada");
      await expect(page.getByRole("main")).toContainText("Nothing to do");

      await switchTo("grace");
      await desk.follow("Audit log");
      await desk.audit();
      for (const entry of [
        /Staff account created\s*Grace Hopper\s*owner/,
        /Staff account created\s*Mary Jackson\s*orders\s*Grace Hopper/,
        /Task created.*Grace Hopper/,
        /Limit cleared\s*Customer \d+\s*Mary Jackson \(Password\)\s*127.0.0.1/,
        /Message answered\s*Customer \d+\s*Mary Jackson/,
        /Task changed.*completed\s*Mary Jackson/,
      ]) {
        await expect(page.locator("tbody tr").filter({ hasText: entry })).toHaveCount(1);
      }
      await desk.submit("Show", { What: "Message answered", Who: "Mary Jackson" });
      await expect(page.locator("tbody tr")).toHaveCount(1);

      await desk.press("Sign out");
      await page.goto(setUpLink(server));
      await desk.sees("/admin/setup", "This link has expired");
      await page.goto(mail.link);
      await desk.signIn(ada.email, ada.password);
      await expect(page.getByRole("main")).toContainText("You can sign in again.");
    });

    test("a customer is added, changed, blocked and deleted, each grave step after a question", async ({
      owner,
      inbox,
    }) => {
      const { page } = owner;
      const confirm = async (summary: string, button: string) => {
        await expect(page.getByRole("button", { name: button, exact: true })).toBeHidden();
        await page.getByText(summary, { exact: true }).click();
        await owner.press(button);
      };
      await owner.follow("Groups");
      await owner.submit("Add group", { Name: "Trade" });
      await owner.follow("Customers");
      await owner.follow("Add a customer");
      await owner.submit("Add customer", {
        Email: "bob@example.com",
        "First name": "Bob",
        "Last name": "Byron",
      });
      expect((await inbox.next(/Your account at/)).to).toBe("bob@example.com");
      await owner.submit("Save details", { Email: "bob@" }, 422);
      await owner.seesError("Email", /Enter an address/);
      await owner.submit("Save group", { Group: "Trade" });
      await owner.follow("Add an address");
      await owner.submit("Save address", {
        Country: "Luxembourg",
        "Street and number": "1 Rue",
        "Town or city": "Wiltz",
        Postcode: "9501",
      });
      await expect(page.locator("address")).toContainText("Bob Byron1 RueL-9501 Wiltz");
      await confirm("Block this customer", "Block customer");
      await owner.press("Lift the block");
      await confirm("Delete this customer", "Delete customer");
      await expect(page.getByRole("main")).toContainText("No customers yet");

      await owner.follow("API keys");
      await page.getByLabel("Read customers").check();
      await owner.submit("Make key", { Name: "Till" });
      const headers = { "x-api-key": await page.locator(".secret code").innerText() };
      await expect(await page.request.get("/rest/admin/customers", { headers })).toBeOK();
      await owner.follow("API keys");
      await expect(page.locator(".secret")).toHaveCount(0);
      await confirm("Revoke", "Revoke key");
      expect((await page.request.get("/rest/admin/customers", { headers })).status()).toBe(401);
    });
  });
}
