/** Times a key inside the browser: from its event's time stamp to the end of the first frame that shows a change. */
import { setTimeout as sleep } from "node:timers/promises";
import type { JSHandle, Locator, Page } from "@playwright/test";

/** The pause after a key varies by a frame, so that keys arrive at every phase of the display's refresh. */
const PAUSE_MILLISECONDS = 30;
const FRAME_MILLISECONDS = 1000 / 60;
const GOLDEN_RATIO = 1.618;

/** Runs in the page. Its times count from 1970, because the preview has a clock of its own. */
function record(watched: Element) {
  const PATIENCE_MILLISECONDS = 60_000;
  const now = () => performance.timeOrigin + performance.now();
  const changes: { made: number; painted: Promise<number> }[] = [];
  let lastKey = Number.NaN;

  function noteChange(): void {
    const painted = new Promise<number>((resolve) => {
      // A message sent from an animation frame arrives once that frame has been laid out and painted.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(now());
      requestAnimationFrame(() => port2.postMessage(0));
    });
    changes.push({ made: now(), painted });
  }

  const everything = { subtree: true, childList: true, characterData: true, attributes: true };
  new MutationObserver(noteChange).observe(watched, everything);
  addEventListener("input", noteChange, true);
  addEventListener("keydown", (event) => (lastKey = performance.timeOrigin + event.timeStamp), true);

  return {
    lastKey: () => lastKey,
    async paintAfter(time: number): Promise<number> {
      while (now() < time + PATIENCE_MILLISECONDS) {
        const change = changes.find(({ made }) => made >= time);
        if (change) return change.painted;
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
      throw new Error("The key changed nothing on the screen.");
    },
  };
}

type Recorder = JSHandle<ReturnType<typeof record>>;

export class Stopwatch {
  private presses = 0;

  private constructor(
    private readonly page: Page,
    private readonly keys: Recorder,
    private readonly screen: Recorder,
  ) {}

  /** Keys go to the document of `typedIn`, and their effect is awaited in `shownIn`, which may be in a frame. */
  static async on(typedIn: Locator, shownIn?: Locator): Promise<Stopwatch> {
    const keys = await typedIn.evaluateHandle(record);
    return new Stopwatch(typedIn.page(), keys, shownIn ? await shownIn.evaluateHandle(record) : keys);
  }

  /** The milliseconds from a key combination to its paint. */
  async time(combination: string): Promise<number> {
    await this.page.keyboard.press(combination.replace("Mod", "ControlOrMeta"));
    await sleep(PAUSE_MILLISECONDS + ((this.presses++ * GOLDEN_RATIO) % 1) * FRAME_MILLISECONDS);
    const pressed = await this.keys.evaluate((recorder) => recorder.lastKey());
    return (await this.screen.evaluate((recorder, time) => recorder.paintAfter(time), pressed)) - pressed;
  }

  /** Times so many presses, going round the combinations. */
  async sample(combinations: readonly string[], presses: number): Promise<number[]> {
    const times = [];
    for (let press = 0; press < presses; press++) {
      times.push(await this.time(combinations[press % combinations.length] ?? ""));
    }
    return times;
  }
}
