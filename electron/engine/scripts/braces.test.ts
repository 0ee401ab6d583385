import { describe, expect, it } from "vitest";
import { bodyOf, messagesOf } from "../site.test-support";
import { run, table } from "./scripts.test-support";

const above = `#braceMacros true\n#who "Ada"\n${table("macros", {
  "round (text)": 'return "(" + text + ")";',
  "square (text, mark = '')": 'return "[" + text + mark + "]";',
  "kinds (...all)": "return all.map ((value) => typeof value);",
})}`;
const files = { "a.txt": "a  <b>\nc\n", "f.txt": "def f(): pass", "images/eye.gif": "GIF" };

describe("brace macros", () => {
  it.each([
    ['{round ("a}")} { round (who) } {round (1 + 1)}', "(a}) (Ada) (2)"],
    ["{kinds;1;true} {kinds (1, true)}", "string,string number,boolean"],
    [
      "{knarf} {knarf;1} {knarf (1)} {+knarf}a{-knarf} {who} p {color: red}",
      "{knarf} {knarf;1} {knarf (1)} {+knarf}a{-knarf} {who} p {color: red}",
    ],
    ["{+round}a {+round}b{-round} <%who%>{-round}", "(a (b) Ada)"],
    ["{+square;!}a\nb{-square} c", "[a\nb!] c"],
    ["{+round}{+square}a{-round}{-square}", "([a])"],
    ["{cl}round{cr} {curlyl}{curlyr} {lt}", "{round} {} &lt;"],
    ['{acro;IMO;In "My" Opinion}', '<abbr title="In &quot;My&quot; Opinion">IMO</abbr>'],
    ["{acronym;CSS}", '<abbr title="Cascading Style Sheets">CSS</abbr>'],
    ["{sm;:-)} {smiley;;-)} {sm;:roll:} {sm;:new:}", "🙂 😉 🙄 :new:"],
    ["{emo;eye}", '<img src="images/eye.gif" alt="eye">'],
    ["{inc;a.txt}", "a  <b>\nc"],
    ["{include;a.txt;True}", "a&nbsp; &lt;b&gt;<br>\nc"],
    [
      "{small;a} {name;top} {title;A} {title;B;1}",
      '<small>a</small> <a name="top" id="top"></a> <h3>A</h3> <h1>B</h1>',
    ],
  ])("%j gives %j", async (lines, expected) => {
    const page = await run(lines, above, { files });
    expect([page.body, page.problems]).toEqual([expected, []]);
  });

  it.each(["{col;f.txt}", "{+coloring}\ndef f(): pass\n{-coloring}"])("%j highlights Python", async (lines) => {
    expect((await run(lines, above, { files })).body).toContain('<span class="hljs-keyword">def</span>');
  });

  it("keep the nesting of the code in a block", async () => {
    const { body } = await bodyOf(`${above}a ::type=markdown\n  {+coloring;text}\n  if a:\n    b\n  {-coloring}`, "/a");
    expect(body).toContain("if a:\n  b<");
  });

  it("are off unless asked for", async () => {
    expect((await run("{lt}")).body).toBe("{lt}");
  });

  it.each([
    ["{+round}a", "never closed"],
    ["{title}", "{title;text;level}"],
  ])("%s stays, with a problem", async (lines, cause) => {
    const page = await run(lines, above);
    expect([page.body, messagesOf(page)]).toEqual([lines, [expect.stringContaining(cause)]]);
  });
});
