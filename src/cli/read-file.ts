import { createReadStream, fstatSync, statSync } from "node:fs";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { messageOf } from "./failure.js";

/** What messages call a file argument. */
export function nameOf(path: string): string {
  return path === "-" ? "standard input" : path;
}

function checkSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(`it is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`);
}

/** The bytes of a file, or of standard input for `-`. A pipe has no size, so it is counted as it comes. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const stats = path === "-" ? fstatSync(0) : statSync(path);
    if (stats.isDirectory()) throw new InputError("it is a folder, not a file");
    checkSize(stats.size);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of (path === "-"
      ? process.stdin
      : createReadStream(path)) as AsyncIterable<Buffer>) {
      checkSize((size += chunk.length));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw new InputError(`${nameOf(path)}: cannot be read: ${messageOf(error)}`, { cause: error });
  }
}
