/** Parses the `restindex` and `uservalues` blocks that open a rest2web page and hold its settings. */
import { FormatError } from "../../../shared/formats/reading/format-error";
import { dedent } from "../../../shared/text/indentation";

export interface Keyword {
  readonly name: string;
  readonly value: string;
  readonly line: number;
  /** The lines up to `/description`, for the two keywords that have them. */
  readonly description?: string;
}

export interface PageHeader {
  readonly restindex: readonly Keyword[];
  readonly uservalues: readonly Keyword[];
  /** The lines that could not be read. */
  readonly faults: readonly FormatError[];
  /** The index of the first line after the header. */
  readonly end: number;
}

/** The last value given for a keyword. As in rest2web, a blank one counts as none. */
export const keywordIn = (keywords: readonly Keyword[], name: string): string | undefined =>
  keywords.filter((keyword) => keyword.name === name).at(-1)?.value || undefined;

/** The header at or after line `from`, or undefined if the text has none there. Throws if a block is never closed. */
export function readHeader(lines: readonly string[], from = 0): PageHeader | undefined {
  const start = headerStart(lines, from);
  if (start === undefined) return undefined;
  const reader = new BlockReader(lines, start);
  const restindex = reader.read("restindex");
  const uservalues = reader.isAt("uservalues") ? reader.read("uservalues") : [];
  return { restindex, uservalues, faults: reader.faults, end: reader.at };
}

/** The index of the `restindex` line. Only blank lines, `#` lines and reST comments may come before it. */
function headerStart(lines: readonly string[], from: number): number | undefined {
  let isInComment = false;
  for (const [at, line] of lines.slice(from).entries()) {
    const content = line.trim();
    if (content === "restindex") return from + at;
    if (/^\.\.(?:\s|$)/.test(line)) isInComment = true;
    else if (content && !content.startsWith("#") && !(isInComment && /^\s/.test(line))) break;
  }
  return undefined;
}

class BlockReader {
  readonly faults: FormatError[] = [];

  constructor(
    private readonly lines: readonly string[],
    /** The index of the next line, which is also the number of the last one read. */
    public at: number,
  ) {}

  /** Skips blank lines, and says whether a block of this name starts after them. */
  isAt(block: string): boolean {
    while (this.lines[this.at]?.trim() === "") this.at++;
    return this.lines[this.at]?.trim() === block;
  }

  read(block: string): Keyword[] {
    const opening = ++this.at;
    const keywords: Keyword[] = [];
    for (let line = this.lines[this.at++]; line?.trim() !== `/${block}`; line = this.lines[this.at++]) {
      if (line === undefined) throw new FormatError(`this ${block} has no /${block} line`, opening);
      if (/^\s*(?:#|$)/.test(line)) continue;
      const [, name, value = ""] = /^\s*([\p{L}\p{N}_-]+)\s*:\s*(.*)$/su.exec(line) ?? [];
      if (name === undefined) this.faults.push(new FormatError("this line is not keyword: value", this.at));
      else if (block === "uservalues") keywords.push({ name, line: this.at, value: this.#uservalue(value) });
      else keywords.push(this.#keyword(name.toLowerCase(), value.trim()));
    }
    return keywords;
  }

  #keyword(name: string, value: string): Keyword {
    const keyword = { name, value, line: this.at };
    if (!name.endsWith("-description")) return keyword;
    const end = this.lines.findIndex((line, at) => at >= this.at && /^\s*\/(?:description|restindex)\s*$/.test(line));
    // With no /description, all that can be told is what stands on the keyword's own line.
    if (!this.lines[end]?.includes("description")) return keyword;
    const description = dedent(this.lines.slice(this.at, end)).join("\n").trim();
    this.at = end + 1;
    return { ...keyword, description };
  }

  #uservalue(start: string): string {
    const quotes = /^(?:"""|''')/.exec(start)?.[0];
    if (!quotes) return start.trim();
    const opening = this.at;
    const parts = [start.slice(3)];
    while (!parts.at(-1)?.trimEnd().endsWith(quotes)) {
      const line = this.lines[this.at++];
      if (line === undefined) throw new FormatError(`the ${quotes} that opens this value is never closed`, opening);
      parts.push(line);
    }
    return parts.join("\n").trimEnd().slice(0, -3);
  }
}
