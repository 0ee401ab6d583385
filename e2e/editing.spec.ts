import { readdirSync } from "node:fs";
import { OutlinePage } from "./support/outline-page";
import { expect, test } from "./support/test";

test("the keys write, split, join, move, fold and undo", async ({ launch, scratch }) => {
  const app = await launch(scratch.outline("a.opml", "·"));
  const outline = new OutlinePage(app.page);
  await outline.shows("|");

  await test.step("typing", async () => {
    await outline.type("Fruit\napplepear");
    await outline.press("Tab Left Left Left Left Enter");
    await outline.shows("Fruit", "  apple", "  |pear");
    await outline.press("Backspace");
    await outline.shows("Fruit", "  apple|pear");
    await outline.press("Mod+Z End Shift+Enter");
    await outline.type("x");
    await outline.press("Backspace");
    await outline.shows("Fruit", "  apple", "  pear⏎|");
    await outline.press("Backspace Mod+Shift+Enter");
    await outline.type("ripe");
    await outline.press("Up Home Left Right");
    await outline.shows("Fruit", "  apple", "  |pear // ripe");
  });

  await test.step("the caret outlasts a dialog, a toolbar button and a visit to another pane", async () => {
    await outline.press("Right Shift+Right Mod+Shift+P");
    await expect(app.page.getByRole("combobox")).toBeFocused();
    await outline.press("Escape");
    await outline.shows("Fruit", "  apple", "  p‹e›ar // ripe");
    await app.page.getByRole("button", { name: "Phone width" }).click();
    await outline.shows("Fruit", "  apple", "  p‹e›ar // ripe");
    await outline.press("F6 Shift+F6");
    await outline.shows("Fruit", "  apple", "  p‹e›ar // ripe");
    await outline.press("Home");
  });

  await test.step("an outline that fits does not scroll", async () => {
    await outline.press("End Enter Enter");
    await outline.shows("Fruit", "  apple", "  pear // ripe", "|");
    await outline.type("\n".repeat(12));
    const scroller = app.page.locator(".outline-scroller");
    expect(await scroller.evaluate(({ scrollHeight, clientHeight }) => scrollHeight - clientHeight)).toBe(0);
    await outline.press(`${"Backspace ".repeat(13)}Home`);
  });

  await test.step("Fargo's keys and today's", async () => {
    await outline.press("Mod+U Mod+L Mod+Shift+Up Mod+]");
    await outline.shows("|pear // ripe", "  Fruit", "    apple");
    await outline.press("Mod+[ Mod+D Mod+R Mod+Enter Mod+\\ Mod+Up");
    await outline.shows("Fruit|+");
  });

  await test.step("selected headlines", async () => {
    await outline.press("Mod+Down Down Shift+Down Shift+Down Mod+Shift+D");
    await outline.shows("Fruit", "  apple", "  pear // ripe", "  ▸apple", "  ▸pear // ripe");
    await outline.type("s");
    await outline.shows("Fruit", "  apple", "  pear // ripe", "  apple", "  pears| // ripe");
    await outline.press("Escape Shift+Up Backspace Mod+Up Mod+Z");
    await outline.shows("Fruit", "  apple", "  pear // ripe", "  ▸apple", "  ▸pears // ripe");
    await outline.press("Mod+Shift+Z Mod+S");
  });

  await expect
    .poll(() => scratch.read("a.opml").match(/<outline [^>]*?(?=\/?>)/g))
    .toEqual([
      '<outline text="Fruit"',
      '<outline text="apple"',
      '<outline text="pear" _note="ripe" _complete="true" isComment="true"',
    ]);
});

test("the caret keeps its column through wrapped lines, and takes any script", async ({ launch, scratch }) => {
  const long = "word ".repeat(60).trim();
  const app = await launch(scratch.outline("a.opml", `a line of some length\nab\n${long}\nשלום\n·`));
  const { page } = app;
  const outline = new OutlinePage(page);
  await outline.click("a line of some length", "length");
  const column = await outline.caretX();
  await outline.press("Down");
  expect(await outline.sketch()).toContain("\nab|\n");
  for (const _ of ["first line", "second line"]) {
    await outline.press("Down");
    expect(await outline.sketch()).toMatch(/\nword[^\n]*\|/);
    expect(Math.abs((await outline.caretX()) - column)).toBeLessThan(8);
  }
  await outline.press("End Up Up");
  expect(await outline.sketch()).toContain("\nab|\n");

  await outline.press("Mod+End Left");
  expect(await outline.sketch()).toContain("\nשלום|\n");
  await expect(page.getByRole("textbox", { name: "Headline" })).toHaveCSS("direction", "rtl");
  await outline.press("Left");

  const session = await page.context().newCDPSession(page);
  for (const text of ["に", "にほ"]) {
    await session.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
  }
  await session.send("Input.insertText", { text: "日本" });
  await page.keyboard.insertText("👩‍👩‍👧🎉");
  await outline.press("Backspace");
  expect(await outline.sketch()).toMatch(/\nשלום\n日本👩‍👩‍👧\|$/);
  await expect(page.getByRole("textbox", { name: "Headline" })).toHaveJSProperty("spellcheck", true);
});

