/**
 * Finds the marks that keep a part of an outline from the public: the attributes `draft`, `isComment`, `invisible` and
 * `access`, and lines such as `#draft`. What such a line means depends on where it stands: in a page it marks the page,
 * and in code it is code. `maySee` in audience.ts applies what is found here.
 */
import { type Headline, type HeadlineId, NO_ATTRIBUTES, perHeadline } from "../outline/headline";
import { isInstruction, parseDirective, tableNameOf } from "./directive";
import { type Edition, editionMarkOf, isUnknownEdition, readEdition } from "./edition";
import { attributeOf, isNotOff, isOneLetterAway, isTrue, nameKey } from "./names";
import { includedUrl, isComment, isPage, typeOf } from "./types";

const NAMES = ["draft", "isComment", "invisible", "access"] as const;
type MarkName = (typeof NAMES)[number];

export interface PrivacyMark {
  readonly name: MarkName;
  readonly value: string;
  /** From the root down to the line that is the mark, or to the headline that has it as an attribute. */
  readonly trail: readonly Headline[];
  /** The headline that it hides, with all below it. */
  readonly target: Headline;
}

export interface PrivacyMarks {
  /** The marks that are on, less the attributes that plainly say `draft` or `isComment`. */
  readonly marks: readonly PrivacyMark[];
  /** The headlines that a line or an `access` hides from the public. */
  readonly hiddenIds: ReadonlySet<HeadlineId>;
  /** For each line that reads as a mark: true if it is one, on or off, and false if it is code. */
  readonly markLines: ReadonlyMap<HeadlineId, boolean>;
  /** The first `wedgeEdition` that this release does not know. */
  readonly unknownEdition: string | undefined;
}

const OPEN_ACCESS = ["public", "guests"];
export const CLOSED_ACCESS = ["members", "admins", "password"];
export const ACCESS_WORDS = [...CLOSED_ACCESS, ...OPEN_ACCESS];

/** An outline of edition 1 may have an `access` value of its own, so there only a near miss of a known word hides. */
function isClosed(access: string, edition: Edition): boolean {
  const word = access.trim().toLowerCase();
  if (!word || OPEN_ACCESS.includes(word)) return false;
  return edition > 1 || ACCESS_WORDS.some((known) => known === word || isOneLetterAway(known, word));
}

