/** `wedge publish`: exports the site and sends what has changed to the host that a profile names. */
import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { type PublishChanges, type PublishNeed, type PublishProgress, progressText } from "../../../shared/ipc/publish";
import { counted, sizeText } from "../../../shared/wording";
import { NeedsAnswer } from "../../deploy/faults";
import type { Observer } from "../../deploy/publication";
import { ExportThreads } from "../../export/export-threads";
import { readOutline, readOutlineBytes } from "../../site/read-outline";
import type { Context } from "../context";
import type { Reporter } from "../reporter";
import { publishingSetupFor } from "../site-setup";

const PROMPTS = 3;
const TERMINAL_MILLISECONDS = 100;
const PLAIN_MILLISECONDS = 5000;

export async function run(file: string, { flags, reporter }: Context): Promise<void> {
  const { setup, settings } = publishingSetupFor(file, flags);
  const observer: Observer = { onProgress: progressShownBy(reporter), onNotice: (text) => reporter.aside(text) };
  const bytes = readOutlineBytes(file);
  const threads = new ExportThreads();
  try {
    threads.startForFile(bytes, setup);
    const { Publication } = await import("../../deploy/publication");
    const { outline, isCutShort: keepStale } = reporter.repairs(file, readOutline(file, bytes));
    const publication = await Publication.prepare({ outline, setup, settings, keepStale, threads }, observer);
    reporter.findings(file, publication.exported);
    if (flags.strict && reporter.problemCount > 0) {
      throw new Error(`Nothing was published, because the site has ${counted(reporter.problemCount, "problem")}.`);
    }
    const changes = await withSecret(reporter, (secret) => {
      const answers = { secret, force: flags.force, creates: flags.force };
      return flags.dryRun ? publication.review(answers, observer) : publication.send(answers, observer);
    }).finally(publication.close);
    summarize(changes, settings.publish, flags.dryRun === true, reporter);
  } catch (error) {
    throw error instanceof NeedsAnswer ? new Error(`${error.message} ${adviceFor(error.need)}`.trim()) : error;
  } finally {
    threads.stop();
  }
}

function adviceFor(need: PublishNeed): string {
  switch (need.kind) {
    case "secret":
      return need.wasRefused ? "" : "Set WEDGE_PUBLISH_SECRET to it, or run the command in a terminal.";
    case "hostKey":
      return `If your host shows the same one, add this line to the profile: hostKey = ${need.fingerprint}`;
    case "create":
      return "Pass --force to create it.";
    case "replace":
      return "Nothing was sent. Pass --force to replace what is there.";
  }
}

/** A person at a terminal is asked for the secret, if the host wants one and the variable has none. */
async function withSecret<T>(reporter: Reporter, work: (secret: string | undefined) => Promise<T>): Promise<T> {
  // A line end comes along easily when a token is pasted or read from a file.
  const given = process.env.WEDGE_PUBLISH_SECRET?.replace(/[\r\n]+$/, "") || undefined;
  const mayAsk = !given && process.stdin.isTTY && process.stderr.isTTY;
  for (let secret = given, asked = 0; ; asked++) {
    try {
      return await work(secret);
    } catch (error) {
      if (!(mayAsk && asked < PROMPTS && error instanceof NeedsAnswer && error.need.kind === "secret")) throw error;
      reporter.error(error.message);
      secret = await askUnseen(`Type the ${error.need.name} (it is not shown): `);
    }
  }
}

async function askUnseen(question: string): Promise<string> {
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output, terminal: true });
  process.stderr.write(question);
  try {
    // Ctrl+C and Ctrl+D close it.
    const closed = new Promise<never>((_, reject) =>
      lines.on("close", () => reject(new Error("Nothing was published."))),
    );
    return await Promise.race([closed, lines.question("")]);
  } finally {
    lines.close();
    process.stderr.write("\n");
  }
}

/** A terminal gets a line that rewrites itself. A log gets a line for each step, and more while a step lasts. */
function progressShownBy(reporter: Reporter): (progress: PublishProgress) => void {
  const interval = reporter.hasTerminal ? TERMINAL_MILLISECONDS : PLAIN_MILLISECONDS;
  let [step, shownAt] = ["", 0];
  return (progress) => {
    if (progress.step === step && Date.now() - shownAt < interval) return;
    [step, shownAt] = [progress.step, Date.now()];
    const text = [step, progressText(progress)].filter(Boolean).join(": ");
    if (reporter.hasTerminal) reporter.progress(text);
    else reporter.aside(text);
  };
}

function summarize(changes: PublishChanges, address: string, isDryRun: boolean, reporter: Reporter): void {
  const { added, changed, removed, spared, unchanged, bytes, siteUrl } = changes;
  for (const [word, files] of Object.entries({ new: added, changed, removed })) {
    for (const file of files) reporter[isDryRun ? "result" : "detail"](`${word.padEnd(7)} ${file}`);
  }
  for (const file of spared) {
    reporter.aside(`Kept ${file}: the site no longer has it, but it was edited on the host. --force removes it.`);
  }
  const counts = [
    `${counted(added.length + changed.length, "file")} ${isDryRun ? "to send" : "sent"} (${sizeText(bytes)})`,
    `${unchanged.toLocaleString("en")} unchanged`,
    `${removed.length.toLocaleString("en")} ${isDryRun ? "to remove" : "removed"}`,
    ...(reporter.problemCount > 0 ? [counted(reporter.problemCount, "problem")] : []),
  ].join(", ");
  if (isDryRun) reporter.note(`A dry run, so nothing was sent to ${address}: ${counts}.`);
  else reporter.note(`Published to ${address} in ${process.uptime().toFixed(1)} s: ${counts}.`);
  if (siteUrl && !isDryRun) reporter.note(`The site is at ${siteUrl}`);
}
