/** Matches paths against the glob patterns in the settings of Hugo, Jekyll and Eleventy. */
import picomatch from "picomatch";
import { isIn, joinPath } from "../source/source-folder";

/** `bash` lets `*` match slashes, and `posix` lets `[!a]` mean any character but `a`. */
const OPTIONS = { bash: true, posix: true, dot: true, windows: false };

function forPicomatch(pattern: string): string {
  // These are operators to picomatch, but ordinary characters in the name of a site's file.
  const escaped = pattern.replace(/[()|+"]/g, "\\$&");
  // Picomatch takes braces around a single choice literally.
  const unwrapped = escaped.replace(/\{([^{},]*)\}/g, "$1");
  // Picomatch lets `**/` stand for no folder only outside braces, and lets `a/**` match `a` itself.
  return unwrapped.replace(/\*\*\/|\*+/g, (stars) => (stars === "**/" ? "{,*/}" : "*"));
}

/**
 * Returns a test of whether a path, or a folder above it, fits one of the patterns. A pattern may use `*`, `?`, `[a-z]`
 * and `{a,b}`, and `*` matches slashes too. A pattern also fits the path that is spelled just like it.
 */
export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs.map((glob) => joinPath(glob));
  // A name after the path lets a folder's pattern fit all that is in it. A name before it lets the empty path of a home
  // page be tested, which picomatch would never match.
  const fits = picomatch(
    patterns.map((pattern) => `_/${forPicomatch(pattern)}/*`),
    OPTIONS,
  );
  return (path) => fits(`_/${path}/_`) || patterns.some((pattern) => pattern !== "" && isIn(pattern, `${path}/`));
}