const NAMES_BY_KEY = new Map(NAMES.map((name) => [nameKey(name), name]));
const MARK_LINE = /^\s*#(draft|is[-_]?comment|access)(?![\p{L}\p{N}_-])\s*([:=]?)\s*(.*?)\s*$/isu;
const QUOTED = /^["“”„'‘’]([^"“”'‘’]*)/;
/** One word, a yes with a remark after it, or more hashtags. CSS such as `#draft {` and `#draft a,` is none of these. */
const BARE_VALUE = /^(?:[^\s{}<>]*[^\s{}<>,]|(?:true|yes)\b.*|(?:#\S+\s*)+)$/is;

/** Reads `#draft`, `#draft yes`, `#draft: true` and `#draft "true"`, but not a sentence such as `#draft the letter`. */
function readMarkLine(text: string): Pick<PrivacyMark, "name" | "value"> | undefined {
  const [, written, colon, rest = ""] = (text.includes("#") && MARK_LINE.exec(text)) || [];
  const name = written === undefined ? undefined : NAMES_BY_KEY.get(nameKey(written));
  if (!name) return undefined;
  const quoted = QUOTED.exec(rest)?.[1];
  if (quoted !== undefined) return { name, value: quoted };
  if (rest && !colon && !BARE_VALUE.test(rest)) return undefined;
  const value = rest.replace(/[.;!?]+$/, "");
  return value || name !== "access" ? { name, value: value || "true" } : undefined;
}

/** Whether the line may be read as a directive, a table or a mark, so that it needs `\#` to be shown as text. */
export const needsEscape = (text: string): boolean => isInstruction(text) || readMarkLine(text) !== undefined;

const MENTION = /(?<![\p{L}\p{N}(/])#(?:draft|is[-_]?comment|access)(?![\p{L}\p{N}_-])/iu;

/** Whether a text that is not yet split into headlines may have a line that marks something private. */
export const mayHoldMarkLine = (text: string): boolean => MENTION.test(text);

/** A plain `draft` or `isComment` needs no looking into: `maySee` reads it from the headline itself. */
function hasNotableAttribute({ attributes }: Headline): boolean {
  for (const name in attributes) {
    const key = nameKey(name);
    if (key === "access" || key === "wedgeedition") return true;
    if (NAMES_BY_KEY.has(key) && isNotOff(attributes[name]) && (key === "invisible" || !isTrue(attributes[name])))
      return true;
  }
  return false;
}

const MAY_BE_NOTABLE = /^\s*#(draft|is[-_]?comment|access|wedge[-_]?edition)/i;

const isNotable = (headline: Headline) =>
  MAY_BE_NOTABLE.test(headline.text) || (headline.attributes !== NO_ATTRIBUTES && hasNotableAttribute(headline));

const anyNotableBelow: (headline: Headline) => boolean = perHeadline(({ subs }) =>
  subs.some((sub) => isNotable(sub) || holdsMarks(sub)),
);

/** False when nothing below the headline can be a mark, which is nearly always. It is remembered across edits. */
export const holdsMarks = (headline: Headline): boolean => headline.subs.length > 0 && anyNotableBelow(headline);

const holdsPage: (headline: Headline) => boolean = perHeadline((headline) =>
  headline.subs.some((sub) => !isComment(sub) && (isPage(sub, headline) || (sub.subs.length > 0 && holdsPage(sub)))),
);

/** Code that runs from one line to a later one: a Markdown fence, an HTML element or a `<% %>` tag. */
interface Fence {
  readonly end: RegExp;
  isClosed: boolean;
}

function fenceOpenedBy(line: string): Fence | undefined {
  const marks = /^\s*(?:(?:[-*+>]|\d+[.)])\s+)*(`{3,}(?=[^`]*$)|~{3,})/.exec(line)?.[1];
  if (marks) return { end: new RegExp(`^\\s*${marks}+\\s*$`), isClosed: false };
  const tag = /^\s*<(script|style|pre)[\s>]/i.exec(line)?.[1];
  const end = tag ? new RegExp(`</${tag}`, "i") : /^\s*<%/.test(line) ? /%>/ : undefined;
  return end && !end.test(line) ? { end, isClosed: false } : undefined;
}

const MAY_BE_FENCE = /```|~~~|<\/?(script|style|pre)|<%|%>/i;

const holdsFence: (headline: Headline) => boolean = perHeadline(({ subs }) =>
  subs.some((sub) => MAY_BE_FENCE.test(sub.text) || (sub.subs.length > 0 && holdsFence(sub))),
);

const isCodePage = (page: Headline) =>
  typeOf(page) === "code" || /\.(css|m?js)$/i.test(attributeOf(page, "name") ?? "");

/** `headline` is no page. It is a line of `page`, if it is in one. */
function subsAreCode(headline: Headline, page: Headline | undefined): boolean {
  const { text } = headline;
  const table = tableNameOf(text);
  if (table) return table !== "menus" && table !== "glossary";
  if (page && typeOf(page) === "rst" && /^\s*\.\. (code|sourcecode)|^(?!\s*\.\. ).*::\s*$/.test(text)) return true;
  return isTrue(attributeOf(headline, "flCodeSubs")) || (/^\s*<\w/.test(text) && fenceOpenedBy(text) !== undefined);
}

/** Where a line stands. */
interface Position {
  /** From the root down to the line's parent. */
  readonly trail: readonly Headline[];
  /** The headline that the line is directly below. `#prefs` and its folders do not count. */
  readonly holder: Headline;
  /** The page that the line is a part of. A folder, an include and a table are part of none. */
  readonly page: Headline | undefined;
  readonly inPrefs: boolean;
  readonly inCode: boolean;
  readonly edition: Edition;
}

interface MarkLine extends Pick<PrivacyMark, "name" | "value"> {
  readonly line: Headline;
  readonly position: Position;
  readonly fence: Fence | undefined;
}

class MarkFinder implements PrivacyMarks {
  readonly marks: PrivacyMark[] = [];
  readonly hiddenIds = new Set<HeadlineId>();
  readonly markLines = new Map<HeadlineId, boolean>();
  unknownEdition: string | undefined;
  readonly #lines: MarkLine[] = [];
  #fence: Fence | undefined;

