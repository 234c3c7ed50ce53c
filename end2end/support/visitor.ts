import { AxeBuilder } from "@axe-core/playwright";
import { type BrowserContext, expect, type Locator, type Page } from "@playwright/test";

/** `late-wasm` holds the WASM back on every page until the form has been filled in. */
export type Mode = "hydrated" | "no-script" | "late-wasm";

const PANELS = {
  login: ["/login", "Welcome back"],
  register: ["/login/register", "Create your account"],
  forgot: ["/login/forgot", "Reset your password"],
  activation: ["/login/activation", "Check your email"],
  "reset-code": ["/login/reset-code", "Enter your reset code"],
  reset: ["/login/reset", "Choose a new password"],
  "code-request": ["/login/code", "Sign in with a code"],
  "sign-in-code": ["/login/enter-code", "Check your email"],
} as const;

function isList(field: Locator): Promise<boolean> {
  return field.evaluate((control) => control.tagName === "SELECT");
}

/** One tab, used as a person would use it. Any console error fails the test. */
export class Visitor {
  readonly page: Page;
  readonly mode: Mode;
  readonly problems: string[] = [];
  private readonly tolerated: RegExp[] = [];
  private readonly auditor: () => Promise<BrowserContext>;
  private heldWasm = 0;
  private releaseWasm: (() => void)[] = [];

  constructor(page: Page, mode: Mode, auditor: () => Promise<BrowserContext>) {
    this.page = page;
    this.mode = mode;
    this.auditor = auditor;
    page.on("pageerror", (error) => this.problems.push(error.message));
    page.on("console", (message) => {
      if (message.type() === "error" && !this.tolerated.some((known) => known.test(message.text()))) {
        this.problems.push(message.text());
      }
    });
  }

  async holdWasm(): Promise<void> {
    await this.page.route("**/*.wasm", async (route) => {
      this.heldWasm += 1;
      await new Promise<void>((resolve) => this.releaseWasm.push(resolve));
      await route.continue().catch(() => {});
    });
  }

  /** Chromium logs every 4xx as an error, also one that a test asks for. */
  expectFailedRequest(reason: number | string): void {
    this.tolerated.push(new RegExp(`^Failed to load resource.*${reason}`));
  }

  field(label: string): Locator {
    return this.page.getByLabel(label, { exact: true });
  }

  async hydration(): Promise<void> {
    if (this.mode === "no-script") return;
    await this.page.waitForLoadState("domcontentloaded");
    await expect(async () => {
      for (const release of this.releaseWasm.splice(0)) release();
      expect(await this.page.locator("form[method=post]:not(.live)").count()).toBe(0);
    }).toPass({ intervals: [20], timeout: 15_000 });
  }

  private async type(fields: Record<string, string>): Promise<void> {
    for (const [label, value] of Object.entries(fields)) {
      const field = this.field(label);
      await ((await isList(field)) ? field.selectOption({ label: value }) : field.fill(value));
    }
  }

  /** By label. A list takes the label of an option. */
  async fill(fields: Record<string, string>): Promise<void> {
    if (this.mode === "hydrated") await this.hydration();
    await this.type(fields);
    if (this.mode === "late-wasm") {
      await this.hydration();
      expect(this.heldWasm).toBeGreaterThan(0);
      await this.seesValues(fields);
    }
  }

  async seesValues(fields: Record<string, string>): Promise<void> {
    for (const [label, value] of Object.entries(fields)) {
      const field = this.field(label);
      await expect(async () => {
        expect(
          await ((await isList(field)) ? field.locator("option:checked").innerText() : field.inputValue()),
        ).toBe(value);
      }, label).toPass({ timeout: 15_000 });
    }
  }

  /** Does something, and waits for the next page or panel, or for the refusal with this status. */
  private async leave(action: () => Promise<void>, refusal?: number): Promise<void> {
    if (refusal) this.expectFailedRequest(refusal);
    const refused = refusal && this.page.waitForResponse((reply) => reply.status() === refusal);
    if (refusal && this.mode !== "no-script") return void (await Promise.all([refused, action()]));
    await this.page.locator("html").evaluate((html) => {
      html.dataset.seen = html.ownerDocument.body.dataset.left = "true";
    });
    await Promise.all([refused, action()]);
    await this.page.locator("body:not([data-left])").waitFor({ state: "attached" });
    await this.page.waitForLoadState("domcontentloaded");
    // A panel that has changed in place has its WASM already.
    if (this.mode === "late-wasm" && (await this.page.locator("html[data-seen]").count())) {
      await this.page.reload({ waitUntil: "domcontentloaded" });
    }
  }

