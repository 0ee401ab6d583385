/** Dates in the site's time zone and language. Nothing here depends on the machine's own. */

/** Minutes east of UTC at a moment. */
export type TimeZone = (time: number) => number;

const MINUTE = 60_000;
export const UTC: TimeZone = () => 0;

const MAX_REMEMBERED = 100_000;

function remembered<T>(compute: (key: string) => T): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => {
    const known = results.get(key);
    if (known !== undefined) return known;
    if (results.size >= MAX_REMEMBERED) results.clear();
    const result = compute(key);
    results.set(key, result);
    return result;
  };
}

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** Hours east of UTC. Names that are common in several places, such as IST and AST, are left out. */
const NAMED_OFFSETS = new Map(
  `Z 0, UT 0, UTC 0, GMT 0, WET 0, WEST 1, BST 1, CET 1, CEST 2, MET 1, MEST 2, MEZ 1, MESZ 2, EET 2, EEST 3, MSK 3,
  WAT 1, CAT 2, SAST 2, EAT 3, PKT 5, WIB 7, HKT 8, SGT 8, JST 9, KST 9, AWST 8, ACST 9.5, ACDT 10.5, AEST 10, AEDT 11,
  NZST 12, NZDT 13, HST -10, AKST -9, AKDT -8, PST -8, PDT -7, MST -7, MDT -6, CST -6, CDT -5, EST -5, EDT -4, ADT -3,
  NST -3.5, NDT -2.5, BRT -3`
    .split(/,\s+/)
    .map((entry) => entry.split(" "))
    .map(([name, hours]) => [name, Number(hours)]),
);

const OFFSET = /^(?:GMT|UTC?)? ?([+−-])?(?:(\d\d?(?:\.\d+)?)(?::([0-5]\d)(?::\d\d)?)?|(\d\d)([0-5]\d))$/i;

/** Reads `-7`, `5.5`, `+0530` or `UTC+05:30`. */
function offsetMinutes(text: string): number | undefined {
  const [, sign = "+", apart, apartMinutes, joined, joinedMinutes] = OFFSET.exec(text) ?? [];
  const hours = Number(apart ?? joined);
  if (!(hours <= 18)) return undefined;
  return (sign === "+" ? 1 : -1) * Math.round(hours * 60 + Number(apartMinutes ?? joinedMinutes ?? 0));
}

/** The zone that never changes its clocks, of an offset or of a name such as `CEST`. */
function fixedZone(text: string): TimeZone | undefined {
  const hours = NAMED_OFFSETS.get(text.toUpperCase());
  const minutes = hours === undefined ? offsetMinutes(text) : hours * 60;
  return minutes === undefined ? undefined : () => minutes;
}

function ianaZone(timeZone: string): TimeZone | undefined {
  try {
    const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
    return (time) => offsetMinutes(format.format(time).split(" ").at(-1) ?? "") ?? 0;
  } catch {
    return undefined;
  }
}

/** Reads a site's zone. A name such as `CET` or `PST` stands for its region, with that region's summer time. */
export const parseTimeZone = remembered((written): TimeZone | undefined => {
  const text = written.trim();
  if (offsetMinutes(text) !== undefined) return fixedZone(text);
  // `Intl` takes BST for Bangladesh.
  return ianaZone(/^BST$/i.test(text) ? "Europe/London" : text) ?? fixedZone(text);
});

/** Each name, and its beginnings of three letters or more. */
const ENGLISH_MONTHS = new Map(
  MONTHS.flatMap((name, index) =>
    Array.from(name.slice(2), (_, extra) => [name.slice(0, 3 + extra).toLowerCase(), index + 1] as const),
  ),
);

/** No two of these languages give one name to different months. */
const MONTH_LANGUAGES = "af ca cs da de de-AT es et fi fr gl hu id it ms nb nl pl pt ro sk sl sv tr".split(" ");
let foreignMonths: Map<string, number> | undefined;

function readForeignMonths(): Map<string, number> {
  const months = new Map<string, number>();
  const forms = [{ month: "long" }, { month: "long", day: "numeric" }, { month: "short" }] as const;
  for (const lang of MONTH_LANGUAGES) {
    for (const form of forms) {
      const format = new Intl.DateTimeFormat(lang, { ...form, timeZone: "UTC" });
      for (let month = 1; month <= 12; month++) {
        const name = format.formatToParts(Date.UTC(2001, month - 1)).find(({ type }) => type === "month")?.value;
        months.set(name?.toLowerCase().replace(/^de |^d’|\.$/g, "") ?? "", month);
      }
    }
  }
  return months;
}