  constructor(root: Headline, edition: Edition) {
    this.#visit(root, { trail: [], holder: root, page: undefined, inPrefs: false, inCode: false, edition });
    // Only now is it known which fences are closed. One that is left open hides no mark.
    for (const line of this.#lines) this.#judge(line);
  }

  #visit(headline: Headline, at: Position): void {
    const opensPage = isPage(headline, at.trail.at(-1));
    if (!opensPage || headline.text[0] === "#") this.#readText(headline, at);
    const goesOn = holdsMarks(headline) || (!opensPage && headline.subs.length > 0 && holdsFence(headline));
    if (!goesOn && !isNotable(headline)) return;

    const below = this.#positionBelow(headline, at, opensPage);
    this.#readAttributes(headline, below);
    if (!goesOn || isComment(headline)) return;
    const outerFence = this.#fence;
    if (opensPage) this.#fence = undefined;
    for (const sub of headline.subs) this.#visit(sub, below);
    if (opensPage) this.#fence = outerFence;
  }

  #positionBelow(headline: Headline, at: Position, opensPage: boolean): Position {
    const trail = [...at.trail, headline];
    const table = tableNameOf(headline.text);
    if (table ? table === "prefs" : at.inPrefs) return { ...at, trail, inPrefs: true };
    const isApart = table || includedUrl(headline) || holdsPage(headline);
    const mark = at.inCode || isComment(headline) ? undefined : editionMarkOf(headline);
    if (isUnknownEdition(mark)) this.unknownEdition ??= mark;
    return {
      trail,
      holder: headline,
      page: opensPage && at.trail.length > 0 ? headline : isApart ? undefined : at.page,
      inPrefs: false,
      inCode: opensPage ? isCodePage(headline) : at.inCode || subsAreCode(headline, at.page),
      edition: readEdition(mark) ?? at.edition,
    };
  }

  #readAttributes(headline: Headline, { trail, edition }: Position): void {
    for (const [spelling, value] of Object.entries(headline.attributes)) {
      const name = NAMES_BY_KEY.get(nameKey(spelling));
      if (!name || (name === "access" ? !isClosed(value, edition) : !isNotOff(value))) continue;
      if (name === "access") this.hiddenIds.add(headline.id);
      if (name === "access" || name === "invisible" || !isTrue(value))
        this.marks.push({ name, value, trail, target: headline });
    }
  }

  #readText(line: Headline, position: Position): void {
    const mark = readMarkLine(line.text);
    if ((!mark && !this.#fence && !MAY_BE_FENCE.test(line.text)) || isComment(line)) return;
    if (mark) this.#lines.push({ ...mark, line, position, fence: this.#fence });
    for (const text of position.inCode && !this.#fence ? [] : line.text.split("\n")) {
      if (!this.#fence) this.#fence = fenceOpenedBy(text);
      else if (this.#fence.end.test(text)) [this.#fence.isClosed, this.#fence] = [true, undefined];
    }
  }

  #judge({ name, value, line, position, fence }: MarkLine): void {
    const { trail, holder, page, inCode, edition } = position;
    // A page of code can be marked on its first line, and any code by a whole directive, which hides that code alone.
    const directive = parseDirective(line.text);
    const marksCode = (holder === page && holder.subs[0] === line) || isTrue(directive?.value);
    if (fence?.isClosed || (inCode && !marksCode)) {
      this.markLines.set(line.id, false);
      return;
    }
    const isOn = name === "access" ? isClosed(value, edition) : isNotOff(value);
    if (isOn || name !== "access") this.markLines.set(line.id, true);
    if (!isOn) return;
    const target = inCode ? holder : (page ?? holder);
    this.hiddenIds.add(target.id);
    this.marks.push({ name, value, trail: [...trail, line], target });
  }
}

const NO_MARKS: PrivacyMarks = { marks: [], hiddenIds: new Set(), markLines: new Map(), unknownEdition: undefined };

const finder = (edition: Edition) =>
  perHeadline((root): PrivacyMarks => (holdsMarks(root) || isNotable(root) ? new MarkFinder(root, edition) : NO_MARKS));
const FINDERS = { 1: finder(1), 2: finder(2) };

/** The marks of one outline, without those that it includes. `edition` holds until a headline chooses another. */
export const privacyMarksIn = (root: Headline, edition: Edition): PrivacyMarks => FINDERS[edition](root);
