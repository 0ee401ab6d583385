/** Makes the images of `image` and `figure` directives responsive, and leaves those written as raw HTML as they are. */
import type { RstCompiler } from "rst-compiler";
import { decodeEntities } from "../../html/headline-html";
import { imageAttributes } from "../../images/responsive";
import type { PageContext } from "../../page/context";

/** An image's address is known only once the whole page's links are resolved, so its tag carries this until then. */
const MARK = " data-rst-image";
const MARKED_TAG = new RegExp(`<img${MARK}(.*?)( />)`, "gs");

export function markImages(compiler: RstCompiler): void {
  const generate = compiler.directiveGenerators.get("image")?.generate;
  compiler.useDirectiveGenerator({
    directives: ["image", "figure"],
    generate(state, node) {
      state.writeLine(state.getChildrenText(() => generate?.(state, node)).replace("<img ", `<img${MARK} `));
    },
  });
}

export function withResponsiveImages(page: PageContext, html: string): string {
  return html.replace(MARKED_TAG, (_tag, written: string, end: string) => {
    const attribute = (name: string) => new RegExp(` ${name}="([^"]*)"`).exec(written)?.[1];
    const pixels = /^(\d+)(px)?$/.exec(attribute("width") ?? "")?.[1];
    const added = imageAttributes(page, decodeEntities(attribute("src") ?? ""), {
      hasOwnSize: attribute("width") !== undefined || attribute("height") !== undefined,
      // An image that is eager gets no `loading`, so the author's stays the only one.
      isEager: attribute("loading") === undefined ? undefined : true,
      sizes: pixels && `(max-width: ${pixels}px) 100vw, ${pixels}px`,
    });
    return `<img${written}${added}${end}`;
  });
}
