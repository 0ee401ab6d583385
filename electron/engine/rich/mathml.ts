/** Turns TeX into MathML with Temml, and numbers a page's equations. This file and Temml load on first use. */
import temml from "temml";
import temmlStyles from "temml/dist/Temml-Local.css?raw";
import { messageOf } from "../../../shared/errors";
import type { Headline } from "../../../shared/outline/headline";
import { escapeHtml, visibleText } from "../html/headline-html";
import type { PageContext } from "../page/context";
import ownStyles from "./maths.css?raw";
import { withRoundhand } from "./maths-font";

export { fontsFor } from "./maths-font";

interface Tex {
  readonly tex: string;
  readonly isDisplay: boolean;
  /** What shows if the TeX is faulty. */
  readonly written: string;
  /** Whether what it defines is for itself alone, and not for the rest of the page. */
  readonly hasOwnDefinitions?: boolean;
  /** Another library's `<math>` element, for TeX that Temml cannot read. */
  otherwise?(): string | undefined;
}

/** What the formulas of one page share. */
interface Shared {
  readonly macros: Record<string, unknown>;
  /** By the name in `\label`. */
  readonly labels: Map<string, { id: string; number: string }>;
  count: number;
}

const sharedByPage = new WeakMap<PageContext, Shared>();

/** Commands that MathJax or KaTeX know and Temml does not. */
const MORE_MACROS = {
  "\\KaTeX": "\\text{KaTeX}",
  "\\hfill": "\\quad",
  "\\mbox": "\\text{#1}",
  "\\require": "\\@firstoftwo{}{#1}",
  "\\textcopyright": "\\text{©}",
  "\\textregistered": "\\text{®}",
  ...Object.fromEntries(
    "blue gray green orange pink purple red".split(" ").map((name) => [`\\${name}`, `\\textcolor{${name}}{#1}`]),
  ),
};

const MAX_EXPANSIONS = 10_000;

