import { execSync } from "node:child_process";
import { defineConfig } from "@playwright/test";
import type { Options } from "./support/fixtures.ts";

const everyMode = /flows\//;

export default defineConfig<Options>({
  testDir: "tests",
  fullyParallel: true,
  workers: 2,
  forbidOnly: !!process.env.CI,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    actionTimeout: 15_000,
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: execSync("command -v chromium", { encoding: "utf8" }).trim(),
      args: [
        "--disable-quic",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost, EXCLUDE 127.0.0.1",
      ],
    },
  },
  projects: [
    { name: "hydrated", use: { mode: "hydrated" } },
    { name: "no-script", testMatch: everyMode, use: { mode: "no-script", javaScriptEnabled: false } },
    { name: "late-wasm", testMatch: everyMode, use: { mode: "late-wasm" } },
  ],
});
