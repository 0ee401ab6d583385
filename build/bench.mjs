/** Reads the options of `npm run bench`, installs what the chosen rows need, and runs them. */
import path from "node:path";
import { parseArgs } from "node:util";
import { tool } from "./project.mjs";
import { hasCommand, installSystemPackages, runWithElectron } from "./system.mjs";

/**
 * `npm run bench -- [ROW...] [--pages N] [--runs N] [--keys N] [--outline FILE]`
 * @param {string[]} args
 */
export function runBench(args) {
  const { values, positionals: rows } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      pages: { type: "string", default: "10000" },
      runs: { type: "string", default: "5" },
      keys: { type: "string", default: "100" },
      outline: { type: "string" },
    },
  });
  const sizes = { pages: Number(values.pages), runs: Number(values.runs), keys: Number(values.keys) };
  for (const [name, size] of Object.entries(sizes)) {
    if (!Number.isInteger(size) || size < 1) throw new Error(`--${name} takes a whole number above 0.`);
  }
  const needsHugo = rows.length === 0 || rows.includes("hugo");
  installSystemPackages([
    ...(needsHugo && !hasCommand("hugo") ? ["hugo"] : []),
    ...(hasCommand("/usr/bin/time") ? [] : ["time"]),
  ]);
  const outline = values.outline && path.resolve(process.env.INIT_CWD ?? ".", values.outline);
  process.env.WEDGE_BENCH = JSON.stringify({ ...sizes, outline });
  const chosen = rows.length > 0 ? ["--grep", ` (${rows.join("|")})$`] : [];
  runWithElectron([...tool("playwright"), "test", "--config", "e2e/bench", ...chosen]);
}
