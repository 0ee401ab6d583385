/** What every command of the command line is given. */
import type { Example } from "../../shared/examples";
import type { Values } from "../engine";
import type { Reporter, ReporterOptions } from "./reporter";

export interface Flags extends ReporterOptions {
  readonly set?: Values;
  readonly allowNetwork?: boolean;
  readonly force?: boolean;
  readonly dryRun?: boolean;
  readonly example?: Example;
  readonly domain?: string;
  readonly profile?: string;
  readonly host?: string;
  readonly port?: number;
}

/** The last argument of every command's `run`. A command fails by throwing an error whose message is for the user. */
export interface Context {
  readonly flags: Flags;
  readonly reporter: Reporter;
}

/** The command was called wrongly, which has an exit status of its own. */
export class UsageError extends Error {}
