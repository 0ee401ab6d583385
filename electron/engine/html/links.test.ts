import { expect, it } from "vitest";
import { anchorsIn, linksIn, mapLinks } from "./links";

it.each([
  ['<a href="a">', '<a href="[a]">'],
  ["<A title='x > y' HREF = 'a' >", `<A title='x > y' HREF = "[a]" >`],
  ["<img src=a.png alt=b>", '<img src="[a.png]" alt=b>'],
  ["<img src=a/b.png />", '<img src="[a/b.png]" />'],
  ['<a href=" a?b&amp;c ">', '<a href="[a?b&amp;c]">'],
  ['<img srcset="a 1x, b 2x" src="c">', '<img srcset="[a] 1x, [b] 2x" src="[c]">'],
  [`<script src="a">"<img src='b'>"</script>`, `<script src="[a]">"<img src='b'>"</script>`],
])("changes the links of %s and nothing else", (html, expected) => {
  expect(mapLinks(html, (url) => `[${url}]`)).toBe(expected);
});

it.each(['<a title="href=a" href>', '<!-- <a href="a"> -->', 'href="a"', '<List href="a">', '<a data-href="a">'])(
  "finds no link in %s",
  (html) => {
    expect([linksIn(html), mapLinks(html, () => "x")]).toEqual([[], html]);
  },
);

it("reads a finished page as a browser does", () => {
  const page = `<title><a href="no"></title><textarea><a href="no"></textarea><script>"<a href='no'>"</script>
    <p title=it's><a href=one>'</a><img alt="<" src='two'><a class="x"href="three">`;
  expect(linksIn(page)).toEqual(["one", "two", "three"]);
});

it("finds anchors in tags, also in those that a script holds, but not in words", () => {
  const page = `<h2 ID="a&amp;b"><a name=c></a></h2> the id="no" <script>if (x<y) add('<p id="d">')</script>`;
  expect(anchorsIn(page)).toEqual(["a&b", "c", "d"]);
});
