/** The labels that the `numbering` rule puts before lines: 1., A., iv. and the like. */
import { nameKey } from "../../../../shared/language/names";

const ROMAN = Object.entries({
  M: 1000,
  CM: 900,
  D: 500,
  CD: 400,
  C: 100,
  XC: 90,
  L: 50,
  XL: 40,
  X: 10,
  IX: 9,
  V: 5,
  IV: 4,
  I: 1,
});

function roman(number: number): string {
  const [letters, worth] = ROMAN.find(([, value]) => value <= number) ?? [];
  return letters && worth ? letters + roman(number - worth) : "";
}

/** A to Z, then AA. */
function alpha(number: number): string {
  return number > 0 ? alpha(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26)) : "";
}

const STYLES = new Map<string, (number: number) => string>([
  ["decimal", String],
  ["romanuppercase", roman],
  ["romanlowercase", (number) => roman(number).toLowerCase()],
  ["alphauppercase", alpha],
  ["alphalowercase", (number) => alpha(number).toLowerCase()],
]);

/** I., A., 1., a., i., and then the last three again. */
const HARVARD = ["romanuppercase", "alphauppercase", "decimal", "alphalowercase", "romanlowercase"];

/** `depth` is 0 for the outermost numbered level. Undefined for a style that numbers nothing, such as `none`. */
export function numberLabel(style: string, number: number, depth: number): string | undefined {
  const key = nameKey(style) === "harvard" ? HARVARD[depth < 2 ? depth : 2 + ((depth - 2) % 3)] : nameKey(style);
  const label = STYLES.get(key ?? "")?.(number);
  return label && `${label}.`;
}
