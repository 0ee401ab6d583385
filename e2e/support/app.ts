/** Launches the app for a test, and drives its menus and native dialogs. */
import { once } from "node:events";
import { createInterface } from "node:readline";
import { _electron, type ElectronApplication, expect, type Page } from "@playwright/test";
import { electronPath, isolationSwitches, ROOT } from "./electron";
import { MainProcess, PROBE } from "./main-process";
import type { Scratch } from "./scratch";

const UNCAUGHT = "[uncaught] ";

export interface LaunchOptions {
  /** Files to open, and switches. */
  args?: string[];
  env?: Record<string, string>;
  /** A folder for this launch's user data, apart from that of the others. */
  userData?: string;
}

export const previewIn = (page: Page) => page.frameLocator('iframe[title="Preview"]');

/**
 * Waits for the preview's first page. Call it before moving the cursor to another page: if a second load replaces a
 * frame's first, Playwright loses sight of the frame for good, although the window shows the right page.
 */
export async function previewLoaded(page: Page): Promise<void> {
  const root = previewIn(page).locator("html");
  const protocol = () => root.evaluate(() => location.protocol).catch(() => "loading");
  await expect.poll(protocol, "the preview's first page").toBe("wedge-preview:");
}

/** A running Wedge. Launches in one scratch folder share their user data, as one person's launches do. */
export class App {
  /** What went uncaught in the window or the main process. A test that expects an error takes it out of here. */
  readonly errors: string[] = [];
  private readonly process;

  private constructor(
    readonly electron: ElectronApplication,
    readonly page: Page,
    /** `app.main.evaluate(({ electron }) => ...)` runs in the main process. */
    readonly main: MainProcess,
  ) {
    this.process = electron.process();
  }

  static async launch(scratch: Scratch, { args = [], env, userData = "user-data" }: LaunchOptions = {}): Promise<App> {
    const electron = await _electron.launch({
      executablePath: electronPath(),
      args: [...isolationSwitches(scratch.path(userData)), "-r", PROBE, ROOT, ...args],
      cwd: scratch.folder,
      env: { ...process.env, WEDGE_CACHE_DIR: scratch.path("cache"), ...env },
    });
    const main = await MainProcess.of(electron);
    const app = new App(electron, await electron.firstWindow(), main);
    await app.collectErrors();
    return app;
  }

  private async collectErrors(): Promise<void> {
    const note = (error: Error) => this.errors.push(error.stack || error.message);
    (await this.page.pageErrors()).forEach(note);
    this.page.on("pageerror", note);
    if (!this.process.stderr) return;
    createInterface(this.process.stderr).on("line", (line) => {
      if (line.startsWith(UNCAUGHT)) this.errors.push(JSON.parse(line.slice(UNCAUGHT.length)));
    });
  }

  get preview() {
    return previewIn(this.page);
  }

  /** Clicks a menu item once it is enabled. Its name is its id, or its label with or without the dots. */
  async menu(name: string, menu: "application" | "context" = "application"): Promise<void> {
    const attempt = () =>
      this.main.evaluate(
        ({ electron, popup }, { name, menu }) => {
          const itemsOf = (menu?: Electron.Menu | null): Electron.MenuItem[] =>
            menu?.items.flatMap((item) => (item.submenu ? itemsOf(item.submenu) : [item])) ?? [];
          const plain = (label: string) => label.replace(/&(?=\S)|…$|\.{3}$/g, "");
          const items = itemsOf(menu === "context" ? popup : electron.Menu.getApplicationMenu());
          const item = items.find(({ id }) => id === name) ?? items.find(({ label }) => plain(label) === plain(name));
          if (!item?.enabled) return item ? "disabled" : "missing";
          const [window] = electron.BrowserWindow.getAllWindows();
          item.click({}, window, window?.webContents);
          return "clicked";
        },
        { name, menu },
      );
    await expect.poll(attempt, `the menu item "${name}"`).toBe("clicked");
  }

  /** Answers the next native dialog of a kind, with paths or a button's label. Unanswered dialogs are cancelled. */
  async answer(kind: "open" | "save" | "message", ...answer: string[]): Promise<void> {
    await this.main.evaluate(({ answers }, { kind, answer }) => answers[kind].push(answer), { kind, answer });
  }

  /** The native dialogs shown so far. */
  dialogs() {
    return this.main.evaluate(({ dialogs }) => dialogs);
  }

  /** The addresses and paths that the app has asked the system to open. */
  opened() {
    return this.main.evaluate(({ opened }) => opened);
  }

  /** Quits as a person would, and waits for the process to end. */
  quit(): Promise<void> {
    return this.end(() => this.main.evaluate(({ electron }) => void setImmediate(() => electron.app.quit())));
  }

  /** Ends the app and its helper processes at once, as a power cut would. */
  kill(): Promise<void> {
    return this.end(async () => {
      const { pid } = this.process;
      if (pid) process.kill(process.platform === "win32" ? pid : -pid, "SIGKILL");
    });
  }

  private async end(how: () => Promise<unknown>): Promise<void> {
    if (this.process.exitCode !== null || this.process.signalCode !== null) return;
    const exited = once(this.process, "exit");
    await Promise.race([how(), exited]);
    await exited;
  }
}
