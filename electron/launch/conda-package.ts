/**
 * Gets one package of conda-forge with micromamba and checks it against its hash. The package is only unpacked, never
 * installed, so none of its scripts run and none of its dependencies come with it.
 */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

interface CondaPackage {
  /** `NAME=VERSION=BUILD` */
  readonly spec: string;
  readonly sha256: string;
}

/** What `micromamba search --json` prints. */
interface SearchOutput {
  readonly result?: { readonly pkgs: readonly { readonly url: string }[] };
  readonly log_history?: readonly { readonly message: string }[];
}

const CONDA_FORGE_ONLY = ["--override-channels", "--channel", "conda-forge"];

/** Gives the folder of the package's files. That and all else that is written lie in `work`, an empty folder. */
export function unpackCondaPackage(wanted: CondaPackage, work: string): string {
  const archive = download(wanted, findUrl(wanted, work), work);
  // micromamba has checked and unpacked it too. Doing both again ties the files to this hash, whatever its version does.
  if (createHash("sha256").update(readFileSync(archive)).digest("hex") !== wanted.sha256) throw wrongHash(wanted);
  const unpacked = path.join(work, "unpacked");
  const { status, stderr } = micromamba(work, "package", "extract", archive, unpacked);
  if (status !== 0) throw failure(stderr);
  return unpacked;
}

function findUrl({ spec }: CondaPackage, work: string): string {
  const { stdout, stderr } = micromamba(work, "search", spec, ...CONDA_FORGE_ONLY, "--json");
  const { result, log_history }: SearchOutput = stdout.startsWith("{") ? JSON.parse(stdout) : {};
  if (!result) throw failure(log_history?.at(-1)?.message ?? stderr);
  const [found] = result.pkgs;
  if (!found) throw new Error(`conda-forge does not list ${spec}`);
  return found.url;
}

/** Gives the path of the archive. Asking by address, in an "explicit" list, keeps the dependency solver out of it. */
function download(wanted: CondaPackage, url: string, work: string): string {
  const list = path.join(work, "explicit.txt");
  writeFileSync(list, `@EXPLICIT\n${url}#${wanted.sha256}\n`);
  const options = ["--yes", "--download-only", "--prefix", path.join(work, "env"), "--file", list];
  const { status, stderr } = micromamba(work, "create", ...options, ...CONDA_FORGE_ONLY);
  if (status !== 0) throw /SHA256 doesn't match/i.test(stderr) ? wrongHash(wanted) : failure(stderr);
  // Where micromamba puts it depends on its version.
  const files = readdirSync(work, { recursive: true, encoding: "utf8" });
  const archive = files.find((file) => path.basename(file) === path.basename(url));
  if (!archive) throw new Error(`micromamba did not keep its download of ${wanted.spec}`);
  return path.join(work, archive);
}

/** Runs micromamba with `work` as its home, so that it neither reads nor changes the user's settings and environments. */
function micromamba(work: string, ...args: string[]) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(CONDA|MAMBA|XDG_)/.test(name));
  const env = { ...Object.fromEntries(inherited), HOME: work, MAMBA_ROOT_PREFIX: path.join(work, "root") };
  const result = spawnSync("micromamba", [...args, "--no-rc"], { cwd: work, env, encoding: "utf8" });
  if (!result.error) return result;
  const isMissing = "code" in result.error && result.error.code === "ENOENT";
  throw isMissing ? new Error("micromamba is not on the PATH") : failure(result.error.message);
}

const wrongHash = ({ spec, sha256 }: CondaPackage) =>
  new Error(`the download of ${spec} does not have the SHA-256 ${sha256}, so it was thrown away`);

/** micromamba gives the cause first, and then advice about a cache that is not kept here. */
function failure(output: string): Error {
  const lines = output.split("\n").filter((line) => line.trim() && !line.startsWith("warning"));
  return new Error(`micromamba failed: ${lines.slice(0, 2).join(" ").replace(/\s+/g, " ")}`);
}
