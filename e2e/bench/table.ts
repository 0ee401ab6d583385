import { availableParallelism, cpus, totalmem } from "node:os";
import type { Reporter, TestCase, TestError, TestResult } from "@playwright/test/reporter";
import type { Figure } from "./figure";
import { OPTIONS } from "./options";

const HEADINGS = ["Row", "Measure", "Wedge", "Against", "Ratio", "Target", "Met"];

const tableRow = (cells: string[]) => `| ${cells.join(" | ")} |`;
const amount = (value: number, unit: string) =>
  `${value.toLocaleString("en", { maximumSignificantDigits: 3 })} ${unit}`;

function cellsOf({ measure, unit, value, against, baseline, atMost, atLeast }: Figure): string[] {
  const ratio = value / baseline;
  const cells = [measure, amount(value, unit), `${against}, ${amount(baseline, unit)}`, ratio.toFixed(2)];
  // Noise can make a difference of two times negative, and that proves nothing.
  const verdict = (isMet: boolean) => (value > 0 && baseline > 0 ? (isMet ? "yes" : "**no**") : "too small to tell");
  if (atMost !== undefined) return [...cells, `≤ ${atMost}`, verdict(ratio <= atMost)];
  if (atLeast !== undefined) return [...cells, `≥ ${atLeast}`, verdict(ratio >= atLeast)];
  return [...cells, "", ""];
}

/** Prints the figures as a Markdown table on standard output, each as its row ends. */
export default class Table implements Reporter {
  onBegin(): void {
    const { pages, runs, keys } = OPTIONS;
    const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
    console.log(
      `${pages} pages, medians of ${runs} runs, ${keys} presses a key. ${machine}, Node ${process.version}.\n`,
    );
    console.log(`${tableRow(HEADINGS)}\n${tableRow(HEADINGS.map(() => "---"))}`);
  }

  onTestEnd({ title }: TestCase, { annotations, errors }: TestResult): void {
    for (const { type, description = "" } of annotations) {
      if (type === "figure") console.log(tableRow([title, ...cellsOf(JSON.parse(description))]));
    }
    for (const error of errors) console.error(`The row "${title}" failed. ${error.stack ?? error.message}`);
  }

  onError({ stack, message }: TestError): void {
    console.error(stack ?? message);
  }
}
