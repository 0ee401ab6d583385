#!/usr/bin/env node
/** The entry point of the `wedge` command. */
import { keepCompiledCode } from "./cli/code-cache";

keepCompiledCode(__dirname);
void import("./cli/commands/program").then(({ main }) => main(process.argv.slice(2)));
