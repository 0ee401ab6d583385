import { once } from "node:events";
import { createServer, get as httpGet, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { GIVE_UP_MILLISECONDS, PATIENCE_MILLISECONDS } from "./latest-only";
import { createTestPool } from "./pool.test-support";
import { FINISH_MILLISECONDS, LINGER_MILLISECONDS } from "./worker-loan";
import { MAX_WORKERS, SPARE_MILLISECONDS } from "./worker-pool";

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
afterEach(() => void vi.useRealTimers());

type TestPool = ReturnType<typeof createTestPool>;
const HOME = [{ address: "/" }];

const openPlain = ({ open }: TestPool, name: string, files = {}) =>
  open(
    `index ::type=markdown\n  words of ${name}\n  ![map](map.gif)`,
    { "map.gif": `map of ${name}`, ...files },
    { name },
  );

/** A server on loopback that answers nothing until it is opened. A page that includes it is slow for that long. */
async function createGate() {
  const held: ServerResponse[] = [];
  let isOpen = false;
  const server = createServer((_request, response) => (isOpen ? response.end("news") : held.push(response)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const outline = `index ::type=markdown\n  words\n  <%includeHTTP ("${url}")%>`;
  return {
    url,
    outline,
    openSlow: ({ open }: TestPool, name: string) => open(outline, {}, { name, allowsNetwork: true }),
    async reachedBy(requests: number) {
      while (held.length < requests) await setImmediate();
    },
    open() {
      isOpen = true;
      for (const response of held) response.end("news");
    },
  };
}

async function get(url: string): Promise<string> {
  const [response]: IncomingMessage[] = await once(httpGet(url, { agent: false }), "response");
  return `${response?.statusCode} ${response && (await text(response))}`;
}

describe("the number of threads", () => {
  test("does not grow as more tabs are used in turn, and only the tab in sight has copies", async () => {
    const pool = createTestPool();
    for (let index = 0; index < 10; index++) {
      const tab = openPlain(pool, `tab ${index}`);
      await Promise.all([tab.preview(HOME), tab.check(), tab.exportTo("out")]);
      expect(await pool.copies()).toEqual(Array(3).fill(`tab ${index}`));
    }
    expect(pool.threads).toHaveLength(3);
  });

  test("stays within the bound when every tab asks for everything at once, and all are answered", async () => {
    const pool = createTestPool();
    const tabs = Array.from({ length: 10 }, (_, index) => openPlain(pool, `tab ${index}`));
    const work = tabs.map(async (tab, index) => {
      const served = tab.workers.serve().then(get);
      const [page, , , body] = await Promise.all([tab.preview(HOME), tab.check(), tab.exportTo("out"), served]);
      for (const html of [page?.body, body, tab.folder.read("out/index.html")]) {
        expect(html).toContain(`words of tab ${index}`);
      }
    });
    await Promise.all(work);
    expect(pool.counts.mostThreads).toBeLessThanOrEqual(MAX_WORKERS);
  });

  test("counts the threads that are still stopping", async () => {
    const pool = createTestPool();
    for (let index = 0; index < 2 * MAX_WORKERS; index++) {
      const tab = openPlain(pool, "closed");
      tab.check().catch(() => {});
      tab.workers.close();
    }
    expect(await openPlain(pool, "last").check()).toEqual([]);
    expect(pool.counts.mostThreads).toBe(MAX_WORKERS);
  });

  test("falls to none a while after the last tab has closed", async () => {
    const pool = createTestPool();
    const tab = openPlain(pool, "one");
    await tab.preview(HOME);
    tab.workers.close();
    vi.advanceTimersByTime(SPARE_MILLISECONDS);
    await pool.copies();
    expect(pool.running()).toEqual([]);
    await expect(tab.check()).rejects.toThrow("was closed");
  });
});

describe("a tab that goes out of sight", () => {
  test("finishes the page under way, and then gives up its worker", async () => {
    const pool = createTestPool();
    const page = openPlain(pool, "one").preview(HOME);
    openPlain(pool, "two");
    expect((await page)?.body).toContain("words of one");
    expect(await pool.copies()).toEqual([]);
  });

  test("does not hold up the next tab with a slow page or check, and soon loses their workers", async () => {
    const [pool, gate] = [createTestPool(), await createGate()];
    const slow = gate.openSlow(pool, "slow");
    const failures = Promise.all([slow.preview(HOME).catch(String), slow.check().catch(String)]);
    await gate.reachedBy(2);
    expect((await openPlain(pool, "next").preview(HOME))?.body).toContain("words of next");
    vi.advanceTimersByTime(FINISH_MILLISECONDS);
    expect(await failures).toEqual(Array(2).fill(expect.stringContaining("out of sight")));
    expect(await pool.copies()).toEqual(["next"]);
    expect(pool.running()).toHaveLength(1);
  });

  test("comes back with its own page, with the edits that it had meanwhile", async () => {
    const pool = createTestPool();
    const one = openPlain(pool, "one");
    const before = await one.preview(HOME);
    await openPlain(pool, "two").preview(HOME);
    one.type([0, 0], "more ");
    one.show();
    expect((await one.preview(HOME))?.body).toBe(before?.body.replaceAll("words of one", "more words of one"));
    expect(pool.threads).toHaveLength(1);
  });

  test("comes back with the files of its last page, even if the frame asks before the window does", async () => {
    const pool = createTestPool();
    const one = pool.open("Plan ::type=markdown ::draft=true\n  secret ![map](map.gif)", { "map.gif": "map of one" });
    await one.preview([one.at([0])]);
    await openPlain(pool, "two").preview(HOME);
    one.show();
    const files = await Promise.all([one.resource("plan.html"), one.resource("map.gif")]);
    expect(files).toEqual([expect.stringContaining("secret"), "map of one"]);
  });

  test("leaves no file, network permission or fetched reply to the next tab on its thread", async () => {
    const [pool, gate] = [createTestPool(), await createGate()];
    gate.open();
    const outline = `${gate.outline}\n  ![map](map.gif)`;
    const trusted = pool.open(outline, { "map.gif": "private" }, { allowsNetwork: true });
    expect((await trusted.preview(HOME))?.body).toContain("news");
    expect(await trusted.resource("map.gif")).toBe("private");
    const stranger = pool.open(outline);
    expect(await stranger.preview(HOME)).toMatchObject({
      body: expect.not.stringContaining("news"),
      refused: [gate.url],
    });
    expect(await stranger.resource("map.gif").catch(() => undefined)).toBeUndefined();
    expect(pool.threads).toHaveLength(1);
  });
});

describe("exports", () => {
  test("of two hidden tabs go on side by side with progress, while the tab in sight is previewed", async () => {
    const [pool, gate] = [createTestPool(), await createGate()];
    const tabs = ["one", "two"].map((name) => gate.openSlow(pool, name));
    const outcomes = tabs.map((tab) => tab.exportTo("out"));
    await gate.reachedBy(2);
    expect((await openPlain(pool, "shown").preview(HOME))?.body).toContain("words of shown");
    vi.advanceTimersByTime(LINGER_MILLISECONDS);
    expect(await pool.copies()).toEqual(["one", "shown", "two"]);
    gate.open();
    expect(await Promise.all(outcomes)).toMatchObject([{ kind: "done" }, { kind: "done" }]);
    for (const { seen, folder } of tabs) {
      expect(seen.progress.at(-1)?.phase).toBe("writing");
      expect(folder.read("out/index.html")).toContain("news");
    }
    expect(await pool.copies()).toEqual(["shown"]);
  });

  test("beyond two wait with the outline as it was, and can be cancelled while they wait", async () => {
    const [pool, gate] = [createTestPool(), await createGate()];
    const running = ["one", "two"].map((name) => gate.openSlow(pool, name).exportTo("out"));
    const [third, fourth] = [openPlain(pool, "three"), openPlain(pool, "four")];
    const [waiting, cancelled] = [third.exportTo("out"), fourth.exportTo("out")];
    third.type([0, 0], "later ");
    fourth.workers.cancelExport();
    expect(await cancelled).toEqual({ kind: "cancelled" });
    expect(await pool.copies()).toEqual(["one", "two"]);
    gate.open();
    await Promise.all([...running, waiting]);
    expect(third.folder.read("out/index.html")).toContain(">words of three");
  });

  test("of a hidden tab can be cancelled, by force if they hang", async () => {
    const [pool, gate] = [createTestPool(), await createGate()];
    const [obedient, stuck] = [openPlain(pool, "obedient"), gate.openSlow(pool, "stuck")];
    const outcomes = [obedient.exportTo("out"), stuck.exportTo("out")];
    openPlain(pool, "shown");
    obedient.workers.cancelExport();
    expect(await outcomes[0]).toEqual({ kind: "cancelled" });
    await gate.reachedBy(1);
    stuck.workers.cancelExport();
    vi.advanceTimersByTime(PATIENCE_MILLISECONDS);
    expect(await outcomes[1]).toEqual({ kind: "cancelled" });
    expect(await pool.copies()).toEqual([]);
  });

  test("of the tab in sight stay incremental although a hidden tab exports in between", async () => {
    const pool = createTestPool();
    const hidden = openPlain(pool, "hidden");
    const shown = pool.open(
      Array.from({ length: 30 }, (_, index) => `Page ${index} ::type=markdown\n  a\n  b`).join("\n"),
    );
    await shown.exportTo("out");
    await hidden.exportTo("out");
    shown.seen.progress.length = 0;
    shown.type([7, 1], "new ");
    await shown.exportTo("out");
    expect(shown.seen.progress[0]?.total).toBeLessThan(5);
  });
});

describe("the server of a hidden tab", () => {
  test("borrows a worker only around its requests, and serves the latest edits until the tab closes", async () => {
    const pool = createTestPool();
    const tab = openPlain(pool, "one");
    const url = await tab.workers.serve();
    openPlain(pool, "two");
    expect(await pool.copies()).toEqual([]);
    expect(await get(url)).toContain("words of one");
    tab.type([0, 0], "more ");
    expect(await get(url)).toContain("more words of one");
    expect(tab.seen.outlinesSent).toBe(1);

    vi.advanceTimersByTime(LINGER_MILLISECONDS);
    expect(await pool.copies()).toEqual([]);
    tab.type([0, 0], "yet ");
    expect(await get(`${url}map.gif`)).toBe("200 map of one");
    expect(await get(url)).toContain("yet more words of one");
    expect(await tab.workers.serve()).toBe(url);

    tab.workers.close();
    expect(await pool.copies()).toEqual([]);
    await expect(get(url)).rejects.toThrow("ECONNREFUSED");
  });

  test("answers while another tab's server hangs, which is stopped in the end", async () => {
    const [pool, gate] = [createTestPool(), await createGate()];
    const hanging = get(await gate.openSlow(pool, "slow").workers.serve());
    await gate.reachedBy(1);
    for (const name of ["one", "two"]) {
      expect(await get(await openPlain(pool, name).workers.serve())).toContain(`words of ${name}`);
    }
    vi.advanceTimersByTime(GIVE_UP_MILLISECONDS);
    expect(await hanging).toMatch(/^500/);
    expect(await pool.copies()).toEqual(["two"]);
  });
});

test("the preview does not wait for its own tab's check or export", async () => {
  const [pool, gate] = [createTestPool(), await createGate()];
  const tab = pool.open(`${gate.outline}\nQuick ::type=markdown\n  at once`, {}, { allowsNetwork: true });
  const slow = Promise.all([tab.check(), tab.exportTo("out")]);
  await gate.reachedBy(2);
  expect((await tab.preview([tab.at([1])]))?.body).toContain("at once");
  expect(pool.running().map(({ loans }) => loans.size)).toEqual([1, 1, 1]);
  gate.open();
  await slow;
});

test("a page that hangs is interrupted, and another tab's export and server go on", async () => {
  const [pool, gate] = [createTestPool(), await createGate()];
  const other = gate.openSlow(pool, "other");
  const [exported, served] = [other.exportTo("out"), other.workers.serve().then(get)];
  const tab = pool.open(`${gate.outline}\nQuick ::type=markdown\n  at once`, {}, { allowsNetwork: true });
  const [hanging, next] = [tab.preview([tab.at([0])]), tab.preview([tab.at([1])])];
  await gate.reachedBy(3);
  vi.advanceTimersByTime(PATIENCE_MILLISECONDS);
  expect([await hanging, (await next)?.body]).toEqual([undefined, expect.stringContaining("at once")]);
  await pool.copies();
  expect(pool.threads.filter(({ hasExited }) => hasExited)).toHaveLength(1);
  gate.open();
  expect([(await exported).kind, await served]).toEqual(["done", expect.stringContaining("news")]);
});
