/** The plan and its order of steps, on a disk in memory that can fail at any step. */
import { posix } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { digestOf } from "../files/digest";
import { foldersAbove } from "../files/paths";
import { planUpload } from "./plan";
import { PublishRecord, RECORD_FILE } from "./record";
import { Refusal, RemoteFolder } from "./remote-folder";

const FOLDER = Symbol("folder");

/** It can ignore case and refuse to rename over a file, as servers on Windows do. */
function memoryDisk({ isStrict = false } = {}) {
  const keyOf = (path) => (isStrict ? path.toLowerCase() : path);
  const items = new Map([["/www", { path: "/www", content: FOLDER }]]);
  const inside = (path) => [...items].filter(([key]) => posix.dirname(key) === keyOf(path)).map(([, item]) => item);
  const at = (path) => items.get(keyOf(path))?.content;
  const state = { stepsLeft: Number.POSITIVE_INFINITY, changed: [] };
  function step(path, isAllowed) {
    if (state.stepsLeft-- <= 0) throw new Error("Cut off.");
    if (!isAllowed) throw new Refusal(`Refused ${path}.`);
    state.changed.push(path);
  }
  function create(path, content) {
    step(path, at(posix.dirname(path)) === FOLDER && at(path) === undefined);
    const { path: parent } = items.get(keyOf(posix.dirname(path)));
    items.set(keyOf(path), { path: posix.join(parent, posix.basename(path)), content });
  }
  const disk = {
    width: 1,
    list: async (folder) =>
      inside(folder).map(({ path, content }) => ({
        name: posix.basename(path),
        kind: content === FOLDER ? "folder" : "file",
        size: content.length,
      })),
    read: async (path) => at(path),
    write: async (path, content) => create(path, content),
    makeFolder: async (path) => create(path, FOLDER),
    async rename(from, to) {
      step(to, Buffer.isBuffer(at(from)) && at(to) !== FOLDER && !(isStrict && at(to)));
      const { path, content } = items.get(keyOf(from));
      items.set(keyOf(to), { path: posix.join(posix.dirname(path), posix.basename(to)), content });
      items.delete(keyOf(from));
    },
    async remove(path) {
      step(path, Buffer.isBuffer(at(path)));
      items.delete(keyOf(path));
    },
    async removeFolder(path) {
      step(path, at(path) === FOLDER && inside(path).length === 0);
      items.delete(keyOf(path));
    },
  };

  async function publish(site, options) {
    const files = Object.entries(site).map(([name, text]) => ({
      name,
      content: Buffer.from(text),
      digest: digestOf(Buffer.from(text)),
      yields: text === "Moved.",
    }));
    const host = new RemoteFolder(disk, "/www", "host", { onProgress() {}, onSent() {} });
    const plan = planUpload(files, await host.list(new Set(Object.keys(site).flatMap(foldersAbove))), options);
    if (!plan.isEmpty) await host.apply(plan);
    return plan;
  }
  /** Each path in the site but the record, with a file's text, or with "/" for a folder. */
  const contents = () =>
    Object.fromEntries(
      [...items.values()]
        .filter(({ path }) => path.startsWith("/www/") && path !== `/www/${RECORD_FILE}`)
        .map(({ path, content }) => [path.slice("/www/".length), content === FOLDER ? "/" : String(content)]),
    );
  const put = (name, text) =>
    items.set(keyOf(`/www/${name}`), { path: `/www/${name}`, content: text === "/" ? FOLDER : Buffer.from(text) });
  return { disk, state, publish, contents, put };
}

const withFolders = (site) => ({
  ...Object.fromEntries(
    Object.keys(site)
      .flatMap(foldersAbove)
      .map((folder) => [folder, "/"]),
  ),
  ...site,
});

