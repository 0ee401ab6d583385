/** An outline from a stranger is safe to open. Everything here is aimed at a server and files that the test makes. */
import { once } from "node:events";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { previewLoaded } from "./support/app";
import { expect, test } from "./support/test";

async function startServer() {
  const seen = { connections: 0, paths: [] as string[] };
  const server = createServer(({ url = "" }, response) => {
    seen.paths.push(url);
    response.writeHead(200, { "Access-Control-Allow-Origin": "*", "Content-Type": "text/html" }).end(`from ${url}`);
  }).on("connection", () => seen.connections++);
  await once(server.listen(0, "127.0.0.1"), "listening");
  server.unref();
  const address = server.address();
  return { seen, host: `127.0.0.1:${typeof address === "object" && address?.port}` };
}

test("a previewed page reaches neither the window, nor the system, nor private files", async ({ launch, scratch }) => {
  const { host } = await startServer();
  const diary = scratch.write("diary.txt", "private");
  scratch.write("wedge.ini", "# private");
  scratch.write("public/notice.txt", "public");
  // The script runs before the test has touched the frame, which would count as the person's doing.
  const file = scratch.outline(
    "site.opml",
    `
    Page ::type=html
      <p>A stranger</p><a href="${pathToFileURL(diary)}">a file</a>
      <script>parent.postMessage({ kind: "link", url: "http://${host}/unasked" }, { targetOrigin: "*", includeUserActivation: true })</script>
    #staticFolder "public"
    Secret ::type=html ::isComment=true
      private`,
  );
  const app = await launch(file);
  const { page, preview } = app;
  const stranger = preview.getByText("A stranger");
  await expect(page.getByLabel("Address")).toHaveValue("/page.html");

  const attempts = await stranger.evaluate(async (_, host) => {
    const attempt = async (act: () => unknown) => {
      try {
        return String(await act());
      } catch {
        return "refused";
      }
    };
    const read = (path: string) => attempt(async () => (await fetch(path)).status);
    return {
      bridge: ["wedge", "require", "process"].filter((name) => name in window),
      window: await attempt(() => parent.document.title),
      navigation: await attempt(() => Reflect.set(parent.location, "href", `http://${host}/`)),
      popup: await attempt(() => open(`http://${host}/`)),
      notification: await attempt(() => Notification.requestPermission()),
      location: (await navigator.permissions.query({ name: "geolocation" })).state,
      exported: await read("/public/notice.txt"),
      private: await Promise.all(
        ["/diary.txt", "/wedge.ini", "/site.opml", "/secret.html", "/..%2Fdiary.txt"].map(read),
      ),
      app: await read("wedge-app://window/index.html"),
    };
  }, host);
  expect(attempts).toEqual({
    bridge: [],
    window: "refused",
    navigation: "refused",
    popup: "null",
    notification: "denied",
    location: "denied",
    exported: "200",
    private: Array(5).fill("404"),
    app: "refused",
  });

  await preview.getByRole("link", { name: "a file" }).click();
  await expect(page.getByRole("dialog")).toContainText("only http, https and mailto");
  expect(await app.opened()).toEqual([]);
  expect(app.electron.windows()).toHaveLength(1);
});

test("a page opens a link only for a click of its own, and one at a time", async ({ launch, scratch }) => {
  const { host } = await startServer();
  const site = `
    Page ::type=html
      <script>var ask = (name) => top.postMessage({ kind: "link", url: "http://${host}/" + name }, { targetOrigin: "*", includeUserActivation: true })</script>
      <script>addEventListener("message", ({ data }) => data.ask && ask(data.ask))</script>
      <button>Idle</button><button onclick="ask('first'); ask('second')">Twice</button>
      <iframe title="Embedded" src="embedded.html"></iframe>
    Embedded ::type=html
      <button onclick="top.postMessage({ kind: 'link', url: 'http://${host}/embedded' }, { targetOrigin: '*', includeUserActivation: true })">Ask</button>`;
  const app = await launch(scratch.outline("site.opml", site));
  const { page, preview } = app;
  const frame = page.getByTitle("Preview", { exact: true });
  /** Goes through the window, because anything that the test runs in the frame counts as a click there. */
  const makePageAsk = (ask: string) =>
    frame.evaluate(
      (iframe: HTMLIFrameElement, ask) =>
        new Promise<void>((resolve) => {
          const timer = setInterval(() => iframe.contentWindow?.postMessage({ ask }, "*"), 50);
          addEventListener("message", ({ data }) => data.url?.endsWith(ask) && resolve(clearInterval(timer)));
        }),
      ask,
    );

  await frame.focus();
  await makePageAsk("unclicked");

  await preview.getByRole("button", { name: "Idle" }).click();
  await page.getByLabel("Address").focus();
  await makePageAsk("left");

  await preview.frameLocator("iframe").getByRole("button", { name: "Ask" }).click();
  await preview.getByRole("button", { name: "Twice" }).click();
  await expect.poll(() => app.opened()).not.toEqual([]);
  await page.evaluate("wedge.request('window:open-link', { url: 'mailto:last@example.com' })");
  expect(await app.opened()).toEqual([`http://${host}/first`, "mailto:last@example.com"]);
});

