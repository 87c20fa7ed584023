// Finds the mathematics in a label that a user gave. A dollar sign is money unless it clearly opens a formula.
import { InputError } from "../base/errors.js";
import { type Formula, readFormula } from "./formula.js";

/** A stretch of a label, which has `tex` if it is a formula. */
export type Piece = Pick<Formula, "text"> & Partial<Formula>;

/** At one place in a label: `\(…\)`, `$…$` or `$$…$$`. */
const SPAN = /^(?:\\\((.+?)\\\)|(\$\$?)((?:\\.|[^$\\])+)\2)/s;

const COMMAND = /\\[A-Za-z]/;

/** What is left of an attempt at mathematics whose delimiters do not pair up. */
const STRAY = /\$[^$]*\\[A-Za-z]|(?<![\w:])\\[A-Za-z]{2}|\\\(|[_^]\{|\$[A-Za-z][_^]/;

/** Whether what stands between two dollar signs is a formula, unlike that in `$5 to $10` or `US$/CA$`. */
function isFormula(before: string, inside: string, after: string): boolean {
  if (COMMAND.test(inside)) return !/^[\s\d/),]/.test(inside) || !/\p{L}{2}/u.test(wordsIn(inside));
  if (/^[\s/),]|[\s(/]$/.test(inside) || /^\d/.test(after)) return false;
  return /[_^]/.test(inside) || !(/[\p{L}\d]$/u.test(before) || /\p{L}{3}/u.test(inside));
}

/** A formula without its commands and their arguments, which leaves words only if it is really text. */
const wordsIn = (source: string): string => source.replace(/\\[A-Za-z]+|\{[^}]*\}/g, " ");

function piecesIn(label: string): Piece[] {
  const pieces: Piece[] = [];
  let text = "";
  const endText = () => {
    if (STRAY.test(text)) throw new InputError("a formula needs a dollar sign at each end");
    if (text !== "") pieces.push({ text: text.replace(/\\([$%&#_])/g, "$1") });
    text = "";
  };
  for (let at = 0; at < label.length;) {
    const span = text.endsWith("\\") ? null : SPAN.exec(label.slice(at));
    const source = span?.at(1) ?? span?.at(3) ?? "";
    if (span && (!span.at(2) || isFormula(text, source, label.slice(at + span[0].length)))) {
      endText();
      pieces.push(readFormula(source));
      at += span[0].length;
    } else text += label[at++];
  }
  endText();
  return pieces;
}

/** The pieces of a label that has mathematics, or a note on why that cannot be set. A label of plain text has neither. */
export function mathIn(label: string): { readonly pieces?: readonly Piece[]; readonly note?: string } {
  try {
    const pieces = piecesIn(label);
    return pieces.some(({ tex }) => tex) ? { pieces } : {};
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      note: `The label "${label}" is printed as it was typed, and not as mathematics: ${error.message}.`,
    };
  }
}

export const notesOnLabels = (labels: readonly string[] = []): string[] =>
  labels.flatMap((label) => mathIn(label).note ?? []);
