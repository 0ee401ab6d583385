import { describe, expect, it, vi } from "vitest";
import { applyEdits } from "../../../shared/outline/edit";
import { sketch } from "../../../shared/outline/sketch";
import { LANGUAGE } from "../language";
import { openSite } from "../site";
import { exportOf, memoryHost, pageOf } from "../site.test-support";

const INDEX = "wedge-assets/search-index.js";
const entriesIn = ({ body }) => JSON.parse(body.slice(body.indexOf("["), body.lastIndexOf(";")));
const indexOf = async (outline) => entriesIn((await exportOf(`#search "true"\n${outline}`))[INDEX]);

describe("search", () => {
  it("is off unless asked for", async () => {
    const pages = await exportOf("a ::type=markdown");
    expect([Object.keys(pages), pages["a.html"].body.includes("search")]).toEqual([["index.html", "a.html"], false]);
  });

  it("puts a box in the page, in the author's words, and loads no index with it", async () => {
    const { body } = await pageOf('#search "true"\n#wordSearch "Seek"\nf\n  a ::type=markdown', "/f/a");
    expect(body).toMatch(/data-index="..\/wedge-assets\/search-index.js".*placeholder="Seek"/);
    expect(body).not.toMatch(/src="[^"]*(search-index|minisearch)/);
  });

  it("indexes what a reader sees, by section", async () => {
    const lines = ["# Thé", "Hot <% 6 * 7 %> & *green*", "·", "<script>hidden()</script>", "·", "## Brewing", "Wait."];
    const outline = `Drinks\n  Thé ::type=markdown ::description=About it ::tags=leaf\n    ${lines.join("\n    ")}`;
    expect((await indexOf(outline)).at(-1)).toEqual({
      href: "drinks/th%C3%A9.html",
      title: "Thé",
      trail: ["Drinks"],
      lang: "en",
      tags: "leaf",
      sections: [
        ["", "", "About it Hot 42 & green"],
        ["brewing", "Brewing", "Wait."],
      ],
    });
  });

  it("leads to a gallery's images by their titles and captions", async () => {
    const outline = '#search "true"\nTrip ::type=gallery ::folder=p\n  old_pier.svg ::alt=Grey sea\n    At five.';
    const files = { "p/old_pier.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>' };
    expect(entriesIn((await exportOf(outline, { files }))[INDEX]).at(-1)).toMatchObject({
      href: "trip/old_pier.html",
      title: "Old pier",
      trail: ["Trip"],
      sections: [["", "", "At five. Grey sea"]],
    });
  });

  it("leaves out whatever is private, unlisted or no page to read", async () => {
    const hidden = [
      "isComment=true",
      "draft=true",
      "listed=false",
      "build=false",
      "search=false",
      "name=a.css",
      "name=404",
    ];
    const pages = hidden.map((attribute) => `secret ::type=markdown ::${attribute}\n  secret`);
    const entries = await indexOf(`${pages.join("\n")}\na ::type=outline\n  shown\n  secret ::isComment=true`);
    expect(entries.map(({ href }) => href)).toEqual(["index.html", "a.html"]);
    expect(JSON.stringify(entries)).not.toContain("secret");
  });

  it("reads a page without a template, less its head", async () => {
    const page = "a ::type=html\n  <!DOCTYPE html><html><head><title>Head</title></head><body>Text</body></html>";
    expect((await indexOf(page)).at(-1).sections).toEqual([["", "", "Text"]]);
  });

  it("renders no other page for a preview, and only the changed one for the next index", async () => {
    const outline = sketch('#search "true"\na ::type=markdown\n  one\nb ::type=markdown\n  two');
    const options = { name: "site.opml", host: memoryHost({}), audience: "author" };
    const earlier = openSite(outline, options);
    await earlier.render(INDEX);
    const site = openSite(
      applyEdits(outline, [{ kind: "text", path: [1, 0], from: 0, to: 0, insert: "new " }]),
      options,
      earlier,
    );
    const method = vi.spyOn(LANGUAGE, "method");
    await site.renderAt([1, 0]);
    expect((await site.render(INDEX)).body).toMatch(/new one.*two/s);
    expect(method.mock.calls.map(([page]) => page.place.file)).toEqual(["a.html", "a.html"]);
  });
});
