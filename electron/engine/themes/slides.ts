/** What a presentation's template needs around its slides. */

import { scriptTag, stylesheetTag, textAsset, vendorAsset } from "../fragments/assets";
import { iconStylesIfUsed } from "../fragments/icons";
import type { Macro, Named, PageContext } from "../page/context";
import { fromTheme } from "../passes/templates";
import { designTags } from "./design";
import { authorStyle, themeSheet, variablesOf } from "./styles";
import code from "./styles/code.css?raw";
import slideLayout from "./styles/slide-layout.css?raw";
import slides from "./styles/slides.css?raw";

const SLIDE_THEMES =
  "beige black black-contrast blood dracula league moon night serif simple sky solarized white white-contrast".split(
    " ",
  );
/** Slides stay slides in a narrow window, where reveal.js would turn them into one long page. */
const STAGE = "width: 1120, height: 700, margin: 0.1, scrollActivationWidth: null";
const TRANSITIONS = ["none", "fade", "slide", "convex", "concave", "zoom"];
/** Names from the reveal.js of Trex's day. */
const FORMER_TRANSITIONS = new Map([
  ["linear", "slide"],
  ["cube", "convex"],
  ["page", "convex"],
]);

const reveal = (page: PageContext, file: string) => vendorAsset(page, `reveal/${file}`, `reveal.js/dist/${file}`);

/** The value if it is one of `known`. Undefined when it is not set, and with a problem when it is unknown. */
function choice(page: PageContext, name: string, known: readonly string[], former?: ReadonlyMap<string, string>) {
  const written = page.raw(name)?.trim().toLowerCase();
  if (!written || written === "default") return undefined;
  const chosen = known.includes(written) ? written : former?.get(written);
  if (!chosen) page.reportValue(name, `Slides have no ${name} "${written}". Use one of ${known.join(", ")}.`);
  return chosen;
}

/** The style sheet that gives slides the colours and fonts of the site's theme. */
const siteLook = (page: PageContext) =>
  fromTheme(page, (theme) => themeSheet(page, theme, "slides.css", [...variablesOf(theme), slides].join("\n")));

export const SLIDE_MACROS: Named<Macro> = {
  /** The body. One that another method made has no slides yet, so it is cut into them at its horizontal rules. */
  slides(page) {
    const body = page.raw("bodytext") ?? "";
    if (page.method === "presentation" || /^\s*<section\b/.test(body)) return body;
    return body
      .split(/^<hr>$/m)
      .map((slide) => `<section>${slide}</section>\n`)
      .join("");
  },
  useSlides(page) {
    const theme = choice(page, "theme", SLIDE_THEMES);
    const sheets = [
      reveal(page, "reveal.css"),
      theme ? reveal(page, `theme/${theme}.css`) : siteLook(page),
      textAsset(page, "slide-layout.css", `${code}\n${slideLayout}`),
    ];
    return (
      sheets.map(stylesheetTag).join("\n") +
      (theme ? "" : designTags(page)) +
      iconStylesIfUsed(page) +
      authorStyle(page)
    );
  },
  startSlides(page) {
    const transition = choice(page, "transition", TRANSITIONS, FORMER_TRANSITIONS) ?? "slide";
    const hasNotes = page.raw("bodytext")?.includes('<aside class="notes">');
    const files = hasNotes ? ["reveal.js", "plugin/notes.js"] : ["reveal.js"];
    // In the built-in look every title stands at the same height. reveal.js's themes are made for centred slides.
    const center = choice(page, "theme", SLIDE_THEMES) !== undefined;
    const options = `${STAGE}, center: ${center}, hash: true, transition: "${transition}"`;
    const start = `<script>Reveal.initialize({ ${options}, plugins: [${hasNotes ? "RevealNotes" : ""}] });</script>`;
    return [...files.map((file) => scriptTag(reveal(page, file))), start].join("\n");
  },
};
