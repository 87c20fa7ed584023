import { accessSync, constants, fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import type { BigIntStats } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { InputError } from "../base/errors.js";
import { messageOf } from "./failure.js";

/** Where output goes. A `stream` is a device or a pipe, which must be written to and never replaced. */
export interface Destination {
  readonly kind: "stdout" | "stream" | "file";
  /** As the user wrote it. */
  readonly name: string;
  /** With links followed, so that replacing the file keeps the link. */
  readonly path: string;
}

const lookUp = (path: string): BigIntStats | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false });

function same(a: BigIntStats | undefined, b: BigIntStats | undefined): boolean {
  return a !== undefined && a.ino !== 0n && a.ino === b?.ino && a.dev === b.dev;
}

/** Unlike `realpath`, this also follows a link to a file that is yet to be made. */
function followLinks(path: string): string {
  const folder = realpathSync.native(dirname(path));
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return join(folder, basename(path));
  const target = readlinkSync(path);
  return followLinks(isAbsolute(target) ? target : `${folder}/${target}`);
}

function locate(name: string, inputs: readonly (BigIntStats | undefined)[]): Destination {
  if (name === "-") return { kind: "stdout", name, path: name };
  if (name === "") throw new InputError("the name is empty");
  const stats = lookUp(name);
  if (stats?.isDirectory() || name.endsWith("/")) throw new InputError("it is a folder");
  if (stats?.isFile() && inputs.some((input) => same(stats, input)))
    throw new InputError("it is the input file");
  if (!same(stats, lookUp("/dev/null")) && same(stats, fstatSync(1, { bigint: true }))) {
    return { kind: "stdout", name, path: "-" };
  }
  if (stats) accessSync(name, constants.W_OK);
  if (stats && !stats.isFile()) return { kind: "stream", name, path: name };
  if (!lookUp(dirname(name))) throw new InputError(`the folder ${dirname(name)} does not exist`);
  const path = followLinks(name);
  accessSync(dirname(path), constants.W_OK);
  return { kind: "file", name, path };
}

/** A command's outputs. None may replace its input, or go where another does. */
export class Destinations {
  private readonly inputs: readonly (BigIntStats | undefined)[];
  private readonly takenBy = new Map<string, string>();

  constructor(...inputPaths: (string | undefined)[]) {
    this.inputs = inputPaths.map((path) =>
      path === "-" ? fstatSync(0, { bigint: true }) : path ? lookUp(path) : undefined,
    );
  }

  /** Whether this is the input file, or an output that was claimed. */
  isInUse(name: string): boolean {
    return this.inputs.some((input) => same(lookUp(name), input)) || this.takenBy.has(followLinks(name));
  }

  claim(flag: string, name: string): Destination {
    try {
      const destination = locate(name, this.inputs);
      const other = this.takenBy.get(destination.path);
      if (other && destination.kind !== "stream") throw new InputError(`--${other} goes there too`);
      this.takenBy.set(destination.path, flag);
      return destination;
    } catch (error) {
      throw new InputError(`--${flag} ${name}: cannot be written: ${messageOf(error)}`, { cause: error });
    }
  }

  /** Claims the paths that are given. The keys are the flags' names. */
  claimAll<Flag extends string>(names: Record<Flag, string | undefined>): Partial<Record<Flag, Destination>> {
    const claimed: Partial<Record<Flag, Destination>> = {};
    for (const [flag, name] of Object.entries(names) as [Flag, string | undefined][]) {
      if (name !== undefined) claimed[flag] = this.claim(flag, name);
    }
    return claimed;
  }
}
