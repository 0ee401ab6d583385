/** A pool whose workers run on the test's own thread, behind real ports, and tabs that borrow from it. */
import { EventEmitter } from "node:events";
import { setImmediate } from "node:timers/promises";
import { onTestFinished } from "vitest";
import type { ExportProgress, PreviewTarget } from "../../shared/ipc/site";
import { applyEdits, type Edit } from "../../shared/outline/edit";
import { headlineAt, type Path } from "../../shared/outline/path";
import { sketch } from "../../shared/outline/sketch";
import { withChange } from "../../shared/text/change";
import { scratch } from "../files/scratch.test-support";
import { type LoanMessage, startLoan } from "./site-service";
import { SiteWorkers } from "./site-workers";
import { type RenderWorker, WorkerPool } from "./worker-pool";

class FakeWorker extends EventEmitter implements RenderWorker {
  /** The open loans. Each is a copy of an outline. */
  readonly loans = new Set<LoanMessage>();
  hasExited = false;

  postMessage(loan: LoanMessage): void {
    this.loans.add(loan);
    loan.port.on("close", () => this.loans.delete(loan));
    startLoan(loan);
  }

  /** Like a real thread, it exits only a while later. */
  async terminate(): Promise<void> {
    await setImmediate();
    this.hasExited = true;
    this.emit("exit", 1);
  }
}

export function createTestPool() {
  const threads: FakeWorker[] = [];
  const running = () => threads.filter(({ hasExited }) => !hasExited);
  const counts = { mostThreads: 0 };
  const pool = new WorkerPool(() => {
    const worker = new FakeWorker();
    threads.push(worker);
    counts.mostThreads = Math.max(counts.mostThreads, running().length);
    return worker;
  });
  const tabs: SiteWorkers[] = [];

  /** The name of the outline for each copy that a worker holds, once the messages under way have arrived. */
  async function copies(): Promise<string[]> {
    for (let turn = 0; turn < 5; turn++) await setImmediate();
    return running()
      .flatMap(({ loans }) => [...loans].map(({ info }) => info.name))
      .sort();
  }

  /** Opens an outline in a folder of its own, and brings its tab into sight. */
  function open(
    indented: string,
    files: Record<string, string> = {},
    { name = "site.opml", allowsNetwork = false } = {},
  ) {
    const folder = scratch(files);
    let outline = sketch(indented);
    const seen = { outlinesSent: 0, progress: [] as ExportProgress[] };
    const workers = new SiteWorkers(pool, {
      async readJson() {
        seen.outlinesSent++;
        return JSON.stringify(outline);
      },
      info: () => ({ name, file: folder.path(name), allowsNetwork }),
      events: { onExportProgress: (progress) => void seen.progress.push(progress) },
    });
    tabs.push(workers);
    onTestFinished(() => workers.close());
    function show() {
      for (const tab of tabs) tab.setInSight(tab === workers);
    }
    show();

    const at = (path: Path, alone = false) => ({
      headlineRef: { id: headlineAt(outline.root, path)?.id ?? 0, path },
      alone,
    });
    function type(path: Path, insert: string) {
      const edits: Edit[] = [{ kind: "text", path, from: 0, to: 0, insert }];
      outline = applyEdits(outline, edits);
      workers.edit(JSON.stringify(edits));
    }
    const check = () => workers.call("check", (remote) => remote.check());
    const exportTo = (target: string, more = {}) =>
      workers.export({ folder: folder.path(target), force: false, keepStale: false, ...more });
    let held: string | undefined;
    /** Puts each body together as the window does. */
    async function preview(targets: PreviewTarget[]) {
      const page = await workers.preview(targets, held === undefined);
      if (!page) return undefined;
      held = withChange(held ?? "", page.body);
      return { ...page, body: held };
    }
    async function resource(file: string) {
      const body = (await workers.resource(file))?.body;
      return body && Buffer.from(body).toString();
    }
    return { workers, folder, seen, show, at, type, preview, resource, check, exportTo };
  }

  return { open, threads, running, counts, copies };
}
