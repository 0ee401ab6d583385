/** Wraps the author's `#macros`, `#renderers` and `#nodeTypes` so that the engine can call them like its own. */
import { noteLinkedFiles } from "../links/linked-files";
import { resolveLinksIn } from "../links/resolve";
import type { Macro, Method, PageContext, Pass } from "../page/context";
import { substitutedNode } from "./nodes";
import { runScript } from "./run-script";
import { findScript } from "./script";

export function authorsMacro(page: PageContext, name: string): Macro | undefined {
  const script = findScript(page, "macros", name);
  return script && ((caller, args) => runScript(caller, script, "value", args) ?? "");
}

export function authorsRenderer(page: PageContext, name: string): Method | undefined {
  const script = findScript(page, "renderers", name);
  if (!script) return undefined;
  return (caller, content) => {
    const html = runScript(caller, script, "renderer", [substitutedNode(caller, content)]) ?? "";
    return resolveLinksIn(caller, html, content.headline);
  };
}

/** An inherited `renderOutlineWith` is for outlines, and leaves Markdown and the like alone. */
export const chooseRenderer: Pass = (page) => {
  const name = page.raw("renderOutlineWith");
  const isOwn = page.place.parent && page.place.own("renderOutlineWith") !== undefined;
  if (!name || page.bodyMethod || !(isOwn || page.method === "outline")) return;
  page.bodyMethod = page.language.method(page, name);
  if (!page.bodyMethod) page.reportValue("renderOutlineWith", `There is no renderer "${name}". Add it to #renderers.`);
};

/** When the script fails or returns nothing, the page renders as it would without it. */
export const runNodeType: Pass = (page) => {
  const script = page.bodyMethod ? undefined : findScript(page, "nodeTypes", page.type);
  const text = script && runScript(page, script, "renderer", [substitutedNode(page, page.content)]);
  if (text === undefined) return;
  if (page.flag("flProcessHtmlText")) {
    page.bodyMethod = () => resolveLinksIn(page, text, page.place.headline);
  } else {
    page.set("bodytext", text);
    page.renderedText = page.output.fillPlaceholders(text);
    noteLinkedFiles(page, page.renderedText);
  }
};
