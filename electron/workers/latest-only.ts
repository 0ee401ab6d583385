/**
 * Keeps the preview up with typing: requests that are already out of date are skipped, and one that hangs is
 * interrupted.
 */

/** A job that still runs this long after it began gives way to a newer one. A script is allowed 2 seconds. */
export const PATIENCE_MILLISECONDS = 4000;
/** A job that takes this long is taken to hang. A fetch is allowed 15 seconds. */
export const GIVE_UP_MILLISECONDS = 60_000;

/** Runs one job at a time and, of those that came meanwhile, only the last. The others resolve to undefined. */
export class LatestOnly<Result> {
  private running: { isOverdue: boolean } | undefined;
  private next: { start(): void; skip(): void } | undefined;

  /** `interrupt` must make the running job reject with the reason. */
  constructor(private readonly interrupt: (reason: Error) => void) {}

  run(job: () => Promise<Result>): Promise<Result | undefined> {
    if (!this.running) return this.start(job);
    return new Promise((resolve) => {
      this.next?.skip();
      this.next = { start: () => resolve(this.start(job)), skip: () => resolve(undefined) };
      this.giveWayIfOverdue();
    });
  }

  private giveWayIfOverdue(): void {
    if (!this.running?.isOverdue || !this.next) return;
    this.interrupt(new Error("Rendering took too long and was started afresh. Try again."));
  }

  private async start(job: () => Promise<Result>): Promise<Result | undefined> {
    const running = { isOverdue: false };
    this.running = running;
    const patience = setTimeout(() => {
      running.isOverdue = true;
      this.giveWayIfOverdue();
    }, PATIENCE_MILLISECONDS);
    const limit = setTimeout(
      () => this.interrupt(new Error(`The page was not ready after ${GIVE_UP_MILLISECONDS / 1000} seconds.`)),
      GIVE_UP_MILLISECONDS,
    );
    try {
      return await job();
    } catch (error) {
      if (this.next) return undefined;
      throw error;
    } finally {
      clearTimeout(patience);
      clearTimeout(limit);
      const { next } = this;
      this.running = this.next = undefined;
      next?.start();
    }
  }
}
