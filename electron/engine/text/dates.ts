/** Dates in the site's time zone and language. Nothing here depends on the machine's own. */

/** Minutes east of UTC at a moment. */
export type TimeZone = (time: number) => number;

const MINUTE = 60_000;
export const UTC: TimeZone = () => 0;

function remembered<T>(compute: (key: string) => T): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => {
    const result = results.get(key) ?? compute(key);
    results.set(key, result);
    return result;
  };
}

function offsetMinutes(text: string): number | undefined {
  const [, sign, hours, minutes = "0"] =
    /^(?:GMT|UTC)?([+-])?(\d\d?(?:\.\d+)?)(?::(\d\d)(?::\d\d)?)?$/i.exec(text) ?? [];
  if (hours === undefined || Number(hours) > 18) return undefined;
  return (sign === "-" ? -1 : 1) * Math.round(Number(hours) * 60 + Number(minutes));
}

/** Reads hours such as `-7` or `5.5`, or an IANA name. */
export const parseTimeZone = remembered((text): TimeZone | undefined => {
  const fixed = offsetMinutes(text.trim());
  if (fixed !== undefined) return () => fixed;
  try {
    const format = new Intl.DateTimeFormat("en", { timeZone: text.trim(), timeZoneName: "longOffset" });
    return (time) => offsetMinutes(format.format(time).split(" ").at(-1) ?? "") ?? 0;
  } catch {
    return undefined;
  }
});

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?\s*(Z|[+-]\d\d:?\d\d)?$/i;
const ENDS_IN_ZONE = /(\b(GMT|UTC?|Z|[ECMP][SD]T)|(?<=:\d\d\s*(GMT|UTC)?)[+-]\d\d:?\d\d)(\s*\(.*\))?$/i;

/** Frontier and the OPML Editor write `10/17/12; 7:21:19 PM`. */
const FRONTIER = /^(\d\d?\/\d\d?\/(?:\d\d){1,2}); /;

/** Reads RFC 822, ISO 8601 and the like. A date that names no zone is in `zone`. */
export function parseDate(written: string | undefined, zone: TimeZone): Date | undefined {
  const text = written?.trim().replace(FRONTIER, "$1 ");
  if (!text || !/\d{4}|\d \w{3} \d\d |\d\/\d\d \d/.test(text)) return undefined;
  const iso = ISO.exec(text);
  const hasZone = iso ? iso[3] !== undefined : ENDS_IN_ZONE.test(text);
  const time = Date.parse(iso ? `${iso[1]}T${iso[2] ?? "00:00"}${iso[3] ?? "Z"}` : hasZone ? text : `${text} UTC`);
  if (Number.isNaN(time)) return undefined;
  return new Date(hasZone ? time : time - zone(time - zone(time) * MINUTE) * MINUTE);
}

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const STYLES = {
  long: { english: "%B %-d, %Y", intl: { dateStyle: "long" } },
  short: { english: "%b %-d, %Y", intl: { dateStyle: "medium" } },
  full: { english: "%A, %B %-d, %Y", intl: { dateStyle: "full" } },
  month: { english: "%B %Y", intl: { year: "numeric", month: "long" } },
  time: { english: "%-I:%M %p", intl: { timeStyle: "short" } },
  datetime: { english: "%B %-d, %Y at %-I:%M %p", intl: { dateStyle: "long", timeStyle: "short" } },
} satisfies Record<string, { english: string; intl: Intl.DateTimeFormatOptions }>;

const isStyle = (format: string): format is keyof typeof STYLES => Object.hasOwn(STYLES, format);

const intlFormat = remembered((key) => {
  const [lang, options]: [string, Intl.DateTimeFormatOptions] = JSON.parse(key);
  try {
    return new Intl.DateTimeFormat([lang.replaceAll("_", "-"), "en"], { ...options, timeZone: "UTC" });
  } catch {
    return new Intl.DateTimeFormat("en", { ...options, timeZone: "UTC" });
  }
});

/**
 * `format` is a style (`long`, `short`, `full`, `month`, `time`, `datetime`, `iso`, `rfc822`) or a strftime pattern.
 * American English needs no `Intl`, whose first use takes longer than rendering a small site.
 */
export function formatDate(date: Date, format: string, zone: TimeZone, lang = "en"): string {
  if (format === "rfc822") return date.toUTCString();
  const offset = zone(date.getTime());
  const local = new Date(date.getTime() + offset * MINUTE);
  const english = /^en(-US)?$/i.test(lang);
  const intl = (options: Intl.DateTimeFormatOptions) => intlFormat(JSON.stringify([lang, options])).format(local);
  if (isStyle(format) && !english) return intl(STYLES[format].intl);

  const two = (number: number) => String(number).padStart(2, "0");
  const offsetText = (colon: string) =>
    (offset < 0 ? "-" : "+") + two(Math.floor(Math.abs(offset) / 60)) + colon + two(Math.abs(offset) % 60);
  if (format === "iso") return local.toISOString().slice(0, 19) + offsetText(":");

  const month = MONTHS[local.getUTCMonth()] ?? "";
  const weekday = WEEKDAYS[local.getUTCDay()] ?? "";
  const fields: Record<string, () => string | number> = {
    Y: () => String(local.getUTCFullYear()),
    y: () => local.getUTCFullYear() % 100,
    m: () => local.getUTCMonth() + 1,
    d: () => local.getUTCDate(),
    e: () => String(local.getUTCDate()),
    H: () => local.getUTCHours(),
    I: () => local.getUTCHours() % 12 || 12,
    M: () => local.getUTCMinutes(),
    S: () => local.getUTCSeconds(),
    p: () => (local.getUTCHours() < 12 ? "AM" : "PM"),
    B: () => (english ? month : intl({ month: "long" })),
    b: () => (english ? month.slice(0, 3) : intl({ month: "short" })),
    A: () => (english ? weekday : intl({ weekday: "long" })),
    a: () => (english ? weekday.slice(0, 3) : intl({ weekday: "short" })),
    z: () => offsetText(""),
    "%": () => "%",
  };
  const pattern = isStyle(format) ? STYLES[format].english : format;
  return pattern.replace(/%(-?)([a-z%])/gi, (whole, unpadded: string, letter: string) => {
    const field = fields[letter]?.() ?? whole;
    return typeof field === "number" && !unpadded ? two(field) : String(field);
  });
}
