/** Locators and checks that many tests of the window use. */
import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import type { App } from "./app";

export const headlines = ({ page }: App) => page.getByRole("treeitem");

export const saveState = ({ page }: App) => page.locator("[data-save]");

/** Checks all of the window but the previewed page, in light and in dark. */
export async function expectAccessible({ page }: Pick<App, "page">): Promise<void> {
  const light = new AxeBuilder({ page });
  const dark = new AxeBuilder({ page }).withRules("color-contrast");
  for (const [colorScheme, axe] of [
    ["dark", dark],
    ["light", light],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    // The default mode opens a second page, which Electron cannot.
    const { violations } = await axe.setLegacyMode().exclude("iframe").analyze();
    expect(
      violations.map(({ id, nodes }) => [id, ...nodes.map(({ html }) => html)]),
      colorScheme,
    ).toEqual([]);
  }
}
