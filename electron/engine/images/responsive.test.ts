import { describe, expect, it } from "vitest";
import { bodyOf, exportOf, memoryHost, messagesOf, pageOf } from "../site.test-support";

const number = (value, size) => Buffer.from(value.toString(16).padStart(2 * size, "0"), "hex");
const join = (...parts) =>
  Buffer.concat(parts.map((part) => (part.length && !part.buffer ? Buffer.from(part, "latin1") : part)));
const chunk = (type, data = join()) => join(number(data.length, 4), type, data, "\0\0\0\0");
const segment = (marker, data) => join(number(0xff00 + marker, 2), number(data.length + 2, 2), data);
const exif = (orientation) =>
  join("MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01", number(orientation, 2), "\0".repeat(6));

/** Only the starts of files, as the engine reads no more. */
const png = (width, height, { depth = 8, chunks = [] } = {}) =>
  join(
    "\x89PNG\r\n\x1a\n",
    chunk("IHDR", join(number(width, 4), number(height, 4), number(depth, 1), "\x02\0\0\0")),
    ...chunks,
    chunk("IDAT"),
  );
const jpeg = (width, height, { channels = 3, segments = [], after = "" } = {}) =>
  join(
    "\xff\xd8",
    ...segments,
    segment(0xc0, join("\x08", number(height, 2), number(width, 2), number(channels, 1))),
    `\xff\xda\0\x02${after}`,
  );
const webp = (width, height, flags, rest = "\0\0") =>
  join(`RIFF\0\0\0\0WEBPVP8X\x0a\0\0\0${flags}\0\0\0`, ...[width, height].map((n) => number(n - 1, 3).reverse()), rest);

const PHOTO = jpeg(4000, 3000);

function withFiles(files, setup = {}) {
  const host = memoryHost({ ...setup, files: Object.fromEntries(Object.keys(files).map((path) => [path, "x"])) });
  return { ...setup, host: { ...host, readFile: (path, most) => Buffer.from(files[path]).subarray(0, most) } };
}

