import type { Method } from "../../page/language";
import { lazy } from "../../pending";
import { substituteLines } from "../../substitution/substitute";
import { rstLines } from "./source";

const renderer = lazy(() => import("./render"));

/** Words and addresses mean the same in reStructuredText as in HTML, so they may stand in titles and link targets. */
const PLAIN = /^(?:(?:\.\.\/|https?:\/\/|[\p{L}\p{N}])[\p{L}\p{N} ,./-]*)?$/u;
const STAND_IN = /\uE000(\d+)\uE001/g;

/** The HTML that tags give would be escaped, so characters of private use stand in for it meanwhile. */
export const rstMethod: Method = (page, content) => {
  const { renderRst } = renderer();
  const held: string[] = [];
  const hold = (html: string) => (PLAIN.test(html) ? html : `\uE000${held.push(html) - 1}\uE001`);
  const release = (html: string) => html.replace(STAND_IN, (whole, index: string) => held[Number(index)] ?? whole);
  return renderRst(page, substituteLines(page, rstLines(page, content), hold), release);
};