function monthNamed(word: string): number | undefined {
  if (ENGLISH_MONTHS.has(word)) return ENGLISH_MONTHS.get(word);
  foreignMonths ??= readForeignMonths();
  return foreignMonths.get(word);
}

type DayParts = readonly [year: string | undefined, month: string | number | undefined, day: string | undefined];

/** Tells the year, month and day apart in three numbers, by their size and by the mark between them. */
function numberedDay([first = "", second = "", third = ""]: readonly string[], mark = ""): DayParts | undefined {
  if (second.length > 2) return undefined;
  if (first.length === 4) return [first, second, third];
  // Any of the numbers in `09-03-24` could be the year.
  if (third.length < 4 && Number(second) <= 12 && mark !== "/" && mark !== ".") return undefined;
  return mark === "." && Number(second) <= 12 ? [third, second, first] : [third, first, second];
}

const FILLERS = new Set(["of", "the", "at", "on", "de"]);
const WEEKDAY = /^(?:sun|mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?)(?:day)?$/;

/** The parts of a date without its time. Words before a whole date, such as a weekday in any language, are passed over. */
function dayParts(text: string): DayParts | undefined {
  const plain = text.toLowerCase().replace(/(?<=\d)(?:st|nd|rd|th)\b/, "");
  if (/[^\p{L}\d\s,;:./@-]|\d:\d/u.test(plain)) return undefined;
  const tokens = (plain.match(/\d+|\p{L}+/gu) ?? []).filter((token) => !FILLERS.has(token) && !WEEKDAY.test(token));
  const numbers = tokens.filter((token) => /\d/.test(token));
  const words = tokens.filter((token) => !/\d/.test(token));
  const [first = "", second = ""] = numbers;
  const shape = tokens.map((token) => (/\d/.test(token) ? "9" : "w")).join("");
  const month = () => monthNamed(words.at(-1) ?? "");

  if (/^w*999$/.test(shape)) return numberedDay(numbers, /(?<=\d)\D/.exec(plain)?.[0]);
  if (/^w*(?:w99|9w9)$/.test(shape)) {
    return first.length === 4 || Number(first) > 31 ? [first, month(), second] : [second, month(), first];
  }
  if (shape === "9" && first.length === 8) return [first.slice(0, 4), first.slice(4, 6), first.slice(6)];
  // A month or a year alone stands for its first day.
  if (first.length !== 4) return undefined;
  if (shape === "99") return [first, second, "1"];
  if (shape === "w9" || shape === "9w") return [first, month(), "1"];
  return plain.trim() === first ? [first, 1, "1"] : undefined;
}

/** The start of a day as if it were in UTC, if there is such a day. */
function startOfDay([year = "", month, day = ""]: DayParts): number | undefined {
  if ((year.length !== 2 && year.length !== 4) || day.length > 2) return undefined;
  const century = year.length === 4 ? 0 : Number(year) < 50 ? 2000 : 1900;
  const date = new Date(0);
  date.setUTCFullYear(century + Number(year), Number(month) - 1, Number(day));
  return date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day) ? date.getTime() : undefined;
}

const HALF_DAY = String.raw`(?: ?([ap])\.?m\b\.?)`;
const TIME = new RegExp(
  String.raw`(?:(?<=\d)T|(?<=\d{4}(?:-\d\d-\d\d)?):(?=\d\d:)|(?<![\d:+−]| -))(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:[.,](\d+))?)?|(?=${HALF_DAY}))${HALF_DAY}?(?![\d:])`,
  "i",
);

/** The milliseconds since midnight of a match of `TIME`, if there is such a time. `24:00` is the end of the day. */
function timeOfDay([, hour, minute = "0", second = "0", fraction = "", , half]: RegExpExecArray): number | undefined {
  if (Number(minute) > 59 || Number(second) > 59 || (half && Number(hour) > 12)) return undefined;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour);
  const time =
    (hours * 60 + Number(minute)) * MINUTE + Number(second) * 1000 + Number(fraction.padEnd(3, "0").slice(0, 3));
  return time <= 24 * 60 * MINUTE ? time : undefined;
}

