import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { BUILT_IN_THEMES } from "../shared/language/design";
import { previewLoaded } from "./support/app";
import { expect } from "./support/test";
import { test } from "./support/visitor";
import { expectAccessible } from "./support/window";

const WIDE = Array.from({ length: 30 }, (_, index) => `x_{${index}}`).join("+");
const SITE = `
#wedgeEdition "2"
Tea ::type=markdown
  Opening
  ·
  Ways ::flTabbedSubs=true
    Pot
      Warm it.
    Cup
      Fill it.
    Flask
      ## Lid
  \`\`\`mermaid
  graph LR; Leaf --> Water
  \`\`\`
  > [!TIP]- Folded
  > See [the lid](#lid).
  ·
  $$${WIDE}$$
  $$\\begin{align} y &= 1 \\end{align}$$
Faulty ::type=markdown
  \`\`\`mermaid
  graph LR; Leaf --
  \`\`\``;

test("a reader gets tabs, diagrams, callouts and formulas, from disk", async ({ visitor, publish, scratch }) => {
  const site = await publish(scratch.outline("rich.opml", SITE));
  await visitor.setViewportSize({ width: 360, height: 740 });
  await visitor.goto(`${site}tea.html`);
  const tab = (name: string) => visitor.getByRole("tab", { name });
  const drawing = visitor.locator(".wedge-drawing > svg");

  await test.step("tabs follow the mouse, the keys and links", async () => {
    await expect(visitor.getByRole("tabpanel", { name: "Pot" })).toContainText("Warm it.");
    await tab("Cup").click();
    await expect(visitor.getByText("Warm it.")).toBeHidden();
    await visitor.keyboard.press("ArrowLeft");
    await expect(tab("Pot")).toBeFocused();
    await expect(visitor.getByText("Fill it.")).toBeHidden();
    await visitor.getByText("Folded").click();
    await visitor.getByRole("link", { name: "the lid" }).click();
    await expect(tab("Flask")).toHaveAttribute("aria-selected", "true");
  });

  await test.step("a wide formula scrolls, and the page does not", async () => {
    const overflowOf = (selector: string) =>
      visitor
        .locator(selector)
        .first()
        .evaluate((box) => box.scrollWidth - box.clientWidth);
    expect(await overflowOf(".wedge-maths-block")).toBeGreaterThan(100);
    expect(await overflowOf("html")).toBe(0);
    await expectAccessible({ page: visitor });
  });

  await test.step("a diagram follows the system's scheme and the reader's switch", async () => {
    const label = drawing.getByText("Leaf");
    const ink = () => label.evaluate((text) => Number(/\d+/.exec(getComputedStyle(text).fill)?.[0]));
    await expect.poll(ink).toBeLessThan(100);
    await visitor.emulateMedia({ colorScheme: "dark" });
    await expect.poll(ink).toBeGreaterThan(150);
    await visitor.evaluate(() => dispatchEvent(new Event("beforeprint")));
    expect(await ink()).toBeLessThan(100);
    await visitor.evaluate(() => dispatchEvent(new Event("afterprint")));
    await expect.poll(ink).toBeGreaterThan(150);
    await visitor.locator("html").evaluate((html) => html.setAttribute("data-color-scheme", "light"));
    await expect.poll(ink).toBeLessThan(100);
  });

  await test.step("every panel prints, and a numbered equation fits the paper", async () => {
    await visitor.emulateMedia({ media: "print" });
    for (const text of ["Warm it.", "Fill it."]) await expect(visitor.getByText(text)).toBeVisible();
    await expect(tab("Pot")).toBeHidden();
    expect((await visitor.locator("mtable").boundingBox())?.width).toBeLessThanOrEqual(360);
  });

  await test.step("a faulty diagram shows its source and the reason", async () => {
    await visitor.goto(`${site}faulty.html`);
    await expect(visitor.locator(".wedge-drawing")).toContainText("line 1");
    await expect(visitor.locator(".wedge-diagram code")).toBeVisible();
  });
});

