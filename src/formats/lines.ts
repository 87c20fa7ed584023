import { InputError } from "../base/errors.js";
import { firstFew } from "../base/words.js";

/** The line, from 1, on which the character at `offset` stands. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

export function refuseLine(line: number, cause: string): never {
  throw new InputError(`line ${line}: ${cause}`);
}

/** `line 3` or `lines 3, 4, 9`, cut short where there are many. */
export const linesInWords = (lines: readonly number[]): string =>
  `${lines.length === 1 ? "line" : "lines"} ${firstFew(lines, 8)}`;
