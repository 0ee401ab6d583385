import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { writeOpml } from "../../shared/formats/opml/write";
import { sketch } from "../../shared/outline/sketch";

/** A folder for one test's files. Names are relative to it, and an absolute path stays as it is. */
export class Scratch {
  readonly folder = realpathSync(mkdtempSync(path.join(tmpdir(), "wedge-")));

  path(name: string): string {
    return path.resolve(this.folder, name);
  }

  /** Writes a file, with the folders above it, and gives its path. */
  write(name: string, content: string | Uint8Array): string {
    const file = this.path(name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
    return file;
  }

  /** Writes a sketch as an OPML file, and gives its path. */
  outline(name: string, indented: string, head?: Record<string, string>): string {
    return this.write(name, writeOpml(sketch(indented, head)));
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
