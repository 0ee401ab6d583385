import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { version } from "../../../package.json";
import { opml, shell } from "../shell.test-support";

const SOUND = opml(`
  #who "nobody"
  index ::type=html
    for <%who%>
  Café ::type=html
    coffee`);
const FAULTY = opml("Docs\n  Intro ::type=html\n    before <%nonsense%> after");
const CUT_SHORT = SOUND.slice(0, SOUND.indexOf('<outline text="Café"'));

describe("failing", () => {
  test.each([
    ["wedge render", "FILE"],
    ["wedge render site.opml / more", "too many"],
    ["wedge render site.opml --colour", "--colour"],
    ["wedge render site.opml --set who", "name=value"],
    ["wedge render site.opml --quiet --verbose", "--verbose"],
    ["wedge export site.opml", "Name the folder"],
    ["wedge serve site.opml --port 70000", "65535"],
    ["wedge convert site.opml site.docx", ".opml, .md, .txt"],
    ["wedge exprot site.opml out", "neither a command nor a file"],
    ["wedge --colour", "no option --colour"],
  ])("`%s` is wrong usage", (line, cause) => {
    const result = shell({ "site.opml": SOUND }).run(line);
    expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
  });

  test.each([
    ["wedge render missing.opml", "Cannot read missing.opml. The file or its folder does not exist."],
    ["wedge render page.opml", "page.opml: "],
    ["wedge serve page.opml --port 0", "page.opml: "],
    ["wedge render site.opml /nothing", "no page at /nothing"],
    ["wedge export site.opml page.opml", "not a folder"],
    ["wedge export site.opml out --domain other.example", "It has no domains."],
    ["wedge export site.opml --profile live", 'no profile "live"'],
    ["wedge check site.opml --log-file missing/log", "Cannot write the log"],
    ["wedge convert site.opml missing/site.md", "Cannot write missing/site.md"],
    ["SOURCE_DATE_EPOCH=soon wedge render site.opml", "SOURCE_DATE_EPOCH"],
  ])("`%s` fails with its cause, in one line", (line, cause) => {
    const result = shell({ "site.opml": SOUND, "page.opml": "<html></html>" }).run(line);
    expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(cause) });
    expect(result.stderr).toMatch(/^wedge: .*\n$/);
  });
});

test("--version and --help print to standard output", () => {
  const { run } = shell();
  expect(run("wedge --version")).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  expect(run("wedge export --help")).toMatchObject({ status: 0, stdout: expect.stringMatching(/--force.*--strict/s) });
});

describe("render", () => {
  test("prints the page alone, with --set over the top level's directives", () => {
    const { run } = shell({ "site.opml": SOUND });
    expect(run("wedge render site.opml --set who=a=b").stdout.trim()).toBe("for a=b");
    expect(run("wedge render site.opml caf%C3%A9.html").stdout.trim()).toBe("coffee");
  });

  test("a problem goes to standard error with its file and path, and fails only --strict", () => {
    const { run } = shell({ "site/a.opml": FAULTY });
    const line = "wedge render site/a.opml /docs/intro";
    const stderr = expect.stringMatching(/^site[/\\]a\.opml: Docs > Intro.*nonsense.*\n$/);
    const stdout = expect.stringMatching(/before .* after/);
    expect(run(line)).toEqual({ status: 0, stdout, stderr });
    expect(run(`${line} --quiet`)).toEqual({ status: 0, stdout, stderr: "" });
    expect(run(`${line} --quiet --strict`)).toEqual({ status: 1, stdout, stderr });
  });

  test("fetches only with --allow-network", async () => {
    const { run, serve, write } = shell({ "other.opml": SOUND });
    write("site.opml", opml(`index ::type=html\n  <%includeHTTP ("${(await serve("wedge serve other.opml")).url}")%>`));
    const line = "no_proxy=127.0.0.1 wedge render site.opml";
    const stderr = expect.stringContaining("--allow-network");
    expect(run(line)).toMatchObject({ stdout: expect.not.stringContaining("nobody"), stderr });
    expect(run(`${line} --allow-network`)).toMatchObject({ stdout: expect.stringContaining("for nobody"), stderr: "" });
  });

  test("a reader that stops early is no failure", () => {
    const { run } = shell({ "site.opml": opml(`index ::type=html\n  ${"long ".repeat(100_000)}`) });
    expect(run("wedge render site.opml | head -c 4")).toEqual({ status: 0, stdout: "long", stderr: "" });
  });
});