test("a run may stop after any step, and the next leaves exactly its own site and what is other people's", async () => {
  // Each list has names that cannot be in one site together. The texts are of one length, so sizes tell nothing.
  const rivals = [
    ["a", "a/x.html", "A/x.html", "a/y/z.css"],
    ["b.html", "B.html"],
    ["c/d.png", "c/d.png/e"],
    ["shared/mine.html"],
  ];
  const site = fc
    .tuple(
      ...rivals.map((names) =>
        fc.option(fc.tuple(fc.constantFrom(...names), fc.constantFrom("one", "two")), { freq: 3 }),
      ),
    )
    .map((files) => Object.fromEntries(files.filter(Boolean)));
  const cutRuns = fc.array(fc.tuple(site, fc.nat(30)), { maxLength: 4 });
  const property = fc.asyncProperty(fc.boolean(), cutRuns, site, async (isStrict, runs, last) => {
    const { state, publish, contents, put } = memoryDisk({ isStrict });
    const theirs = { shared: "/", "shared/theirs.txt": "Theirs." };
    for (const [name, text] of Object.entries(theirs)) put(name, text);
    for (const [version, steps] of runs) {
      state.stepsLeft = steps;
      await publish(version).catch((error) => expect(error.message).toBe("Cut off."));
    }
    state.stepsLeft = Number.POSITIVE_INFINITY;
    await publish(last);
    expect(contents()).toEqual({ ...withFolders(last), ...theirs });
    state.changed = [];
    await publish(last);
    expect(state.changed).toEqual([]);
  });
  await fc.assert(property, { seed: 14, numRuns: 1500 });
});

test("assets go first, then new pages, then changed pages, and removals come last", async () => {
  const { state, publish } = memoryDisk();
  await publish({ "index.html": "1", "old.html": "1", "z.css": "1" });
  state.changed = [];
  await publish({ "index.html": "2", "new.html": "2", "z.css": "2", "z.png": "2" });
  const order = state.changed.filter((path) => !path.endsWith(".tmp")).map((path) => posix.basename(path));
  expect(order).toEqual([RECORD_FILE, "z.png", "z.css", "new.html", "index.html", "old.html", RECORD_FILE]);
});

test("a listing and a record that both name a path outside the folder get nothing done to it", async () => {
  const { disk, state, publish, put } = memoryDisk();
  const names = ["..", "../etc", "/etc/passwd", "a/../../etc", "..\\etc", ".git"];
  const record = new PublishRecord();
  for (const name of names) record.set(name, { digest: "unfinished", tag: "" });
  record.setFolders(names);
  put(RECORD_FILE, record.toBytes());
  const { list } = disk;
  const listed = [];
  disk.list = async (folder) => {
    listed.push(folder);
    return [
      ...(await list(folder)),
      ...names.flatMap((name) => ["file", "folder"].map((kind) => ({ name, kind, size: 1 }))),
    ];
  };
  expect((await publish({ "index.html": "1" }, { force: true })).removed).toEqual([]);
  expect(listed).toEqual(["/www"]);
  expect(state.changed.filter((path) => !/^\/www\/(\.wedge-|index\.html)/.test(path))).toEqual([]);
});

test("somebody else's folder is never replaced, and their file of another case only by force", async () => {
  const { publish, put, contents } = memoryDisk({ isStrict: true });
  put("docs", "/");
  put("docs/theirs.txt", "Theirs.");
  put("About.html", "Theirs.");
  await expect(publish({ docs: "1" }, { force: true })).rejects.toThrow("needs the name of the folder docs");
  await expect(publish({ "about.html": "1" })).rejects.toThrow("did not put there: About.html");
  await publish({ docs: "Moved.", "about.html": "Moved." }, { force: true });
  expect(contents()).toEqual({ docs: "/", "docs/theirs.txt": "Theirs.", "About.html": "Theirs." });
});

test("files that are kept for now are removed by a later run, but a permanent one never is", async () => {
  const { publish, contents } = memoryDisk();
  await publish({ "a.html": "1", CNAME: "tea.test" });
  await publish({}, { keepStale: true });
  expect(Object.keys(contents()).sort()).toEqual(["CNAME", "a.html"]);
  await publish({}, { force: true, permanent: ["CNAME"] });
  expect(contents()).toEqual({ CNAME: "tea.test" });
});
