import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{shared,electron,renderer,build,docs,examples}/**/*.test.{ts,tsx,mjs}"],
    css: true,
    testTimeout: 60_000,
  },
});
