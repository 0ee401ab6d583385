import { joinPath } from "../source-folder";

/** Tells whether a path, or a folder above it, fits one of the patterns. `*` passes over slashes too. */
export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs.map((glob) => {
    const source = joinPath(glob)
      .replace(/[^\w*/]/g, "\\$&")
      .replace(/\\\{([^{}]*)\\\}/g, (_, choices: string) => `(?:${choices.replaceAll("\\,", "|")})`)
      .replace(/\*\*\/|\*+/g, (stars) => (stars === "**/" ? "(?:.*/)?" : ".*"));
    return new RegExp(`^${source}(?:/|$)`);
  });
  return (path) => patterns.some((pattern) => pattern.test(path));
}
