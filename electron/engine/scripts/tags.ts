/** Scripts that are written in a page's text: `<% expression %>` and `<# statements #>`. */
import type { Headline } from "../../../shared/outline/headline";
import type { PageContext, TagSyntax } from "../page/context";
import { runScript } from "./run-script";
import { functionCode, type Script } from "./script";

const MAX_QUOTED_LENGTH = 40;
/** A tag holds no other opener, so a stray `<#` in prose swallows nothing. */
const STATEMENTS = /<#((?:[^<#]|<(?!#)|#(?!>))*)#>/y;
/** Finds `defined (name)`, which is rewritten because JavaScript throws on an unknown name before the call is made. */
const DEFINED_NAME = /\bdefined\s*\(\s*([a-z_]\w*)\s*\)/gi;

/** The functions that `<% name ("x") %>` may call although they are no macros. */
const FUNCTIONS = new Set(
  `sizeOf defined string String Number Boolean Date parseInt parseFloat isNaN isFinite
  encodeURI encodeURIComponent decodeURI decodeURIComponent print`.split(/\s+/),
);

export const isFunctionName = (name: string): boolean => FUNCTIONS.has(name);

function tagScript(source: string, body: string, headline: Headline, following: readonly Headline[]): Script {
  const words = source.trim().replace(/\s+/g, " ");
  const quoted = words.length > MAX_QUOTED_LENGTH ? `${words.slice(0, MAX_QUOTED_LENGTH)}…` : words;
  return {
    name: `The script "${quoted}"`,
    code: functionCode("", body),
    headlines: [headline, headline, ...following],
  };
}

export function evaluate(
  page: PageContext,
  source: string,
  headline: Headline,
  following: readonly Headline[] = [],
): string {
  const expression = source.replace(/;\s*$/, "").replace(DEFINED_NAME, '(typeof $1 !== "undefined" && defined($1))');
  return runScript(page, tagScript(source, `return (${expression}\n)`, headline, following), "value") ?? "";
}

export const STATEMENT_TAGS: TagSyntax = {
  opener: "<#",
  read(page, source, at) {
    STATEMENTS.lastIndex = at;
    const [whole, inside] = STATEMENTS.exec(source) ?? [];
    if (whole === undefined || !inside?.trim()) return undefined;
    return {
      end: at + whole.length,
      expand: (headline, following) =>
        runScript(page, tagScript(inside, inside, headline, following), "statements") ?? "",
    };
  },
};
