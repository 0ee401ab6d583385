/** Playwright's `test`, with a plain browser window in which to visit an exported site. */
import path from "node:path";
import { pathToFileURL } from "node:url";
import { _electron, type Page } from "@playwright/test";
import { run } from "./command";
import { electronPath, isolationSwitches, ROOT } from "./electron";
import { test as base, expect } from "./test";

interface Fixtures {
  /** A browser with nothing of Wedge in it. The test fails on a script's error, a missing file or another site's. */
  visitor: Page;
  /** Exports an outline, and gives the `file:` address of the site's folder. */
  publish(outline: string): Promise<string>;
}

export const test = base.extend<Fixtures>({
  visitor: async ({ scratch }, use) => {
    const electron = await _electron.launch({
      executablePath: electronPath(),
      args: [...isolationSwitches(scratch.path("browser-data")), path.join(__dirname, "browser")],
    });
    const page = await electron.firstWindow();
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("requestfailed", (request) => {
      // Leaving a page cancels what it was still loading.
      if (request.failure()?.errorText !== "net::ERR_ABORTED") faults.push(`${request.url()} did not load`);
    });
    await use(page);
    await electron.close();
    expect(faults).toEqual([]);
  },

  publish: async ({ scratch }, use) => {
    await use(async (outline) => {
      const folder = scratch.path(`public/${path.parse(outline).name}`);
      await run([process.execPath, path.join(ROOT, "dist/cli.cjs"), "export", outline, folder], scratch.folder);
      return `${pathToFileURL(folder).href}/`;
    });
  },
});
