import { TABLE } from "../../base/tolerances.js";
import { largest, smallest, sum, type Vector } from "../../base/vector.js";
import { quote } from "../../base/words.js";
import { noteLeftOut } from "./asides.js";
import { isAmount, isFigure, isMissing, readFigure } from "./cell.js";
import type { Codes } from "./codes.js";
import type { Row } from "./csv-reader.js";
import { isTotalLabel, summaryKind } from "./headings.js";

/** Summaries other than totals are looked for in this many last rows. */
const FOOT = 40;

/** In a longer table, a mean that passes for a buyer changes too little to be worth another pass. */
const LONG = 10_000;

const mean = (column: Vector): number => sum(column) / column.length;
const STATISTICS = [sum, mean, smallest, largest];

const isText = (cell: string): boolean => !/^[\d.,]*$/.test(cell) && !isMissing(cell) && !isFigure(cell);

const isQuantile = ({ cells }: Row): boolean => /^\d\d?%$/.test(cells[0]);

/** In how many columns `row` shows a statistic of the rows above, to the digits that it has; 0 if one differs. */
function agreement(row: Row, above: readonly Row[], statistic: (column: Vector) => number): number {
  const agrees = (cell: string, j: number, mark: "point" | "comma"): boolean => {
    const shown = readFigure(cell)?.[mark] ?? NaN;
    if (Number.isNaN(shown)) return false;
    const column = above.map(({ cells }) => readFigure(cells.at(j) ?? "")?.[mark] ?? NaN);
    // Under the wrong decimal mark no figure above may be left, and the sum of none would pass for a row of zeros.
    if (shown === 0 && above.some(({ cells }, i) => Number.isNaN(column[i]) && isFigure(cells.at(j) ?? "")))
      return false;
    const exact = statistic(column.filter((x) => !Number.isNaN(x)));
    const decimals = String(shown).split(".").at(1)?.length ?? 0;
    return (
      Math.abs(exact - shown) <=
      (statistic === mean ? 0.51 * 10 ** -Math.max(1, decimals) : 0) + TABLE.total * shown
    );
  };
  const figures = [...row.cells.entries()].filter(([, cell]) => isFigure(cell));
  return figures.every(([j, cell]) => agrees(cell, j, "point") || agrees(cell, j, "comma"))
    ? figures.length
    : 0;
}

/** Tells a label that breaks the buyers' pattern, as `Cost` does under `b1`, `b2`, …, in whatever language. */
function oddLabels(rows: readonly Row[], { isGap }: Codes): (row: Row, above: readonly Row[]) => boolean {
  const column = rows[0].cells.findIndex((cell) => cell.trim() !== "");
  const shape = ({ cells }: Row): string => {
    const cell = cells.at(column)?.trim() ?? "";
    if (cells.slice(0, column).some(isText)) return "beside";
    if (isFigure(cell)) return "number";
    return isGap(cell) ? "none" : /\d/.test(cell) ? "code" : "word";
  };
  const usual = shape(rows[0]);
  // Among numbers, a blank or `12 euros` is a bad answer and not a label.
  const isLabel = (row: Row): boolean =>
    usual !== "number" || shape(row) === "beside" || (shape(row) !== "none" && !isAmount(row.cells[column]));
  return (row, above) =>
    above.length > 1 &&
    shape(row) !== usual &&
    isLabel(row) &&
    above.slice(-FOOT).every((other) => shape(other) === usual);
}

/** The rows without the totals, statistics and footnotes that a spreadsheet has among its buyers. */
export function withoutSummaries(rows: readonly Row[], codes: Codes, notes: string[]): readonly Row[] {
  const labelOf = ({ cells }: Row): string => cells.find((cell) => cell.trim() !== "") ?? "";
  const isTotal = (row: Row): boolean => isTotalLabel(labelOf(row));
  // A label that every row carries is a column of text.
  if (rows.every(isTotal)) return rows;
  const isOdd = oddLabels(rows, codes);
  // A word that other rows carry too is an answer, such as "average" on a scale.
  const kindOf = (row: Row | undefined): ReturnType<typeof summaryKind> =>
    row?.cells
      .map((cell, j) => {
        const kind = isText(cell) ? summaryKind(cell) : undefined;
        return kind && !rows.some((other) => other !== row && other.cells[j] === cell) ? kind : undefined;
      })
      .find(Boolean);
  const isFootnote = (row: Row, above: Row): boolean =>
    row.cells.length === 1 &&
    above.cells.length > 1 &&
    isText(row.cells[0]) &&
    !isAmount(row.cells[0]) &&
    (row.line > above.line + 1 || /: |^\*|\S \S+ \S+ \S/.test(row.cells[0]));

  const [kept, summaries, footnotes]: Row[][] = [[], [], []];
  let run = 0;
  const isSummary = (row: Row, i: number): boolean => {
    const [kind, odd, later] = [kindOf(row), isOdd(row, kept), rows.slice(i + 1)];
    const fits = (least: number): boolean =>
      kept.length > 1 && STATISTICS.some((statistic) => agreement(row, kept, statistic) >= least);
    const endsTable = (): boolean => later.every((other) => kindOf(other) ?? !other.cells.some(isFigure));
    if (run > 0 && (kind === "statistic" || odd || (run > 1 && later.length < 3 && isText(labelOf(row)))))
      return true;
    if (run > 0 && isQuantile(row) && !isQuantile(rows[0])) return true;
    if (kind === "doubtful") {
      const next = kindOf(later.at(0));
      const inBlock = run > 0 || (next === "doubtful" ? fits(1) : next !== undefined);
      return odd || (inBlock && endsTable()) || fits(2);
    }
    if (kind) return odd || endsTable() || fits(2);
    if (odd) return fits(2) || (agreement(row, kept, sum) > 0 && kept.length > 2);
    return kept.length > 3 && endsTable() && agreement(row, kept, sum) > 1;
  };
  rows.forEach((row, i) => {
    const inFoot = kept.length > 0 && i >= rows.length - FOOT;
    if (inFoot && isFootnote(row, kept[kept.length - 1])) footnotes.push(row);
    else if (isTotal(row) || (inFoot && isSummary(row, i))) {
      summaries.push(row);
      run++;
    } else {
      const isLast = i === rows.length - 1;
      const isMean = (): boolean =>
        isLast && kept.length > 4 && kept.length < LONG && agreement(row, kept, mean) > 1;
      const isMarked = (): boolean =>
        isText(labelOf(row)) && summaryKind(labelOf(row)) === "statistic" && !!kindOf(row);
      if ((isLast && (run > 0 || isOdd(row, kept))) || isMean() || (i < FOOT && isMarked())) {
        notes.push(
          `Read line ${row.line} (${quote(row.cells.join(" "))}) as a buyer. If it is a summary, remove it.`,
        );
      }
      kept.push(row);
      run = 0;
    }
  });
  noteLeftOut(summaries, "as a summary of other rows", notes);
  noteLeftOut(footnotes, "as a footnote", notes);
  return kept;
}
