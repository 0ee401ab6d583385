import type { Method } from "../../page/language";
import { lazy } from "../../pending";
import { substituteLines } from "../../substitution/substitute";
import { markdownLines } from "./source";

const renderer = lazy(() => import("./render"));

export const markdownMethod: Method = (page, content) => {
  const { renderMarkdown } = renderer();
  page.writingMarkdown = true;
  const lines = substituteLines(page, markdownLines(page, content));
  page.writingMarkdown = false;
  return renderMarkdown(page, lines);
};
