import { existsSync, lstatSync, mkdirSync, realpathSync, rmdirSync, rmSync, type Stats, statSync } from "node:fs";
import { join, posix, resolve, sep } from "node:path";
import { foldersAbove, pathWithin } from "../files/paths";
import { isSameManifest, type Manifest, readManifest, writeManifest } from "./manifest";

/** The folder that one export writes to. It looks through no link below its root, so it cannot be led outside. */
export class Destination {
  readonly root: string;
  /** The manifest as the export found it. */
  readonly manifest: Manifest;
  readonly #folders = new Map<string, boolean>();
  #recorded: Manifest;

  constructor(folder: string) {
    const exists = existsSync(folder);
    if (exists && !statSync(folder).isDirectory()) throw new Error(`Cannot export to ${folder}: it is not a folder.`);
    this.root = exists ? realpathSync.native(folder) : resolve(folder);
    this.manifest = this.#recorded = exists ? readManifest(this.root) : new Map();
    this.#folders.set(".", exists);
  }

  pathOf(file: string): string {
    return this.root + sep + file;
  }

  /** The place in this folder of a file given by its real path, if it lies here. */
  placeOf(real: string): string | undefined {
    return pathWithin(this.root, real);
  }

  /** What is at a place. Undefined also when the way there is not all real folders. */
  entryAt(file: string): Stats | undefined {
    return this.#isFolder(posix.dirname(file)) ? lstatSync(this.pathOf(file), { throwIfNoEntry: false }) : undefined;
  }

  #isFolder(folder: string): boolean {
    const isFolder = this.#folders.get(folder) ?? this.entryAt(folder)?.isDirectory() ?? false;
    this.#folders.set(folder, isFolder);
    return isFolder;
  }

  record(manifest: Manifest): void {
    if (isSameManifest(manifest, this.#recorded)) return;
    mkdirSync(this.root, { recursive: true });
    writeManifest(this.root, manifest);
    this.#recorded = manifest;
  }

  /** Removes files, and the folders that this leaves empty. */
  remove(files: readonly string[]): void {
    for (const file of files) rmSync(this.pathOf(file), { force: true });
    const deepestFirst = [...new Set(files.flatMap(foldersAbove))].sort().reverse();
    for (const folder of deepestFirst) {
      try {
        rmdirSync(this.pathOf(folder));
      } catch {
        // It holds other files.
      }
    }
  }

  makeFoldersFor(files: readonly string[]): void {
    for (const folder of new Set(files.map(posix.dirname))) mkdirSync(join(this.root, folder), { recursive: true });
  }
}
