import { looker } from "../support/look.ts";
import { expect, test } from "../support/staff.ts";

/** The hash is that of "abc". */
const FILE = `Email;First Name;Last Name;user_pass;Notes
zoe@example.com;Zoë;Müller;900150983cd24fb0d6963f7d28e17f72;
nobody;No;Address;;
`;

for (const [mode, width] of [
  ["hydrated", 1280],
  ["no-script", 320],
] as const) {
  test.describe(mode, () => {
    test.use({ mode, javaScriptEnabled: mode === "hydrated", viewport: { width, height: 760 } });

    test("staff upload a file, read the preview and import it", async ({ owner, server }, info) => {
      const { page } = owner;
      const look = looker(owner, info);
      const signIn = async () =>
        (await server.post("/login", { username: "zoe@example.com", password: "abc" })).status;
      await owner.follow("Import");
      await owner.submit("Show a preview", { "Old system": "WordPress, WooCommerce" }, 422);
      await owner.seesError("Customers", /Choose a file/);
      await owner.seesValues({ "Old system": "WordPress, WooCommerce" });
      await look("form");
      await owner
        .field("Customers")
        .setInputFiles({ name: "users.csv", mimeType: "text/csv", buffer: Buffer.from(FILE, "latin1") });
      await owner.press("Show a preview");
      await expect(page.getByRole("heading", { name: "Preview" })).toBeVisible();
      await expect(page.getByRole("listitem").filter({ hasText: "line 3" })).toContainText("Refused");
      await expect(page.getByRole("row", { name: /^Email/ }).getByRole("cell")).toHaveText(["2", "1"]);
      await look("preview");
      expect(await signIn()).toBe(401);

      await owner.press("Import these customers");
      await expect(page.getByRole("heading", { name: "The import has finished" })).toBeVisible();
      await owner.follow("Show customers");
      await expect(page.getByRole("link", { name: "Zoë Müller" })).toBeVisible();
      expect(await signIn()).toBe(200);
    });
  });
}
