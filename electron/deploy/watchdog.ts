/** The time limit on every wait for a host, and the pauses before work is tried again. */
import { PassingFault } from "./faults";

const USUAL_SECONDS = 30;
/** The pauses before each new try, as shares of the time limit: 1, 2, 4 and 8 seconds as a rule. */
const PAUSES = [1, 2, 4, 8].map((seconds) => seconds / USUAL_SECONDS);

/** How long a host may give no sign of life, in milliseconds. */
export function timeLimit(): number {
  const given = process.env.WEDGE_PUBLISH_TIMEOUT;
  if (!given) return USUAL_SECONDS * 1000;
  if (Number(given) > 0 && Number(given) <= 86_400) return Number(given) * 1000;
  throw new Error(`WEDGE_PUBLISH_TIMEOUT is "${given}". It must be a number of seconds, such as 60.`);
}

/** How long to wait after this many failures in a row, in milliseconds. Undefined when it is time to give up. */
export function pauseAfter(failures: number): number | undefined {
  const share = PAUSES[failures - 1];
  return share && share * timeLimit();
}

/**
 * Ends one connection's work when the host has been silent for too long. It limits silence and not duration, so that a
 * large file can take its time on a slow line. It runs only while something is waiting for the host.
 */
export class Watchdog {
  readonly #ending = new AbortController();
  readonly #waiting = new Set<(reason: unknown) => void>();
  readonly #limit = timeLimit();
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly host: string) {}

  /** Aborted, with the cause as its reason, once the connection's work has ended. */
  get signal(): AbortSignal {
    return this.#ending.signal;
  }

  /** Waits for the host. The wait fails as soon as the work ends, whether or not `start`'s promise ever settles. */
  wait<T>(start: () => Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      this.signal.throwIfAborted();
      const answer = start();
      this.#waiting.add(reject);
      this.#timer ??= setTimeout(() => this.#giveUp(), this.#limit);
      answer.then(resolve, reject).finally(() => {
        this.#waiting.delete(reject);
        if (this.#waiting.size > 0) this.alive();
        else this.#stopTimer();
      });
    });
  }

  /** Call at each sign of life. */
  alive(): void {
    this.#timer?.refresh();
  }

  /** Fails every wait, now and later, with this reason. Only the first reason counts. */
  end(reason: unknown): void {
    this.#ending.abort(reason);
    for (const reject of this.#waiting) reject(this.signal.reason);
    this.#waiting.clear();
    this.#stopTimer();
  }

  #giveUp(): void {
    this.end(new PassingFault(`${this.host} gave no answer for ${this.#limit / 1000} s.`));
  }

  #stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
