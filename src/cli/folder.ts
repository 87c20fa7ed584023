import { accessSync, constants, mkdirSync, rmdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../base/errors.js";
import { messageOf } from "./failure.js";

/** Removes the folders from `last` up to `first`, as far as they are empty. */
function removeEmpty(last: string, first: string): void {
  try {
    for (let path = last; path.length >= first.length; path = dirname(path)) rmdirSync(path);
  } catch {
    // It has files, and stays.
  }
}

/**
 * Makes a flag's folder before the work starts, so that other outputs can go there too. A new one that gets no file is
 * removed at the end.
 */
export function prepareFolder(flag: string, name: string | undefined): void {
  if (name === undefined) return;
  try {
    if (name === "") throw new InputError("the name is empty");
    if (name === "-") throw new InputError("it takes a folder, not standard output");
    if (statSync(name, { throwIfNoEntry: false })?.isDirectory() === false)
      throw new InputError("it is a file, not a folder");
    const path = resolve(name);
    const first = mkdirSync(path, { recursive: true });
    if (first !== undefined)
      process.once("exit", () => {
        removeEmpty(path, first);
      });
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw new InputError(`--${flag} ${name}: cannot be written: ${messageOf(error)}`, { cause: error });
  }
}
