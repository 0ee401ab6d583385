/**
 * Pages full of tags that are never closed, on which a careless search takes quadratic time. The tests and the
 * benchmark share them.
 */

const JEKYLL = { files: { "_config.yml": "" }, page: "a.md", start: "---\n---\n" };
const HUGO = { files: { "hugo.toml": "" }, page: "a.md", start: "" };
const REST2WEB = { files: { "template.txt": "<% body %>" }, page: "index.txt", start: "restindex\n/restindex\n" };

/** Openings that make an importer search for their end. `siteWith` gives the files of a site of one page. */
export const UNCLOSED_TAGS = [
  ...["{{< a ", "{{< highlight go >}}\n", "`{{</* `", "[a\n", "{:a=", "{ .a"].map((tag) => ({ tag, ...HUGO })),
  ...["{% a\n", "{{ a ", "{% if a %}\n", "{# a\n"].map((tag) => ({ tag, ...JEKYLL })),
  ...["<a ", '<a href="', "<div>\n"].map((tag) => ({ tag, ...HUGO })),
  ...["<% a ", "<# a\n", "<$ a\n", "<* a "].map((tag) => ({ tag, ...REST2WEB })),
].map(({ tag, files, page, start }) => ({ tag, siteWith: (text: string) => ({ ...files, [page]: start + text }) }));
