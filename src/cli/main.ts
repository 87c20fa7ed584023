#!/usr/bin/env node
import { CommanderError } from "commander";
import { InputError, SolverError } from "../base/errors.js";
import { EXIT, messageOf, OutputError } from "./failure.js";
import { createProgram } from "./program.js";
import { tell, watchStreams } from "./terminal.js";

/** V8's words when it finds no addresses for HiGHS's memory. */
const NO_ADDRESSES = /Cannot allocate Wasm memory/;

function explain(error: unknown): string {
  if (NO_ADDRESSES.test(messageOf(error))) {
    return (
      "the solver cannot reserve its memory; under ulimit -v, allow 12 GB, or set " +
      "NODE_OPTIONS=--disable-wasm-trap-handler so that Node reserves less"
    );
  }
  const expected =
    error instanceof InputError || error instanceof SolverError || error instanceof OutputError;
  return expected ? error.message : `internal error: ${messageOf(error)} (MAXIMIN_MENU_DEBUG=1 shows where)`;
}

function report(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  tell(explain(error));
  if (process.env.MAXIMIN_MENU_DEBUG) console.error(error);
  return error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

watchStreams();
process.on("uncaughtException", (error) => process.exit(report(error)));
try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
