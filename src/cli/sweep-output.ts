import { closeSync, existsSync, fstatSync, ftruncateSync, openSync, writeFileSync } from "node:fs";
import { InputError } from "../base/errors.js";
import type { Cell, Point } from "../sweep/family.js";
import type { Destination } from "./destination.js";
import { messageOf, OutputError } from "./failure.js";
import { readBytes } from "./read-file.js";
import type { SweepTable } from "./sweep-table.js";
import { print } from "./terminal.js";

/** Where a sweep's rows go as they come, with the outcomes that an earlier run left there. */
export interface SweepOutput {
  readonly finished: Cell[][];
  readonly append: (point: Point, outcome: readonly Cell[]) => void;
  readonly close: () => void;
}

/** Opens the output, with the header written. A file that is not from this sweep is refused and left as it is. */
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
  const { name, path } = destination;
  const isFile = destination.kind === "file";
  const old = isFile && existsSync(path) ? await readBytes(path) : new Uint8Array();
  const text = new TextDecoder().decode(old);
  const table = fresh.continuing(text);
  let finished: Cell[][];
  try {
    finished = table.outcomesIn(text, points);
  } catch (error) {
    throw new InputError(`${name}: cannot resume: ${messageOf(error)}; remove the file or name another`);
  }

  const descriptor = openSync(path, "a");
  const append = (line: string): void => {
    const { size } = fstatSync(descriptor);
    try {
      writeFileSync(descriptor, line);
    } catch (error) {
      if (isFile) ftruncateSync(descriptor, size);
      const advice = isFile ? "; the same command resumes after the rows that it has" : "";
      throw new OutputError(`${name}: cannot be written: ${messageOf(error)}${advice}`);
    }
  };
  const wholeLines = old.lastIndexOf("\n".charCodeAt(0)) + 1;
  if (wholeLines < old.length) ftruncateSync(descriptor, wholeLines);
  if (wholeLines === 0) append(table.header);
  return {
    finished,
    append: (point, outcome) => {
      append(table.line(point, outcome));
    },
    close: () => {
      closeSync(descriptor);
    },
  };
}
