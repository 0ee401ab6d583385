import { expect, onTestFinished, test, vi } from "vitest";
import { Reporter } from "./reporter";

/** Gives what has been written to a standard error that is, or is not, a terminal. */
function watchStderr(isTTY) {
  let written = "";
  vi.spyOn(process, "stderr", "get").mockReturnValue({ isTTY, write: (text) => (written += text) });
  vi.stubEnv("TERM", "xterm");
  onTestFinished(() => void vi.restoreAllMocks().unstubAllEnvs());
  return () => written;
}

test("in a terminal, progress rewrites one line, and the next message takes its place", () => {
  const written = watchStderr(true);
  const reporter = new Reporter({});
  reporter.progress("1 of 2");
  reporter.progress("2 of 2");
  reporter.warn("careful");
  expect(written().split("\r\x1b[K")).toEqual(["", "1 of 2", "2 of 2", "careful\n"]);
});

test.each([
  ["a pipe", false, {}],
  ["a quiet terminal", true, { quiet: true }],
])("%s gets no progress", (_, isTTY, options) => {
  const written = watchStderr(isTTY);
  new Reporter(options).progress("1 of 2");
  expect(written()).toBe("");
});

test("a headline's text cannot steer the terminal or start a line of its own", () => {
  const written = watchStderr(true);
  const problem = { file: "a.opml", trail: ["\x1b[2Jone\ntwo"], message: "Mend it.", headlineId: 1 };
  new Reporter({}).findings("a.opml", { problems: [problem, problem] });
  expect(written()).toBe("a.opml: \\u001b[2Jone two: Mend it.\n");
});

test("an empty headline has a place in a problem's trail", () => {
  const written = watchStderr(false);
  const problem = { file: "a.opml", trail: ["Photos", ""], message: "Mend it.", headlineId: 1 };
  new Reporter({}).findings("a.opml", { problems: [problem] });
  expect(written()).toBe("a.opml: Photos > (empty): Mend it.\n");
});
