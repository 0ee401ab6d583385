/** Derives a light and a dark shade from the author's one accent colour. This file and its library load on first use. */
import { clampChroma, formatHex, type Oklch, oklch, parse, wcagContrast } from "culori";

/** WCAG's least contrast for text. */
const CONTRAST = 4.5;
/** A little beyond the darkest background that a built-in theme has in light, and the lightest that one has in dark. */
const WORST_LIGHT = "#e3e3e3";
const WORST_DARK = "#353535";
/** A darker accent would pass on a dark page, but look muddy. */
const LEAST_LIGHTNESS_IN_DARK = 0.74;
const STEP = 0.005;

/** Keeps the hue, and moves the lightness only as far as it must. */
function readableOn(background: string, colour: Oklch, step: number): string {
  const hex = formatHex(clampChroma(colour, "oklch"));
  return wcagContrast(hex, background) >= CONTRAST
    ? hex
    : readableOn(background, { ...colour, l: colour.l + step }, step);
}

/** Undefined when the text is not one CSS colour. Its opacity is ignored. */
export function shadesOf(written: string): { light: string; dark: string } | undefined {
  const parsed = parse(written.trim().toLowerCase());
  const colour = parsed && oklch(formatHex(clampChroma(parsed, "oklch")));
  if (!colour) return undefined;
  return {
    light: readableOn(WORST_LIGHT, colour, -STEP),
    dark: readableOn(WORST_DARK, { ...colour, l: Math.max(colour.l, LEAST_LIGHTNESS_IN_DARK) }, STEP),
  };
}
