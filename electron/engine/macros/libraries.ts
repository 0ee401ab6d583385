/** `useBootstrap` and the other macros by which an author's own template loads a library, from a copy in the site. */
import { scriptTag, stylesheetTag, textAsset, vendorAsset } from "../fragments/assets";
import { iconStyles, iconStylesIfUsed } from "../fragments/icons";
import type { Macro, Named, PageContext } from "../page/context";
import bootstrap2 from "../themes/styles/bootstrap-2.css?raw";
import grid from "../themes/styles/grid.css?raw";
import outline from "../themes/styles/outline.css?raw";
import vendorFiles from "../themes/vendor.json";

/** `bootstrapTheme` is a name, or the address that the theme once had at Bootswatch. */
function bootstrapStyles(page: PageContext): string {
  const words = (page.raw("bootstrapTheme") ?? "").toLowerCase().split(/[^a-z]+/);
  const pathOf = (name: string) => `bootswatch/dist/${name}/bootstrap.min.css`;
  const theme = words.find((name) => vendorFiles.includes(pathOf(name)));
  if (theme) return vendorAsset(page, `bootstrap/${theme}.min.css`, pathOf(theme));
  return vendorAsset(page, "bootstrap/bootstrap.min.css", "bootstrap/dist/css/bootstrap.min.css");
}

export const LIBRARY_MACROS: Named<Macro> = {
  useBootstrap(page) {
    const sheets = [bootstrapStyles(page), textAsset(page, "bootstrap/version-2.css", `${grid}\n${bootstrap2}`)];
    const script = vendorAsset(page, "bootstrap/bootstrap.bundle.min.js", "bootstrap/dist/js/bootstrap.bundle.min.js");
    return sheets.map(stylesheetTag).join("") + scriptTag(script) + iconStylesIfUsed(page);
  },
  useFontAwesome: iconStyles,
  useJQuery: (page) => scriptTag(vendorAsset(page, "jquery.min.js", "jquery/dist/jquery.min.js")),
  useRules: (page) => stylesheetTag(textAsset(page, "outline.css", outline)) + iconStylesIfUsed(page),
};
