import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { listPackage } from "@electron/asar";
import { FuseV1Options, getCurrentFuseWire } from "@electron/fuses";
import { imageSize } from "image-size";
import { previewIn, previewLoaded } from "./support/app";
import { run, withWindowOf } from "./support/command";
import { ROOT } from "./support/electron";
import { expect, test } from "./support/test";

const SITE = `
  #macros
    shout (words)
      return string.upper(words) + "!"
  Talk ::type=presentation
    Opening slide
    Closing slide
  Scripted ::type=markdown
    <%shout ("ahoy")%>
    ![The icon](pictures/wedge.png)
  Photos ::type=gallery ::folder=pictures`;
/** The app's icon serves as a picture. It is 1,024 pixels wide. */
const PICTURE = readFileSync(path.join(ROOT, "build/icon.png"));

async function expectHardened(executable) {
  const wire = await getCurrentFuseWire(executable);
  const isOn = (name) => String.fromCharCode(wire[FuseV1Options[name]]) === "1";
  const off = [
    "RunAsNode",
    "EnableCookieEncryption",
    "EnableNodeOptionsEnvironmentVariable",
    "EnableNodeCliInspectArguments",
    "GrantFileProtocolExtraPrivileges",
  ];
  const on = ["EnableEmbeddedAsarIntegrityValidation", "OnlyLoadAppFromAsar"];
  expect([...off, ...on].filter(isOn)).toEqual(on);
}

function expectOnlyWhatRuns(resources) {
  expect(readdirSync(resources).sort()).toEqual(["LICENSE", "THIRD-PARTY-NOTICES.txt", "app.asar"]);
  const packed = listPackage(path.join(resources, "app.asar"), { isPack: false });
  expect(packed.filter((file) => !file.startsWith("/dist"))).toEqual(["/package.json"]);
  expect(packed.filter((file) => /\.(map|ts)$|\/(cli|launch)\.cjs$/.test(file))).toEqual([]);
}

async function expectPreviews(page) {
  const preview = previewIn(page);
  const show = (name) => page.getByRole("treeitem", { name, exact: true }).click();
  await previewLoaded(page);
  await show("Talk");
  // Only reveal.js sets these classes.
  await expect(preview.locator(".reveal.ready section.present")).toBeVisible();
  await show("Scripted");
  await expect(preview.getByText("AHOY!")).toBeVisible();
  await show("Photos");
  const thumbnail = preview.locator("main img").first();
  await expect.poll(() => thumbnail.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  expect(await thumbnail.evaluate((image) => image.naturalWidth)).toBeLessThan(imageSize(PICTURE).width);
}

/** The fuses keep the probe out, so nothing could answer a folder dialog. A profile needs none. */
async function exportByProfile(page) {
  await page.keyboard.press("Control+Shift+E");
  const dialog = page.getByRole("dialog", { name: "Export Site" });
  await dialog.getByLabel("Profile").selectOption("live");
  await dialog.getByRole("button", { name: "Export" }).click();
  await expect(dialog).toContainText(/Exported \d+ pages: /, { timeout: 60_000 });
}

/** The files that an exported page loads. */
function loadedBy(file) {
  const addresses = readFileSync(file, "utf8").matchAll(
    /<(?:img|script|link rel="stylesheet")[^>]*? (?:src|href)="(.+?)"/g,
  );
  return [...addresses].map(([, address]) => new URL(address, pathToFileURL(file)));
}

test("the unpacked Linux app previews and exports a presentation, a script and a gallery", async ({ scratch }) => {
  test.skip(process.platform !== "linux", "The Linux target is built on Linux.");
  test.setTimeout(360_000);
  await run(["npm", "run", "package", "--", "--dir", "--out", scratch.path("release")], ROOT);
  const unpacked = readdirSync(scratch.path("release")).find((name) => name.endsWith("-unpacked"));
  const executable = scratch.path(`release/${unpacked}/wedge`);
  await expectHardened(executable);
  expectOnlyWhatRuns(scratch.path(`release/${unpacked}/resources`));

  // The first start copies the tour out of the archive.
  await withWindowOf([executable], scratch, (page) => expect(page.getByRole("tab")).toHaveText(["tour.opml"]));

  scratch.outline("site.opml", SITE);
  scratch.write("pictures/wedge.png", PICTURE);
  scratch.write("wedge.ini", "[profiles]\n[[live]]\ntarget = out");
  // A site this small would be exported without the worker threads.
  await withWindowOf(["env", "WEDGE_THREADS=2", executable, "site.opml"], scratch, async (page) => {
    await expectPreviews(page);
    await exportByProfile(page);
  });

  expect(scratch.read("out/scripted.html")).toContain("AHOY!");
  const copy = readFileSync(scratch.path("out/wedge-assets/images/480/pictures/wedge.png.webp"));
  expect(imageSize(copy)).toMatchObject({ type: "webp", width: 480 });
  const slides = loadedBy(scratch.path("out/talk.html"));
  expect(slides.join()).toContain("reveal.js");
  expect(slides.filter((file) => !existsSync(file))).toEqual([]);
  const thumbnail = loadedBy(scratch.path("out/photos.html")).find(({ pathname }) => pathname.endsWith(".png"));
  expect(imageSize(readFileSync(thumbnail)).width).toBeLessThan(imageSize(PICTURE).width);
});