test("the mouse places the caret in formatted text, selects, folds and drags", async ({ launch, scratch }) => {
  const { page } = await launch(scratch.outline("a.opml", "top\n<b>bold</b> and [a link](/x) here\nc\n  c1\nd"));
  const outline = new OutlinePage(page);
  const shown = "bold and a link here";
  await outline.click(shown, "ink");
  await outline.shows("top", "<b>bold</b> and [a l|ink](/x) here", "c", "  c1", "d");
  await outline.click("top", "t");
  await outline.click(shown, "ere", 2);
  await outline.shows("top", "<b>bold</b> and [a link](/x) ‹here›", "c", "  c1", "d");
  await outline.press("F6");
  await outline.click(shown, "nd");
  await outline.shows("top", "<b>bold</b> a|nd [a link](/x) here", "c", "  c1", "d");

  await outline.row("c1").click({ modifiers: ["Shift"] });
  await outline.shows("top", `▸${shown}`, "▸c", "  ▸c1", "d");
  await outline.wedge("c").click();
  await outline.row("top").hover();
  await page.mouse.down();
  await outline.row(shown).hover();
  await page.mouse.up();
  await outline.shows("▸top", `▸${shown}`, "c+", "d");

  const wedge = await outline.wedge("top").boundingBox();
  const target = await outline.row("d").boundingBox();
  if (!wedge || !target) throw new Error("The rows are not drawn.");
  const lineLeft = async (levels: number) => {
    await page.mouse.move(wedge.x + wedge.width * (levels + 0.5), target.y + 2, { steps: 2 });
    return (await page.locator(".drop-line").boundingBox())?.x ?? Number.NaN;
  };
  await outline.wedge("top").hover();
  await page.mouse.down();
  const outer = await lineLeft(0);
  expect(await lineLeft(1)).toBe(outer + wedge.width);
  await page.mouse.up();
  await outline.shows("c", "  c1", "  ▸top", `  ▸${shown}`, "d");
});

test("the clipboard carries headlines out and in, and images are saved and linked", async ({ launch, scratch }) => {
  const app = await launch(scratch.outline("a.opml", "a ::colour=red\n  b\nPage ::type=markdown\n  ·"));
  const { page } = app;
  const outline = new OutlinePage(page);
  const put = (data: { text: string; html?: string }) =>
    app.main.evaluate(({ electron }, data) => electron.clipboard.write(data), data);
  await outline.shows("|a", "  b", "Page", "  ");

  await page.evaluate(() =>
    window.addEventListener("paste", ({ clipboardData: data }) => {
      document.body.dataset.pasted = ["text/plain", "text/html", "text/x-opml"]
        .map((type) => data?.getData(type))
        .join();
    }),
  );
  await outline.press("Mod+Up Escape Mod+X Escape Mod+V");
  await outline.shows("Page", "  ", "▸a+");
  await expect(page.locator("body")).toHaveAttribute("data-pasted", /^a\n\tb\n?,.*<li>a<ul><li>b.*colour="red"/s);

  await outline.press("Enter Enter");
  await put({
    text: "one\ntwo",
    html: '<ul><li><p><b>one</b></p><ol><li>1 &lt;i&gt;<script>bad()</script></ol></li><ul><li><a href="https://a.example/">two</a></ul></ul>',
  });
  await outline.press("Mod+V");
  await outline.shows("Page", "  ", "a+", "one", "  1 <i>", '  <a href="https://a.example/">two</a>|');
  await outline.press("Mod+Z");
  await put({ text: "see this ", html: 'see <a href="https://a.example/"><em>this</em></a> ' });
  await outline.press("Mod+V Mod+Shift+V");
  await outline.shows("Page", "  ", "a+", 'see <a href="https://a.example/"><i>this</i></a> see this |');
  await outline.press("Mod+Z Mod+Z");
  await put({ text: "- x\n  - y\n" });
  await outline.press("Mod+V");
  await outline.shows("Page", "  ", "a+", "x", "  y|");

  await outline.row("Empty headline").click();
  const image = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.items.add(
      new File(["<svg xmlns='http://www.w3.org/2000/svg' width='40' height='30'/>"], "cat.svg", {
        type: "image/svg+xml",
      }),
    );
    return data;
  });
  await image.evaluate((clipboardData) => {
    document.activeElement?.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expect.poll(() => outline.sketch()).toMatch(/\n {2}!\[cat\]\(\S*cat\S*\.svg\)\|\n/);
  await expect(outline.row("cat").locator("img")).toHaveJSProperty("naturalWidth", 40);
  await outline.drop(image, "y", "y");
  await expect.poll(() => outline.sketch()).toMatch(/ {2}y\n {2}<img src="\S*cat\S*\.svg" alt="cat">\|$/);
  expect(readdirSync(scratch.folder, { recursive: true }).map(String)).toContainEqual(
    expect.stringMatching(/cat.*svg$/),
  );

  const words = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.setData("text/plain", "st");
    return data;
  });
  await outline.drop(words, "Page", "age");
  await expect.poll(() => outline.sketch()).toMatch(/^Pst\|age\n/);
});
