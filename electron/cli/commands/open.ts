/** `wedge` with no command: opens files in the app. */
import { existsSync } from "node:fs";
import { extname } from "node:path";
import { openApp } from "../../launch/launch";
import { type Context, UsageError } from "../context";

/** Chromium and Electron have hundreds of switches. These shapes tell them from a slip of the hand. */
const ELECTRON_SWITCH = /^--([\w-]+=|(no|enable|disable|force|inspect)\b)/;

export async function run(args: string[], _: Context): Promise<void> {
  const stray = args.find((arg) => arg.startsWith("-") && !ELECTRON_SWITCH.test(arg) && !existsSync(arg));
  if (stray) throw new UsageError(`There is no option ${stray}. Run wedge --help to see the usage.`);
  const first = args.find((arg) => !arg.startsWith("-"));
  if (first !== undefined && !extname(first) && !existsSync(first)) {
    throw new UsageError(`"${first}" is neither a command nor a file. Run wedge --help to see the commands.`);
  }
  process.exitCode = await openApp(args);
}
