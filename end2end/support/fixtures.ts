import { type BrowserContext, test as base, expect } from "@playwright/test";
import { Inbox } from "./inbox.ts";
import { freePort, Server, type Settings } from "./server.ts";
import { type Mode, Visitor } from "./visitor.ts";

export { expect };

export const PASSWORD = "Tulips on 7 stairs";
export const NEW_PASSWORD = "Herons wade 2 miles";
export const ADA = {
  username: "ada_l",
  email: "ada@example.com",
  first_name: "Ada",
  last_name: "Lovelace",
  password: PASSWORD,
};

export type Options = { mode: Mode; settings: Settings; expectedErrors: RegExp };

type Fixtures = {
  inbox: Inbox;
  serverPort: number;
  server: Server;
  /** Opens a tab of the test's browser. */
  openTab: () => Promise<Visitor>;
  visitor: Visitor;
  /** An activated account. */
  ada: typeof ADA;
  /** A visitor who has signed in as Ada and is at her profile. */
  member: Visitor;
};

export const test = base.extend<Options & Fixtures>({
  mode: ["hydrated", { option: true }],
  settings: [{}, { option: true }],
  expectedErrors: [/^$/, { option: true }],

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  inbox: async ({}, use) => {
    const inbox = await Inbox.start();
    await use(inbox);
    await inbox.stop();
  },

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  serverPort: async ({}, use) => use(await freePort()),

  server: async ({ inbox, settings, expectedErrors, serverPort }, use) => {
    const server = await Server.start(
      {
        SMTP_URL: `smtp://127.0.0.1:${inbox.port}`,
        STORE_NAME: "Fern & Co",
        ...settings,
      },
      serverPort,
    );
    await use(server);
    await server.stop();
    expect(server.output.replace(expectedErrors, "")).not.toMatch(/ERROR|panicked/);
  },

  baseURL: ({ server }, use) => use(server.url),

  openTab: async ({ browser, context, mode }, use) => {
    const tabs: Visitor[] = [];
    let auditor: Promise<BrowserContext> | undefined;
    await use(async () => {
      const tab = new Visitor(
        await context.newPage(),
        mode,
        () => (auditor ??= browser.newContext({ javaScriptEnabled: true })),
      );
      if (mode === "late-wasm") await tab.holdWasm();
      tabs.push(tab);
      return tab;
    });
    await (await auditor)?.close();
    expect(tabs.flatMap((tab) => tab.problems)).toEqual([]);
  },

  visitor: async ({ openTab }, use) => use(await openTab()),

  ada: async ({ server, inbox }, use) => {
    await server.api("/register", ADA);
    await server.api("/verify-activation", { email: ADA.email, code: (await inbox.next(/Activate/)).code });
    await use(ADA);
  },

  member: async ({ visitor, ada }, use) => {
    await visitor.page.goto("/profile");
    await visitor.signIn(ada.email, ada.password);
    await use(visitor);
  },
});
