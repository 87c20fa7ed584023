import { Unzip, UnzipInflate } from "fflate";
import { InputError } from "../../../base/errors.js";
import { LIMITS } from "../../../base/limits.js";

/** Deflate expands at most about a thousandfold, so one step overshoots the limit by 16 MiB at most. */
const STEP = 2 ** 14;
const MOST_PARTS = 10_000;

/** The XML parts of a workbook, by path. Bytes are counted as they come out, since a zip's headers may lie. */
export function unzipParts(bytes: Uint8Array): Map<string, string> {
  const parts = new Map<string, string>();
  let [size, count, open] = [0, 0, 0];
  const zip = new Unzip((file) => {
    if (++count > MOST_PARTS)
      throw new InputError(`the workbook has more parts than the limit of ${MOST_PARTS}`);
    if (!/^xl\/.*\.(xml|rels)$/.test(file.name)) return;
    const decoder = new TextDecoder();
    let text = "";
    open++;
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      size += chunk.length;
      if (size > LIMITS.workbookBytes) {
        const limit = `${LIMITS.workbookBytes / 2 ** 20} MiB`;
        throw new InputError(`the workbook unzips to more than the limit of ${limit}; save the sheet as CSV`);
      }
      text += decoder.decode(chunk, { stream: !final });
      if (!final) return;
      parts.set(file.name, text);
      open--;
    };
    file.start();
  });
  zip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP)
    zip.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  if (open > 0) throw new Error("a part ends early");
  return parts;
}
