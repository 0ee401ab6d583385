/**
 * Decides whether the preview's frame loads a page afresh or patches the one that it has, and notices when it hangs.
 */

import type { PreviewedPage } from "../../shared/ipc/site";
import { encodePath } from "../../shared/language/address";
import { changeFrom } from "../../shared/text/change";
import type { FromFrame, ToFrame } from "./frame/messages";

/** A page that has not answered for this long is taken to be caught in a loop. */
export const STALL_MILLISECONDS = 4000;
/** A long page is given longer, because the browser needs seconds to lay out megabytes. */
const CHARACTERS_PER_MILLISECOND = 200;

interface FramePort {
  load(url: string): void;
  post(message: ToFrame): void;
  /** The frame hangs, and something newer is waiting to be shown. */
  onStall(): void;
}

interface FramePage extends Pick<PreviewedPage, "file" | "body"> {
  /** Equal for two versions of one page, even if a new title has given it a new file. */
  readonly identity: string;
  /** It was asked for by its address. Another file is then another page, as a blog's older posts are. */
  readonly isVisit: boolean;
  /** When this changes, the page is loaded again where it stands. */
  readonly epoch: string;
}

/** Sends the frame one change at a time. Of those that arrive in the meantime, only the latest is kept. */
export class FrameDriver {
  private phase: "loading" | "updating" | "idle" = "idle";
  private wanted: FramePage | undefined;
  private sent: FramePage | undefined;
  /** The source that the frame holds. Not known after a load, which may have brought an older or a newer one. */
  private held: string | undefined;
  /** Whether the frame was given more than one version. If its only version hangs, a new frame would do no better. */
  private hasHadSeveral = false;
  private afterwards: ToFrame | undefined;
  private stall: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly origin: string,
    private readonly port: FramePort,
  ) {}

  /** `afterwards` is posted once the frame shows it. */
  show(wanted: FramePage, afterwards?: ToFrame): void {
    const earlier = this.wanted ?? wanted;
    this.hasHadSeveral ||= wanted.body !== earlier.body || wanted.epoch !== earlier.epoch;
    this.wanted = wanted;
    this.afterwards = afterwards ?? this.afterwards;
    this.advance();
  }

  receive(kind: Extract<FromFrame["kind"], "ready" | "updated" | "reloading">): void {
    // The page that is being left may still answer. The one on its way must not be sent changes to that one.
    if (kind === "updated" && this.phase === "loading") return;
    this.stop();
    this.phase = kind === "reloading" ? "loading" : "idle";
    if (kind === "ready") this.held = undefined;
    this.advance();
  }

  stop(): void {
    clearTimeout(this.stall);
    this.stall = undefined;
  }

  private advance(): void {
    const { wanted, sent, phase } = this;
    if (!wanted) return;
    const url = `${this.origin}/${encodePath(wanted.file)}`;
    const hasMoved = wanted.identity === sent?.identity && !wanted.isVisit;
    // A page that only changed its address is patched in place, unless it is still loading: the old address may be
    // gone.
    if (wanted.file !== sent?.file && (!hasMoved || phase === "loading")) {
      this.phase = "loading";
      this.sent = wanted;
      this.port.load(url);
    } else if (phase === "idle" && sent) {
      const reload = wanted.epoch !== sent.epoch;
      this.sent = wanted;
      if (reload || wanted.body !== this.held || wanted.file !== sent.file) {
        this.phase = "updating";
        // Sending the whole page instead would make a key take 1.3 times as long to show, on a page of 1 MB.
        this.port.post({ kind: "update", change: changeFrom(this.held, wanted.body), url, reload });
        this.held = wanted.body;
      } else if (this.afterwards) {
        this.port.post(this.afterwards);
        this.afterwards = undefined;
      }
    }
    const patience =
      STALL_MILLISECONDS + Math.max(wanted.body.length, sent?.body.length ?? 0) / CHARACTERS_PER_MILLISECOND;
    if (this.phase !== "idle") this.stall ??= setTimeout(() => this.giveUp(), patience);
  }

  private giveUp(): void {
    this.stall = undefined;
    if (this.hasHadSeveral) this.port.onStall();
  }
}
