/** The choices that make a site's look: its theme, its fonts and its colour scheme. */

/** The values of `siteTheme` that name a built-in theme, in the order that a picker offers them. */
export const BUILT_IN_THEMES = {
  classic: "Pages, a sidebar and a blog, for any kind of site",
  journal: "A personal blog in one quiet column",
  magazine: "Pictures first, with a lead story and cards",
  manual: "Documentation, with a sidebar and search",
} as const;

export type BuiltInTheme = keyof typeof BUILT_IN_THEMES;

export const DEFAULT_THEME: BuiltInTheme = "classic";

/** Undefined for anything else, such as the path of a theme's folder. */
export function builtInThemeNamed(written: string): BuiltInTheme | undefined {
  const name = written.trim().toLowerCase();
  return Object.hasOwn(BUILT_IN_THEMES, name) ? (name as BuiltInTheme) : undefined;
}

/** The families that come with Wedge, for `siteFont` and `headingFont`, each with the kind of font that stands in for it. */
export const BUNDLED_FONTS = {
  Inter: "sans-serif",
  "Source Sans 3": "sans-serif",
  "Atkinson Hyperlegible Next": "sans-serif",
  "Source Serif 4": "serif",
  Lora: "serif",
  Fraunces: "serif",
} as const;

export type BundledFont = keyof typeof BUNDLED_FONTS;

/** The values of `colorScheme`. The first is the default. */
export const COLOR_SCHEMES = ["auto", "light", "dark"] as const;
