/** The app's rows again, on outlines that are not blogs. Of the keys and of the commands, only the slowest is reported. */
import type { Scratch } from "../support/scratch";
import { test } from "../support/test";
import { report } from "./figure";
import { besideOpening, opening } from "./opening";
import { OPTIONS } from "./options";
import { fileShape, longPage, nesting, type Shape, siblings } from "./shapes";
import { besideTextarea } from "./textarea";
import { type Times, Typist } from "./typist";

const PRESSES = Math.ceil(OPTIONS.keys / 5);

const slowest = (times: Times) => [...times].reduce((worst, entry) => (entry[1] > worst[1] ? entry : worst));

async function measure(scratch: Scratch, shape: Shape): Promise<void> {
  const textarea = await besideTextarea(scratch);
  const open = await besideOpening(scratch, shape);
  report(await opening(scratch, shape));
  await Typist.session(scratch, shape, async (typist) => {
    report({
      measure: "Key to updated preview, p95",
      value: await typist.timePreview(PRESSES),
      ...textarea,
      atMost: 3,
    });
    const [key, keyTime] = slowest(await typist.timeKeys(PRESSES));
    report({ measure: `Slowest key to paint, p95: ${key}`, value: keyTime, ...textarea, atMost: 1.5 });
    const [command, commandTime] = slowest(await typist.timeBulk());
    report({ measure: `Slowest command on every headline: ${command}`, value: commandTime, ...open });
  });
}

test("siblings", ({ scratch }) => measure(scratch, siblings));
test("page", ({ scratch }) => measure(scratch, longPage));
test("nesting", ({ scratch }) => measure(scratch, nesting));

const { outline } = OPTIONS;
if (outline) test("outline", ({ scratch }) => measure(scratch, fileShape(outline)));
