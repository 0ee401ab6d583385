import { expect, test } from "vitest";
import { sketch } from "../../shared/outline/sketch";
import { scratch } from "../files/scratch.test-support";
import { DesignService } from "./design-service";
import { OutlineCopy } from "./outline-copy";
import { Previewer } from "./previewer";

function open(indented: string, files: Record<string, string> = {}) {
  const folder = scratch(files);
  const copy = new OutlineCopy(sketch(indented), {
    name: "site.opml",
    file: folder.path("site.opml"),
    allowsNetwork: false,
  });
  return { folder, copy, design: new DesignService(copy) };
}

test("a thumbnail is the home page in its own theme, and has a new version only when that page changes", async () => {
  const { copy, design } = open('#siteTheme "magazine"\nPage ::type=markdown\n  Words');
  const versions = async () => [await design.thumbnail("classic"), await design.thumbnail("manual")];
  const first = await versions();
  const own = (await copy.open("author").render("/"))?.body;
  const bodies = ["classic", "manual", "magazine"].map(
    async (theme) => (await design.thumbnailResource(theme, "index.html"))?.body,
  );
  expect((await Promise.all(bodies)).map((body) => body === own)).toEqual([false, false, true]);
  expect(first[0]).not.toBe(first[1]);

  copy.edit([{ kind: "text", path: [1, 0], from: 0, to: 0, insert: "More " }]);
  expect(await versions()).toEqual(first);
  copy.edit([{ kind: "text", path: [1], from: 0, to: 0, insert: "My " }]);
  expect(await versions()).not.toContain(first[0]);
});

test("drafts are told apart, and a public page keeps the address that it is exported at", async () => {
  const { design } = open(`
    About ::type=markdown ::draft=true
    About ::type=markdown
    Plans ::type=markdown
      #draft
    #menus
      default
        Brand
          [[About]]
          [[Plans]]
          [[Nothing]]`);
  expect((await design.pages()).slice(1).map(({ headlineId, file, isDraft }) => [headlineId, file, isDraft])).toEqual([
    [1, "about.html", true],
    [2, "about.html", false],
    [3, "plans.html", true],
  ]);
  expect((await design.facts()).links).toEqual([
    { headlineId: 8, file: "about.html", isPublic: true },
    { headlineId: 9, file: "plans.html", isPublic: false },
    { headlineId: 10, file: undefined, isPublic: false },
  ]);
});

test("a copied theme replaces nothing, and is offered beside the others", async () => {
  const files = {
    "journal-theme/notes.txt": "mine",
    "journal-theme-2": "a file",
    "manual/theme.json": "",
    "static/theme.css": "",
    "themes/a/theme.css": "",
  };
  const { folder, design } = open("Page", { ...files, "wedge.ini": "[values]\nlogo = a.png" });
  expect(await design.copyTheme("journal")).toBe("journal-theme-3");
  expect(await design.copyTheme("classic")).toBe("classic-theme");
  expect(folder.tree("")).toMatchObject({ ...files, "journal-theme-3/theme.css": expect.stringContaining("{") });
  expect(await design.facts()).toMatchObject({
    settings: { logo: "a.png" },
    themeFolders: ["classic-theme", "journal-theme-3", "./manual", "themes/a"],
  });
});

test("each change to a file that the previewed page used is told once", async () => {
  const files = { "mine/theme.css": "p{}", "logo.svg": "<svg/>", "other.txt": "" };
  const { folder, copy } = open('#siteTheme "mine"\n#logo "logo.svg"\nPage ::type=markdown', files);
  const previewer = new Previewer(copy);
  const after = async (file: string, text: string) => {
    await previewer.preview([{ address: "/page" }]);
    folder.write(file, text);
    return [previewer.changesOnDisk(), previewer.changesOnDisk()];
  };
  expect(await after("other.txt", "new")).toEqual([undefined, undefined]);
  expect(await after("mine/theme.css", "p{color:red}")).toEqual(["page", undefined]);
  expect(await after("logo.svg", "<svg></svg>")).toEqual(["assets", undefined]);
  expect(await after("mine/article.html", "<%bodytext%>")).toEqual(["page", undefined]);
});
