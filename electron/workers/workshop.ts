import type { MessagePort } from "node:worker_threads";
import { createBirpc } from "birpc";
import type { ExportProgress, HeadlineRef, PreviewTarget } from "../../shared/ipc/site";
import { changeFrom } from "../../shared/text/change";
import { BUILT_IN_TEMPLATES } from "../engine";
import { Mirror, type Standing } from "./mirror";
import { Previewer } from "./previewer";
import { type ExportOrder, Publisher } from "./publisher";

/** The first message to a workshop. Calls follow it. */
export interface Opening {
  /** The outline. */
  readonly json: string;
  readonly standing: Standing;
}

export interface WorkshopEvents {
  onExportProgress(progress: ExportProgress): void;
}

/** All that the app asks of a site, on the worker's side. */
export type Workshop = ReturnType<typeof createWorkshop>;

function createWorkshop(mirror: Mirror, events: WorkshopEvents) {
  const previewer = new Previewer(mirror);
  const publisher = new Publisher(mirror, events.onExportProgress);
  const draft = () => mirror.open({ preview: true });
  const pathOf = (headlineRef: HeadlineRef) => mirror.pathOf(headlineRef) ?? [];
  let sentBody: string | undefined;
  return {
    edit: (json: string) => mirror.edit(JSON.parse(json)),
    stand(standing: Standing) {
      mirror.standing = standing;
    },

    async preview(targets: readonly PreviewTarget[], isFirst: boolean) {
      const page = await previewer.preview(targets);
      const body = changeFrom(isFirst ? undefined : sentBody, page.body);
      sentBody = page.body;
      return { ...page, body };
    },
    resource: (file: string) => previewer.resource(file),
    pageTable: (headlineRef: HeadlineRef) => draft().pageTable(pathOf(headlineRef)),
    vocabulary: (headlineRef: HeadlineRef) => draft().vocabulary(pathOf(headlineRef)),
    segments: (headlineRef: HeadlineRef) => draft().segmentsAlong(pathOf(headlineRef)),
    evaluate: (headlineRef: HeadlineRef, source: string) => draft().evaluate(pathOf(headlineRef), source),
    templates: () => BUILT_IN_TEMPLATES,

    check: async () => [...mirror.surroundings().problems, ...(await mirror.open({ preview: false }).check())],

    exportChoices: () => publisher.choices(),
    export: (order: ExportOrder) => publisher.export(order),
    cancelExport: () => publisher.cancel(),
    serve: () => publisher.serve(),
  };
}

export function runWorkshop(port: MessagePort): void {
  port.once("message", ({ json, standing }: Opening) => {
    const workshop = createWorkshop(new Mirror(JSON.parse(json), standing), {
      onExportProgress: (progress) => void app.onExportProgress.asEvent(progress),
    });
    const app = createBirpc<WorkshopEvents, Workshop>(workshop, {
      post: (message) => port.postMessage(message),
      on: (listener) => void port.on("message", listener),
    });
  });
}
