import { expect, type JSHandle, type Page } from "@playwright/test";

/** The outline editor as a person meets it: by keys, by the mouse and by what is on screen. */
export class OutlinePage {
  constructor(readonly page: Page) {}

  row(name: string | RegExp) {
    return this.page.getByRole("tree", { name: "Outline" }).getByRole("treeitem", { name, exact: true });
  }

  /** Presses key combinations, named as in the command table and separated by spaces. */
  async press(combinations: string): Promise<void> {
    for (const keys of combinations.split(" ")) {
      await this.page.keyboard.press(
        keys.replace("Mod", "ControlOrMeta").replace(/\b(Up|Down|Left|Right)$/, "Arrow$1"),
      );
    }
  }

  type(text: string): Promise<void> {
    return this.page.keyboard.type(text);
  }

  /** The drawn rows as a sketch, with `|` for the caret, `‹…›` for selected text, `▸` for a selected row and `+` for a fold. */
  sketch(): Promise<string> {
    return this.page.getByRole("treeitem").evaluateAll((rows) => {
      const selection = getSelection();
      const textOf = (field: Element) => {
        const text = field.textContent ?? "";
        if (field !== document.activeElement || !selection?.rangeCount) return text;
        const range = selection.getRangeAt(0);
        const before = new Range();
        before.setStart(field, 0);
        before.setEnd(range.startContainer, range.startOffset);
        const [from, inside] = [before.toString().length, range.toString()];
        return text.slice(0, from) + (inside ? `‹${inside}›` : "|") + text.slice(from + inside.length);
      };
      const lineOf = (row: Element) =>
        "  ".repeat(Number(row.ariaLevel) - 1) +
        (row.matches(".is-selected") ? "▸" : "") +
        [...row.querySelectorAll("[data-field]")].map(textOf).join(" // ").replaceAll("\n", "⏎") +
        (row.ariaExpanded === "false" ? "+" : "");
      return rows.map(lineOf).join("\n");
    });
  }

  async shows(...lines: string[]): Promise<void> {
    await expect.poll(() => this.sketch()).toBe(lines.join("\n"));
  }

  /** The point just inside the left edge of some characters, as a row draws them. */
  pointAt(name: string | RegExp, characters: string) {
    return this.row(name).evaluate((row, characters) => {
      const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
      while (walker.nextNode()) {
        const offset = walker.currentNode.textContent?.indexOf(characters) ?? -1;
        if (offset < 0) continue;
        const range = new Range();
        range.setStart(walker.currentNode, offset);
        range.setEnd(walker.currentNode, offset + 1);
        const { left, top, height } = range.getBoundingClientRect();
        return { x: left + 1, y: top + height / 2 };
      }
      throw new Error(`The row does not show "${characters}".`);
    }, characters);
  }

  async click(name: string | RegExp, characters: string, clickCount = 1): Promise<void> {
    const { x, y } = await this.pointAt(name, characters);
    await this.page.mouse.click(x, y, { clickCount });
  }

  /** Lets go of something from another program over some characters. */
  async drop(data: JSHandle<DataTransfer>, name: string, characters: string): Promise<void> {
    const point = await this.pointAt(name, characters);
    await data.evaluate((dataTransfer, { x, y }) => {
      const drop = new DragEvent("drop", { dataTransfer, clientX: x, clientY: y, bubbles: true, cancelable: true });
      document.elementFromPoint(x, y)?.dispatchEvent(drop);
    }, point);
  }

  wedge(name: string) {
    return this.row(name).locator(".row-wedge");
  }

  /** The caret's horizontal position. */
  caretX(): Promise<number> {
    return this.page.evaluate(() => getSelection()?.getRangeAt(0).getBoundingClientRect().left ?? Number.NaN);
  }
}
