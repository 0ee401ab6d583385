import { expect, test } from "vitest";
import { imported } from "./import.test-support";

const page = (restindex, text = "") => `restindex\n${restindex}\n/restindex\n${text}`;
const html = (restindex, text) => page(`format: html\n${restindex}`, text);
const BARE = { "template.txt": "<% body %>", "index.txt": html("page-title: Home") };

test("a site laid out as rest2web's tutorial teaches imports and exports", async () => {
  const { addresses, site, remarks, problems } = await imported({
    "r2w.ini": "pause = False\nstart_directory = 'docs/source'\ntarget_directory = 'docs_html/built'\nmacros = ''",
    "docs_html/built/styles/main.css": "body {}",
    "docs_html/built/index.html": "stale",
    "docs/source/template.txt": `<title><% title %></title><meta content="text/html; charset=<% final_encoding %>" />
      <link href="<% path_to_root %>styles/main.css" /><ul><# print_crumbs(breadcrumbs) #></ul>
      <% body %><small><% modtime %></small>`,
    "docs/source/index.txt": html("crumb: Start\npage-title: The Kettle", "<#\n    print_details(default_section)\n#>"),
    "docs/source/tea.txt": page(
      "  crumb: Tea\n  link-title: On tea\n  page-description:\n    All about\n    **leaves**.\n  /description",
      "=========\n Hot Tea\n=========\n\n.. role:: raw-html(raw)\n   :format: html\n\nAt :raw-html:`<b><% pagepath %></b>`, *hot*.",
    ),
    "docs/source/cups/index.txt": page(
      "crumb: Cups\ntarget: cups.html",
      `All Cups\n========\n\n.. raw:: html\n\n    <div>\n    <#
        if not default_section['pages']:\n            print 'None yet'\n        else:\n            print_details(default_section)
    #>\n    </div>`,
    ),
    "docs/source/cups/mug.txt": html("page-title: Mug"),
  });
  expect(addresses).toEqual(["cups/cups.html", "cups/mug.html", "index.html", "styles/main.css", "tea.html"]);
  expect(site["index.html"]).toMatch(/<title>The Kettle<.*charset=utf-8/);
  expect(site["index.html"]).toMatch(/href="tea.html">On tea<[\s\S]*All about <strong>leaves<\/strong>/);
  expect(site["index.html"]).toMatch(/href="cups\/cups.html">All Cups</);
  expect(site["tea.html"]).toMatch(/<title>Hot Tea<[\s\S]*>Start<[\s\S]*At <b>tea.html<\/b>, <em>hot<\/em>/);
  expect(site["cups/cups.html"]).toMatch(/href="..\/styles\/main.css"[\s\S]*<div>[\s\S]*href="mug.html">Mug</);
  expect(site["cups/cups.html"]).not.toContain('href="cups.html"');
  expect(site["cups/mug.html"]).toMatch(/href="cups.html">Cups<[\s\S]*<small>\w+ \d+, \d{4}/);
  expect([remarks, problems]).toEqual([
    [
      expect.stringMatching(
        /^docs\/source\/cups\/index.txt: line 11: Python was kept as a comment, with <%printDetails/,
      ),
    ],
    [],
  ]);
});

test("a template serves its folder and those below, unless a page or an index names another", async () => {
  const { site } = await imported({
    ...BARE,
    "template.txt": "<style>\n#nav li\n{}</style>top <% include('foot.inc') %>",
    "foot.inc": "foot of <% title %>",
    "own.txt": html("template: plain.html"),
    "plain.html": "plain",
    "a/index.txt": html(""),
    "a/b/template.txt": "inner",
    "a/b/index.txt": html(""),
    "a/b/c/index.txt": html(""),
    "d/index.txt": html("template: ../plain.html"),
    "d/e.txt": html(""),
  });
  expect(["a/index.html", "own.html", "a/b/c/index.html", "d/e.html"].map((file) => site[file].trim())).toEqual([
    ...["<style>\n#nav li\n{}</style>top foot of A", "plain", "inner", "plain"],
  ]);
});

test.each([
  '<meta charset="CHARSET">',
  "<META CHARSET=CHARSET>",
  '<meta http-equiv="Content-Type" content="text/html; charset=CHARSET" />',
  '<?xml version="1.0" encoding="CHARSET"?>',
])("a template's %s declares UTF-8, and its other mentions of an encoding stay", async (tag) => {
  const template = (charset) => `${tag.replace(/CHARSET(?!=)/, charset)}<script charset="koi8-r"></script>`;
  const { site } = await imported({ ...BARE, "template.txt": template("iso-8859-1") });
  expect(site["index.html"].trim()).toBe(template("utf-8"));
});

