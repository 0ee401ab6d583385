import path from "node:path";
import startVips from "wasm-vips";
import { ROOT } from "./support/electron";
import { expect } from "./support/test";
import { test } from "./support/visitor";
import { expectAccessible } from "./support/window";

test("a reader of an exported example finds a page by search, from disk", async ({ visitor, publish }) => {
  const site = await publish(path.join(ROOT, "examples/scripting/scripting.opml"));
  const loaded: string[] = [];
  visitor.on("request", (request) => loaded.push(path.basename(request.url())));
  await visitor.goto(`${site}exercises/your-name.html`);
  expect(loaded).toContain("search.js");
  expect(loaded).not.toContain("search-index.js");

  const box = visitor.getByRole("combobox", { name: "Search" });
  const options = visitor.getByRole("option");
  await visitor.keyboard.press("/");
  await visitor.keyboard.type("zzzz");
  await expect(visitor.getByRole("status")).toHaveText("No results");
  await box.fill("raincaot");
  await expect(options).toHaveText([/Packing list.*Raincoat/]);
  await visitor.keyboard.press("Escape");
  await expect(box).toHaveAttribute("aria-expanded", "false");

  await box.fill("PÓRRI");
  await expect(options.locator("strong")).toHaveText(["Porridge", "A node type"]);
  await expectAccessible({ page: visitor });
  await visitor.keyboard.press("ArrowDown");
  await visitor.keyboard.press("Enter");
  await expect(visitor).toHaveURL(`${site}going-further/a-node-type.html`);

  await box.fill("ladder");
  await options.click();
  await expect(visitor.getByRole("heading", { level: 1 })).toHaveText("A filter");
});

test("a reader walks through a gallery", async ({ visitor, publish, scratch }) => {
  const { Image } = await startVips({ dynamicLibraries: [] });
  scratch.write("site/photos/1 wide.jpg", Image.black(960, 320).jpegsaveBuffer());
  scratch.write("site/photos/2 tall.png", Image.black(300, 600).pngsaveBuffer());
  const site = await publish(scratch.outline("site/site.opml", "Trip ::type=gallery ::folder=photos"));
  await visitor.goto(`${site}trip.html`);

  const wide = visitor.getByRole("img", { name: "Wide" });
  await expect(wide).toHaveJSProperty("naturalWidth", 480);
  const shown = await wide.boundingBox();
  expect(shown && shown.width / shown.height).toBeCloseTo(3, 1);
  await expectAccessible({ page: visitor });

  await wide.click();
  await visitor.getByRole("link", { name: "Next Tall" }).click();
  await expect(visitor.getByRole("img", { name: "Tall" })).toHaveJSProperty("naturalHeight", 600);
  await expect(visitor.getByRole("link", { name: "Previous Wide" })).toBeVisible();
  await expectAccessible({ page: visitor });
});
