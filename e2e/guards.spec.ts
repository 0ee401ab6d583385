/** The window's own guards, each tried alone, as though those in front of it had failed. */
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { pathToFileURL } from "node:url";
import { expect, test } from "./support/test";
import { headlines, saveState } from "./support/window";

test("nothing in the window runs foreign code, leaves, or reaches the system", async ({ scratch, launch }) => {
  const asked: unknown[] = [];
  const server = createServer((request, response) => response.end(String(asked.push(request.url))));
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const file = scratch.outline("a.opml", "One");
  const app = await launch(file);
  const { page } = app;
  await expect(headlines(app)).toHaveText(["One"]);
  const request = (name: string, payload: object) =>
    page.evaluate(`wedge.request(${JSON.stringify(name)}, ${JSON.stringify(payload)})`);

  await test.step("the page is sandboxed and has no Node", async () => {
    expect(await page.evaluate("[typeof require, typeof process]")).toEqual(["undefined", "undefined"]);
    const preferences = app.main.evaluate(({ electron }) => {
      const contents = electron.BrowserWindow.getAllWindows()[0]?.webContents;
      return contents && Reflect.apply(Reflect.get(contents, "getLastWebPreferences"), contents, []);
    });
    expect(await preferences).toMatchObject({ sandbox: true, contextIsolation: true, webviewTag: false });
  });

  await test.step("markup that got into the page does not run", async () => {
    const outcome = page.evaluate(`new Promise((resolve) => {
      window.ran = () => resolve("ran");
      document.addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
      document.head.insertAdjacentHTML("beforeend", '<img src="data:," onerror="ran()">');
    })`);
    expect(await outcome).toBe("script-src-attr");
  });

  await test.step("no permission is given, and no window opens", async () => {
    expect(await page.evaluate("Notification.requestPermission()")).toBe("denied");
    expect(await page.evaluate("navigator.permissions.query({ name: 'camera' }).then((p) => p.state)")).toBe("denied");
    expect(await page.evaluate("window.open('about:blank') === null")).toBe(true);
  });

  await test.step("only http, https and mailto links go to the system", async () => {
    const urls = [address, "mailto:kim@example.com", pathToFileURL(file).href, "javascript:void 0", "other-app:go"];
    for (const url of urls) await request("window:open-link", { url });
    expect(await app.opened()).toEqual(urls.slice(0, 2));
  });

  await test.step("a request of the wrong shape is refused", async () => {
    const edits = JSON.stringify([{ kind: "text", path: [0], from: 0, to: 0, insert: 7 }]);
    const outcome = await request("document:edit", { id: 1, version: 0, edits, isRequested: false });
    expect(outcome).toEqual({ failure: expect.stringContaining("malformed") });
  });

  await test.step("the window cannot be led away", async () => {
    const isPrevented = app.main.evaluate(({ electron }) => {
      const contents = electron.BrowserWindow.getAllWindows()[0]?.webContents;
      return new Promise((resolve) => {
        contents?.on("will-frame-navigate", (event) => event.isMainFrame && resolve(event.defaultPrevented));
        void contents?.executeJavaScript("location.href = '/elsewhere.html'");
      });
    });
    expect(await isPrevented).toBe(true);
  });

  await test.step("a link to the page itself does not cut the window off", async () => {
    await page.evaluate("location.reload(); location.hash = 'here'");
    await page.keyboard.type("Still ");
    await expect.poll(() => scratch.read("a.opml")).toContain("Still One");
    await expect(saveState(app)).toHaveText("Saved");
  });

  await test.step("nothing is downloaded", async () => {
    const isPrevented = app.main.evaluate(({ electron }) => {
      const { defaultSession } = electron.session;
      return new Promise((resolve) => {
        defaultSession.once("will-download", (event) => resolve(event.defaultPrevented));
        defaultSession.downloadURL("data:application/zip,bytes");
      });
    });
    expect(await isPrevented).toBe(true);
  });

  await test.step("a page with no policy of its own cannot load a file or reach the network", async () => {
    const outcomes = await app.main.evaluate(
      ({ electron }, urls) =>
        Promise.all(urls.map((url) => new electron.BrowserWindow({ show: false }).loadURL(url).catch(String))),
      [address, pathToFileURL(scratch.write("private.txt", "private")).href],
    );
    expect(outcomes).toEqual(Array(2).fill(expect.stringContaining("ERR_BLOCKED_BY_CLIENT")));
    expect(asked).toEqual([]);
  });

  await test.step("another page in the window gets nothing from the gateway", async () => {
    const outcome = await app.main.evaluate(async ({ electron }) => {
      const contents = electron.BrowserWindow.fromId(1)?.webContents;
      await contents?.loadURL("data:text/html,stranger");
      return contents?.executeJavaScript("wedge.request('document:new', {})");
    });
    expect(outcome).toEqual({ failure: "Only Wedge's own window may make requests." });
  });

  await test.step("the window's frame loads only previews, though no policy says so", async () => {
    const isPrevented = app.main.evaluate(({ electron }, address) => {
      const contents = electron.BrowserWindow.fromId(1)?.webContents;
      return new Promise((resolve) => {
        contents?.once("will-frame-navigate", (event) => resolve(event.defaultPrevented));
        void contents?.executeJavaScript(
          `void document.body.appendChild(document.createElement("iframe")).setAttribute("src", "${address}")`,
        );
      });
    }, address);
    expect(await isPrevented).toBe(true);
  });

  await test.step("a page cannot hold the window", async () => {
    // With no listener, Playwright would answer the question before the app does.
    page.on("dialog", () => {});
    const isOverruled = app.main.evaluate(async ({ electron }) => {
      const contents = electron.BrowserWindow.fromId(1)?.webContents;
      await contents?.executeJavaScript("void (onbeforeunload = () => 'Stay')", true);
      return new Promise((resolve) => {
        contents?.once("will-prevent-unload", (event) => resolve(event.defaultPrevented));
        contents?.reload();
      });
    });
    expect(await isOverruled).toBe(true);
  });
});