test("uservalues fill a shared body, each in its page's encoding", async () => {
  const values = (lines) =>
    html("encoding: iso-8859-2", `uservalues\n  body: frames/hello.txt\n${lines}\n/uservalues\nunused`);
  const { site, problems } = await imported({
    ...BARE,
    "r2w.ini": "[uservalues]\nname = Kettle",
    "frames/hello.txt": "<% greeting %> from <# print name #>",
    "en.txt": values('  greeting: """Good\n day"""'),
    "pl.txt": Buffer.from(values("  greeting: Cze\xb6\xe6"), "latin1"),
  });
  expect([site["en.html"].trim(), site["pl.html"].trim(), problems]).toEqual([
    ...["Good\n day from Kettle", "Cześć from Kettle", []],
  ]);
});

test("targets, extensions, index files and copied files keep their addresses", async () => {
  const { addresses, problems, remarks } = await imported({
    ...BARE,
    "a.txt": html("target: deep/b.html\nfile: parts/a.zip"),
    "parts/a.zip": "",
    "private.doc": "",
    "c.txt": html("file-extension: shtml"),
    "d/index.txt": page("index-file: real.txt"),
    "d/real.txt": html(""),
    "e.txt": page("build: No\ntarget: https://else.test/"),
  });
  expect(addresses).toEqual(["c.shtml", "d/real.html", "deep/a.zip", "deep/b.html", "deep/index.html", "index.html"]);
  expect([remarks, problems]).toEqual([[], []]);
});

test("sections give the titles and the order, and a page can be listed only or built only", async () => {
  const { site, outline } = await imported({
    ...BARE,
    "index.txt": html(
      "sectionlist: hot, cold\nsection-title: hot, Hot, very\nsection-pages: hot, tea, sub/index",
      "<# print_details(sections['hot']) #>",
    ),
    "cocoa.txt": html("section: hot\ntags: sweet, brown"),
    "hidden.txt": html("section: hot\ninclude: No"),
    "juice.txt": html("section: cold"),
    "restindex.txt": page("section: hot\ntarget: old/soup.html\nlink-title: Soup"),
    "sub/index.txt": html("section: hot"),
    "tea.txt": html("section: hot"),
  });
  expect(site["index.html"].match(/(?<=href=")[^"]+/g)).toEqual([
    "tea.html",
    "sub/index.html",
    "cocoa.html",
    "old/soup.html",
  ]);
  expect(outline).toMatch(/Cocoa .*::section=Hot, very ::tags=sweet, brown/);
  expect(site).toHaveProperty(["hidden.html"]);
});

test("the standard values have their meanings", async () => {
  const values = ["pagename", "full_page_url", "page_description", "', '.join(tags)", "modtimeiso"];
  const { site, problems } = await imported({
    ...BARE,
    "template.txt": values.map((value) => `<% ${value} %>`).join("|"),
    "a/index.txt": html("tags: x, y\npage-description:\nWhy\n/description"),
  });
  expect(site["a/index.html"]).toMatch(/^index.html\|\/a\/index.html\|Why\|x, y\|\d{4}-\d\d-\d\dT/);
  expect([site["index.html"], problems]).toEqual([expect.stringContaining("|||"), []]);
});

test("other Python is kept as a comment and reported, and examples of it stay text", async () => {
  const { site, outline, remarks } = await imported({
    ...BARE,
    "a.txt": html("", "before <#\n  import os\n  print os.name\n#> after <% 1 + 1 %>"),
    "b.txt": page("", "Write ``<% title %>`` or::\n\n  <# print 1 #>\n\nIn <* title *>."),
  });
  expect(site["a.html"].trim()).toBe("before  after");
  expect(outline).toContain("Python ::isComment=true\n    import os\n    print os.name");
  expect(site["b.html"]).toMatch(/&lt;% title %&gt;[\s\S]*&lt;# print 1 #&gt;[\s\S]*In B\./);
  expect(remarks).toEqual([
    "a.txt: line 5: Python was kept as a comment: import os print os.name",
    "a.txt: line 8: Python was kept as a comment: 1 + 1",
  ]);
});

test("bad input is named with its file, line and cause", async () => {
  const { remarks } = await imported({
    ...BARE,
    "a.txt": "\nrestindex\ncrumb: open",
    "b.txt": html("no colon\nfile: ../outside.zip\nplugins: gallery"),
    "c.txt": html("", 'uservalues\nx: """open\n/uservalues'),
    "lost/d.txt": html(""),
  });
  expect(remarks).toEqual([
    "a.txt: line 2: left out: this restindex has no /restindex line",
    "b.txt: line 3: left out: this line is not keyword: value",
    "b.txt: line 4: the file ../outside.zip is not in the imported folder",
    "b.txt: line 5: the keyword plugins has no counterpart, and was kept as a comment",
    'c.txt: line 6: left out: the """ that opens this value is never closed',
    expect.stringMatching(/^lost\/d.txt: left out: .*index.txt/),
  ]);
});

test("a restindex may stand in a comment", async () => {
  const { outline } = await imported({
    ...BARE,
    "a.txt": "..\n  By us\n\n  restindex\n    crumb: Short\n  /restindex\ntext",
  });
  expect(outline).toMatch(/::crumb=Short\n {2}text/);
});