const SIGNED = String.raw`[+−-]\d+(?:[:.]\d\d?)?`;
/** A name beside an offset, as in `+0100 CET` and `PST-0800`, only repeats it. */
const ZONE_AFTER_TIME = new RegExp(
  String.raw`^,? ?(?:(?:[a-z]{3,4} ?(?=[+-]\d\d:?\d\d))?((?:(?:GMT|UTC?) ?)?${SIGNED})(?: [a-z]{1,5}\b| ${SIGNED}|\[[\w/+-]+\])?|([a-z]+(?:/[\w+-]+)*))`,
  "i",
);
/** With no time before it, `-05` would be a part of the date, so a minus sign needs more. */
const ZONE_AFTER_DAY = new RegExp(
  String.raw`(?<=\d),? ?((?:GMT|UTC?) ?${SIGNED}|[+−]\d+(?::\d\d)?|-\d\d:\d\d|(?<= |\d{4}-\d\d-\d\d)-\d{4}|[a-z]+)$`,
  "i",
);

/** A date's own zone. Its name means one offset all year, since `CET` and `CEST` tell the seasons apart. */
function zoneOfDate(text: string): TimeZone | undefined {
  return text.includes("/") ? parseTimeZone(text) : fixedZone(text.replace(/(?<=[+−-])[1-9]\d\d$/, "0$&"));
}

/** A date's day, which is still text, and its zone if it names one. */
interface ZonedDay {
  readonly day: string;
  readonly zone?: TimeZone;
}

function zonedDay(text: string): ZonedDay {
  const ending = ZONE_AFTER_DAY.exec(text);
  const zone = ending?.[1] ? zoneOfDate(ending[1]) : undefined;
  return { day: zone ? text.slice(0, ending?.index) : text, zone };
}

/** `time` is undefined when the time or its zone does not exist. */
function takeApart(text: string): ZonedDay & { time: number | undefined } {
  // The offset in `2024-03-09-05:00` looks like a time.
  const time = /^\d{4}-\d\d-\d\d-\d\d:\d\d$/.test(text) ? null : TIME.exec(text);
  if (!time) return { ...zonedDay(text), time: 0 };
  const [before, after] = [text.slice(0, time.index), text.slice(time.index + time[0].length)];
  const [whole = "", offset, name] = ZONE_AFTER_TIME.exec(after) ?? [];
  const zone = zoneOfDate(offset ?? name ?? "");
  if (zone) return { day: `${before} ${after.slice(whole.length)}`, time: timeOfDay(time), zone };
  // A zone that does not exist must not be taken for a year, or be passed over as a word.
  if (offset || (name && /\d{4}/.test(before))) return { day: before, time: undefined };
  return { ...zonedDay(`${before} ${after}`.trim()), time: timeOfDay(time) };
}

const MAX_DATE_LENGTH = 200;
const COMPACT_TIME = /^(\d{8}T\d\d)(\d\d)(\d\d)?/i;
const REMARK = / ?\(([^()]*)\)/g;

/** What a date's clock showed, as if it were in UTC, and the zone that the date names. */
const readDate = remembered((written): { clock: number; zone: TimeZone | undefined } | undefined => {
  const text = written
    .trim()
    .replace(/\s+/g, " ")
    .replace(COMPACT_TIME, (_whole, start, minute, second = "00") => `${start}:${minute}:${second}`);
  const { day, time, zone } = takeApart(text.replace(REMARK, ""));
  const parts = dayParts(day);
  const start = parts && startOfDay(parts);
  if (start === undefined || time === undefined) return undefined;
  const remark = /\(([^()]+)\)$/.exec(text)?.[1];
  return { clock: start + time, zone: zone ?? (remark ? zoneOfDate(remark) : undefined) };
});

/**
 * Reads ISO 8601, RFC 822, Frontier's `10/17/12; 7:21:19 PM` and dates in words. A date that names no zone is in
 * `siteZone`. Gives undefined for a day or time that does not exist, and for text with a part that it does not know.
 */
export function parseDate(written: string | undefined, siteZone: TimeZone): Date | undefined {
  const read = written && written.length <= MAX_DATE_LENGTH && readDate(written);
  if (!read) return undefined;
  const { clock, zone = siteZone } = read;
  return new Date(clock - zone(clock - zone(clock) * MINUTE) * MINUTE);
}

/** What to tell the author of a date that `parseDate` cannot read. */
export const notADate = (written: string): string =>
  `"${written.trim()}" is not a date. Write one such as 2024-03-09, or 2024-03-09 17:05 +01:00.`;

const STYLES = {
  long: { english: "%B %-d, %Y", intl: { dateStyle: "long" } },
  short: { english: "%b %-d, %Y", intl: { dateStyle: "medium" } },
  full: { english: "%A, %B %-d, %Y", intl: { dateStyle: "full" } },
  day: { english: "%b %-d", intl: { month: "short", day: "numeric" } },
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
 * `format` is a style (`long`, `short`, `full`, `day`, `month`, `time`, `datetime`, `iso`, `rfc822`) or a strftime pattern.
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
