interface Options {
  pages: number;
  /** How often each side of a comparison runs. */
  runs: number;
  /** How many key presses make one sample. */
  keys: number;
  /** An outline of the person's own, measured as one more shape. */
  outline?: string;
}

/** The command line of `npm run bench`. */
export const OPTIONS: Options = JSON.parse(process.env.WEDGE_BENCH ?? "{}");
