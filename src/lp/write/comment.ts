import { LINE_WIDTH } from "./listing.js";
import { withoutAccents } from "./names.js";

/** A user's text, to be kept whole in any script, and what the file calls it. */
export interface LegendEntry {
  readonly label: string;
  readonly text: string;
}

/** Prose, which is written in ASCII, and entries of a legend, which are written in UTF-8. */
export type Comment = string | readonly (string | LegendEntry)[];

/** Some readers hold a line in 255 bytes, and read the rest as the next line. */
const PIECE_BYTES = 90;

/** What JSON leaves bare, though a reader may refuse it or end the line there, or an editor reorder the line. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\uFEFF]/gu;

function proseLines(text: string): string[] {
  if (text === "") return [];
  const chunk = new RegExp(`.{1,${LINE_WIDTH - 2}}(?: |$)|.{${LINE_WIDTH - 2}}`, "g");
  return withoutAccents(text)
    .split(/\r\n|[\n\r]/)
    .flatMap((line) => line.replace(/[^ -~]/gu, "?").match(chunk) ?? [""]);
}

/** The text as JSON strings, one to a line, which give it back when joined. */
function legendLines({ label, text }: LegendEntry): string[] {
  const encoder = new TextEncoder();
  const pieces = [""];
  let bytes = 0;
  for (const character of text) {
    const written = JSON.stringify(character)
      .slice(1, -1)
      .replace(UNSAFE, (unsafe) => `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, "0")}`);
    const { length } = encoder.encode(written);
    if (bytes + length > PIECE_BYTES) {
      pieces.push("");
      bytes = 0;
    }
    pieces[pieces.length - 1] += written;
    bytes += length;
  }
  return pieces.map((piece, k) => `${k === 0 ? `${label} =` : "  +"} "${piece}"`);
}

/** The comment in short lines, each behind `mark`. */
export function commentLines(mark: string, comment: Comment): string[] {
  return (typeof comment === "string" ? [comment] : comment)
    .flatMap((part) => (typeof part === "string" ? proseLines(part) : legendLines(part)))
    .map((line) => `${mark} ${line}`.trimEnd());
}
