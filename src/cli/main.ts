#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { CommanderError } from "commander";
import { InputError, SolverError } from "../base/errors.js";
import { EXIT, messageOf, OutputError } from "./failure.js";
import { createProgram } from "./program.js";
import { tell, watchStreams } from "./terminal.js";

function report(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const expected =
    error instanceof InputError || error instanceof SolverError || error instanceof OutputError;
  tell(expected ? error.message : `internal error: ${messageOf(error)} (MAXIMIN_MENU_DEBUG=1 shows where)`);
  if (process.env.MAXIMIN_MENU_DEBUG) console.error(error);
  return error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

// By default V8 optimizes most of HiGHS within the first second, which costs a small solve more than it saves.
if (Number.parseInt(process.versions.node) <= 24) setFlagsFromString("--wasm-tiering-budget=200000000");
watchStreams();
process.on("uncaughtException", (error) => process.exit(report(error)));
try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
