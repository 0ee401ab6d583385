/** Presses keys and runs commands in the real window, and times them. */
import { mkdtempSync, statSync } from "node:fs";
import { expect } from "@playwright/test";
import { App, previewLoaded } from "../support/app";
import { OutlinePage } from "../support/outline-page";
import type { Scratch } from "../support/scratch";
import { percentile } from "./figure";
import { landmarkIn, type Shape } from "./shapes";
import { Stopwatch } from "./stopwatch";

/** None is a space, which would change nothing in a preview. */
export const LETTERS = [..."tidal-harbour-"];

/** Milliseconds, by the name of a key or command. */
export type Times = Map<string, number>;

/** Works in an outline that is all unfolded, with autosave and the preview on, starting from a line in its middle. */
export class Typist {
  private readonly outline: OutlinePage;

  private constructor(
    readonly app: App,
    readonly file: string,
    private readonly stopwatch: Stopwatch,
  ) {
    this.outline = new OutlinePage(app.page);
  }

  /** Each session is a new launch, and has ended before the next one starts. */
  static async session<T>(scratch: Scratch, shape: Shape, work: (typist: Typist) => Promise<T>): Promise<T> {
    const opml = shape();
    const folder = mkdtempSync(scratch.path("session-"));
    const file = scratch.write(`${folder}/site/outline.opml`, opml);
    const landmark = landmarkIn(opml);
    const app = await App.launch(scratch, { args: [file], userData: `${folder}/user-data` });
    try {
      await previewLoaded(app.page);
      const typist = new Typist(app, file, await Stopwatch.on(app.page.getByRole("tree", { name: "Outline" })));
      await typist.goTo(landmark);
      const result = await work(typist);
      expect(app.errors, "uncaught errors").toEqual([]);
      return result;
    } finally {
      await app.kill();
    }
  }

  private async goTo(landmark: string): Promise<void> {
    const { page } = this.app;
    await this.outline.press("Mod+Shift+. Mod+F");
    await page.keyboard.insertText(landmark);
    await this.outline.press("Escape End");
    await expect(page.getByRole("textbox", { name: "Headline" })).toContainText(landmark);
    // These keys also warm the code up, as they do for the textarea.
    await this.stopwatch.sample(LETTERS, LETTERS.length);
    await this.previewShows(LETTERS.join(""));
  }

  /** Asks the frame itself, because Playwright's own search for text takes seconds in a long page. */
  private async previewShows(text: string): Promise<void> {
    const root = this.app.preview.locator("html");
    const shows = () => root.evaluate(({ textContent }, text) => textContent?.includes(text), text).catch(() => false);
    await expect.poll(shows, "the preview shows what was typed").toBe(true);
  }

  /** When the file was last written. */
  savedAt(): number {
    return statSync(this.file).mtimeMs;
  }

  /** Times characters as far as the editor's paint. */
  type(presses: number): Promise<number[]> {
    return this.stopwatch.sample(LETTERS, presses);
  }

  /** Times keys as far as the preview's paint. The preview must have caught up, as it has when a session starts. */
  previewStopwatch(): Promise<Stopwatch> {
    return Stopwatch.on(this.app.page.getByRole("tree", { name: "Outline" }), this.app.preview.locator("html"));
  }

  /** The 95th percentile of key to updated preview. */
  async timePreview(presses: number): Promise<number> {
    return percentile(await (await this.previewStopwatch()).sample(LETTERS, presses), 0.95);
  }

  /** The 95th percentile of key to paint, for each kind of key. */
  async timeKeys(presses: number): Promise<Times> {
    const p95 = async (...keys: string[]) => percentile(await this.stopwatch.sample(keys, presses), 0.95);
    const times: Times = new Map();
    times.set("A character", await p95(...LETTERS));
    times.set("Enter", await p95("Enter"));
    times.set("Undo", await p95("Mod+Z"));
    times.set("Tab", await p95("Tab", "Shift+Tab"));
    await this.outline.press("Mod+Up");
    times.set("Fold", await p95("Mod+."));
    return times;
  }

  /** One go at each command that touches every headline. The outline ends as it began. */
  async timeBulk(): Promise<Times> {
    const { outline, stopwatch } = this;
    const times: Times = new Map();
    const rows = this.app.page.getByRole("treeitem");
    await outline.press("Mod+Shift+,");
    await rows.first().click();
    times.set("Unfold all", await stopwatch.time("Mod+Shift+."));
    // The first press selects only the text.
    await outline.press("Mod+A");
    times.set("Select all", await stopwatch.time("Mod+A"));
    times.set("Cut", await stopwatch.time("Mod+X"));
    await expect(rows).toHaveCount(1);
    times.set("Paste", await stopwatch.time("Mod+V"));
    await expect(rows).not.toHaveCount(1);
    times.set("Undo", Math.max(...(await stopwatch.sample(["Mod+Z"], 2))));
    await outline.press("Mod+Shift+F");
    times.set("Filter", Math.max(...(await stopwatch.sample([..."ther"], 4))));
    await expect(this.app.page.getByRole("search", { name: "Filter" })).toContainText("found");
    await outline.press("Escape");
    return times;
  }
}
