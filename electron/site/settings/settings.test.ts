import { readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../../files/scratch.test-support";
import { loadSettings, profileNamed, saveProfile } from "./settings";

async function folderWith(content) {
  const folder = scratch().path();
  writeFileSync(join(folder, "wedge.ini"), content);
  return folder;
}
const load = async (content) => loadSettings(await folderWith(content));

test("a folder with no settings file has empty settings", async () => {
  expect(loadSettings(scratch().path())).toEqual({ values: {}, profiles: [], hosts: {} });
});

test("values, profiles and hosts are read", async () => {
  const folder = await folderWith(`\ufeff
    [values]
    colours = red, green
    [profiles]
    [[live]]
    target = public
    domain = a.test
    [[[values]]]
    who = all
    [[home]]
    target = ~/site
    [hosts]
    [[Notes.Test:8080]]
    user = me
    password = "a,b#c"`);
  expect(loadSettings(folder)).toEqual({
    values: { colours: "red, green" },
    profiles: [
      { name: "live", target: "public", folder: join(folder, "public"), domain: "a.test", values: { who: "all" } },
      { name: "home", target: "~/site", folder: join(homedir(), "site"), values: {} },
    ],
    hosts: { "notes.test:8080": { user: "me", password: "a,b#c" } },
  });
  expect(() => profileNamed(loadSettings(folder), "test")).toThrow('no profile "test"; the profiles are live, home');
});

test("references are found in the section, its DEFAULT, the sections around it and the values", async () => {
  const { values, profiles } = await load(`
    outer = 1
    [DEFAULT]
    two words = 2
    [values]
    price = $$9 or $9, 50%
    all = $outer \${two words} %(price)s
    [profiles]
    [[DEFAULT]]
    outer = 3
    [[p]]
    target = $outer/$all`);
  expect([values.all, profiles.map(({ target }) => target)]).toEqual(["1 2 $9 or $9, 50%", ["3/1 2 $9 or $9, 50%"]]);
});

test.each([
  ["[values]\na = $b\nb = %(a)s", /line 2: .*loop: a -> b -> a/],
  ["[values]\n\na = $nothing", /line 3: "a" refers to \$nothing, which is not set/],
  ["[value]", /line 1: .*no section \[value\]; it takes \[values\]/],
  ["[profiles]\n[[p]]\ntraget = x", /line 2: \[\[p\]\] needs a target\nwedge.ini: line 3: .*"traget"/],
  ["[profiles]\n[[p]]\ntarget = a, b", /line 3: .*needs quotes/],
  ["[profiles]\ntarget = a", /line 2: .*only sections/],
  ["[hosts]\n[[https://a.test/]]\nuser = me", /line 2: .*host alone/],
  ["[hosts]\n[[a.test]]\nuser = me\npassword = top$secret", /line 4: the password(?!.*secret)/],
  ["version = 2", /line 1: .*version 1/],
])("%j is refused with its line", async (content, message) => {
  await expect(load(content)).rejects.toThrow(message);
});

test("values that double at each step are refused", async () => {
  const doubling = Array.from({ length: 60 }, (_, step) => `v${step + 1} = $v${step}$v${step}`);
  await expect(load(`[values]\nv0 = x\n${doubling.join("\n")}`)).rejects.toThrow("limit of 1 MB");
});

test("saving a profile makes the file, and any target comes back as it was given", async () => {
  const folder = scratch().path();
  const profile = { name: "my site", target: "a, $b #%(c)s", domain: "a.test", values: { who: "all" } };
  await saveProfile(folder, profile);
  expect(loadSettings(folder).profiles).toMatchObject([profile]);
});

test("saving a profile changes only what differs", async () => {
  const text = "base = out # mine\n[profiles]\n[[a]]\ntarget = $base/a\ndomain = a.test\n\n# logins\n[hosts]\n";
  const folder = await folderWith(text);
  await saveProfile(folder, { name: "a", target: "out/a" });
  await saveProfile(folder, { name: "b", target: "b" });
  expect(readFileSync(join(folder, "wedge.ini"), "utf8")).toBe(text.replace("domain = a.test", "[[b]]\ntarget = b"));
});

test("a faulty file is never rewritten", async () => {
  const folder = await folderWith("[profiles");
  await expect(saveProfile(folder, { name: "a", target: "a" })).rejects.toThrow("wedge.ini: line 1");
  expect(readFileSync(join(folder, "wedge.ini"), "utf8")).toBe("[profiles");
});

test("a file in a code page is refused with its line, and UTF-16 is read", async () => {
  const text = "[values]\nwho = Zoë";
  await expect(load(Buffer.from(`${text}\n`, "latin1"))).rejects.toThrow("wedge.ini: line 2: this is not UTF-8");
  expect((await load(Buffer.from(`\ufeff${text}`, "utf16le"))).values).toEqual({ who: "Zoë" });
});

test("saving where a profile publishes keeps its target and comments, and drops the keys of the host before", async () => {
  const before = "[profiles]\n[[live]]\ntarget = out # mine\npublish = git+ssh://a.test/x # where\nbranch = main\n";
  const { path, read } = scratch({ "wedge.ini": before });
  const publishing = { publish: "sftp://kim@b.test/a,$b", key: "~/my key" };
  await saveProfile(path(), { name: "live", publishing, values: { siteUrl: "https://b.test/blog/" } });
  expect(read("wedge.ini")).toMatch(/target = out # mine\npublish = .* # where\n/);
  expect(loadSettings(path()).profiles).toEqual([
    { name: "live", target: "out", folder: path("out"), publishing, values: { siteUrl: "https://b.test/blog/" } },
  ]);
});
