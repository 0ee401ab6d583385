import type { Page } from "@playwright/test";
import startVips from "wasm-vips";
import { expect } from "./support/test";
import { test } from "./support/visitor";

/** Each is the CSS of an author who knew nothing of `width`, `height` or `srcset`. */
const STYLES = ["max-width: 100%", "height: 90px", "width: 300px", "max-width: 100%; max-height: 120px", "margin: 0"];

const SITE = `
  #templates
    outline
      <!doctype html><style>${STYLES.map((style, index) => `.s${index} img { ${style} }`).join(" ")}</style>
      ${STYLES.map((_, index) => `<div class="s${index}"><%bodytext%></div>`).join("")}
  Own ::type=outline
    A line ::inlineImage=wide.jpg
  Photo ::type=photo ::url=tall.jpg
  Slides ::type=presentation
    One ::inlineImage=wide.jpg
  Post ::type=markdown
    ![Wide](wide.jpg)`;

async function shownAt(visitor: Page, address: string) {
  await visitor.goto(address);
  if (address.includes("slides")) await visitor.locator(".reveal.ready").waitFor();
  return visitor
    .locator("img")
    .evaluateAll((images: HTMLImageElement[]) =>
      images.map(({ offsetWidth, offsetHeight }) => `${offsetWidth}x${offsetHeight}`),
    );
}

test("a reader gets a small copy, which is laid out as the original was", async ({ visitor, publish, scratch }) => {
  const { Image } = await startVips({ dynamicLibraries: [] });
  scratch.write("site/wide.jpg", Image.black(2000, 1000).jpegsaveBuffer());
  scratch.write("site/tall.jpg", Image.black(1000, 2000).jpegsaveBuffer());
  const site = await publish(scratch.outline("site/new.opml", SITE));
  const bare = await publish(scratch.outline("site/bare.opml", `\n  #responsiveImages "false"${SITE}`));

  await visitor.setViewportSize({ width: 400, height: 700 });
  await visitor.goto(`${site}post.html`);
  await expect(visitor.locator("img")).toHaveJSProperty("currentSrc", `${site}wedge-assets/images/480/wide.jpg.webp`);

  await visitor.setViewportSize({ width: 1200, height: 700 });
  for (const page of ["own.html", "photo.html", "slides.html", "post.html"]) {
    const shown = await shownAt(visitor, site + page);
    expect(shown, page).not.toEqual([]);
    expect(shown, page).toEqual(await shownAt(visitor, bare + page));
  }
});