test("the preview keeps its tab and its diagram while the author types", async ({ launch, scratch }) => {
  const app = await launch(scratch.outline("site.opml", SITE));
  const { page, preview } = app;
  await previewLoaded(page);
  await app.menu("unfoldAll");
  const typeAfter = async (name: string, text: string) => {
    await page.getByRole("treeitem", { name, exact: true }).click();
    await page.keyboard.press("End");
    await page.keyboard.type(text);
  };
  const drawing = preview.locator(".wedge-drawing > svg");

  await typeAfter("Fill it.", " Slowly.");
  await expect(preview.getByText("Fill it. Slowly.")).toBeVisible();
  const first = await drawing.elementHandle();

  await typeAfter("Opening", " $a^2$\n\nMore");
  await expect(preview.getByText("More", { exact: true })).toBeVisible();
  await expect(preview.locator("msup")).toBeVisible();
  await expect(preview.getByText("Fill it. Slowly.")).toBeVisible();
  expect(await first?.evaluate((svg) => svg.isConnected)).toBe(true);

  await typeAfter("Pot", "tery");
  await expect(preview.getByRole("tab", { name: "Pottery" })).toHaveAttribute("aria-selected", "true");

  await typeAfter("graph LR; Leaf --> Water", " --> Mug");
  await expect(drawing.getByText("Mug")).toBeVisible();
});

/** As on a machine with no maths font. */
const WEB_FONT_ONLY = `
#wedgeEdition "2"
#style
  math { font-family: "Wedge Maths" }`;

const FORMULAS = String.raw`
  With *slanted* and **bold** words, $f'(x) = \frac{\alpha}{\beta} + \sqrt{x^2 + 1}$ for $\mathbf v \in \mathbb R^n$.
  $$\int_0^\infty e^{-x^2}\,dx \le \sum_{i=1}^n \hat\theta_i \cdot \vec u \to \lim_{t \to 0} \Gamma(t) \ne \pm\pi$$
  $$\begin{pmatrix} a & b \\ c & d \\ \vdots & \ddots \\ e & f \end{pmatrix} \left\| \frac{\partial y}{\partial x} \right\|$$`;

/** The files that a page loads, by name. */
async function filesLoadedBy(page: Page, address: string): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  page.on("request", (request) => {
    const file = request.url().startsWith("file:") && fileURLToPath(request.url());
    if (file) files.set(path.basename(file), readFileSync(file));
  });
  await page.goto(address);
  await page.evaluate(() => document.fonts.ready);
  page.removeAllListeners("request");
  return files;
}

const heightOf = async (page: Page, sign: string) =>
  (await page.locator("mo", { hasText: sign }).last().boundingBox())?.height;

test("a page of formulas is light in every theme, with no maths font on the machine", async ({
  visitor,
  publish,
  scratch,
}) => {
  const themes = Object.keys(BUILT_IN_THEMES);
  const pages = themes.map((theme) => `\n${theme} ::type=markdown ::siteTheme=${theme}${FORMULAS}`);
  const site = await publish(scratch.outline("light.opml", `${WEB_FONT_ONLY}\n#search "true"${pages.join("")}`));
  for (const theme of themes) {
    const files = await filesLoadedBy(visitor, `${site}${theme}.html`);
    expect([...files.keys()]).toEqual(expect.arrayContaining(["core.woff2", "bold.woff2"]));
    const sent = [...files].map(([name, bytes]) => (name.endsWith(".woff2") ? bytes : gzipSync(bytes)));
    expect(Buffer.concat([...files.values()]).length, theme).toBeLessThanOrEqual(
      theme === "journal" ? 170_000 : 150_000,
    );
    expect(Buffer.concat(sent).length, theme).toBeLessThanOrEqual(125_000);
    expect(await heightOf(visitor, ")")).toBeGreaterThan(70);
  }
});

test("rarer signs come from further pieces of the maths font, and still stretch", async ({
  visitor,
  publish,
  scratch,
}) => {
  const page = String.raw`
Rare ::type=markdown
  $$\left\llbracket \rule{1px}{90px} \right\rrbracket \mathfrak g \mathscr F \text{Ж}$$`;
  const site = await publish(scratch.outline("rare.opml", WEB_FONT_ONLY + page));
  const files = await filesLoadedBy(visitor, `${site}rare.html`);
  const fonts = [...files.keys()].filter((name) => name.endsWith(".woff2"));
  expect(fonts.sort()).toEqual(["cyrillic.woff2", "fraktur.woff2", "large-core.woff2", "roundhand.woff2"]);
  expect(await heightOf(visitor, "⟦")).toBeGreaterThan(60);
});
