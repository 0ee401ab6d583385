import { describe, expect, it, vi } from "vitest";
import { exportOf, messagesOf, NOW, pageOf, siteOf } from "../site.test-support";
import { Heap } from "./sandbox/quickjs-internals";
import { run, table } from "./scripts.test-support";

vi.mock("../../../shared/limits", async (original) => {
  const limits = await original();
  return { ...limits, LIMITS: { ...limits.LIMITS } };
});
const { LIMITS } = await import("../../../shared/limits");

const macros = (entries) => table("macros", entries);

describe("the sandbox", () => {
  it("has nothing of Node or the network", async () => {
    const names = "process require module Buffer fetch XMLHttpRequest WebSocket setTimeout WebAssembly std os";
    const tags = names.split(" ").map((name) => `<% typeof ${name} %>`);
    expect(new Set((await run(tags.join(" "))).body.split(" "))).toEqual(new Set(["undefined"]));
  });

  it("searches long strings as JavaScript does", async () => {
    const lines = [
      'const sought = "(" + ".".repeat (19999);',
      'const text = "x".repeat (2e4) + sought + "y".repeat (1e4) + sought;',
      'const changed = [text.replace (sought, "$$"), text.replaceAll (sought, ""), ...text.split (sought, 2)];',
      "const first = [text.indexOf (sought), text.indexOf (sought, 20001), text.includes (sought + 1)];",
      "const last = [text.lastIndexOf (sought), text.lastIndexOf (sought, 49999)];",
      "return [...first, ...last, ...changed.map ((each) => each.length)].join ();",
    ];
    const page = await run("<%m%>", macros({ m: lines.join("\n") }));
    expect(page).toMatchObject({ problems: [], body: "20000,50000,false,50000,20000,50001,30000,20000,10000" });
  });

  it.each(["print", "page.constructor", "site.find", "file.exists", "include"])(
    "gives no way out through the constructor of %s",
    async (name) => {
      expect((await run(`<% ${name}.constructor ("return typeof process") () %>`)).body).toBe("undefined");
    },
  );

  it("leaves no trace of one page in the next", async () => {
    const m = [
      "const seen = [typeof leak, [].leak, m2 ().count, Object.isFrozen (Math), string.lower ('A'), page.leak];",
      "leak = Array.prototype.leak = page.leak = m2 ().count = 1;",
      "Object.freeze (Math);",
      "string.lower = JSON.stringify = () => 'changed';",
      "return seen;",
    ];
    const above = macros({ m: m.join("\n"), m2: "return arguments.callee;" });
    const pages = await exportOf(`${above}a ::type=html\n  <%m%>\nb ::type=html\n  <%m%>`);
    expect([pages["a.html"].body, pages["b.html"].body]).toEqual(Array(2).fill("undefined,,,false,a,\n"));
  });

  it("runs nothing of a script that closes its own function", async () => {
    const page = await run("<% typeof leak %><%m%>", macros({ m: "}, x: (leak = 1), y () {" }));
    expect([page.body, messagesOf(page)]).toEqual(["undefined", [expect.stringContaining("SyntaxError")]]);
  });

  it("keeps a page's globals apart from those of the pages that it shows", async () => {
    const outline = `#siteUrl "https://example.test/"\n${["a", "b"].map((name) => `${name} ::type=markdown ::created=2020-01-01\n  <# print (typeof mine); mine = 1 #>`).join("\n")}`;
    expect((await pageOf(outline, "/rss.xml")).body.match(/undefined|number/g)).toEqual(["undefined", "undefined"]);
  });

  it("compiles a script once for all pages, and again when it changes", async () => {
    const capture = vi.spyOn(Heap.prototype, "capture");
    const outline = (n) =>
      `${macros({ m: `return ${n};` })}${[..."abc"].map((name) => `${name} ::type=html\n  <%m%>`).join("\n")}`;
    await exportOf(outline(101));
    capture.mockClear();
    expect((await exportOf(outline(101)))["c.html"].body).toBe("101\n");
    expect(capture).toHaveBeenCalledTimes(0);
    expect((await exportOf(outline(102)))["c.html"].body).toBe("102\n");
    expect(capture).toHaveBeenCalledTimes(1);
  });

  it("still works when it has had to forget old scripts", async () => {
    const numbers = Array.from({ length: 1100 }, (_, n) => n);
    expect((await run(numbers.map((n) => `<% ${n} %>`).join())).body).toBe(numbers.join());
    for (const n of [1, 2, 3]) expect((await run(`<% ${n} %>`)).body).toBe(`${n}`);
  }, 30_000);
});

