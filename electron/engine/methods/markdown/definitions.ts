/** Definition lists, by markdown-it-deflist: a line that starts with `: ` under a term. */
import type { MarkdownIt, StateBlock } from "markdown-it";
import deflist from "markdown-it-deflist";

const startsWithColon = ({ src, bMarks, tShift }: StateBlock, line: number) =>
  src.startsWith(": ", (bMarks[line] ?? src.length) + (tShift[line] ?? 0)) ||
  src.startsWith(":\t", (bMarks[line] ?? src.length) + (tShift[line] ?? 0));

/** The markdown-it plugin. It acts on a text that is parsed with `definitions: true` in its environment. */
export function definitions(markdown: MarkdownIt): void {
  const { ruler } = markdown.use(deflist).block;
  const { fn: read, alt } = ruler.__rules__.find(({ name }) => name === "deflist") ?? {};
  // The plugin would also take `~`, with which a line may say "about".
  const readWithColon = (state: StateBlock, line: number, end: number, silent: boolean) =>
    state.env.definitions === true &&
    (silent || startsWithColon(state, state.isEmpty(line + 1) ? line + 2 : line + 1)) &&
    !!read?.(state, line, end, silent);
  ruler.at("deflist", readWithColon, { alt });
}
