import { quote } from "../../base/words.js";
import { isFigure, isMissing } from "./cell.js";
import type { Row } from "./csv-reader.js";
import { linesInWords } from "../lines.js";

/** Notes that lines were left out, and quotes the first so that the reader can tell whether that was right. */
export function noteLeftOut(rows: readonly Row[], why: string, notes: string[]): void {
  if (rows.length === 0) return;
  const example = quote(rows[0].cells.join(" ").replace(/\s+/g, " ").trim());
  notes.push(`Left out ${linesInWords(rows.map(({ line }) => line))} (${example}), ${why}.`);
}

/** The rows other than comments. `#7,2,4` is a numbered buyer, not a comment. */
function withoutComments(rows: readonly Row[], notes: string[]): Row[] {
  const isComment = ({ cells }: Row): boolean =>
    cells[0].startsWith("#") &&
    (cells[0] === "#" ? cells.length === 1 : !isMissing(cells[0])) &&
    !cells.some(isFigure);
  noteLeftOut(rows.filter(isComment), "as a comment", notes);
  return rows.filter((row) => !isComment(row));
}

/** Whether a row only gives units, as in `€,€` or `(USD),-`. */
export function isUnits({ cells }: Row): boolean {
  const named = cells.map((cell) => cell.trim().replace(/^in /i, "")).filter((cell) => !/^[-–]?$/.test(cell));
  const isUnit = (cell: string): boolean =>
    /^([([]\D*[)\]]|units?)$/i.test(cell) || (!/[\d-]/.test(cell) && isFigure(`1 ${cell}`));
  // Dashes alone are units only where no buyer is named beside them.
  return named.length > 0 ? named.every(isUnit) : cells[0].trim() === "";
}

/** The rows under a header without units and comments, each of which gets a note. */
export function withoutAsides(rows: readonly Row[], notes: string[]): readonly Row[] {
  const start = rows.length > 0 && isUnits(rows[0]) ? 1 : 0;
  noteLeftOut(rows.slice(0, start), "as units", notes);
  return withoutComments(rows.slice(start), notes);
}
