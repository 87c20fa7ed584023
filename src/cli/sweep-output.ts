import { closeSync, fstatSync, ftruncateSync, openSync, writeFileSync } from "node:fs";
import { InputError } from "../base/errors.js";
import type { Cell, Point } from "../sweep/family.js";
import type { Destination } from "./destination.js";
import { messageOf, OutputError } from "./failure.js";
import { readBytes } from "./read-file.js";
import { lockFile } from "./sweep-lock.js";
import type { SweepTable } from "./sweep-table.js";
import { print } from "./terminal.js";

/** Where a sweep's rows go as they come, with the outcomes that an earlier run left there. */
export interface SweepOutput {
  readonly finished: Cell[][];
  readonly append: (point: Point, outcome: readonly Cell[]) => void;
  readonly close: () => void;
}

/** Reads the rows that an open file has, and goes on after the last whole one. */
async function resume(
  { kind, name, path }: Destination,
  descriptor: number,
  fresh: SweepTable,
  points: readonly Point[],
): Promise<Omit<SweepOutput, "close">> {
  const isFile = kind === "file";
  const old = isFile ? await readBytes(path) : new Uint8Array();
  const text = new TextDecoder().decode(old);
  const table = fresh.continuing(text);
  let finished: Cell[][];
  try {
    finished = table.outcomesIn(text, points);
  } catch (error) {
    throw new InputError(`${name}: cannot resume: ${messageOf(error)}; remove the file or name another`);
  }

  let size = old.lastIndexOf("\n".charCodeAt(0)) + 1;
  const append = (line: string): void => {
    // The lock does not reach a sweep on another machine. Of two such, the one that falls behind stops here.
    if (isFile && fstatSync(descriptor).size !== size)
      throw new OutputError(`${name}: another sweep or program has changed it, so this sweep stops`);
    try {
      writeFileSync(descriptor, line);
      size += Buffer.byteLength(line);
    } catch (error) {
      if (isFile) ftruncateSync(descriptor, size);
      const advice = isFile ? "; the same command resumes after the rows that it has" : "";
      throw new OutputError(`${name}: cannot be written: ${messageOf(error)}${advice}`);
    }
  };
  if (size < old.length) ftruncateSync(descriptor, size);
  if (size === 0) append(table.header);
  return {
    finished,
    append: (point, outcome) => {
      append(table.line(point, outcome));
    },
  };
}

/** Opens the output, with the header written. A file that is from another sweep, or in use by one, is refused and left as it is. */
export async function openOutput(
  destination: Destination | undefined,
  fresh: SweepTable,
  points: readonly Point[],
): Promise<SweepOutput> {
  if (!destination) return { finished: [], append: () => undefined, close: () => undefined };
  if (destination.kind === "stdout") {
    print(fresh.header);
    const append: SweepOutput["append"] = (point, outcome) => {
      print(fresh.line(point, outcome));
    };
    return { finished: [], append, close: () => undefined };
  }
  const { kind, name, path } = destination;
  const descriptor = openSync(path, "a");
  const release = kind === "file" ? await lockFile(descriptor, path) : undefined;
  const close = (): void => {
    release?.();
    closeSync(descriptor);
  };
  try {
    if (release === null)
      throw new InputError(`${name}: another sweep is writing to it; let that one end, or name another file`);
    return { ...(await resume(destination, descriptor, fresh, points)), close };
  } catch (error) {
    close();
    throw error;
  }
}