test("nothing is fetched until the person allows the outline", async ({ launch, scratch }) => {
  const { seen, host } = await startServer();
  const site = `
    Page ::type=html
      <p>Engine: <%includeHTTP ("http://${host}/engine")%></p>
      <img alt="" src="http://${host}/image"><iframe title="Embedded" src="http://${host}/embed"></iframe>
      <link rel="preconnect" href="http://${host}"><link rel="prefetch" href="http://${host}/prefetch">`;
  const file = scratch.outline("site.opml", site);
  const app = await launch(file);
  const { page, preview } = app;
  const allow = page.getByRole("button", { name: "Allow Network" });
  const body = preview.locator("body");
  await expect(page.getByText(`wants to load from ${host}`)).toBeVisible();
  await previewLoaded(page);

  const tryEveryWay = () =>
    body.evaluate(async (_, host) => {
      const socket = new Promise((resolve) => new WebSocket(`ws://${host}/socket`).addEventListener("error", resolve));
      const peer = new RTCPeerConnection({
        iceServers: [{ urls: `turn:${host}?transport=tcp`, username: "a", credential: "b" }],
      });
      const gathered = new Promise<void>((resolve) => {
        peer.onicegatheringstatechange = () => peer.iceGatheringState === "complete" && resolve();
      });
      peer.createDataChannel("");
      await peer.setLocalDescription();
      await Promise.allSettled([fetch(`http://${host}/script`), socket, gathered]);
    }, host);
  await tryEveryWay();
  expect(seen).toEqual({ connections: 0, paths: [] });

  await allow.click();
  await expect(body).toContainText("Engine: from /engine");
  await expect(preview.frameLocator("iframe").locator("body")).toHaveText("from /embed");
  await expect.poll(() => seen.paths).toContain("/image");
  await app.quit();

  await test.step("the permission lasts, for that file alone, until it is taken back", async () => {
    const again = await launch(file);
    const banner = again.page.getByRole("button", { name: "Allow Network" });
    await expect(again.preview.locator("body")).toContainText("Engine: from /engine");
    await again.answer("open", scratch.outline("other.opml", site));
    await again.menu("open");
    await expect(banner).toBeVisible();
    await again.menu("closeTab");
    await expect(banner).toBeHidden();
    await again.menu("allowNetwork");
    await expect(banner).toBeVisible();
  });
});

test("an address without a scheme is on the web, and never takes the preview there", async ({ launch, scratch }) => {
  const { seen, host } = await startServer();
  const file = scratch.outline(
    "site.opml",
    String.raw`
    Page ::type=html
      <p>Still here</p><img alt="" src="//web.test/slashes"><img alt="" src="/\web.test/backslash">
      <img alt="" src="//web%2Etest/encoded"><img alt="" src="/%2Fweb.test/own"><a href="\\web.test/link">A link</a>
      <script type="module" src="//web.test/module"></script><iframe title="Embedded" src="//web.test/embed"></iframe>`,
  );
  // The name leads to the test's server, which speaks no TLS, so a request gets as far as a connection.
  const rules = `MAP web.test ${host}, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`;
  const app = await launch(`--host-resolver-rules=${rules}`, file);
  const { page, preview } = app;
  const asked = new Set<string>();
  page.on("request", (request) => request.url().startsWith("https:") && asked.add(new URL(request.url()).pathname));
  await expect(page.getByText("wants to load from")).toBeVisible();
  expect(seen.connections).toBe(0);

  await page.getByRole("button", { name: "Allow Network" }).click();
  await expect.poll(() => [...asked].sort()).toEqual(["/backslash", "/embed", "/encoded", "/module", "/slashes"]);
  await expect.poll(() => seen.connections).toBeGreaterThan(0);

  // From the window, because the script in the frame would stop the page's own attempt before the guards saw it.
  await page.evaluate(
    "document.querySelector('iframe').contentWindow.location.replace('wedge-preview://web.test/away')",
  );
  await preview.getByRole("link", { name: "A link" }).click();
  await expect.poll(() => app.opened()).toEqual(["https://web.test/link"]);
  await expect(preview.getByText("Still here")).toBeVisible();
  expect(asked).not.toContain("/away");
});

test("a page that takes the focus, or never ends, leaves typing and the next preview working", async ({
  launch,
  scratch,
}) => {
  const file = scratch.outline(
    "site.opml",
    `
    Grabs ::type=html
      <input aria-label="Search"><script>focus(); document.querySelector("input").focus()</script><p>Grabbed</p>
    Loops ::type=html
      <script>for (;;);</script>
    Calm ::type=html
      <p>All is well</p>`,
  );
  const { page, preview } = await launch(file);
  await expect(preview.getByText("Grabbed")).toBeVisible();
  await expect(page.getByRole("textbox", { name: "Headline" })).toBeFocused();

  await page.getByRole("treeitem", { name: "Loops" }).click();
  await expect(page.getByLabel("Address")).toHaveValue("/loops.html");
  await page.keyboard.press("End");
  await page.keyboard.type(" for ever");
  await expect(page.getByRole("treeitem", { name: "Loops for ever" })).toBeVisible();
  await page.getByRole("treeitem", { name: "Calm" }).click();
  await expect(preview.getByText("All is well")).toBeVisible();
});
