import { defineConfig } from "@playwright/test";

export default defineConfig({
  testMatch: "*.bench.ts",
  outputDir: "../../test-results",
  workers: 1,
  timeout: 0,
  expect: { timeout: 120_000 },
  use: { actionTimeout: 120_000 },
  reporter: "./table.ts",
});
