import { closeSync, fstatSync, ftruncateSync, openSync, writeFileSync } from "node:fs";
import { InputError } from "../base/errors.js";
import type { Course } from "../sweep/course.js";
import type { Destination } from "./destination.js";
import { messageOf, OutputError } from "./failure.js";
import { readBytes } from "./read-file.js";
import { lockFile } from "./sweep-lock.js";
import type { SweepTable } from "./sweep-table.js";
import { print } from "./terminal.js";

/** Where a sweep's rows go as they come. */
export interface SweepOutput {
  /** The table that is written, which for an older file has fewer columns. */
  readonly table: SweepTable;
  readonly write: (line: string) => void;
  readonly close: () => void;
}

/** Gives the course the rows that an open file has, and goes on after the last whole one. */
async function resume(
  { kind, name, path }: Destination,
  descriptor: number,
  fresh: SweepTable,
  course: Course,
): Promise<Omit<SweepOutput, "close">> {
  const isFile = kind === "file";
  const old = isFile ? await readBytes(path) : new Uint8Array();
  const text = new TextDecoder().decode(old);
  const table = fresh.continuing(text);
  try {
    for (const [i, { place, cells }] of table.rowsIn(text).entries()) {
      if (place !== course.next?.join())
        throw new InputError(`line ${i + 2} is not the point that belongs there, as in another shard`);
      course.add(cells);
    }
  } catch (error) {
    throw new InputError(`${name}: cannot resume: ${messageOf(error)}; remove the file or name another`);
  }

  let size = old.lastIndexOf("\n".charCodeAt(0)) + 1;
  const write = (line: string): void => {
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
  if (size === 0) write(table.header);
  return { table, write };
}

/** Opens the output, with the header written. A file that is from another sweep, or in use by one, is refused and left as it is. */
export async function openOutput(
  destination: Destination | undefined,
  fresh: SweepTable,
  course: Course,
): Promise<SweepOutput> {
  if (!destination || destination.kind === "stdout") {
    const write = destination ? print : () => undefined;
    write(fresh.header);
    return { table: fresh, write, close: () => undefined };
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
    return { ...(await resume(destination, descriptor, fresh, course)), close };
  } catch (error) {
    close();
    throw error;
  }
}
