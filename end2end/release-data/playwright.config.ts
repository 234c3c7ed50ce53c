import { defineConfig } from "@playwright/test";
import config from "../playwright.config.ts";

export default defineConfig({
  testDir: ".",
  workers: 1,
  timeout: 600_000,
  reporter: "list",
  outputDir: "../test-results",
  use: config.use,
});
