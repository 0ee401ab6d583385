import { describe, expect, it } from "vitest";
import { exportOf, opml, pageOf, siteOf } from "../site.test-support";

describe("a draft", () => {
  it("may say so in a folder of #prefs", async () => {
    const outline = "A ::type=html\n  #prefs\n    Publishing\n      #draft true\nB ::type=html";
    expect(Object.keys(await exportOf(outline))).toEqual(["index.html", "b.html"]);
  });

  it("is none once its directive is a comment", async () => {
    expect(Object.keys(await exportOf("A ::type=html\n  #draft true ::isComment=true"))).toContain("a.html");
  });

  it("may be a whole included outline, which the preview still shows", async () => {
    const outline = "Part ::type=include ::url=part.opml\nB ::type=html";
    const files = { "part.opml": opml("#draft true\nA ::type=html\n  soon") };
    expect(Object.keys(await exportOf(outline, { files }))).toEqual(["index.html", "b.html"]);
    expect((await pageOf(outline, "/part/a", { files, audience: "author" })).body).toBe("soon\n");
  });
});

describe("a static folder", () => {
  const copied = async (outline, setup) => (await siteOf(outline, setup).planExport()).assets.map(({ file }) => file);

  it.each(["draft", "isComment"])("leaves out an outline that is included below %s", async (attribute) => {
    const outline = `#staticFolder parts\nLater ::${attribute}=true\n  Part ::type=include ::url=parts/a.opml`;
    const files = { "parts/a.opml": opml("soon"), "parts/blogroll.opml": opml("feeds") };
    expect(await copied(outline, { files })).toEqual(["parts/blogroll.opml"]);
  });

  it("counts for a domain below it, however many there are", async () => {
    const outline = "#staticFolder a\n#staticFolder b\nShop ::domain=shop.test\n  #staticFolder c";
    const files = { "a/1": "", "b/2": "", "c/3": "" };
    expect(await copied(outline, { files, domain: "shop.test" })).toEqual(["a/1", "b/2", "c/3"]);
  });
});
