import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ADA, PASSWORD } from "../support/fixtures.ts";
import { Inbox } from "../support/inbox.ts";
import { looker } from "../support/look.ts";
import { Server } from "../support/server.ts";
import { expect, test } from "../support/staff.ts";
import { appCode } from "../support/totp.ts";

const SMTP_PASSWORD = "p@ss w/ord:#1%";
const MANUALS_CSS = readFileSync(join(import.meta.dirname, "../../docs/look.md"), "utf8").split(
  /```(?:css)?/,
)[1];
/** The hash is that of "abc". */
const CUSTOMERS = "Email,First Name,user_pass\nzoe@example.com,Zoë,900150983cd24fb0d6963f7d28e17f72\n";

function file(name: string, mimeType: string, text: string) {
  return { name, mimeType, buffer: Buffer.from(text) };
}

function logo(ink: string) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 150 40" onload="window.ran = true">
    <script>window.ran = true</script><circle cx="20" cy="20" r="16" fill="#7a4b1f"/>
    <text x="44" y="28" font-family="serif" font-size="24" fill="${ink}">Fern &amp; Co</text></svg>`;
  return file("logo.svg", "image/svg+xml", svg);
}

test.describe("on a first start without any setting", () => {
  test.use({ settings: { SMTP_URL: "", STORE_NAME: "" } });

  test("the owner finishes the checklist in the browser, and downloads a backup that restores", async ({
    owner,
    server,
  }, info) => {
    const { page } = owner;
    const look = looker(owner, info);
    const sink = await Inbox.start({
      disabledCommands: ["STARTTLS"],
      allowInsecureAuth: true,
      onAuth: ({ password }, _, done) =>
        password === SMTP_PASSWORD ? done(null, { user: "shop" }) : done(new Error("Wrong")),
    });
    const nextStep = async (done: number, step: string) => {
      await owner.follow("Dashboard");
      await expect(page.getByText(`${done} of 6 done`)).toBeVisible();
      await owner.follow(step);
    };

    await nextStep(0, "Name and logo");
    await owner.field("Logo (optional)").setInputFiles(logo("#181d1b"));
    await owner.submit("Save", { "Store name": "Fern & Co", "Colour of buttons": "#7a4b1f" });
    await expect(page.getByRole("banner").getByAltText("Fern & Co")).toHaveJSProperty("complete", true);
    await look("brand");

    await nextStep(1, "Mail server");
    const login = { "Username (optional)": "shop", "SMTP password (optional)": "wrong" };
    const place = { "Server name": "127.0.0.1", "Port (optional)": String(sink.port) };
    await owner.submit(
      "Check and save",
      { Encryption: "None (only in your own network)", ...place, ...login },
      422,
    );
    await owner.seesError("SMTP password (optional)", /didn’t let us in/);
    await owner.submit("Check and save", { "SMTP password (optional)": SMTP_PASSWORD });
    await owner.press("Check and save");
    expect(await page.content()).not.toContain("w/ord");
    await owner.press("Send a test email");
    expect((await sink.next(/Test mail from Fern & Co/)).to).toBe("grace@staff.example");
    await look("smtp");

    await nextStep(2, "Legal pages");
    const privacy = { "Privacy notice (URL) (optional)": "https://www.shop.example/privacy" };
    await owner.submit("Save", { ...privacy, "Terms (URL) (optional)": "our terms" }, 422);
    await owner.seesError("Terms (URL) (optional)", /starts with https/);
    await owner.submit("Save", { "Terms (URL) (optional)": "https://www.shop.example/terms" });

    await nextStep(3, "Your customers");
    await owner.field("Customers").setInputFiles(file("users.csv", "text/csv", CUSTOMERS));
    await owner.submit("Show a preview", { "Old system": "WordPress, WooCommerce" });
    await owner.press("Import these customers");
    await expect(page.getByRole("heading", { name: "The import has finished" })).toBeVisible();

    await nextStep(4, "Your shop’s connection");
    await owner.submit("Add connection", { "Address of the shop (URL)": "https://www.shop.example" });

    await nextStep(5, "A second factor");
    await owner.press("Set up an authenticator app");
    await owner.submit("Turn on", {
      "Code from your app": appCode(await page.locator(".scan code").innerText()),
    });
    await owner.follow("Dashboard");
    await expect(page.getByText("Set up your shop")).toHaveCount(0);

    await owner.follow("Export and backup");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByText("Download a backup").click(),
    ]);
    const [backup, DATA_DIR] = [download.suggestedFilename(), "restored"].map((name) =>
      join(server.folder, name),
    );
    await download.saveAs(backup);
    expect(await server.run(["restore", backup], { LATCHKEY_DATA_DIR: DATA_DIR })).toMatchObject({
      ok: true,
    });
    const restored = await Server.start({ DATA_DIR });
    try {
      await restored.api("/login", { username: "zoe@example.com", password: "abc" });
      await restored.api("/forgot-password", { email: "zoe@example.com" });
      const { html } = await sink.next(/Reset your Fern & Co password/);
      expect(html).toMatch(/logo\?v=.*privacy/s);
    } finally {
      await Promise.all([restored.stop(), sink.stop()]);
    }
  });
});