const imagesIn = (html) =>
  [...html.matchAll(/<img [^>]*>/g)].map(([tag]) =>
    Object.fromEntries([...tag.matchAll(/ ([\w-]+)(?:="([^"]*)")?/g)].map(([, name, value]) => [name, value])),
  );

async function shown(image, name = "a.jpg") {
  const page = await pageOf(`A ::type=markdown\n  ![x](<${name}>)`, "/a", withFiles({ [name]: image }));
  const [{ width, height, srcset = "" }] = imagesIn(page.body);
  const widths = [...srcset.matchAll(/ (\d+)w/g)].map(([, each]) => Number(each));
  return { size: `${width}x${height}`, widths, srcset, page, problems: messagesOf(page) };
}

describe("a responsive image", () => {
  it("keeps its address, names its copies as assets, and is lazy unless it is the first", async () => {
    const page = await pageOf("A ::type=markdown\n  ![x](a.jpg) ![y](a.jpg#side)", "/a", withFiles({ "a.jpg": PHOTO }));
    const widths = [480, 960, 1600];
    const files = widths.map((width) => `wedge-assets/images/${width}/a.jpg.webp`);
    const srcset = files.map((file, index) => `${file} ${widths[index]}w`).join(", ");
    const common = { width: "4000", height: "3000", srcset, sizes: "(max-width: 704px) 100vw, 704px" };
    expect(imagesIn(page.body)).toEqual([
      { src: "a.jpg", alt: "x", ...common },
      { src: "a.jpg#side", alt: "y", loading: "lazy", ...common },
    ]);
    expect(page.assets.filter(({ source }) => source.kind === "resized")).toEqual(
      files.map((file, index) => ({ file, source: { kind: "resized", path: "a.jpg", width: widths[index], widths } })),
    );
  });

  it.each([
    ["a narrow one", png(479, 100), "479x100", []],
    ["one of the least width", png(480, 100), "480x100", [480]],
    ["one between two widths", png(1200, 100), "1200x100", [480, 960, 1200]],
    ["one too tall for WebP", png(1000, 20_000), "1000x20000", []],
    [
      "a JPEG on its side",
      jpeg(2000, 900, { segments: [segment(0xe1, join("Exif\0\0", exif(6)))] }),
      "900x2000",
      [480, 900],
    ],
    ["a PNG on its side", png(900, 500, { chunks: [chunk("eXIf", exif(8))] }), "500x900", [480, 500]],
    ["a WebP on its side", webp(900, 500, "\x08", join("EXIF\x1a\0\0\0", exif(6))), "500x900", [480, 500]],
    [
      "a JPEG with much metadata",
      jpeg(500, 9, { segments: Array(9).fill(segment(0xed, Buffer.alloc(60_000))) }),
      "500x9",
      [480, 500],
    ],
    ["a JPEG with stray bytes", jpeg(500, 9, { segments: [segment(0xe0, "JFIF"), "\0\xff\xff"] }), "500x9", [480, 500]],
    ["an animated PNG", png(900, 500, { chunks: [chunk("acTL")] }), "900x500", []],
    ["an animated WebP", webp(900, 500, "\x02"), "900x500", []],
    ["a JPEG in inks", jpeg(900, 500, { channels: 4 }), "900x500", []],
    ["a PNG of 16 bits", png(900, 500, { depth: 16 }), "900x500", []],
    ["a PNG with its own gamma", png(900, 500, { chunks: [chunk("gAMA", number(100_000, 4))] }), "900x500", []],
    ["a PNG with sRGB's gamma", png(900, 500, { chunks: [chunk("gAMA", number(45_455, 4))] }), "900x500", [480, 900]],
  ])("%s gets its upright size, and only copies that lose nothing", async (_, image, size, widths) => {
    expect(await shown(image)).toMatchObject({ size, widths, problems: [] });
  });

  it.each([
    ["Android's", "http://ns.adobe.com/hdr-gain-map/1.0/", "", "jpeg"],
    ["Apple's", "Exif\0\0Apple", "HDRGainMap", "jpeg"],
    ["no", "Exif\0\0Apple", "a depth map", "webp"],
  ])("a photograph with %s gain map has copies in the format that holds it", async (_, text, after, format) => {
    const segments = [segment(0xe1, text), segment(0xe2, "MPF\0")];
    expect((await shown(jpeg(480, 9, { segments, after }))).srcset).toBe(
      `wedge-assets/images/480/a.jpg.${format} 480w`,
    );
  });

  it("has a srcset that any file name can be part of", async () => {
    const { srcset } = await shown(png(480, 9), "夏 a, (b) & 'c'.png");
    expect(srcset).toBe("wedge-assets/images/480/%E5%A4%8F%20a%2C%20%28b%29%20%26%20%27c%27.png.webp 480w");
    expect(await shown(png(480, 9), `${"a".repeat(250)}.png`)).toMatchObject({ size: "480x9", widths: [] });
  });

  it.each([
    ["text", "<html>Not found", /"a.jpg" is damaged/],
    ["nothing", "", /"a.jpg" is damaged/],
    ["the start of a header", PHOTO.subarray(0, 8), /"a.jpg" is damaged/],
    ["too many pixels", png(16_000, 16_000), /"a.jpg" passes the limit of 250 megapixels/],
  ])("a file that holds %s is a problem of its line, and gets no copies", async (_, image, message) => {
    const { page, widths } = await shown(image);
    expect(widths).toEqual([]);
    expect(page.problems).toMatchObject([{ message: expect.stringMatching(message), trail: ["A", "![x](<a.jpg>)"] }]);
  });

  it("is left alone in a format that browsers show and Wedge does not shrink, whatever it is called", async () => {
    expect(await shown("GIF89a")).toMatchObject({ size: "undefinedxundefined", problems: [] });
  });
});

describe("the images of a site", () => {
  const setup = withFiles({ "p/a.jpg": PHOTO });
  const first = async (outline, address = "/a", options = setup) =>
    imagesIn((await pageOf(outline, address, options)).body)[0];

  it.each([
    ["an outline's inlineImage", "A ::type=outline\n  Line ::inlineImage=p/a.jpg", "704px) 100vw, 704px"],
    ["a side image", "A ::type=outline\n  Line ::img=p/a.jpg", "705px) 40vw, 282px"],
    ["Markdown in an outline", "#inlineMarkdown true\nA ::type=outline\n  ![x](p/a.jpg)", "704px) 100vw, 704px"],
    ["a photo page", "A ::type=photo ::url=p/a.jpg", "704px) 100vw, 704px"],
    ["a slide", "A ::type=presentation\n  One ::inlineImage=p/a.jpg", "4000px) 100vw, 4000px"],
    ["an rst figure", "A ::type=rst\n  .. figure:: p/a.jpg", "704px) 100vw, 704px"],
    [
      "the author's template",
      "#templates\n  outline\n    <%bodytext%>\nA ::type=outline\n  Line ::img=p/a.jpg",
      "4000px) 100vw, 4000px",
    ],
  ])("%s says how wide it is shown", async (_, outline, sizes) => {
    const image = await first(outline);
    expect(image).toMatchObject({
      width: "4000",
      srcset: expect.stringContaining("960w"),
      sizes: `(max-width: ${sizes}`,
    });
    expect(Object.keys(image).filter((name) => name.startsWith("data-"))).toEqual([]);
  });

  it("a gallery's page of one image has copies", async () => {
    expect(await first("G ::type=gallery ::folder=p", "/g/a")).toMatchObject({
      height: "3000",
      srcset: expect.stringContaining("960w"),
    });
  });

  it("an rst image keeps the width that it was given, and gets no height", async () => {
    const { width, height, sizes } = await first("A ::type=rst\n  .. image:: p/a.jpg\n    :width: 200");
    expect([width, height, sizes]).toEqual(["200", undefined, "(max-width: 200px) 100vw, 200px"]);
  });

  it.each([
    'A ::type=markdown\n  <img src="p/a.jpg" alt="x">',
    '#inlineMarkdown true\nA ::type=outline\n  *a* <img src="p/a.jpg" alt="x">',
    'A ::type=rst\n  .. raw:: html\n    ·\n    <img src="p/a.jpg" alt="x">',
    '#responsiveImages "off"\nA ::type=markdown\n  ![x](p/a.jpg)',
  ])("stays as it is written in %j", async (outline) => {
    expect(await first(outline)).toEqual({ src: "p/a.jpg", alt: "x" });
  });

  it("the preview has their sizes and no copies", async () => {
    const image = await first("A ::type=markdown\n  ![x](p/a.jpg)", "/a", { ...setup, audience: "author" });
    expect(image).toEqual({ src: "p/a.jpg", alt: "x", width: "4000", height: "3000" });
  });

  it("a feed names the copies by their whole addresses", async () => {
    const pages = await exportOf(
      '#siteUrl "https://a.test/b/"\nA ::type=markdown ::created=2024-01-01\n  ![x](p/a.jpg)',
      setup,
    );
    expect(imagesIn(pages["rss.xml"].body)[0].srcset).toMatch(
      /^https:\/\/a.test\/b\/wedge-assets\/images\/480\/p\/a.jpg.webp 480w, https:/,
    );
  });

  it("a draft and a fetched outline publish none", async () => {
    const fetched =
      '<opml><body><outline text="B" type="markdown"><outline text="![x](/p/a.jpg)"/></outline></body></opml>';
    const pages = await exportOf(
      "A ::type=markdown ::draft=true\n  ![x](p/a.jpg)\nFar ::type=include ::url=https://a.test/far.opml",
      withFiles({ "p/a.jpg": PHOTO }, { replies: { "https://a.test/far.opml": fetched } }),
    );
    expect(imagesIn(pages["far/b.html"].body)).toEqual([{ src: "https://a.test/p/a.jpg", alt: "x" }]);
    expect(Object.values(pages).flatMap(({ assets }) => assets.filter(({ file }) => file.includes("a.jpg")))).toEqual(
      [],
    );
  });

  it("the rule for their natural size goes before the first CSS that applies, and only where there is some", async () => {
    const head = "<!-- <style> --><noscript><style></style></noscript>|<link rel=stylesheet href=//a.test/a.css>";
    const post = "A ::type=markdown\n  ![x](p/a.jpg)";
    const { body } = await pageOf(`#templates\n  markdown\n    ${head}<%bodytext%>\n${post}`, "/a", setup);
    expect(body).toMatch(/<\/noscript>\|<style>@layer[^<]*"p\/a.jpg"[^<]*4000px 3000px[^<]*<\/style><link/);
    expect((await bodyOf(post, "/a", setup)).body).not.toContain("<style");
  });
});
