/** What a render worker does for the tab that has borrowed it. All that it knows of a tab lives and ends with one loan. */
import type { IncomingHttpHeaders } from "node:http";
import type { MessagePort } from "node:worker_threads";
import { createBirpc } from "birpc";
import type { ExportProgress, HeadlineRef, PreviewTarget } from "../../shared/ipc/site";
import { isPrivateAt } from "../../shared/language/audience";
import type { BuiltInTheme } from "../../shared/language/design";
import { changeFrom } from "../../shared/text/change";
import { LiveOutline } from "../serve/live-outline";
import { PageThreads } from "../serve/page-threads";
import { faultOfFile } from "../site/assets";
import { DesignService } from "./design-service";
import { type ExportJob, ExportRunner } from "./export-runner";
import { OutlineCopy, type OutlineInfo } from "./outline-copy";
import { Previewer } from "./previewer";
import { publishStateOf } from "./publish-state";

/** Starts a loan. Edits and calls come through `port`, and the loan ends when that is closed. */
export interface LoanMessage {
  /** The outline. */
  readonly json: string;
  readonly info: OutlineInfo;
  readonly port: MessagePort;
}

export interface SiteServiceEvents {
  onExportProgress(progress: ExportProgress): void;
}

/** The calls that the main thread can make. */
export type SiteService = ReturnType<typeof createSiteService>;

function createSiteService(copy: OutlineCopy, events: SiteServiceEvents) {
  const previewer = new Previewer(copy);
  const design = new DesignService(copy);
  const exporter = new ExportRunner(copy, events.onExportProgress);
  const served = new LiveOutline(() => copy.version(), {}, new PageThreads());
  const withDrafts = () => copy.open("author");
  const pathOf = (headlineRef: HeadlineRef) => copy.pathOf(headlineRef) ?? [];
  /** Undefined at the start of a loan, so its first page is sent whole, whatever the window holds. */
  let sentBody: string | undefined;
  return {
    edit: (json: string) => copy.edit(JSON.parse(json)),
    setInfo(info: OutlineInfo) {
      copy.info = info;
    },

    async preview(targets: readonly PreviewTarget[], isFirst: boolean) {
      const page = await previewer.preview(targets);
      const body = changeFrom(isFirst ? undefined : sentBody, page.body);
      sentBody = page.body;
      return { ...page, body };
    },
    resource: (file: string, shownTargets: readonly PreviewTarget[]) => previewer.resource(file, shownTargets),
    changesOnDisk: () => previewer.changesOnDisk(),
    pageTable: (headlineRef: HeadlineRef) => withDrafts().pageTable(pathOf(headlineRef)),
    vocabulary: (headlineRef: HeadlineRef) => withDrafts().vocabulary(pathOf(headlineRef)),
    segments: (headlineRef: HeadlineRef) => withDrafts().segmentsAlong(pathOf(headlineRef)),
    evaluate: (headlineRef: HeadlineRef, source: string) => withDrafts().evaluate(pathOf(headlineRef), source),
    /** A published link leads where the export takes it, although a draft of the same title may be nearer. */
    async linkedHeadline(headlineRef: HeadlineRef, target: string) {
      const path = pathOf(headlineRef);
      const isPublished = !isPrivateAt(copy.outline, path);
      const exported = isPublished ? await copy.open("public").headlineIdLinkedAt(path, target) : undefined;
      return exported ?? withDrafts().headlineIdLinkedAt(path, target);
    },
    templates: () => withDrafts().templates(),

    designFacts: () => design.facts(),
    menuPages: () => design.pages(),
    thumbnail: (theme: string) => design.thumbnail(theme),
    thumbnailResource: (theme: string, file: string) => design.thumbnailResource(theme, file),
    copyTheme: (theme: BuiltInTheme) => design.copyTheme(theme),

    async check() {
      const { problems, host } = copy.environment();
      return [...problems, ...(await copy.open("public").check((source) => faultOfFile(source, host)))];
    },

    planUpgrade: () => copy.open("public").planUpgrade(),

    publishState: (profile: string | undefined) => publishStateOf(copy, profile),

    exportChoices: () => exporter.choices(),
    export: (job: ExportJob) => exporter.export(job),
    cancelExport: () => exporter.cancel(),

    answer: async (hostname: string, target: string, headers: IncomingHttpHeaders) =>
      (await served.siteFor(hostname)).answer(target, headers),
  };
}

/** Only the loan's port refers to what is made here, so all of it can be collected once that port has closed. */
export function startLoan({ json, info, port }: LoanMessage): void {
  const service = createSiteService(new OutlineCopy(JSON.parse(json), info), {
    onExportProgress: (progress) => void app.onExportProgress.asEvent(progress),
  });
  const app = createBirpc<SiteServiceEvents, SiteService>(service, {
    post: (message) => port.postMessage(message),
    on: (listener) => void port.on("message", listener),
  });
}
