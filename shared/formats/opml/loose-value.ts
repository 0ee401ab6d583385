/** Where an attribute's value ends, when quotes or markup inside it were not escaped. */

const NEXT_ATTRIBUTE = /\s*[\p{L}_][\p{L}\p{N}_:.-]*\s*=\s*["']/uy;
const END_OF_TAG = /\s*\/?>\s*(?:<|$)/y;
/** The end of a tag that text follows, a tag that lacks its end, or an attribute with no quotes or no value. */
const POSSIBLE_END = /\s*\/?>|\s*<\/?outline|\s+[\w:.-]+\s*(?:=|\/?>)|\s*(?:\/|[\w:.-]*)$/y;
const STRUCTURE = /<\/?(?:outline|head|body|opml)[\s/>]/iy;
const HTML_TAG = /<[a-z][\w:-]*(?:\s+[\w:-]+(?:\s*=\s*(?:"[^"<>]*"|'[^'<>]*'|[^\s"'<>]+))?){0,64}\s*\/?>/iy;
/** How far past a possible end to look for a better one. It keeps reading linear. */
const LOOKAHEAD = 2000;

function matchAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/**
 * The offset of the quote that closes the value starting at `start`: the first one after which the tag goes on as a
 * tag should, not counting those of raw HTML. With no such quote, the offset at which the tag or the text ends.
 */
export function endOfLooseValue(text: string, start: number, quote: string): number {
  let possible: number | undefined;
  let hasMarkup = false;
  for (let at = start; at < text.length && at < (possible ?? at) + LOOKAHEAD; at++) {
    if (text[at] === quote) {
      if (matchAt(END_OF_TAG, text, at + 1)) return at;
      if (matchAt(NEXT_ATTRIBUTE, text, at + 1)) return possible ?? at;
      if (possible === undefined && matchAt(POSSIBLE_END, text, at + 1)) possible = at;
    } else if (text[at] === "<") {
      // Sound XML must be read as it is, and there a value with no markup ends before any begins.
      if (possible !== undefined && !hasMarkup) return possible;
      hasMarkup = true;
      if (matchAt(STRUCTURE, text, at)) {
        if (possible !== undefined) return possible;
        const end = endOfTagBefore(text, start, at);
        if (end !== undefined) return end;
      }
      if (matchAt(HTML_TAG, text, at)) at = HTML_TAG.lastIndex - 1;
    }
  }
  return possible ?? text.length;
}

/** A `/>`, or a `>` that ends its line, just before the next headline shows that the closing quote is missing. */
function endOfTagBefore(text: string, start: number, next: number): number | undefined {
  let end = next - 1;
  while (end >= start && /\s/.test(text.charAt(end))) end--;
  if (end < start || text[end] !== ">") return undefined;
  if (end > start && text[end - 1] === "/") return end - 1;
  return text.slice(end, next).includes("\n") ? end : undefined;
}
