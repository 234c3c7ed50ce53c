import { ADA, test as base, expect, PASSWORD } from "../support/fixtures.ts";
import { type Look, looker } from "../support/look.ts";
import { phonePhoto } from "../support/pictures.ts";

const test = base.extend<{ look: Look }>({ look: ({ visitor }, use, info) => use(looker(visitor, info)) });

for (const [colorScheme, width, STORE_COLOR] of [
  ["light", 1280, ""],
  ["dark", 320, ""],
  ["light", 320, "#ffd400"],
  ["dark", 1280, "#101040"],
] as const) {
  test.describe(`${colorScheme} at ${width} px`, () => {
    test.use({ colorScheme, viewport: { width, height: 760 }, settings: { STORE_COLOR } });

    test("the panels fit and pass axe", async ({ visitor, inbox, ada, look }, info) => {
      await look("home", "/");
      await visitor.page.goto("/login/register");
      await visitor.fill({
        Username: "ada_l",
        Email: "ada@example",
        Password: "Tulips on",
        "Confirm password": "T",
      });
      await look("register");
      await visitor.page.goto("/login/forgot");
      await visitor.submit("Send code", { Email: ada.email });
      await look("reset-code");
      const mail = await inbox.next(/Reset your/);
      await look("reset", mail.link);
      visitor.expectFailedRequest(404);
      await look("not-found", "/nothing");
      await look("login", "/login");
      await visitor.signIn(ada.email, "wrong", 401);
      await look("login-refused");

      const reader = await visitor.page.context().newPage();
      await reader.setContent(mail.html);
      await reader.screenshot({ path: info.outputPath("mail.png") });
    });

    test("the profile fits and passes axe, empty and full", async ({ member, server, browser, look }) => {
      for (const section of ["", "/addresses", "/messages", "/password", "/email", "/devices"]) {
        await look(`empty-${section.slice(1) || "details"}`, `/profile${section}`);
      }
      const { token } = await server.api("/login", ADA);
      await server.upload(token, (await phonePhoto(browser, 400, 300)).buffer);
      const long = "Llanfairpwllgwyngyllgogerychwyrndrobwllllantysiliogogogoch";
      const home = {
        first_name: "Ada",
        last_name: "Lovelace",
        street: "12 Rue des Tulipes",
        city: "Wiltz",
        postcode: "9501",
      };
      for (const [action, form] of [
        [
          "save-address",
          {
            ...home,
            country: "LU",
            company: "Engines S.à r.l.",
            vat_id: "LU26375245",
            default_billing: "true",
          },
        ],
        [
          "save-address",
          {
            ...home,
            country: "US",
            city: "Oakland",
            region: "CA",
            phone: "+1 510 555 0100",
            default_shipping: "true",
          },
        ],
        ["save-address", { ...home, country: "GB", city: long, postcode: "LL61 5UJ" }],
        [
          "start-thread",
          {
            subject: "Order 1042 has not arrived",
            body: "Hello,\n\nmy order left a week ago. Could you look?",
          },
        ],
        ["send-message", { id: "1", body: `It should go to ${long}.` }],
        ["start-thread", { subject: long, body: "Do you deliver here?" }],
        ["change-email", { new_email: "augusta@example.com", current_password: PASSWORD }],
      ] as const) {
        await expect(await member.page.request.post(`/api/${action}`, { form })).toBeOK();
      }
      for (const section of [
        "",
        "/addresses",
        "/addresses/2",
        "/messages",
        "/messages/1",
        "/email",
        "/devices",
        "/data",
      ]) {
        await look(`full-${section.slice(1).replace("/", "-") || "details"}`, `/profile${section}`);
      }
      await member.page.getByText("Delete your account").click();
      await look("full-delete");
    });
  });
}

for (const locale of ["de", "el", "es", "fr", "it", "lb", "nl", "pl", "pt"]) {
  test.describe(`in ${locale} at 320 px`, () => {
    test.use({ locale, viewport: { width: 320, height: 760 } });

    test("the pages fit and pass axe", async ({ visitor, server, inbox, ada, look }, info) => {
      const { page } = visitor;
      await look("login", "/login");
      await expect(page.locator("html")).toHaveAttribute("lang", locale);
      await page.goto("/login/register");
      await visitor.hydration();
      await page.locator("[name=password]").fill("Tulips on 7");
      await visitor.press(page.locator(".primary"), 422);
      await look("register");
      await page.goto("/login/forgot");
      await page.locator("[name=email]").fill(ada.email);
      await visitor.press(page.locator(".primary"));
      await look("reset-code");
      const mail = await inbox.next(/^(?!Welcome)/);
      await look("reset", mail.link);
      await page.request.post(`${server.url}/wp-json/ct-auth/v1/login`, { data: ada });
      await look("address", "/profile/addresses/new");
      await look("devices", "/profile/devices");

      const reader = await page.context().newPage();
      await reader.setContent(mail.html);
      await reader.screenshot({ path: info.outputPath("mail.png") });
    });
  });
}

test("the description of the REST API is readable", async ({ visitor, look }) => {
  await visitor.page.goto("/rest/docs");
  await visitor.page.getByText("Make a guest record").click();
  await expect(visitor.page.locator("details[open]")).toContainText(
    /Body.*address.*street.*Reply 201.*access_token/s,
  );
  await look("reference");
});
