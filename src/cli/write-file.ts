import { chmodSync, mkdtempSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import type { Destination } from "./destination.js";
import { messageOf, OutputError } from "./failure.js";
import { interruption, print } from "./terminal.js";

/** Node's permission model has no `fsync`. Without it, only a power cut can spoil a file that was just replaced. */
const MAY_FLUSH = !("permission" in process);

/**
 * Replaces a file whole or not at all. write-file-atomic 7 and atomically 2 ignore a short write, so on a disk
 * that fills up they put a cut-off file in place of the old one; `writeFileSync` goes on until it gets the error.
 */
function replaceFile(path: string, text: string): void {
  // With a listener in place, Ctrl-C waits for this synchronous work, and leaves no draft behind.
  interruption();
  const folder = mkdtempSync(join(dirname(path), ".maximin-menu-"));
  try {
    const draft = join(folder, "draft");
    writeFileSync(draft, text, { flush: MAY_FLUSH });
    const old = statSync(path, { throwIfNoEntry: false });
    if (old) chmodSync(draft, old.mode);
    renameSync(draft, path);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Puts text that could not be written somewhere else, and says where. */
function rescue(name: string, text: string): string {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), "maximin-menu-"));
    writeFileSync(join(folder, basename(name)), text);
    return `it is saved as ${join(folder, basename(name))} instead`;
  } catch {
    if (folder) rmSync(folder, { recursive: true, force: true });
    print(text);
    return "it is on standard output instead";
  }
}

/** Writes finished work. If that fails, an old file is left as it was and the text is kept elsewhere. */
export async function save({ kind, name, path }: Destination, text: string): Promise<void> {
  if (kind === "stdout") {
    print(text);
    return;
  }
  try {
    // A pipe may wait for ever for its reader, and Ctrl-C must be heard meanwhile.
    if (kind === "stream") await writeFile(path, text);
    else replaceFile(path, text);
  } catch (error) {
    throw new OutputError(`${name}: cannot be written: ${messageOf(error)}; ${rescue(name, text)}`);
  }
}
