/** Works out what a row inherits from the headlines above it, chiefly the dialect that its text is written in. */

import { isDone } from "../language/annotations";
import { type Dialect, isSource } from "../language/dialect";
import { parseDirective, SCRIPT_TABLES, type TableName, tableNameOf } from "../language/directive";
import { attributeOf, isTrue, nameKey } from "../language/names";
import { isComment, isPage, methodFor, typeOf } from "../language/types";
import { type Headline, perHeadline } from "../outline/headline";
import { type Row, rowAt } from "./rows";
import type { EditorState } from "./state";

/** What a row inherits from the headlines above it. */
export interface RowContext {
  readonly dialect: Dialect;
  readonly method: string | undefined;
  /** Set for the direct subs of a table: its entries. */
  readonly entryOf: TableName | undefined;
  readonly inComment: boolean;
  readonly inDone: boolean;
}

/** Only so many subs are searched for `#method` and code fences, to keep a keystroke cheap among 100,000 siblings. */
const MAX_SEARCHED_SUBS = 5000;

const FENCE = /^(```|~~~)/;
const DIALECTS_BY_METHOD = new Map<string, Dialect>([
  ["markdown", "markdown"],
  ["rst", "rst"],
  ["html", "html"],
  ["code", "verbatim"],
]);
const SCRIPTS: readonly TableName[] = SCRIPT_TABLES;

const methodAndFencesOf = perHeadline(({ subs }) => {
  const fences: number[] = [];
  let method: string | undefined;
  subs.slice(0, MAX_SEARCHED_SUBS).forEach(({ text }, index) => {
    const directive = parseDirective(text);
    if (directive && nameKey(directive.name) === "method") method = directive.value;
    else if ((text[0] === "`" || text[0] === "~") && FENCE.test(text)) fences.push(index);
  });
  return { fences, method };
});

function pageDialect(headline: Headline, method: string | undefined): Dialect {
  const dialect = DIALECTS_BY_METHOD.get(methodFor(typeOf(headline), method)) ?? "outline";
  if (dialect !== "html") return dialect;
  const name = attributeOf(headline, "name") ?? "";
  if (name.endsWith(".css")) return "css";
  return name.endsWith(".js") ? "javascript" : "html";
}

function dialectBelow({ headline, parent }: Row, own: RowContext, method: string | undefined): Dialect {
  if (own.entryOf === "templates") return "html";
  if (own.entryOf === "glossary") return "notes";
  if (isPage(headline, parent?.headline)) return pageDialect(headline, method);
  if (own.dialect === "javascript") return own.dialect;
  const table = tableNameOf(headline.text);
  if (table) return table === "style" ? "css" : SCRIPTS.includes(table) ? "javascript" : "outline";
  if (/^<style\b/i.test(headline.text)) return "css";
  if (/^<script\b/i.test(headline.text)) return "javascript";
  if (/^<rules\b/i.test(headline.text)) return "html";
  if (isTrue(attributeOf(headline, "flCodeSubs"))) return "verbatim";
  if (method === own.method || isSource(own.dialect)) return own.dialect;
  return method && nameKey(method) === "markdown" ? "markdown" : "outline";
}

const OUTSIDE: RowContext = {
  dialect: "notes",
  method: undefined,
  entryOf: undefined,
  inComment: false,
  inDone: false,
};
const contextsBelow = new WeakMap<Row, RowContext>();

function contextBelow(row: Row): RowContext {
  let context = contextsBelow.get(row);
  if (!context) {
    const { headline } = row;
    const own = contextOf(row);
    const method = methodAndFencesOf(headline).method ?? attributeOf(headline, "method") ?? own.method;
    context = {
      dialect: dialectBelow(row, own, method),
      method,
      entryOf: tableNameOf(headline.text),
      inComment: own.inComment || isComment(headline),
      inDone: own.inDone || isDone(headline),
    };
    contextsBelow.set(row, context);
  }
  return context;
}

export function contextOf({ parent, index }: Row): RowContext {
  if (!parent) return OUTSIDE;
  const context = contextBelow(parent);
  if (context.dialect !== "markdown" || index >= MAX_SEARCHED_SUBS) return context;
  const { fences } = methodAndFencesOf(parent.headline);
  const opened = fences.findIndex((fence) => fence >= index);
  const isFenced = fences[opened] === index || (opened < 0 ? fences.length : opened) % 2 === 1;
  return isFenced ? { ...context, dialect: "verbatim" } : context;
}

/** What the text that has the cursor is written in. */
export const dialectAtCursor = (state: EditorState): Dialect => contextOf(rowAt(state, state.selection.path)).dialect;
