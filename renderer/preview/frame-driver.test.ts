import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { withChange } from "../../shared/text/change";
import { FrameDriver, STALL_MILLISECONDS } from "./frame-driver";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const page = (body: string, more = {}) => ({ file: "a.html", identity: "a", isVisit: false, epoch: "", body, ...more });

function setUp() {
  const said: string[] = [];
  let source = "";
  const driver = new FrameDriver("site:", {
    load: (url) => {
      source = "whatever the load brought";
      said.push(`load ${url}`);
    },
    post: (message) => {
      if (message.kind === "update") source = withChange(source, message.change);
      said.push(message.kind === "update" ? `${message.reload ? "reload" : "update"} ${source}` : message.kind);
    },
    onStall: () => said.push("stall"),
  });
  return { driver, take: () => said.splice(0) };
}

function settled() {
  const { driver, take } = setUp();
  driver.show(page("1"));
  driver.receive("ready");
  driver.receive("updated");
  expect(take()).toEqual(["load site:/a.html", "update 1"]);
  return { driver, take };
}

test("a busy frame is sent only the latest version", () => {
  const { driver, take } = settled();
  for (const body of ["2", "3", "4"]) driver.show(page(body));
  driver.receive("updated");
  expect(take()).toEqual(["update 2", "update 4"]);
});

test("a page that a new title has moved is changed in place, and another page is loaded", () => {
  const { driver, take } = settled();
  driver.show(page("2", { file: "b.html" }));
  driver.show(page("3", { file: "c d.html", identity: "c" }));
  expect(take()).toEqual(["update 2", "load site:/c%20d.html"]);
});

test("a page that is loading is sent no change from the one that it replaces", () => {
  const { driver, take } = settled();
  driver.show(page("old 2"));
  driver.show(page("new", { file: "b.html", identity: "b" }));
  driver.receive("updated");
  expect(take()).toEqual(["update old 2", "load site:/b.html"]);
  driver.receive("ready");
  expect(take()).toEqual(["update new"]);
});

test("another address of the same headline is loaded when it is visited", () => {
  const { driver, take } = settled();
  driver.show(page("2", { file: "older.html", isVisit: true }));
  expect(take()).toEqual(["load site:/older.html"]);
});

test("scrolling waits until the frame shows the page", () => {
  const { driver, take } = settled();
  driver.show(page("2"), { kind: "scroll", ids: [1] });
  expect(take()).toEqual(["update 2"]);
  driver.receive("updated");
  expect(take()).toEqual(["scroll"]);
});

test("a new epoch loads the page again", () => {
  const { driver, take } = settled();
  driver.show(page("1", { epoch: "next" }));
  expect(take()).toEqual(["reload 1"]);
});

test("a frame that hangs is given up only when something else is to be shown", () => {
  const { driver, take } = setUp();
  driver.show(page("loops"));
  vi.advanceTimersByTime(2 * STALL_MILLISECONDS);
  expect(take()).toEqual(["load site:/a.html"]);
  driver.show(page("mended"));
  vi.advanceTimersByTime(STALL_MILLISECONDS);
  expect(take()).toEqual(["stall"]);
});

test("a frame that hangs is given up for a page that it has shown before", () => {
  const { driver, take } = settled();
  driver.show(page("loops"));
  driver.show(page("1"));
  vi.advanceTimersByTime(STALL_MILLISECONDS);
  expect(take()).toEqual(["update loops", "stall"]);
});

test("a page of megabytes is given time to be laid out", () => {
  const { driver, take } = settled();
  driver.show(page("x".repeat(5_000_000), { file: "long.html", identity: "long" }));
  vi.advanceTimersByTime(5 * STALL_MILLISECONDS);
  expect(take()).toEqual(["load site:/long.html"]);
  vi.advanceTimersByTime(5 * STALL_MILLISECONDS);
  expect(take()).toEqual(["stall"]);
});
