/** What the command line prints and logs. */
import { appendFileSync, openSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { type Problem, problemKey, problemText } from "../../shared/language/problem";
import { causeOf } from "../files/file-errors";
import type { FileReading } from "../site/read-outline";

const MAX_TRAIL_TEXT = 60;
/** A server may meet new problems for ever. */
const MAX_REMEMBERED = 100_000;
const CLEAR_LINE = "\r\x1b[K";

/** Control characters, and the marks that reorder text. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

/** An outline's text must not be able to move the cursor, retitle the window or hide a message. */
export const printable = (text: string): string =>
  text
    .replaceAll("\r\n", "\n")
    .replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

export interface ReporterOptions {
  readonly quiet?: boolean;
  readonly verbose?: boolean;
  readonly logFile?: string;
  /** Problems make the command fail, so even `quiet` shows them. */
  readonly strict?: boolean;
}

const oneLine = (text: string) => text.replace(/\s*[\r\n]\s*/g, " ");
const shortened = (text: string) => (text.length > MAX_TRAIL_TEXT ? `${text.slice(0, MAX_TRAIL_TEXT - 1)}…` : text);

function describe(problem: Problem, outlineFile: string): string {
  const { file, trail } = problem;
  const place = /^https?:/i.test(file) || isAbsolute(file) ? file : join(dirname(outlineFile), file);
  return [place, trail.map((text) => shortened(text.trim() || "(empty)")).join(" > "), problemText(problem)]
    .filter(Boolean)
    .join(": ");
}

/** All that a command says. The flags choose what is shown; the log file gets everything. */
export class Reporter {
  /** How many problems there have been. */
  problemCount = 0;
  hintCount = 0;
  readonly #options: ReporterOptions;
  readonly #seen = new Set<string>();
  #log?: number;
  #showsProgress = false;

  constructor(options: ReporterOptions) {
    this.#options = options;
  }

  openLog(): void {
    const { logFile } = this.#options;
    try {
      if (logFile !== undefined) this.#log = openSync(logFile, "a");
    } catch (error) {
      throw new Error(`Cannot write the log to ${logFile}. ${causeOf(error)}`);
    }
  }

  /** Whether details go anywhere. */
  get wantsDetails(): boolean {
    return this.#options.verbose === true || this.#log !== undefined;
  }

  /** What must be seen whatever the flags say. */
  error(text: string): void {
    this.#say(text, "stderr");
  }

  /** Counts as a problem. */
  warn(text: string, { always = false } = {}): void {
    const { quiet, strict } = this.#options;
    this.problemCount++;
    this.#say(oneLine(text), (always || strict || !quiet) && "stderr");
  }

  /** Reports the problems and hints of the site whose outline is `file`, each once, and what its scripts logged. */
  findings(file: string, { problems, log = [] }: { problems: readonly Problem[]; log?: readonly string[] }): void {
    for (const line of log) this.#say(`${file}: log: ${line}`, !this.#options.quiet && "stderr");
    for (const problem of problems) {
      const key = `${file}\n${problemKey(problem)}`;
      if (this.#seen.has(key)) continue;
      if (this.#seen.size >= MAX_REMEMBERED) this.#seen.clear();
      this.#seen.add(key);
      if (problem.hint) this.#hint(describe(problem, file), problem.hint === "withheld");
      else this.warn(describe(problem, file));
    }
  }

  /** Says what had to be mended to read a file. That a file is cut short is said whatever the flags. */
  repairs(file: string, reading: FileReading): FileReading {
    for (const repair of reading.repairs) this.warn(`${file}: ${repair}`, { always: reading.isCutShort });
    return reading;
  }

  /** What the command did. */
  note(text: string): void {
    this.#say(text, !this.#options.quiet && "stdout");
  }

  /** News of the work while it goes on. */
  aside(text: string): void {
    this.#say(text, !this.#options.quiet && "stderr");
  }

  /** What the command was run to tell. */
  result(text: string): void {
    this.#say(text, "stdout");
  }

  detail(text: string): void {
    if (this.wantsDetails) this.#say(text, this.#options.verbose === true && "stderr");
  }

  get hasTerminal(): boolean {
    return process.stderr.isTTY && process.env.TERM !== "dumb";
  }

  /** A line that rewrites itself, in a terminal only. The next message takes its place. */
  progress(text: string): void {
    if (this.#options.quiet || !this.hasTerminal) return;
    process.stderr.write(CLEAR_LINE + text);
    this.#showsProgress = true;
  }

  #hint(text: string, always: boolean): void {
    this.hintCount++;
    this.#say(oneLine(text), (always || !this.#options.quiet) && "stderr");
  }

  #say(text: string, stream: "stdout" | "stderr" | false): void {
    const line = `${printable(text)}\n`;
    if (stream) {
      if (this.#showsProgress) process.stderr.write(CLEAR_LINE);
      this.#showsProgress = false;
      process[stream].write(line);
    }
    const log = this.#log;
    if (log === undefined) return;
    try {
      appendFileSync(log, line);
    } catch (error) {
      this.#log = undefined;
      this.error(`wedge: The log stops here. ${causeOf(error)}`);
    }
  }
}
