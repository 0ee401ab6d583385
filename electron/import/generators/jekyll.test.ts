import { describe, expect, test } from "vitest";
import { imported, page } from "../import.test-support";

describe("a Jekyll site", () => {
  test.each([
    ["", "news/2021/05/04/Hello.html", "about.html"],
    ["permalink: Prety", "news/2021/05/04/Hello.html", "about.html"],
    ["permalink: pretty", "news/2021/05/04/Hello/index.html", "about/index.html"],
    ["permalink: ordinal", "news/2021/124/Hello.html", "about.html"],
    ["permalink: /blog/:i_month/:slug", "blog/5/hello.html", "about.html"],
    [
      "defaults:\n- scope: {path: '', type: posts}\n  values: {permalink: '/p/:title/'}",
      "p/Hello/index.html",
      "about.html",
    ],
  ])("with %j has its post at %s", async (config, post, about) => {
    const { addresses } = await imported({
      "_config.yml": config,
      "_posts/2021-05-04-Hello.md": page("categories: News"),
      "about.md": page("title: About"),
    });
    expect(addresses).toEqual(expect.arrayContaining([post, about]));
  });

  test("follows include, collections_dir, baseurl and the narrowest defaults", async () => {
    const { addresses, site, problems } = await imported({
      "_config.yml": `include: [_pages]\ncollections_dir: all\nbaseurl: /blog\npermalink: none\ndefaults:
- {scope: {path: "private/*"}, values: {published: false}}\n- {scope: {path: ""}, values: {published: true}}`,
      "_pages/about.md": page("permalink: /about/", "[a](/blog/a.html)"),
      "all/_posts/2021-05-04-a.md": page(""),
      "all/_posts/undated.md": page(""),
      "private/b.md": page(""),
    });
    expect([addresses, problems]).toEqual([["a.html", "about/index.html", "index.html"], []]);
    expect(site["about/index.html"]).toContain('<a href="../a.html">a</a>');
  });

  test("shows neither kramdown's attributes nor any part of nested Liquid", async () => {
    const text = [
      "* TOC\n{:toc}\n\n## Tea",
      '[a](https://a.test){:target="_blank"} {:key value} x^{.5}\n{: .notice}\n',
      "{% if a %}{% if b %}b{% endif %}PRIVATE{% endif %}",
    ];
    const { site } = await imported({ "_config.yml": "", "a.md": page("", text.join("\n")) });
    expect(site["a.html"]).toMatch(/href="#tea"[\s\S]*>a<\/a> \{:key value\} x\^\{\.5\}<\/p>/);
    expect(site["a.html"]).not.toMatch(/PRIVATE|notice|TOC/);
  });

  test("opens on its posts, with its other pages in a menu and no trace of a draft", async () => {
    const { site } = await imported({
      "index.md": "---\nlayout: home\n---",
      "about.md": page("title: About"),
      "_posts/2021-05-04-older.md": page(""),
      "_posts/2022-05-04-newer.md": page(""),
      "_posts/2999-05-04-early.md": page(""),
      "_posts/1999-05-04-secret.md": page("published: false"),
    });
    expect(site["index.html"]).toMatch(/href="about.html"[\s\S]*<main[\s\S]*>Newer<[\s\S]*>Older</);
    expect(site["index.html"]).not.toMatch(/[12]999/);
  });

  test("keeps its tags, drafts and links, and reports the Liquid that it cannot run", async () => {
    const text = [
      "[b]({{ site.baseurl }}{% post_url 2021-05-05-b %}) ![]({{ '/img/a.gif' | relative_url }}) {{ site.title }}",
      "{% raw %}{{ kept }}{% endraw %}{% comment %}PRIVATE{% endcomment %}",
      "{% include box.html %}",
    ];
    const { site, outline, remarks, addresses, problems } = await imported({
      "_config.yml": "title: Kettle\npermalink: /:title.html\nexclude: ['*.sh']",
      "_posts/2021-05-04-a-post.md": page("tags: hot green", text.join("\n")),
      "_posts/2021-05-05-b.md": page("layout: post"),
      "_posts/2021-05-06-c.md": page("published: false"),
      "_drafts/d.md": page("title: D"),
      "_layouts/post.html": "",
      "feed.xml": "---\n---\n",
      "img/a.gif": "",
      "deploy.sh": "",
    });
    expect(addresses).toEqual(["a-post.html", "b.html", "img/a.gif", "index.html"]);
    expect(outline).toContain("A post ::type=markdown ::name=a-post ::created=2021-05-04 ::tags=hot, green");
    expect(site["a-post.html"]).toMatch(/href="b.html".*src="img\/a.gif".* Kettle\n\{\{ kept \}\}<\/p>/);
    expect([remarks.map((remark) => remark.replace(/: (left|was).*/, "")), problems]).toEqual([
      [
        "_layouts",
        "_posts/2021-05-04-a-post.md: line 7: Liquid was kept as a comment: {% include box.html %}",
        "feed.xml",
      ],
      [],
    ]);
  });
});
