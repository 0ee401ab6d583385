/** What a row of the benchmark reports, and the sums behind it. Each row is a Playwright test, titled with its name. */
import { test } from "../support/test";
import { OPTIONS } from "./options";

/** Wedge's value beside a baseline taken in the same run. A target bounds their ratio. */
export interface Figure {
  measure: string;
  unit: "ms" | "MB" | "requests/s";
  value: number;
  against: string;
  baseline: number;
  atMost?: number;
  atLeast?: number;
}

export function report(...figures: Figure[]): void {
  for (const figure of figures) test.info().annotations.push({ type: "figure", description: JSON.stringify(figure) });
}

export function percentile(samples: readonly number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1] ?? Number.NaN;
}

export const median = (samples: readonly number[]): number => percentile(samples, 0.5);

export async function repeated<T>(measure: () => Promise<T>): Promise<T[]> {
  const samples = [];
  while (samples.length < OPTIONS.runs) samples.push(await measure());
  return samples;
}

/** Runs two measurements turn about, so that a change in the machine's load falls on both. */
export async function sideBySide<T>(ours: () => Promise<T>, theirs: () => Promise<T>): Promise<[T[], T[]]> {
  const samples: [T[], T[]] = [[], []];
  for (let run = 0; run < OPTIONS.runs; run++) {
    samples[0].push(await ours());
    samples[1].push(await theirs());
  }
  return samples;
}

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
