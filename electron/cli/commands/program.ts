/** Declares the commands and flags of `wedge`, runs the one that is asked for, and sets the exit status. */
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "../../../package.json";
import { messageOf } from "../../../shared/errors";
import { EXAMPLES } from "../../../shared/examples";
import type { Values } from "../../engine";
import { causeOf, codeOf } from "../../files/file-errors";
import { type Context, type Flags, UsageError } from "../context";
import { printable, Reporter } from "../reporter";

const FAILED = 1;
const WRONG_USAGE = 2;
const HIGHEST_PORT = 65_535;

function addValue(assignment: string, values: Values | undefined): Values {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
  if (!name?.trim() || value === undefined) throw new InvalidArgumentError("Write it as name=value.");
  return { ...values, [name.trim()]: value };
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InvalidArgumentError(`A port is a number from 0 to ${HIGHEST_PORT}.`);
}

/** Loads a command's file only when it runs, and turns what happens there into an exit status. */
function lazily<Operands extends unknown[]>(
  load: () => Promise<{ run(...operands: [...Operands, Context]): Promise<void> }>,
  fixed: Flags = {},
) {
  return async function (this: Command): Promise<void> {
    const flags = { ...this.optsWithGlobals<Flags>(), ...fixed };
    const reporter = new Reporter(flags);
    try {
      reporter.openLog();
      // Commander has counted the operands against the command's declaration, which `run` mirrors.
      await (await load()).run(...(this.processedArgs as Operands), { flags, reporter });
      if (flags.strict && reporter.problemCount > 0) process.exitCode = FAILED;
    } catch (error) {
      reporter.error(`wedge: ${messageOf(error)}`);
      process.exitCode = error instanceof UsageError ? WRONG_USAGE : FAILED;
    }
  };
}

function createProgram(): Command {
  const program = new Command("wedge")
    .description("An outliner in which the outline is the website. With no command, opens the files in the app.")
    .usage("[FILE...]\n       wedge COMMAND [options]")
    .option("--set <name=value>", "set a value for the whole site; may be repeated", addValue)
    .option("--allow-network", "let the outline fetch from the web")
    .option("--strict", "fail if there is any problem")
    .addOption(new Option("-q, --quiet", "show only what makes the command fail").conflicts("verbose"))
    .option("-v, --verbose", "also show each file and request")
    .option("--log-file <file>", "add all messages to this file")
    .version(version, "--version", "show Wedge's version")
    .helpOption("-h, --help", "show this help")
    .helpCommand("help [COMMAND]", "show a command's help")
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(printable(text.replace(/^error/, "wedge"))) })
    .showHelpAfterError("Run with --help to see the usage.")
    .exitOverride();

  program
    .command("new")
    .description("start a site as DIR/site.opml")
    .argument("<DIR>", "the folder; it is made if need be")
    .addOption(new Option("--example <name>", "the example to start from").choices(EXAMPLES).default("blog"))
    .action(lazily(() => import("./new")));
  program
    .command("render")
    .description("print one page")
    .argument("<FILE>", "the outline")
    .argument("[PATH]", "the page's address", "/")
    .action(lazily(() => import("./render")));
  program
    .command("export")
    .description("write the site to a folder")
    .argument("<FILE>", "the outline")
    .argument("[DIR]", "the folder; a profile can name it instead")
    .option("--domain <name>", "write the site of the headline that has this domain")
    .option("--profile <name>", "use a profile from wedge.ini")
    .option("--force", "overwrite files that Wedge did not make")
    .action(lazily(() => import("./export")));
  program
    .command("publish")
    .description("send the site to its host")
    .argument("<FILE>", "the outline")
    .option("--profile <name>", "the profile in wedge.ini, if several publish")
    .option("--dry-run", "list what would change, and send nothing")
    .option("--force", "replace files that Wedge did not put there, and create a missing folder")
    .action(lazily(() => import("./publish")));
  program
    .command("serve")
    .description("serve an outline, or each outline in a folder")
    .argument("<FILE|DIR>", "the outline or the folder")
    .option("--port <number>", "the port; 0 picks a free one", parsePort, 8080)
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .action(lazily(() => import("./serve")));
  program
    .command("check")
    .description("list the site's problems, broken internal links included")
    .argument("<FILE>", "the outline")
    .action(lazily(() => import("./check"), { strict: true }));
  program
    .command("convert")
    .description("convert between .opml, .md and .txt")
    .argument("<IN>", "the file to read")
    .argument("<OUT>", "the file to write")
    .action(lazily(() => import("./convert")));
  program
    .command("import")
    .description("turn a folder of Markdown files, or a rest2web site, into an outline")
    .argument("<DIR>", "the folder")
    .argument("<OUT.opml>", "the outline to write; other files are copied beside it")
    .option("--force", "replace the outline if it exists")
    .action(lazily(() => import("./import")));

  // After the commands, so that they do not inherit its tolerance of Electron's switches.
  return program
    .argument("[FILE...]")
    .allowUnknownOption()
    .action(lazily(() => import("./open")));
}

function die(message: string): never {
  process.stderr.write(`wedge: ${printable(message)}\n`);
  process.exit(FAILED);
}

export async function main(args: readonly string[]): Promise<void> {
  // A reader that has seen enough, such as `head`, is no reason to stop an export or to complain.
  process.stdout.on("error", (error) => codeOf(error) === "EPIPE" || die(`Cannot print. ${causeOf(error)}`));
  process.stderr.on("error", () => {});
  process.on("uncaughtException", (error) => die(messageOf(error)));
  try {
    await createProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  }
}
