import { ADA, PASSWORD } from "../support/fixtures.ts";
import { looker } from "../support/look.ts";
import { expect, setUpLink, test } from "../support/staff.ts";

for (const [colorScheme, width, locale] of [
  ["light", 1366, "en"],
  ["dark", 320, "de"],
] as const) {
  test.describe(`${colorScheme} at ${width} px in ${locale}`, () => {
    test.use({ colorScheme, locale, viewport: { width, height: 768 } });

    test("the staff pages fit and pass axe, empty and full", async ({ visitor, server, inbox }, info) => {
      test.setTimeout(240_000);
      const look = looker(visitor, info);
      const post = async (path: string, data: object, headers = {}) => {
        const reply = await visitor.page.request.post(path, { data, headers });
        await expect(reply).toBeOK();
        return reply.json();
      };
      const staff = (name: string) => ({
        username: name,
        email: `${name}@staff.example`,
        first_name: name,
        last_name: "Hopper",
        password: PASSWORD,
      });
      await look("login", "/admin/login");
      await look("setup", setUpLink(server));
      const form = { ...staff("Grace"), token: setUpLink(server).split("=")[1] };
      await expect(await visitor.page.request.post("/api/staff-join", { form })).toBeOK();
      const lists = "customers messages tasks connections keys webhooks queue stores stores/1/fields";
      for (const page of ["", ...lists.split(" ")]) {
        await look(`empty-${page.replaceAll("/", "-") || "dashboard"}`, `/admin/${page}`.replace(/\/$/, ""));
      }

      await server.api("/register", ADA);
      await server.api("/verify-activation", { email: ADA.email, code: (await inbox.next(/Activate/)).code });
      const asAda = { authorization: `Bearer ${(await server.api("/login", ADA)).token}` };
      await server.post("/login", { ...ADA, password: "wrong" });
      await post(
        "/rest/customer/me/addresses",
        { street: ["12 Rue des Tulipes"], city: "Wiltz", postcode: "9501", country: "LU" },
        asAda,
      );
      await post(
        "/rest/customer/me/messages",
        { subject: "Order 1042 has not arrived", body: "Could you look?" },
        asAda,
      );
      await post("/rest/admin/messages/1", { body: "It left today." });
      await post("/rest/admin/webhooks", { url: "http://127.0.0.1:1/events" });
      await post("/rest/admin/customers", {
        email: "a.very.long.address.indeed@subdomain.example.com",
        first_name: "Łucja",
        last_name: "O’Neil",
      });
      await post("/rest/admin/customers/2/block", {});
      await post("/rest/admin/customers/2/notes", { body: "Rang about order 1042.\nWants a call back." });
      await post("/rest/admin/stores/1", {
        store_terms_url: "https://www.shop.example/terms",
        store_contact_email: "help@shop.example",
      });
      const field = { id: "1", label: "Shoe size", kind: "choice", choices: "36-38\n39-42" };
      await expect(await visitor.page.request.post("/api/admin-add-field", { form: field })).toBeOK();
      const mary = await post("/rest/admin/staff", { ...staff("Mary"), roles: [6, 8] });
      await post("/rest/admin/tasks", { title: "Call the courier about order 1042", due_on: "2020-01-31" });
      await post("/rest/admin/keys", { name: "Back office", scopes: ["customers_read", "groups"] });
      await post("/rest/admin/stores", { code: "moss", public_url: "https://moss.example" });
      const connections: Record<string, string>[] = [
        { name: "WooCommerce", platform: "wordpress", url: "https://www.shop.example" },
        {
          name: "Wholesale portal",
          platform: "other",
          redirect_uris: "https://trade.shop.example/oidc/callback",
        },
      ];
      for (const form of connections) {
        const { location } = await (
          await visitor.page.request.post("/api/admin-add-connection", { form })
        ).json();
        const client_id = location.match(/\/(\w+)\?/)[1];
        await visitor.page.request.get("/oidc/authorize", {
          params: { client_id, redirect_uri: `https://${"a".repeat(60)}.example/` },
        });
        await look(`connection-${form.platform}`, location);
      }
      const names = ["Inès Weber", "Jonas Müller", "Kiri Ngata", "Noor Haddad", "Tomás Ferreira"];
      for (let count = 0; count < 24; count += 1) {
        const [first_name, last_name] = [0, 1].map(
          (part) => names[(count + part * (count >> 2)) % 5].split(" ")[part],
        );
        await post("/rest/admin/customers", { email: `shopper${count}@example.com`, first_name, last_name });
        if (count < 18) await post("/rest/admin/staff", { ...staff(`clerk${count}`), roles: [6] });
      }
      const subjects =
        "brand site legal accounts fields fields/shoe_size addresses mail wording smtp integration oidc";
      for (const page of subjects.split(" "))
        await look(`settings-${page.replace("/", "-")}`, `/admin/stores/1/${page}`);
      const pages = `downloads customers/new connections connections/new customers customers/2 groups messages messages/1 tasks tasks/1 staff staff/${mary.id} audit stores stores/1 keys webhooks queue status`;
      await look("dashboard", "/admin");
      for (const page of pages.split(" ")) await look(page.replace("/", "-"), `/admin/${page}`);

      if (width === 320) {
        await visitor.page.goto("/admin/audit");
        await expect(visitor.page.locator("#menu")).toBeHidden();
        await visitor.page.locator(".fold").click();
        await expect(visitor.page.locator("#menu [aria-current]")).toBeInViewport();
        return look("menu");
      }
      for (const list of ["customers", "staff", "audit"]) {
        await visitor.page.goto(`/admin/${list}`);
        await expect(visitor.page.locator("tbody tr").nth(19), list).toBeInViewport({ ratio: 1 });
      }
      await visitor.page.keyboard.press("Tab");
      await expect(visitor.page.getByRole("link", { name: "Skip to the content" })).toBeInViewport();
      await visitor.page.keyboard.press("Enter");
      await visitor.page.keyboard.press("Tab");
      await expect(visitor.field("What")).toBeFocused();
    });
  });
}
