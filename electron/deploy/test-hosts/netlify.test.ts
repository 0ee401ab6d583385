/** The stand-in for Netlify is worth testing against only while it keeps to Netlify's description of the API. */
import { createHash } from "node:crypto";
import { expect, it, onTestFinished } from "vitest";
import { ROUTES, startNetlifyStandIn } from "./netlify.test-support";
import { OPERATIONS } from "./netlify-description.test-support";

async function start(options?: Parameters<typeof startNetlifyStandIn>[0]) {
  const server = await startNetlifyStandIn(options);
  onTestFinished(server.stop);
  const site = await server.newSite();
  async function call(line: string, content?: object | string) {
    const [method, path] = line.replace("SITE", site.id).split(" ");
    const isFile = typeof content === "string";
    const headers = {
      Authorization: `Bearer ${site.env.WEDGE_PUBLISH_SECRET}`,
      "Content-Type": isFile ? "application/octet-stream" : "application/json",
    };
    const body = isFile ? content : JSON.stringify(content);
    const response = await fetch(`${site.profile.endpoint}${path}`, { method, headers, body });
    return { status: response.status, body: await response.json() };
  }
  return { site, call };
}

it("has only routes that are described operations", () => {
  expect(OPERATIONS.map(({ id }) => id)).toEqual(expect.arrayContaining(Object.keys(ROUTES)));
});

it.each([
  ["POST /sites/SITE/files", undefined, "is not a described operation"],
  ["GET /sites/SITE/files?page=2", undefined, "query.page is not described"],
  ["POST /sites/SITE/deploys", { files: {}, colour: "red" }, "body.colour is not described"],
  ["POST /sites/SITE/deploys", { files: {}, async: "yes" }, "body.async is not of type boolean"],
  ["PUT /deploys/1/files/a.html", {}, "takes application/octet-stream"],
])("rejects the request %s with %j", async (line, content, mismatch) => {
  const { site, call } = await start();
  expect(await call(line, content)).toMatchObject({ status: 500, body: { message: site.mismatches[0] } });
  expect(site.mismatches).toEqual([expect.stringContaining(mismatch)]);
});

it.each([
  [200, { colour: "red" }, "getSite reply.colour is not described"],
  [200, { published_deploy: { required: [1] } }, "getSite reply.published_deploy.required[0] is not of type string"],
  [201, {}, "getSite is not described as answering 201"],
  [404, { code: 404 }, "getSite reply.message is missing"],
])("rejects its own reply %i with %j", async (status, body, message) => {
  const { call } = await start({ routes: { getSite: () => ({ status, body }) } });
  expect(await call("GET /sites/SITE")).toMatchObject({ status: 500, body: { message } });
});

it("keeps to the description through a deploy, which replaces the site once it is ready", async () => {
  const { site, call } = await start();
  await site.put("old.html", "old");
  const sha = createHash("sha1").update("new").digest("hex");
  const files = { "/A/New.html": sha, "/.hidden": sha };
  const { id } = (await call("POST /sites/SITE/deploys", { files, async: true })).body;
  expect((await call(`GET /deploys/${id}`)).body).toMatchObject({ state: "prepared", required: [sha] });
  expect((await call(`PUT /deploys/${id}/files/A/New.html`, "other")).status).toBe(422);
  expect((await call(`PUT /deploys/${id}/files/A/New.html`, "new")).status).toBe(200);
  expect((await call(`GET /sites/SITE/deploys/${id}`)).body.state).toBe("processing");
  expect([...(await site.files()).keys()]).toEqual(["old.html"]);
  expect((await call(`GET /deploys/${id}`)).body.state).toBe("ready");
  expect((await call("GET /sites/SITE/files")).body).toMatchObject([{ path: "/a/new.html", sha, size: 3 }]);
  expect((await call("GET /sites/SITE/files/a/NEW.html")).body.sha).toBe(sha);
  expect((await call(`GET /sites/${site.name}.netlify.app`)).body.published_deploy.id).toBe(id);
  const next = (await call("POST /sites/SITE/deploys", { files: {} })).body;
  expect((await call(`POST /deploys/${next.id}/cancel`)).status).toBe(201);
  expect(site.mismatches).toEqual([]);
});
