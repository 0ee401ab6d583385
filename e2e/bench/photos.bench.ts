/** The benchmark of responsive images: a blog of photographs beside Hugo, with nothing cached and then once more. */
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { imageSize } from "image-size";
import { run } from "../support/command";
import type { Scratch } from "../support/scratch";
import { expect, test } from "../support/test";
import { median, millisecondsOf, report, sideBySide } from "./figure";
import { photographs } from "./photographs";
import { costOf, WEDGE } from "./process";
import { Prose } from "./prose";

const PHOTOS = 12;
const WIDTHS = [480, 960, 1600];
const HUGO = "0.162.1";
/** Wedge's own setting for a photograph. */
const QUALITY = 75;

async function installHugo(): Promise<string> {
  const folder = path.join(tmpdir(), `wedge-bench-hugo-${HUGO}`);
  const command = path.join(folder, "bin/hugo");
  if (existsSync(command)) return command;
  const channel = ["--override-channels", "--channel", "conda-forge"];
  await run(["micromamba", "create", "--yes", "--prefix", folder, ...channel, `hugo=${HUGO}`], tmpdir());
  return command;
}

const HUGO_IMAGE = `{{ $image := resources.Get .Destination }}
<img src="{{ $image.RelPermalink }}" width="{{ $image.Width }}" height="{{ $image.Height }}" alt="{{ .Text }}"
srcset="{{ range slice ${WIDTHS.join(" ")} }}{{ ($image.Resize (printf "%dx webp q${QUALITY}" .)).RelPermalink }} {{ . }}w, {{ end }}">`;

/** A post for each photograph, in Wedge's built-in theme and in the least that Hugo needs. */
async function writeSites(scratch: Scratch): Promise<void> {
  const prose = new Prose();
  const sketch = ['#type "bloghome"', '#siteUrl "https://blog.test/"'];
  let post = 0;
  for await (const photo of photographs(PHOTOS)) {
    const [file, created] = [`photos/${++post}.jpg`, new Date(Date.UTC(2024, 0, post)).toISOString()];
    const lines = [...prose.post(), "", `![A photograph](${file})`];
    sketch.push(`Post ${post} ::type=markdown ::created=${created}`, ...lines.map((line) => `  ${line || "·"}`));
    scratch.write(`hugo/content/p${post}.md`, ["---", `title: Post ${post}`, "---", ...lines, ""].join("\n"));
    for (const folder of [".", "hugo/assets"]) scratch.write(`${folder}/${file}`, photo);
  }
  scratch.outline("site.opml", sketch.join("\n"));
  scratch.write("hugo/config.json", JSON.stringify({ baseURL: "/", disableKinds: ["taxonomy", "term"] }));
  scratch.write("hugo/layouts/_default/single.html", "<h1>{{ .Title }}</h1>{{ .Content }}");
  scratch.write("hugo/layouts/_default/list.html", "{{ range .Pages }}{{ .Title }}{{ end }}");
  scratch.write("hugo/layouts/_default/_markup/render-image.html", HUGO_IMAGE);
}

/** The size of the copies in a folder. A generator that left some out, or made them smaller, must not win. */
function megabytesOfCopies(folder: string): number {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".webp"));
  const copies = names.map((name) => readFileSync(path.join(folder, name)));
  const widths = copies.map((copy) => imageSize(copy).width).sort((one, other) => one - other);
  expect(widths).toEqual(WIDTHS.flatMap((width) => Array(PHOTOS).fill(width)));
  return copies.reduce((sum, copy) => sum + copy.length, 0) / 2 ** 20;
}

test("photos", async ({ scratch }) => {
  const hugo = await installHugo();
  await writeSites(scratch);
  const empty = (folder: string) => rmSync(scratch.path(folder), { recursive: true, force: true });
  const exporting = ["env", `WEDGE_CACHE_DIR=${scratch.path("kept")}`, ...WEDGE, "export", "site.opml", "out"] as const;
  const again: number[] = [];
  const [cold, hugos] = await sideBySide(
    async () => {
      empty("kept");
      const { ms } = await costOf([...exporting, "--strict"], scratch, "out");
      again.push(await millisecondsOf(() => run([...exporting], scratch.folder)));
      return ms;
    },
    async () => {
      empty("hugo/resources");
      return (await costOf([hugo, "--source", "hugo", "--quiet"], scratch, "hugo/public")).ms;
    },
  );
  const against = `Hugo ${HUGO}`;
  const [ours, theirs] = [megabytesOfCopies(scratch.path("out")), megabytesOfCopies(scratch.path("hugo/public"))];
  const measure = `Export of ${PHOTOS} photographs at three widths, with nothing cached`;
  report(
    { measure, unit: "ms", value: median(cold), against, baseline: median(hugos), atMost: 1 },
    { measure: "The size of the copies", unit: "MB", value: ours, against, baseline: theirs, atMost: 1.1 },
    {
      measure: "The same export again",
      unit: "ms",
      value: median(again),
      against: "the first",
      baseline: median(cold),
      atMost: 0.1,
    },
  );
});
