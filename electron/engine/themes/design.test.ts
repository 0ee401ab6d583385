import { existsSync } from "node:fs";
import { interpolate, wcagContrast } from "culori";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BUILT_IN_THEMES, BUNDLED_FONTS } from "../../../shared/language/design";
import { builtInThemeFiles } from "../built-in-themes/files";
import { exportOf, messagesOf, pageOf, siteOf } from "../site.test-support";
import { shadesOf } from "./accent";
import vendorFiles from "./vendor.json";

const head = { title: "Site", link: "https://tea.test/", wedgeEdition: "2" };
const files = { "logo.svg": "<svg/>", "a.svg": "<svg/>", "deep/logo.svg": "<svg/>" };
const pageWith = (attributes, setup = { head, files }) => pageOf(`A ::type=markdown ${attributes}`, "/a", setup);
const filesOf = ({ assets }) => assets.map(({ file }) => file);

describe("accentColor", () => {
  /** The theme's page and its boxes, as [light, dark] pairs. */
  const backgrounds = Object.keys(BUILT_IN_THEMES).flatMap((theme) => {
    const css = builtInThemeFiles(theme)["variables.css"];
    return [...css.matchAll(/--(?:background|surface): light-dark\((#\w+), (#\w+)\)/g)].map((match) => match.slice(1));
  });

  it("is readable on every theme's backgrounds and on its own tint, whatever it is", () => {
    expect(backgrounds).toHaveLength(8);
    const channel = fc.oneof(fc.integer({ min: 0, max: 255 }), fc.constantFrom(0, 255));
    const isReadable = (red, green, blue) => {
      const { light, dark } = shadesOf(`rgb(${red} ${green} ${blue})`);
      for (const [index, pair] of backgrounds.entries()) {
        for (const [scheme, shade] of [light, dark].entries()) {
          const tint = interpolate([backgrounds[index - (index % 2)][scheme], shade])(0.09);
          expect(Math.min(wcagContrast(shade, pair[scheme]), wcagContrast(shade, tint))).toBeGreaterThanOrEqual(4.5);
        }
      }
    };
    fc.assert(fc.property(channel, channel, channel, isReadable), { seed: 15, numRuns: 400 });
  });

  it("stays as it is where it is readable already", () => {
    expect([shadesOf("#2A55CC").light, shadesOf("gold").dark]).toEqual(["#2a55cc", "#ffd700"]);
  });

  it.each(["Teal", "#088", "hsl(180deg 100% 25% / 0.5)", "oklch(54% 0.4 195)", "color(display-p3 0 0.5 0.5)"])(
    "may be written as %s",
    async (colour) => {
      const page = await pageOf(`#accentColor "${colour}"\nA ::type=markdown`, "/a", { head });
      expect(page.body).toMatch(/--accent:light-dark\(#0\w{5},#\w{6}\)/);
    },
  );
});

describe("a value of the wrong kind", () => {
  const WRONG = [
    "accentColor=red}</style>",
    "siteFont=a;}</style>",
    "colorScheme=dim",
    "siteTheme=x",
    "logo=ACME",
    "cover=no.png",
  ];

  it.each(WRONG)("is a problem, and reaches no page: %s", async (attribute) => {
    const { body, problems } = await pageWith(`::${attribute}`);
    expect(problems.map(({ hint }) => hint)).toEqual([undefined]);
    expect(body).toBe((await pageWith("")).body);
  });

  it.each(WRONG)("is no problem in edition 1, where it may be the author's own: %s", async (attribute) => {
    const [name, value] = attribute.split("=");
    const { body, problems } = await pageOf(`#${name} "${value}"\nA ::type=markdown\n  Is <%${name}%>`, "/a");
    expect(problems.filter(({ hint }) => !hint)).toEqual([]);
    expect(body).toContain(`Is ${value}`);
    expect(body).not.toContain("<img");
  });
});

it.each(Object.keys(BUILT_IN_THEMES))("%s prints no value that shares a name with a newer macro", async (siteTheme) => {
  const own = ["pageCover", "pageRole", "colorSwitch", "tagMenu"].map((name) => `#${name} "mine"\n`).join("");
  const { body } = await pageOf(`${own}A ::type=markdown\n  <%pageCover%>`, "/a", { overrides: { siteTheme } });
  expect(body.replace(/<meta.*/g, "").match(/mine/g)).toHaveLength(1);
});

describe("fonts", () => {
  it.each(Object.keys(BUNDLED_FONTS))("%s is exported with its licence, and only when it is used", async (family) => {
    const page = await pageWith(`::siteFont=${family.toLowerCase()}`);
    const sheet = page.assets.find(({ file }) => /fonts\/.*\.css$/.test(file));
    const paths = page.assets.flatMap(({ source }) => source.path ?? []);
    expect(sheet.source.text).toContain(`font-family:"${family}"`);
    for (const [, file] of sheet.source.text.matchAll(/url\((.*?)\)/g))
      expect(filesOf(page)).toContain(`wedge-assets/fonts/${file}`);
    expect(paths.filter((path) => !vendorFiles.includes(path))).toEqual([expect.stringMatching(/LICENSE$/)]);
    expect(paths.filter((path) => !existsSync(`node_modules/${path}`))).toEqual([]);
  });

  it("of the author's take the place of the theme's, which is then not exported", async () => {
    const page = await pageWith("::siteTheme=journal ::siteFont='Iowan Old Style', Georgia, serif");
    expect(page.body).toContain('--font:"Iowan Old Style","Georgia",serif;');
    expect(filesOf(page).filter((file) => file.includes("fonts"))).toEqual([]);
    expect(filesOf(await pageWith("::siteTheme=journal"))).toContain("wedge-assets/fonts/source-serif-4.css");
    const emptied = await pageOf('#siteTheme "journal"\n#siteFont ""', "/", { settings: { siteFont: "Lora" } });
    expect(emptied.body).toContain('--font:"Source Serif 4"');
  });

  it.each([
    ["Georgia", '"Georgia",system-ui,sans-serif'],
    ["'Noto Sans (Display)', var(--mine), emoji", '"Noto Sans (Display)",var(--mine),emoji'],
    ["Lora, 明朝", '"Lora","明朝",serif'],
  ])("may be any list: %s", async (list, css) => {
    expect((await pageWith(`::siteFont=${list}`)).body).toContain(`--font:${css};`);
  });

  it("and the accent reach slides that name no theme of their own", async () => {
    const slides = (more) => pageOf(`A ::type=presentation ::accentColor=teal ::siteTheme=journal ${more}\n  B`, "/a");
    expect((await slides("")).body).toMatch(/journal\/slides\.css.*source-serif-4\.css.*--accent:/s);
    expect((await slides("::theme=night")).body).not.toContain("--accent:");
  });
});

describe("the logo", () => {
  it("stands before the site's name and serves as the favicon, by a path from where it is set", async () => {
    const { body } = await pageOf('#logo "logo.svg"\nDeep\n  A ::type=markdown', "/deep/a", { head, files });
    expect(body).toMatch(/navbar-brand[^>]*><img class="site-logo" src="\.\.\/logo\.svg" alt="">Site</);
    expect(body).toContain('<link rel="icon" href="../logo.svg">');
  });

  it("yields to the author's own favicon, brand image and template", async () => {
    const logo = '#logo "logo.svg"\nA ::type=markdown\n';
    const bodyOf = async (more, extra) => (await pageOf(logo + more, "/a", { files: { ...files, ...extra } })).body;
    expect(await bodyOf('#favicon "a.svg"')).toContain('<link rel="icon" href="a.svg">');
    expect(await bodyOf("", { "favicon.ico": "" })).toContain('<link rel="icon" href="favicon.ico">');
    expect(await bodyOf('#menus\n  default\n    <img src="a.svg" alt="A">')).not.toContain("site-logo");
    expect(await bodyOf("#menus\n  default\n    Brand")).toMatch(/site-logo.*Brand/);
    expect(await bodyOf("#menus\n  default\n    Brand\n#templates\n  markdown\n    <%menu%>")).not.toContain("<img");
  });
});

describe("a cover", () => {
  const outline = `A ::type=markdown ::cover=a.svg ::coverAlt=A "cup" ::created=2024-01-02 ::modified=2024-02-03\n  Words & more.\n  B ::type=markdown`;

  it.each(Object.keys(BUILT_IN_THEMES))("stands above the title and on the page's card in %s", async (siteTheme) => {
    const pages = await exportOf(outline, { head, files, overrides: { siteTheme } });
    expect(pages["a/index.html"].body).toMatch(/class="page-cover" src="..\/a.svg" alt="A &quot;cup&quot;">.*<h1/s);
    expect(pages["index.html"].body).toContain('<img class="card-cover" src="a.svg" alt="">');
    expect(pages["a/b.html"].body).not.toContain("a.svg");
    expect(Object.values(pages).flatMap(messagesOf)).toEqual([]);
  });

  it("goes to link previews, with the dates and the opening words", async () => {
    const { body } = await pageOf(outline, "/a", { head, files });
    for (const tag of [
      '"og:image" content="https://tea.test/a.svg"',
      '"og:image:alt" content="A &quot;cup&quot;"',
      '"article:modified_time" content="2024-02-03T00:00:00.000Z"',
      '"description" content="Words &amp; more.',
    ])
      expect(body).toContain(tag);
  });

  it.each(["bloghome", "index", "presentation"])(
    "or not, a page of type %s has no opening words there",
    async (type) => {
      const { body } = await pageOf(`A ::type=${type}\n  Words ::_note=Notes\n    More`, "/a", { head });
      expect(body).not.toContain('name="description"');
    },
  );

  it("of a draft is not exported", async () => {
    const pages = await exportOf('#type "bloghome"\nA ::type=markdown ::cover=a.svg ::draft=true', { head, files });
    expect(Object.values(pages).flatMap(filesOf)).not.toContain("a.svg");
  });
});

describe("an export's not-found page", () => {
  const added = async (outline) => (await (await siteOf(outline, { head }).planExport()).finish()).assets;

  it("is in the site's theme, and yields to any file of that name", async () => {
    const page = (await added('#siteTheme "magazine"')).find(({ file }) => file === "404.html");
    expect(page).toMatchObject({ yields: true, source: { text: expect.stringMatching(/\.story.*Page not found/s) } });
  });

  it("counts its links from the site's root, under any template and without a script", async () => {
    const page = async (more) => (await added(`#siteUrl "https://tea.test/sub/"\n${more}`)).at(-1).source.text;
    expect(await page("")).toMatch(/<head><base href="\/sub\/">.*href="404.html#wedge-content"/s);
    expect(await page("#templates\n  markdown\n    <!doctype html><header><%bodytext%>")).toMatch(
      /^<!doctype html><base href="\/sub\/"><header>/,
    );
  });

  it("is not made beside the author's", async () => {
    expect(await added("Lost ::type=markdown ::name=404")).toEqual([]);
  });
});
