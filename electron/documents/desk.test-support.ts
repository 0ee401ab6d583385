import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { readOpml } from "../../shared/formats/opml/read";
import { writeOpml } from "../../shared/formats/opml/write";
import { readContent } from "../../shared/ipc/content";
import type { DocumentId, DocumentStatus, Proposal } from "../../shared/ipc/documents";
import { applyEdits, type Edit } from "../../shared/outline/edit";
import type { Outline } from "../../shared/outline/outline";
import type { Path } from "../../shared/outline/path";
import { sketch, toSketch } from "../../shared/outline/sketch";
import { scratch } from "../files/scratch.test-support";
import { Library } from "./library";

/** Plays the window's part for one document: it holds its own copy, and is the author of every edit. */
export class Pane {
  proposal: Proposal | undefined;

  constructor(
    private readonly library: Library,
    public status: DocumentStatus,
    public outline: Outline,
    private version = status.version,
  ) {}

  get id(): DocumentId {
    return this.status.id;
  }

  get sketch(): string {
    return toSketch(this.outline);
  }

  edit(edits: readonly Edit[], isProposal = false): void {
    this.outline = applyEdits(this.outline, edits);
    this.library.edit(this.id, this.version++, JSON.stringify(edits), isProposal);
  }

  /** Types at the start of a headline. */
  type(path: Path, insert: string): void {
    this.edit([{ kind: "text", path, from: 0, to: 0, insert }]);
  }

  /** Accepts proposals until the document and its file are at rest, and says how they stand. */
  async settle() {
    do {
      const { proposal } = this;
      this.proposal = undefined;
      if (proposal?.version === this.version) this.edit(JSON.parse(proposal.edits), true);
      await this.library.syncAll();
    } while (this.proposal || this.status.save.kind === "saving");
    return this.status.save;
  }

  /** The earlier versions as sketches, newest first. */
  async history(): Promise<string[]> {
    const versions = await this.library.versions(this.id);
    const contents = await Promise.all(versions.map(({ time }) => this.library.version(this.id, time)));
    return contents.map((bytes) => toSketch(readOpml(bytes).outline));
  }
}

/** A real folder for outlines, and a library that keeps its own files in `data` there. */
export class Desk {
  readonly library: Library;
  readonly panes = new Map<DocumentId, Pane>();

  constructor(readonly folder = scratch().path()) {
    this.library = new Library(this.path("data"), {
      opened: ({ content, ...status }) => {
        try {
          this.panes.set(status.id, new Pane(this.library, status, readContent(content).outline));
        } catch {
          // As in the window: the library reports what is wrong.
        }
      },
      changed: (status) => Object.assign(this.pane(status.id), { status }),
      proposed: (proposal) => Object.assign(this.pane(proposal.id), { proposal }),
      closed: (id) => this.panes.delete(id),
    });
    onTestFinished(() => this.library.shutDown());
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  pane(id: DocumentId | undefined): Pane {
    const pane = id === undefined ? undefined : this.panes.get(id);
    if (!pane) throw new Error("No such document is open.");
    return pane;
  }

  write(name: string, indented: string): Promise<void> {
    return writeFile(this.path(name), writeOpml(sketch(indented)));
  }

  async read(name: string): Promise<string> {
    return toSketch(readOpml(await readFile(this.path(name))).outline);
  }

  async open(name: string): Promise<Pane> {
    const pane = this.pane(await this.library.open(this.path(name)));
    await pane.settle();
    return pane;
  }
}

/** A desk with `a.opml` open. */
export async function deskWith(indented: string) {
  const desk = new Desk();
  await desk.write("a.opml", indented);
  return { desk, pane: await desk.open("a.opml"), file: desk.path("a.opml") };
}