  async press(button: string | Locator, refusal?: number): Promise<void> {
    await this.hydration();
    const target =
      typeof button === "string" ? this.page.getByRole("button", { name: button, exact: true }) : button;
    await this.leave(() => target.click(), refusal);
  }

  /** Once hydrated, a whole code sends itself, and the button is not pressed. */
  async submit(button: string, fields: Record<string, string>, refusal?: number): Promise<void> {
    const [label, value] = Object.entries(fields).at(-1) ?? [];
    const code = this.page.locator(".live .code [name=code]");
    if (label && /^(\D*\d){6}\D*$/.test(value ?? "")) {
      if (this.mode === "hydrated") await this.hydration();
      await this.field(label).waitFor();
      if (await this.field(label).and(code).count()) return this.leave(() => this.type(fields), refusal);
    }
    await this.fill(fields);
    await this.press(button, refusal);
  }

  async follow(link: string): Promise<void> {
    const target = this.page.getByRole("main").getByRole("link", { name: link, exact: true }).first();
    const menu = this.page.locator(".fold:visible");
    if ((await menu.count()) && !(await target.count())) await menu.click();
    await target.waitFor();
    await this.leave(() => target.click());
  }

  async register(
    person: Record<"first_name" | "last_name" | "email" | "username" | "password", string>,
  ): Promise<void> {
    await this.submit("Create account", {
      "First name": person.first_name,
      "Last name": person.last_name,
      Email: person.email,
      Username: person.username,
      Password: person.password,
      "Confirm password": person.password,
    });
  }

  async signIn(name: string, password: string, refusal?: number): Promise<void> {
    await this.submit("Sign in", { "Email or username": name, Password: password }, refusal);
  }

  async seesPanel(panel: keyof typeof PANELS, notice?: RegExp): Promise<void> {
    const [path, heading] = PANELS[panel];
    await this.sees(path, heading, notice);
    const hasTabs = panel === "login" || panel === "register";
    await expect(this.page.locator(".tabs")).toHaveCount(hasTabs ? 1 : 0);
    await expect(this.page.getByRole("link", { name: "Return to sign in" })).toHaveCount(hasTabs ? 0 : 1);
  }

  async sees(path: string, heading: string, notice?: RegExp): Promise<void> {
    await expect(this.page.getByRole("heading", { level: 1 })).toHaveText(heading);
    expect(new URL(this.page.url()).pathname).toBe(path);
    if (notice) await expect(this.page.getByRole("status")).toHaveText(notice);
    await this.audit();
  }

  async seesError(label: string, message: RegExp): Promise<void> {
    await expect(this.field(label)).toHaveAttribute("aria-invalid", "true");
    await expect(this.field(label)).toHaveAccessibleDescription(message);
  }

  async audit(): Promise<void> {
    await this.page.waitForLoadState("load");
    const page = this.mode === "no-script" ? await this.copyForAudit() : this.page;
    const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
    const { violations } = await new AxeBuilder({ page })
      .setLegacyMode()
      .options({ preload: false })
      .withTags(tags)
      .analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html)}`)).toEqual([]);
    if (page !== this.page) await page.close();
  }

  /** axe is a script, so it reads a script-free copy of the page in a browser that runs scripts. */
  private async copyForAudit(): Promise<Page> {
    const body = (await this.page.content()).replace(
      /<script.*?<\/script>|<link rel="(module)?preload".*?>/gs,
      "",
    );
    const copy = await (await this.auditor()).newPage();
    const url = new URL("/audit", this.page.url()).href;
    await copy.route(url, (route) => route.fulfill({ contentType: "text/html", body }));
    await copy.goto(url);
    return copy;
  }

  token(): Promise<string | null> {
    return this.page.evaluate(() => localStorage.getItem("ct_auth_token"));
  }
}