const NEW_COMMAND = /\\(?:re)?newcommand\*?\s*(?:\{\s*(\\[a-zA-Z]+)\s*\}|(\\[a-zA-Z]+))\s*(?:\[(\d)\]\s*)?(?=\{)/g;
const NEW_OPERATOR = /\\DeclareMathOperator(\*?)\s*\{?(\\[a-zA-Z]+)\}?\s*(\{(?:[^{}]|\{[^{}]*\})*\})/g;
const NEEDS_DISPLAY = /^\s*\\begin\{(?:align(?:at)?|equation|gather|multline|split|eqnarray|CD)\*?\}/;

/** TeX as it is written for the web, in Temml's terms. There a definition holds for the rest of the page. */
function forTemml(tex: string, isDisplay: boolean): string {
  const known = tex
    .replace(/(?<!\\global)\\(?=def(?![a-zA-Z]))/g, "\\g")
    .replace(NEW_COMMAND, (_whole, braced?: string, bare?: string, count?: string) => {
      return `\\gdef${braced ?? bare}${"#1#2#3#4#5#6#7#8#9".slice(0, 2 * Number(count ?? 0))}`;
    })
    .replace(/(?<!\\)#(?=\s)/g, "\\#")
    .replace(NEW_OPERATOR, "\\gdef$2{\\operatorname$1$3}")
    .replace(/\\begin\{eqnarray\*?\}/g, "\\begin{darray}{rcl}")
    .replace(/\\end\{eqnarray\*?\}/g, "\\end{darray}");
  const hasLooseBreak = isDisplay && /\\\\\s*\S/.test(known) && !/\\(?:begin|substack|left|gdef|tag)/.test(known);
  const lines = known.includes("&") ? "aligned" : "gathered";
  return hasLooseBreak ? `\\begin{${lines}}${known}\n\\end{${lines}}` : known;
}

const ROW_OR_NUMBER = /<mtr id="([\w-]+)"|<span class="tml-eqn"><\/span>|class="tml-tag">(.*?)<\/mtd>/g;
const REFERENCE = /<a href='#([\w-]*)' class="tml-ref( tml-eqref)?"><\/a>/g;

/** Temml leaves numbers to a style sheet and references to a script. A feed has neither, so both are written out. */
function withNumbers(page: PageContext, mathml: string, shared: Shared, headline: Headline): string {
  let label: { id: string; number: string } | undefined;
  const numbered = mathml.replace(ROW_OR_NUMBER, (whole, name?: string, tag?: string) => {
    if (name) {
      label = { id: page.output.claimId(`eq-${name}`), number: "" };
      shared.labels.set(name, label);
      return `<mtr id="${label.id}"`;
    }
    const number = tag === undefined ? String(++shared.count) : visibleText(tag.replace(/<[^>]*>/g, ""));
    if (label) label.number ||= number.replace(/^\((.*)\)$/, "$1");
    return tag === undefined ? `(${number})` : whole;
  });
  return numbered.replace(REFERENCE, (whole, name: string, hasParentheses?: string) => {
    const link = page.output.later(() => {
      const target = shared.labels.get(name);
      if (!target) page.report(`No numbered equation of this page has the label "${name}". Add a \\label.`, headline);
      const number = escapeHtml(target?.number ?? "?");
      const text = hasParentheses ? `(${number})` : number;
      return target ? `<a href="#${target.id}">${text}</a>` : text;
    });
    return whole === mathml ? link : `<mtext>${link}</mtext>`;
  });
}

/** Temml fails on some faulty TeX with an error of JavaScript's, which says nothing to an author. */
const causeOf = (thrown: unknown) =>
  thrown instanceof TypeError || thrown instanceof RangeError
    ? "it is incomplete, or nested too deeply"
    : messageOf(thrown)
        .replace(/ at (?:position \d+|end of input):[\s\S]*/, "")
        .trim();

/** A view of the macros whose changes can be undone, at a cost that does not grow with their number as a copy's does. */
function undoable(macros: Record<string, unknown>): { view: Record<string, unknown>; undo(): void } {
  const before = new Map<string, unknown>();
  const view = new Proxy(macros, {
    set(target, name: string, value) {
      if (!before.has(name)) before.set(name, target[name]);
      return Reflect.set(target, name, value);
    },
  });
  function undo(): void {
    for (const [name, value] of before) {
      if (value === undefined) delete macros[name];
      else macros[name] = value;
    }
  }
  return { view, undo };
}

/** Throws if the TeX is faulty. Its definitions stay in `macros` only if it is not, and they are not its own. */
function typeset(
  tex: string,
  displayMode: boolean,
  macros: Record<string, unknown>,
  hasOwnDefinitions = false,
): string {
  const { view, undo } = undoable(macros);
  const options = { displayMode, macros: view, throwOnError: true, wrap: "tex", maxExpand: MAX_EXPANSIONS } as const;
  try {
    const mathml = temml.renderToString(forTemml(tex, displayMode), options);
    if (hasOwnDefinitions) undo();
    return mathml;
  } catch (thrown) {
    undo();
    throw thrown;
  }
}

function sharedBy(page: PageContext): Shared {
  const known = sharedByPage.get(page);
  if (known) return known;
  const shared: Shared = { macros: { ...MORE_MACROS }, labels: new Map(), count: 0 };
  sharedByPage.set(page, shared);
  try {
    typeset(page.raw("texMacros") ?? "", false, shared.macros);
  } catch (thrown) {
    page.reportValue("texMacros", `The TeX of texMacros cannot be read: ${causeOf(thrown)}. Correct it.`);
  }
  return shared;
}

function placed(mathml: string, isDisplay: boolean): string {
  // A wide formula scrolls, and with no script to measure it, the keyboard must be able to reach each one.
  if (isDisplay) return `<span class="wedge-maths-block" tabindex="0">${mathml}</span>`;
  return mathml.replace(/^<math>/, '<math class="wedge-maths">');
}

/** One line of HTML. Faulty TeX shows as it is written, and is a problem at the headline. */
export function formulaHtml(page: PageContext, formula: Tex, headline: Headline): string {
  const { tex, isDisplay, written } = formula;
  const shared = sharedBy(page);
  const displayMode = isDisplay || NEEDS_DISPLAY.test(tex);
  let mathml: string;
  try {
    mathml = typeset(tex, displayMode, shared.macros, formula.hasOwnDefinitions);
  } catch (thrown) {
    const other = formula.otherwise?.();
    if (other !== undefined) return placed(other, isDisplay);
    const cause = causeOf(thrown);
    const remedy = written.startsWith("$") ? ", or write \\$ for a dollar sign" : "";
    page.report(`This TeX cannot be read, so it shows as it is written: ${cause}. Correct it${remedy}.`, headline);
    return `<code class="wedge-maths-fault">${escapeHtml(written).replaceAll("\n", "&#10;")}</code>`;
  }
  if (/^<math[^>]*><\/math>$/.test(mathml)) return "";
  return placed(withNumbers(page, withRoundhand(mathml), shared, headline), displayMode);
}

/** Temml's own font is left out, because the notice in it forbids commercial use. */
export const STYLES = temmlStyles.replace(/@font-face\s*\{[^}]*\}/, "") + ownStyles;
