// Stands in for Electron's default app, which the fallback lacks: `electron [-r MODULE] APP_FOLDER [ARG...]`.
const path = require("node:path");
const { app } = require("electron");

const args = process.argv.slice(1);
const [, preloaded] = args.includes("-r") ? args.splice(args.indexOf("-r"), 2) : [];
const folder = path.resolve(args.find((arg) => !arg.startsWith("-")) ?? ".");
const manifest = require(path.join(folder, "package.json"));

process.defaultApp = true;
app.setName(manifest.productName ?? manifest.name);
app.setVersion(manifest.version);
app.setAppPath(folder);
if (preloaded) require(path.resolve(preloaded));
require(path.join(folder, manifest.main));
