/** Runs the built launcher as a process of its own, with a scratch folder as its home and nothing but loopback. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo, Server } from "node:net";
import path from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { Scratch } from "../../e2e/support/scratch";

export const ROOT = path.resolve(__dirname, "../..");

/** Listens until the test ends, and gives `HOST:PORT`. */
export async function listen(server: Server): Promise<string> {
  onTestFinished(() => void server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const emptyMirror = async (): Promise<string> =>
  `http://${await listen(createServer((_request, response) => response.writeHead(404).end()))}/`;

/** A copy of Wedge in `wedge/`. Its PATH is `bin/` alone, so it finds only the commands that a test puts there. */
export class Installation extends Scratch {
  constructor() {
    super();
    onTestFinished(() => this.remove());
    cpSync(path.join(ROOT, "dist"), this.path("wedge/dist"), {
      recursive: true,
      filter: (file) => /dist$|\.cjs$/.test(file),
    });
  }

  shellScript(name: string, body: string): string {
    const file = this.write(name, `#!/bin/sh\nPATH='${process.env.PATH}'\n${body}\n`);
    chmodSync(file, 0o755);
    return file;
  }

  /** Adds the `electron` package as npm leaves it, with its real installer and no binary yet. */
  addElectronPackage(): void {
    for (const file of ["package.json", "install.js", "checksums.json"]) {
      cpSync(path.join(ROOT, "node_modules/electron", file), this.path(`wedge/node_modules/electron/${file}`));
    }
    symlinkSync(path.join(ROOT, "node_modules"), this.path("node_modules"));
  }

  async start(env: NodeJS.ProcessEnv = {}, args: string[] = []) {
    const code = `require("./wedge/dist/launch.cjs").openApp(${JSON.stringify(args)}).then((status) => process.exit(status))`;
    return spawn(process.execPath, ["-e", code], {
      cwd: this.folder,
      detached: true,
      env: { PATH: this.path("bin"), HOME: this.folder, DISPLAY: ":0", ELECTRON_MIRROR: await emptyMirror(), ...env },
    });
  }

  async open(env?: NodeJS.ProcessEnv, args?: string[]) {
    const child = await this.start(env, args);
    const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
    return { stdout, stderr, status };
  }
}