for (const [mode, colorScheme, width] of [
  ["hydrated", "dark", 1280],
  ["no-script", "light", 320],
] as const) {
  test.describe(mode, () => {
    test.use({ mode, colorScheme, javaScriptEnabled: mode === "hydrated", viewport: { width, height: 760 } });

    test("a shopper meets the store's look, terms and fields", async ({ owner: visitor, inbox }, info) => {
      const { page } = visitor;
      const look = looker(visitor, info);
      await page.goto("/admin/stores/1/brand");
      await visitor.field("Logo (optional)").setInputFiles(file("logo.png", "image/png", "<html>"));
      await visitor.press("Save", 422);
      await visitor.seesError("Logo (optional)", /PNG, JPEG, WebP or SVG/);
      await visitor.field("Logo (optional)").setInputFiles(logo("#181d1b"));
      await visitor.field("Logo for dark pages (optional)").setInputFiles(logo("#fff"));
      const css = `${MANUALS_CSS}</style><script>window.ran = true</script>`;
      await visitor
        .field("Your own stylesheet (CSS) (optional)")
        .setInputFiles(file("shop.css", "text/css", css));
      await visitor.press("Save");
      await page.goto("/admin/stores/1/legal");
      await visitor.field("Ask for consent to marketing").check();
      await visitor.submit("Save", {
        "Terms (URL) (optional)": "https://www.shop.example/terms",
        "Privacy notice (URL) (optional)": "https://www.shop.example/privacy",
        "Imprint (URL) (optional)": "https://www.shop.example/imprint",
        "Contact email (optional)": "help@shop.example",
      });
      await page.goto("/admin/stores/1/fields");
      await visitor.submit("Save", { Phone: "Required", Gender: "Hidden" });
      await page.getByLabel(/^Required/).check();
      await visitor.submit("Add field", {
        Label: "<b>Shoe</b> size",
        Kind: "Choice",
        "Choices, one on each line": "37-38\n38\n39",
      });
      await visitor.press("Sign out");

      await page.goto("/login/register");
      await expect(page.locator(".primary")).toHaveCSS("border-radius", "0px");
      await expect(page.locator("h1")).toHaveCSS("font-family", "Georgia, serif");
      const shown = await page.locator(".brand img").evaluate((image: HTMLImageElement) => image.currentSrc);
      expect(shown).toContain(colorScheme === "dark" ? "/dark-logo" : "/logo");
      await expect(page.getByLabel(/^Send me news/)).not.toBeChecked();
      await look("register");
      await page.getByLabel(/^Send me news/).check();
      await visitor.fill({ Phone: "+352 123456", "<b>Shoe</b> size": "38" });
      await visitor.register(ADA);
      const mail = await inbox.next(/Activate/);
      await visitor.submit("Activate account", { "Six-digit code": mail.code });
      await page.goto("/profile");
      await visitor.signIn(ADA.email, PASSWORD);
      await visitor.seesValues({ Phone: "+352 123456", "<b>Shoe</b> size": "38" });
      await look("profile");
      await visitor.press("Withdraw my consent");
      await visitor.sees("/profile", "Ada Lovelace", /withdrawn/);
      expect(await page.evaluate(() => "ran" in window)).toBe(false);

      const reader = await page.context().newPage();
      await reader.goto("/logo");
      expect(await reader.evaluate(() => "ran" in window)).toBe(false);
      // A blank page may not fetch from localhost.
      await reader.goto("/healthz");
      await reader.setContent(mail.html);
      await expect(reader.getByRole("img")).not.toHaveJSProperty("naturalWidth", 0);
      await reader.screenshot({ path: info.outputPath("mail.png") });
    });
  });
}
