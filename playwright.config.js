import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./scripts/programs.js";

// The tests run on dist/ as it is, so build first. Each worker serves it on a free port: see e2e/support.
export default defineConfig({
  testDir: "e2e",
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 10_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    launchOptions: chromiumOptions(),
    screenshot: "only-on-failure",
  },
});