describe("export", () => {
  test("ends with one line; --verbose names the files, and the log gets what --quiet hides", () => {
    const { run, read } = shell({ "site.opml": SOUND });
    expect(run("wedge export site.opml out --verbose")).toEqual({
      status: 0,
      stdout: expect.stringMatching(
        /^Exported 2 pages to out in [\d.]+ s: 3 files written, 0 unchanged, 0 removed\.\n$/,
      ),
      stderr: "wrote index.html\nwrote café.html\nwrote 404.html\n",
    });
    const quiet = run("wedge export site.opml out --set who=you --quiet --log-file log");
    expect(quiet).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(read("log")).toMatch(/^wrote index\.html\nExported .* 1 file written, 2 unchanged/);
  });

  test("names the file that is in its way, and --force goes on", () => {
    const { run, read } = shell({ "site.opml": SOUND, "out/index.html": "mine" });
    const stderr = expect.stringMatching(/index\.html.*--force/);
    expect(run("wedge export site.opml out")).toMatchObject({ status: 1, stderr });
    expect([read("out/index.html"), run("wedge export site.opml out --force").status]).toEqual(["mine", 0]);
  });

  test("a profile's folder counts from the outline's, and its values win over the site-wide ones", () => {
    const { run, read } = shell({
      "site/a.opml": opml("index ::type=html\n  for <%who%>"),
      "site/wedge.ini": "[values]\nwho = me\n[profiles]\n[[live]]\ntarget = public\n[[[values]]]\nwho = all",
    });
    run("wedge export site/a.opml --profile live; wedge export site/a.opml plain");
    expect([read("site/public/index.html").trim(), read("plain/index.html").trim()]).toEqual(["for all", "for me"]);
  });

  test("an outline that is cut short removes no page, and not even --quiet hides it", () => {
    const { run, write, path } = shell({ "site.opml": SOUND });
    run("wedge export site.opml out");
    write("site.opml", CUT_SHORT);
    expect(run("wedge export site.opml out --quiet").stderr).toContain("cut short");
    expect(existsSync(path("out/café.html"))).toBe(true);
  });

  test("one thread and several write the same bytes and report the same problems", () => {
    const post = (index) => `
  Post ${index % 290} ::type=markdown ::created=Mon, 01 Nov 2021 08:00:00 GMT ::tags=t${index % 7}
    # At <%now%>
    ![](dot.gif) [[Post ${index + 1}]] <%slogan ()%> ${index % 50 ? "" : "<%nonsense%>"}`;
    const blog = `#siteUrl "https://example.com/"\nBlog ::type=bloghome${Array.from({ length: 300 }, (_, index) => post(index)).join("")}`;
    const { run, tree } = shell({ "site.opml": opml(blog), "dot.gif": "dot" });
    const [one, many] = [1, 3].map((threads) =>
      run(`SOURCE_DATE_EPOCH=1700000000 WEDGE_THREADS=${threads} wedge export site.opml out${threads}`),
    );
    expect(one).toMatchObject({ status: 0, stderr: expect.stringContaining("nonsense") });
    expect(many.stderr).toBe(one.stderr);
    expect(tree("out3")).toEqual(tree("out1"));
  });
});

describe("check", () => {
  test("passes a sound site and writes nothing", () => {
    const { run, tree } = shell({ "site.opml": SOUND });
    expect(run("wedge check site.opml")).toEqual({ status: 0, stdout: "Checked 2 pages: no problems.\n", stderr: "" });
    expect(Object.keys(tree(""))).toEqual(["site.opml"]);
  });

  test("lists each problem once, broken links included, and fails", () => {
    const { run } = shell({ "site.opml": opml("a ::type=markdown\n  <%nonsense%> [b](/nowhere.html)") });
    const { status, stdout, stderr } = run("wedge check site.opml");
    expect([status, stdout]).toEqual([1, expect.stringContaining(": 2 problems.")]);
    expect(stderr).toMatch(/nonsense.*nowhere|nowhere.*nonsense/s);
  });
});

describe("convert", () => {
  test("says which attributes the new format has no place for", () => {
    const { run, read } = shell({ "site.opml": SOUND });
    expect(run("wedge convert site.opml site.txt")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("type"),
    });
    expect(read("site.txt")).toMatch(/^Café\n\s+coffee$/m);
  });

  test("says that a comment is not private in the new format, even when quiet", () => {
    const { run } = shell({ "a.opml": '<opml><body><outline text="Secret" isComment="yes"/></body></opml>' });
    expect(run("wedge convert a.opml a.md --quiet")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('the private headline "Secret" is ordinary text'),
    });
  });

  test("keeps a draft from being exported", () => {
    const { run } = shell({ "a.md": "---\ndraft: true\n---\n\nSecret\n" });
    expect(run("wedge convert a.md a.opml")).toMatchObject({ status: 0, stderr: "" });
    expect(run("wedge export a.opml out")).toMatchObject({ status: 1, stderr: expect.stringContaining("draft") });
  });

  test("does not write a repaired file over its original", () => {
    const { run, read } = shell({ "site.opml": CUT_SHORT });
    expect([run("wedge convert site.opml ./site.opml").status, read("site.opml")]).toEqual([1, CUT_SHORT]);
  });
});

describe("serve", () => {
  test("shows each change, and keeps the last good version while the file is broken", async () => {
    const { serve, write } = shell({ "site.opml": SOUND });
    const { url, stderr } = await serve("wedge serve site.opml");
    const textAt = async (path) => (await (await fetch(url + path)).text()).trim();
    write("site.opml", SOUND.replace("coffee", "tea"));
    await expect.poll(() => textAt("café")).toBe("tea");
    for (const [index, broken] of ["not an outline", CUT_SHORT].entries()) {
      write("site.opml", broken);
      const complaints = () => textAt("").then(() => stderr().match(/last good version/g)?.length);
      await expect.poll(complaints).toBeGreaterThan(index);
      expect(await textAt("café")).toBe("tea");
    }
    write("site.opml", SOUND);
    await expect.poll(() => textAt("café")).toBe("coffee");
  });

  test("--verbose shows each request with its status", async () => {
    const { serve } = shell({ "site.opml": opml("index ::type=markdown\n  [a](a.txt)"), "a.txt": "text" });
    const { url, stderr } = await serve("wedge serve site.opml --verbose");
    await fetch(`${url}a.txt`, { headers: { range: "bytes=0-1" } });
    await fetch(`${url}nothing`);
    await expect.poll(stderr).toContain("GET /a.txt 206\nGET /nothing 404\n");
  });

  test("says so when its port is taken", async () => {
    const { serve, run } = shell({ "site.opml": SOUND });
    const { port } = new URL((await serve("wedge serve site.opml")).url);
    const stderr = expect.stringContaining("Another program has that port");
    expect(run(`wedge serve site.opml --port ${port}`)).toMatchObject({ status: 1, stderr });
  });
});
