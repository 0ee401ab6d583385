import { defineConfig } from "vitest/config";

const ALL = "{shared,electron,renderer,build,docs,examples}/**/*.test.{ts,tsx,mjs}";
/** These run dist/, which is built first if it is stale. The others need not wait for that. */
const ON_DIST = "{electron/cli,electron/launch,docs,examples}/**/*.test.ts";

export default defineConfig({
  test: {
    css: true,
    // The default leaves one core idle, and the longest tests mostly wait for servers.
    maxWorkers: "100%",
    alias: [{ find: /^\.\/shrink-thread$/, replacement: "./shrink-thread.test-support" }],
    setupFiles: process.platform === "win32" ? ["electron/files/windows.test-support.ts"] : [],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      { extends: true, test: { name: "source", include: [ALL], exclude: [ON_DIST] } },
      { extends: true, test: { name: "built", include: [ON_DIST], globalSetup: "build/fresh-dist.mjs" } },
    ],
  },
});
