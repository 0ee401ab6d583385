#!/usr/bin/env node
import { keepCompiledCode } from "./cli/code-cache";

keepCompiledCode(__dirname);
void import("./cli/program").then(({ main }) => main(process.argv.slice(2)));
