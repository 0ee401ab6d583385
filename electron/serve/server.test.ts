import { once } from "node:events";
import { rmSync } from "node:fs";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { writeOpml } from "../../shared/formats/opml/write";
import { sketch } from "../../shared/outline/sketch";
import { Exporter } from "../export/exporter";
import { MANIFEST_FILE } from "../export/manifest";
import { scratch } from "../files/scratch.test-support";
import { readOutline } from "../site/read-outline";
import { LiveOutline } from "./live-outline";
import { OutlineFolder } from "./outline-folder";
import { startServer } from "./server";

/** Unlike `fetch`, this sends the path and the Host header as they are given. */
function clientOf({ url, close }) {
  onTestFinished(close);
  return async (path, headers = {}, method = "GET") => {
    const [reply] = await once(request(url, { path, headers, method }).end(), "response");
    return { status: reply.statusCode, headers: reply.headers, body: await text(reply) };
  };
}

function serveOutline(current) {
  const outline = new LiveOutline(current, {});
  return startServer((hostname) => outline.siteFor(hostname));
}

async function serve(indented, files = {}) {
  const disk = scratch(Object.fromEntries(Object.entries(files).map(([file, content]) => [`site/${file}`, content])));
  const version = { outline: sketch(indented), setup: { name: "site.opml", folder: disk.path("site") } };
  return { ...disk, version, get: clientOf(await serveOutline(() => version)) };
}

const DOCS = `
  Docs
    First page ::type=markdown
      Hello ![](images/dot.png) [film](film.mp4)
  style.css ::name=style.css ::type=html
    p { margin: 0 }`;
const FILES = { "images/dot.png": "dot", "film.mp4": "0123456789" };

test("every file of an export is served with the same bytes, whichever is asked for first", async () => {
  const plugin = '#plugins\n    extra\n      end\n        site.write ("extra/list.html", "listed");';
  const { get, version, path, tree } = await serve(`${DOCS}\n  #staticFolder "static"\n  ${plugin}`, {
    ...FILES,
    "static/a b.txt": "static",
  });
  await new Exporter().export(version.outline, version.setup, path("out"));
  const { [MANIFEST_FILE]: _, "404.html": notFound, ...files } = tree("out");
  expect([notFound, (await get("/404.html")).body]).toEqual(Array(2).fill(expect.stringContaining("Page not found")));
  expect(Object.keys(files)).toEqual(expect.arrayContaining(["images/dot.png", "extra/list.html"]));
  for (const [file, body] of Object.entries(files).reverse()) {
    expect(await get(encodeURI(`/${file}`)), file).toMatchObject({ status: 200, body });
  }
});

test("nothing else is served", async () => {
  const { get } = await serve(
    `
    Plans ::type=html ::isComment=true
      secret
    Soon ::type=html ::draft=true
      secret
    Moved ::type=redirect ::url=https://example.com/
      Why
        secret`,
    {
      "site.opml": "secret",
      "wedge.ini": "secret",
      ".env": "secret",
      "unused.txt": "secret",
      "../beside.txt": "secret",
    },
  );
  const paths = ["/plans", "/soon", "/moved/why", "/site.opml", "/wedge.ini", "/.env", "/unused.txt"];
  for (const path of [...paths, "/../beside.txt", "/..%2Fbeside.txt"]) {
    expect(await get(path), path).toMatchObject({ status: 404, body: expect.not.stringContaining("secret") });
  }
});

test("a headline inside a page is served at its own address", async () => {
  const { get } = await serve("Notes ::type=outline\n  Tea\n    It is hot");
  expect(await get("/notes/tea")).toMatchObject({ status: 200, body: expect.stringContaining("It is hot") });
});

describe("addresses", () => {
  test.each([
    ["/docs?q=1", "/docs/?q=1"],
    ["/docs.html", "/docs/"],
    ["/docs/first-page/", "/docs/firstPage.html"],
    ["/docs/firstPage/index.html", "/docs/firstPage.html"],
    ["//docs/firstPage", "/docs/firstPage.html"],
  ])("%s, from which relative links would break, leads to %s", async (path, location) => {
    expect(await (await serve(DOCS, FILES)).get(path)).toMatchObject({ status: 302, headers: { location } });
  });

  test("a spelling from which they work is answered in place", async () => {
    const { get } = await serve(DOCS, FILES);
    expect(await get("/docs/First-Page")).toMatchObject({ status: 200, body: expect.stringContaining("Hello") });
  });

  test("a redirect page answers 302, and its address cannot break the header", async () => {
    const { get } = await serve(`${DOCS}
  Away ::type=redirect ::url=https://example.com/é b
  Old
    Here ::type=redirect ::url=/docs/firstPage.html`);
    expect(await get("/away")).toMatchObject({ status: 302, headers: { location: "https://example.com/%C3%A9%20b" } });
    expect(await get("/old/here/")).toMatchObject({ status: 302, headers: { location: "/docs/firstPage.html" } });
  });

  test("an unknown one gets the site's not-found page, and a malformed one 400", async () => {
    const { get } = await serve("404 ::type=html\n  Lost");
    expect(await get("/a/b")).toMatchObject({ status: 404, body: expect.stringContaining("Lost") });
    expect((await get("/%E9")).status).toBe(400);
  });
});

