import { EventEmitter } from "node:events";
import { expect, test, vi } from "vitest";
import { allowNetworkFor, denyNetworkFor, guardSession, guardWindow } from "./guards";

const ORIGIN = "wedge-preview://site";
const PAGE = `${ORIGIN}/page.html`;
const FOREIGN = "https://example.com/";

const mainFrame = { parent: null, origin: "wedge-app://window" };
const preview = { parent: mainFrame, origin: ORIGIN };
const disposed = () => {
  throw new Error("Render frame was disposed");
};
/** Electron names a frame that is being replaced by null, or by an object that throws. */
const FRAMES = {
  main: mainFrame,
  preview,
  embedded: { parent: preview, origin: "https://example.com" },
  missing: null,
  disposed: Object.defineProperties({}, { parent: { get: disposed }, origin: { get: disposed } }),
};

test.each([
  ["main", PAGE, false],
  ["main", FOREIGN, false],
  ["preview", PAGE, true],
  ["preview", FOREIGN, false],
  ["embedded", FOREIGN, true],
  ["missing", PAGE, true],
  ["missing", FOREIGN, false],
  ["disposed", PAGE, true],
  ["disposed", FOREIGN, false],
])("the %s frame may go to %s: %s", (name, url, isAllowed) => {
  const contents = Object.assign(new EventEmitter(), { mainFrame, setWindowOpenHandler: vi.fn() });
  guardWindow(contents);
  const preventDefault = vi.fn();
  contents.emit("will-frame-navigate", { url, frame: FRAMES[name], isMainFrame: name === "main", preventDefault });
  expect(preventDefault).toHaveBeenCalledTimes(isAllowed ? 0 : 1);
});

test.each([
  ["main", false],
  ["preview", true],
  ["embedded", true],
  ["missing", false],
  ["disposed", false],
])("with the network allowed for a site, the %s frame may fetch: %s", (name, isAllowed) => {
  const onBeforeRequest = vi.fn();
  const unheeded = { setPermissionRequestHandler: vi.fn(), setPermissionCheckHandler: vi.fn(), on: vi.fn() };
  guardSession({ ...unheeded, webRequest: { onBeforeRequest } });
  const [[judge]] = onBeforeRequest.mock.calls;
  const answer = vi.fn();
  allowNetworkFor(ORIGIN);
  judge({ url: FOREIGN, frame: FRAMES[name] }, answer);
  denyNetworkFor(ORIGIN);
  expect(answer).toHaveBeenCalledWith({ cancel: !isAllowed });
});
