/** The thread that publishes. Exporting, hashing and encrypting would otherwise hold up the keys on the main thread. */
import { parentPort } from "node:worker_threads";
import { createBirpc } from "birpc";
import { messageOf } from "../../shared/errors";
import type { PublishAnswers, PublishOutcome, PublishProgress, PublishReview } from "../../shared/ipc/publish";
import { NeedsAnswer } from "../deploy/faults";
import { type Observer, Publication, type PublishJob, testConnection } from "../deploy/publication";

const PROGRESS_MILLISECONDS = 100;

export interface PublishThreadEvents {
  onProgress(progress: PublishProgress): void;
  onNotice(text: string): void;
}

const cancelling = new AbortController();
let shown = { step: "", at: 0 };
let publication: Publication | undefined;

const observer: Observer = {
  signal: cancelling.signal,
  onNotice: (text) => void app.onNotice.asEvent(text),
  onProgress(progress) {
    if (progress.step === shown.step && Date.now() - shown.at < PROGRESS_MILLISECONDS) return;
    shown = { step: progress.step, at: Date.now() };
    void app.onProgress.asEvent(progress);
  },
};

async function outcomeOf<Result>(work: () => Promise<Result>): Promise<PublishOutcome<Result>> {
  try {
    return { kind: "done", result: await work() };
  } catch (error) {
    if (cancelling.signal.aborted) return { kind: "cancelled" };
    if (error instanceof NeedsAnswer) return { kind: "need", need: error.need, message: error.message };
    // A library's error may hold things that cannot cross to another thread.
    throw new Error(messageOf(error));
  }
}

function prepared(): Publication {
  if (publication) return publication;
  throw new Error("The site has not been exported yet.");
}

const service = {
  test: (job: Pick<PublishJob, "setup" | "settings">, answers: PublishAnswers) =>
    outcomeOf(() => testConnection(job, answers, observer)),

  /** The first call exports the outline, which comes as JSON. Later ones keep that export. */
  review: (json: string, job: Omit<PublishJob, "outline" | "threads">, answers: PublishAnswers) =>
    outcomeOf<PublishReview>(async () => {
      publication ??= await Publication.prepare({ ...job, outline: JSON.parse(json) }, observer);
      return { changes: await publication.review(answers, observer), problems: publication.exported.problems };
    }),

  send: (answers: PublishAnswers) => outcomeOf(() => prepared().send(answers, observer)),

  /** Hangs up, and stops git if that is running. */
  cancel(): void {
    cancelling.abort();
    publication?.close();
  },
};

export type PublishService = typeof service;

const app = createBirpc<PublishThreadEvents, PublishService>(service, {
  post: (message) => parentPort?.postMessage(message),
  on: (receive) => void parentPort?.on("message", receive),
});
