/** Playwright's `test`, with a scratch folder and a way to launch the app. */
import { test as base, expect } from "@playwright/test";
import { App, type LaunchOptions } from "./app";
import { Scratch } from "./scratch";

export { expect };

interface Fixtures {
  scratch: Scratch;
  /** Starts Wedge on files, or with options. The test fails if the app leaves an error uncaught. */
  launch(...files: string[] | [LaunchOptions]): Promise<App>;
}

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  scratch: async ({}, use) => {
    const scratch = new Scratch();
    await use(scratch);
    scratch.remove();
  },

  launch: async ({ scratch }, use, info) => {
    const apps: App[] = [];
    await use(async (...given) => {
      const options = typeof given[0] === "object" ? given[0] : { args: given.map(String) };
      const app = await App.launch(scratch, options);
      apps.push(app);
      return app;
    });
    if (info.status !== info.expectedStatus) {
      const screenshot = { path: info.outputPath("window.png"), timeout: 5000 };
      // The window may be gone, or be the very thing that hangs.
      await apps
        .at(-1)
        ?.page.screenshot(screenshot)
        .catch(() => {});
    }
    await Promise.all(apps.map((app) => app.kill()));
    expect(
      apps.flatMap((app) => app.errors),
      "uncaught errors",
    ).toEqual([]);
  },
});
