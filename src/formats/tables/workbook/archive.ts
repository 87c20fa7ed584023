import { Inflate, Unzip, UnzipPassThrough } from "fflate";
import { InputError } from "../../../base/errors.js";
import { LIMITS } from "../../../base/limits.js";

/** Deflate expands at most about a thousandfold, so one step overshoots a limit by 4 MiB at most. */
const STEP = 2 ** 12;
const DEFLATED = 8;

/** Hands a deflated part on as it is, so that a part which nobody reads is never unzipped. */
class StillDeflated extends UnzipPassThrough {
  static override compression = DEFLATED;
}

interface Part {
  readonly isDeflated: boolean;
  readonly chunks: Uint8Array[];
}

/** Programs differ in the case of a path, and in its slashes. */
const keyOf = (path: string): string => path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();

function* unzipped({ isDeflated, chunks }: Part): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const inflate = new Inflate((chunk) => ready.push(chunk));
  for (const [k, chunk] of chunks.entries()) {
    if (isDeflated) inflate.push(chunk, k === chunks.length - 1);
    yield* isDeflated ? ready.splice(0) : [chunk];
  }
}

/** The XML parts of a zip archive, each unzipped only as far as it is read. */
export class Archive {
  private readonly parts = new Map<string, Part>();

  constructor(bytes: Uint8Array) {
    let open = 0;
    const zip = new Unzip((file) => {
      if (!/\.(xml|rels)$/i.test(file.name)) return;
      const part: Part = { isDeflated: file.compression === DEFLATED, chunks: [] };
      this.parts.set(keyOf(file.name), part);
      open++;
      file.ondata = (error, chunk, final) => {
        if (error) throw error;
        if (chunk.length > 0) part.chunks.push(chunk);
        if (final) open--;
      };
      file.start();
    });
    zip.register(StillDeflated);
    for (let at = 0; at < bytes.length; at += STEP)
      zip.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    if (open > 0) throw new Error("a part ends early");
  }

  has(path: string): boolean {
    return this.parts.has(keyOf(path));
  }

  /** A part's text, piece by piece. Bytes are counted as they come out, since a zip's headers may lie. */
  *text(path: string, most: number = LIMITS.workbookBytes): Generator<string> {
    const part = this.parts.get(keyOf(path));
    if (!part) throw new Error(`the part ${path} is missing`);
    let decoder: TextDecoder | undefined;
    let size = 0;
    for (const chunk of unzipped(part)) {
      if (chunk.length === 0) continue;
      size += chunk.length;
      if (size > most) {
        const limit = `${most / 2 ** 20} MiB`;
        throw new InputError(`the workbook unzips to more than the limit of ${limit}; save the sheet as CSV`);
      }
      decoder ??= new TextDecoder(chunk[0] === 0xff ? "utf-16le" : chunk[0] === 0xfe ? "utf-16be" : "utf-8");
      yield decoder.decode(chunk, { stream: true });
    }
  }
}