describe("HTTP", () => {
  test.each([
    ["/docs/firstPage.html", "text/html; charset=utf-8"],
    ["/style.css", "text/css; charset=utf-8"],
    ["/images/dot.png", "image/png"],
  ])("%s has its media type, answers HEAD, and is not sent again while its ETag holds", async (path, type) => {
    const { get } = await serve(DOCS, FILES);
    const { headers, body } = await get(path);
    const same = { "content-type": type, "content-length": String(Buffer.byteLength(body)), etag: headers.etag };
    expect(await get(path, {}, "HEAD")).toMatchObject({ status: 200, headers: same, body: "" });
    expect(await get(path, { "if-none-match": headers.etag })).toMatchObject({ status: 304, body: "" });
    expect(await get(path, { "if-none-match": '"older"' })).toMatchObject({ status: 200, body });
  });

  test("a player can ask for part of a file", async () => {
    const { get } = await serve(DOCS, FILES);
    const part = { status: 206, body: "234", headers: { "content-range": "bytes 2-4/10" } };
    expect(await get("/film.mp4", { range: "bytes=2-4" })).toMatchObject(part);
    expect((await get("/film.mp4", { range: "bytes=-2" })).body).toBe("89");
    expect((await get("/film.mp4", { range: "bytes=2-4", "if-range": '"older"' })).body).toBe("0123456789");
  });

  test("other methods are refused", async () => {
    expect((await (await serve(DOCS)).get("/", {}, "POST")).status).toBe(405);
  });

  test("a page that reads a header is rendered for each visitor", async () => {
    const { get } = await serve("index ::type=html\n  <%httpAcceptLanguage%>");
    expect((await get("/", { "accept-language": "fr" })).body.trim()).toBe("fr");
    expect((await get("/", { "accept-language": "<de>" })).body.trim()).toBe("&lt;de&gt;");
  });
});

describe("changes", () => {
  test("a new version of the outline shows at the next request, under a new ETag", async () => {
    const disk = scratch();
    const setup = { name: "site.opml", folder: disk.path() };
    let version = { outline: sketch("index ::type=html\n  old"), setup };
    const get = clientOf(await serveOutline(() => version));
    const { etag } = (await get("/")).headers;
    version = { outline: sketch("index ::type=html\n  new"), setup };
    expect((await get("/", { "if-none-match": etag })).body.trim()).toBe("new");
  });

  test("an included outline shows when it appears, and when it changes", async () => {
    const { get, write } = await serve("More ::type=include ::url=more.opml");
    expect((await get("/more/a")).status).toBe(404);
    for (const line of ["first", "second"]) {
      write("site/more.opml", writeOpml(sketch(`a ::type=html\n  ${line}`)));
      await expect.poll(async () => (await get("/more/a")).body.trim()).toBe(line);
    }
  });

  test("an image that is deleted is not found", async () => {
    const { get, path } = await serve(DOCS, FILES);
    await get("/images/dot.png");
    rmSync(path("site/images/dot.png"));
    expect((await get("/images/dot.png")).status).toBe(404);
  });
});

describe("the host picks the site", () => {
  const home = (words) => `index ::type=html\n  ${words}`;
  const WITH_DOMAIN = `${home("main")}\nOther ::domain=Other.example\n  index ::type=html\n    other`;

  test("by a domain attribute, whatever the case or port", async () => {
    const { get } = await serve(WITH_DOMAIN);
    expect((await get("/", { host: "OTHER.example:8080" })).body.trim()).toBe("other");
    expect((await get("/", { host: "unknown.example" })).body.trim()).toBe("main");
  });

  test("in a folder, by domain and then by file name; one broken outline spoils no other", async () => {
    const { path, write } = scratch({ "broken.opml": "?", "Kim.opml": writeOpml(sketch(WITH_DOMAIN)) });
    const open = (file) => {
      const setup = { name: "any.opml" };
      return new LiveOutline(() => ({ outline: readOutline(file).outline, setup }), {});
    };
    const folder = new OutlineFolder(path(), open);
    const get = clientOf(await startServer((hostname) => folder.siteFor(hostname)));
    const homeOf = async (host) => (await get("/", { host })).body.trim();
    expect([await homeOf("kim.localhost"), await homeOf("other.example")]).toEqual(["main", "other"]);
    expect(await get("/", { host: "broken.localhost" })).toMatchObject({
      status: 500,
      body: "This page could not be made.\n",
    });
    expect((await get("/", { host: "lee.localhost" })).status).toBe(404);
    write("index.opml", writeOpml(sketch(home("for all others"))));
    await expect.poll(() => homeOf("lee.localhost")).toBe("for all others");
  });
});
