import { expect, test } from "vitest";
import { createHeadline, forEachHeadline } from "../../shared/outline/headline";
import { createOutline } from "../../shared/outline/outline";
import { headlineAt } from "../../shared/outline/path";
import { OutlineCopy } from "./outline-copy";
import { Previewer } from "./previewer";

const POSTS_IN_A_FOLDER = 10;

/** How many times a key in one post, and its preview, look into a headline of the site. */
async function readsForOneKey(years: number): Promise<number> {
  let nextId = 1;
  const several = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, i) => make(i));
  const post = (index: number) =>
    createHeadline(nextId++, `Post ${index}`, { type: "markdown" }, [createHeadline(nextId++, "Some words")]);
  const folder = (index: number) => createHeadline(nextId++, `Week ${index}`, {}, several(POSTS_IN_A_FOLDER, post));
  const archive = createHeadline(nextId++, "Archive", {}, [
    ...several(years, (year) => createHeadline(nextId++, `Year ${year}`, {}, several(50, folder))),
  ]);
  const outline = createOutline([folder(0), createHeadline(nextId++, "Older", {}, [archive])]);

  let reads = 0;
  forEachHeadline(outline.root, (headline) => {
    for (const [name, value] of Object.entries(headline)) {
      const get = () => {
        reads++;
        return value;
      };
      Object.defineProperty(headline, name, { get });
    }
  });

  const copy = new OutlineCopy(outline, { name: "site.opml", file: undefined, allowsNetwork: false });
  const previewer = new Previewer(copy);
  const path = [0, 3, 0];
  const target = { headlineRef: { id: headlineAt(outline.root, path)?.id ?? 0, path }, alone: false };
  const type = async (insert: string) => {
    copy.edit([{ kind: "text", path, from: 0, to: 0, insert }]);
    return (await previewer.preview([target])).body;
  };
  await type("b");
  reads = 0;
  expect(await type("a")).toContain("abSome words");
  return reads;
}

test("a key costs the same in a site of 10,000 pages as in one of 500", async () => {
  expect(await readsForOneKey(20)).toBe(await readsForOneKey(1));
});
