/** Temporary folders for tests. */
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { onTestFinished, vi } from "vitest";

/** A real folder that lasts for one test. Wedge's caches go to its `cache` folder. */
export function scratch(files: Readonly<Record<string, string | Uint8Array>> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "wedge-")));
  const path = (file = "") => join(root, file);
  vi.stubEnv("WEDGE_CACHE_DIR", path("cache"));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(root, { recursive: true, force: true });
  });

  const read = (file: string) => readFileSync(path(file), "utf8");

  function write(file: string, content: string | Uint8Array): void {
    mkdirSync(dirname(path(file)), { recursive: true });
    writeFileSync(path(file), content);
  }

  /** Every file below a folder, by name, with its text. */
  function tree(folder: string): Record<string, string> {
    const names = readdirSync(path(folder), { recursive: true, encoding: "utf8" }).sort();
    const found = names.filter((name) => statSync(path(join(folder, name))).isFile());
    return Object.fromEntries(found.map((name) => [name.replaceAll(sep, "/"), read(join(folder, name))]));
  }

  for (const [file, content] of Object.entries(files)) write(file, content);
  return { path, read, write, tree };
}
