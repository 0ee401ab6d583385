import type { PreviewedPage, PreviewTarget } from "../../shared/ipc/site";
import type { TextChange } from "../../shared/text/change";
import { LatestOnly } from "./latest-only";
import { type Remote, SiteThread, type ThreadSource } from "./site-thread";

/**
 * One open outline as a website. Keys pass through the main thread, so all rendering happens on workers, and work that
 * takes in the whole site has threads of its own, so that the preview never waits for it.
 */
export class Studio {
  private readonly threads: Record<"preview" | "checking" | "publishing", SiteThread>;
  private readonly previews = new LatestOnly<PreviewedPage<TextChange>>((reason) => this.threads.preview.stop(reason));

  constructor(source: ThreadSource) {
    this.threads = {
      preview: new SiteThread(source),
      checking: new SiteThread(source),
      publishing: new SiteThread(source),
    };
  }

  /** Undefined when a later call took this one's place. */
  preview(targets: readonly PreviewTarget[], isFirst: boolean): Promise<PreviewedPage<TextChange> | undefined> {
    return this.previews.run(() => this.page.preview(targets, isFirst));
  }

  /** For questions about one page. */
  get page(): Remote {
    return this.threads.preview.remote;
  }

  get checking(): Remote {
    return this.threads.checking.remote;
  }

  /** For exporting and serving. It remembers the last export, which makes the next one quick. */
  get publishing(): Remote {
    return this.threads.publishing.remote;
  }

  /** Takes a list of edits. */
  edit(json: string): void {
    for (const thread of Object.values(this.threads)) thread.edit(json);
  }

  /** Call when the source's `standing` has changed. */
  restand(): void {
    for (const thread of Object.values(this.threads)) thread.restand();
  }

  close(): void {
    for (const thread of Object.values(this.threads)) thread.stop(new Error("The outline was closed."));
  }
}