describe("a runaway script", () => {
  it.each([
    ["loops", "while (true) {}", "seconds"],
    ["loops and catches", "for (;;) try { for (;;) {} } catch {} finally { continue; }", "seconds"],
    ["loops over a slow built-in", 'const text = "x".repeat (3e5); for (;;) text.toUpperCase ();', "seconds"],
    ["backtracks", 'return /(a+)+$/.test ("a".repeat (50) + "b");', "seconds"],
    ["logs without end", 'for (;;) print ("x".repeat (1e4));', "seconds"],
    ["hoards", "hoard = []; for (;;) hoard.push (new ArrayBuffer (1e6));", "64 MB"],
    ["hoards down to the last byte", "hoard = [new ArrayBuffer (6.5e7)]; for (;;) hoard = [hoard];", "64 MB"],
    ["searches a vast array of holes", "return Array (4e9).indexOf (1);", "64 MB"],
    ["searches a vast string", 'return "a".repeat (3e7).indexOf ("a".repeat (1e4) + "b");', "seconds"],
    ["doubles a string", 'let text = "x"; for (;;) text += text;', "64 MB"],
    ["calls itself", "return m ();", "too deeply"],
    ["calls itself through a tag", 'return html.processMacros ("<" + "%m%>");', "too deeply"],
    ["overflows the host's stack", 'return eval ("(".repeat (1e5));', "too deeply"],
  ])(
    "that %s is a problem, and the next page works",
    async (_, body, limit) => {
      LIMITS.scriptMilliseconds = limit === "seconds" ? 50 : 20_000;
      const page = await run("before <%m%> after", macros({ m: body }));
      LIMITS.scriptMilliseconds = 20_000;
      expect(page.body).toBe("before  after");
      expect(messagesOf(page)).toEqual([expect.stringMatching(new RegExp(`^The macro "m" .*${limit}`))]);
      expect(page.problems[0].trail.slice(0, 2)).toEqual(["#macros", "m"]);
      expect(await run("<% 1 + 1 %>")).toMatchObject({ body: "2", problems: [] });
    },
    30_000,
  );

  it("runs once on its page, and leaves memory for the other scripts", async () => {
    const m = 'print ("run"); hoard = []; for (;;) hoard.push (new ArrayBuffer (1e5));';
    const page = await run("<%m%><%m%><% new ArrayBuffer (1e7).byteLength %>", macros({ m }));
    expect([page.body, page.log]).toEqual(["10000000", ["run"]]);
  });
});

describe("the clock and chance", () => {
  it.each([
    ["Date.now ()", `${NOW.getTime()}`],
    ["new Date ().getHours ()", "2"],
    ["new Date (2020, 0, 1).toISOString ()", "2019-12-31T15:00:00.000Z"],
  ])("%s goes by the host's clock and the site's zone", async (script, expected) => {
    expect((await run(`<% ${script} %>`, '#siteTimeZone "Asia/Tokyo"')).body).toBe(expected);
  });

  it("give each page numbers of its own, the same for the same moment", async () => {
    const outline = "a ::type=html\n  <% Math.random () %>\nb ::type=html\n  <% Math.random () %>";
    const [first, second] = [await exportOf(outline), await exportOf(outline)];
    expect(first["a.html"].body).toBe(second["a.html"].body);
    expect(first["a.html"].body).not.toBe(first["b.html"].body);
  });

  it.each([
    ["1 + 1", false],
    ["page.title", false],
    ["Date.now ()", true],
    ["Math.random ()", true],
    ['file.exists ("a")', false],
  ])("%s makes a page volatile: %s", async (script, volatile) => {
    expect((await run(`<% ${script} %>`)).used.inputs.volatile).toBe(volatile);
  });
});

describe("a stranger's text", () => {
  it("from a request stays escaped, and does not run when a filter puts it into the source", async () => {
    const filters = table("filters", { pageFilter: "page.bodytext += page.httpUserAgent;" });
    const site = siteOf(`#braceMacros true\n${filters}a ::type=html\n  <% html.processMacros (page.httpUserAgent) %>`);
    const page = await site.render("/a", { headers: { "User-Agent": "<% 6 * 7 %>{lt}" } });
    expect(page).toMatchObject({ body: `${"&lt;% 6 * 7 %&gt;&#123;lt}".repeat(2)}\n`, used: { readsRequest: true } });
  });

  const replies = { "https://example.test/a.opml": '<opml><body><outline text="&lt;% 6 * 7 %&gt; x"/></body></opml>' };
  const include = "b ::type=include ::url=https://example.test/a.opml";

  it.each([
    ["a block encloses it", `#braceMacros true`, `{+small}\n${include}\n{-small}`],
    [
      "a filter rewrites it",
      table("filters", { pageFilter: 'page.bodytext = page.bodytext.replace ("x", "y").replace ("\\n", "");' }),
      include,
    ],
  ])("that was fetched does not run when %s", async (_, above, lines) => {
    expect((await run(lines, above, { replies })).body).toContain("<% 6 * 7 %>");
  });

  it("that was fetched is no line of a macro", async () => {
    const fetched = { "https://example.test/a.opml": '<opml><body><outline text="return 42;"/></body></opml>' };
    const above = "#macros\n  m\n    // ::type=include ::url=https://example.test/a.opml";
    const page = await run("<%m%>", above, { replies: fetched });
    expect([page.body, messagesOf(page)]).toEqual(["", [expect.stringContaining("fetched")]]);
  });
});
