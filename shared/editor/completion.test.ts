import { expect, test } from "vitest";
import { withChange } from "../text/change";
import { completionsFor, promptAt } from "./completion";

const vocabulary = { values: ["subtitle", "title"], macros: ["icon"], types: ["recipe"], pageTitles: ["About Us"] };

function completed(marked, dialect = "outline") {
  const text = marked.replace("|", "");
  const prompt = promptAt(text, marked.indexOf("|"), dialect);
  return (prompt ? completionsFor(prompt, text, vocabulary) : []).map(({ change, caret }) =>
    withChange(withChange(text, change), { from: caret, to: caret, insert: "|" }),
  );
}

test.each([
  ["a <%tit| b", ["a <%title%>| b", "a <%subtitle%>| b"]],
  ["<%ic|", ["<%icon ()%>|"]],
  ["<%su|b%> b", ["<%subtitle%>| b"]],
  ["[[us|]]", ["[[About Us]]|"]],
  ["#site-u|", ['#siteUrl "|"']],
  ["#glo|", ["#glossary|"]],
  ['#type "rec|"', ['#type "recipe"|', '#type "redirect"|']],
  ["#glossary|", []],
  ["#url|", []],
  ["\\<%|", []],
])("%s completes to %j", (marked, expected) => expect(completed(marked)).toEqual(expected));

test("nothing is offered for a heading, a selector or a script", () => {
  expect([completed("#|", "markdown"), completed("#t|", "css"), completed("[[|", "javascript")].flat()).toEqual([]);
});
