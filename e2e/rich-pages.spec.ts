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
