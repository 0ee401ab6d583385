/** A benchmark of start-up: `wedge render` of a small file, beside an empty Node. */
import { type CommandLine, run } from "../support/command";
import { expect, test } from "../support/test";
import { blog } from "./blog";
import { median, millisecondsOf, report, sideBySide } from "./figure";
import { NODE, WEDGE } from "./process";

/** One start is too short to time alone. */
const STARTS = 5;

test("render", async ({ scratch }) => {
  scratch.outline("small.opml", blog(3, []));
  const render = [...WEDGE, "render", "small.opml", "/s0/p0"] as const;
  expect(await run(render, scratch.folder)).toContain("<strong>");
  const timeOf = (commandLine: CommandLine) => async () => {
    const times = [];
    for (let start = 0; start < STARTS; start++)
      times.push(await millisecondsOf(() => run(commandLine, scratch.folder)));
    return median(times);
  };
  const [wedge, node] = await sideBySide(timeOf(render), timeOf([...NODE, "-e", "0"]));
  report({
    measure: "`wedge render` of a small file",
    unit: "ms",
    value: median(wedge),
    against: "`node -e 0`",
    baseline: median(node),
    atMost: 3,
  });
});
