// Columns that are headed like a fact about the buyer. The heading counts only if the numbers can be that fact.
import { largest, smallest, sum, type Vector } from "../../base/vector.js";
import { readFigure } from "./cell.js";
import { refuseColumn } from "./doubts.js";
import type { Role } from "./headings.js";
import { columnInWords, holdsMoney, roleAt, type Table } from "./table.js";

interface Fact {
  readonly what: string;
  /** Whether it may be written with a currency. */
  readonly isMoney?: boolean;
  readonly fits: (values: Vector, others: () => Vector) => boolean;
}

const SAMPLE_ROWS = 1000;

/** A few of a column's numbers may be slips or codes. */
const nearlyAll = (values: Vector, test: (x: number) => boolean): boolean =>
  values.filter(test).length >= 0.9 * values.length;

const areWhole = (values: Vector): boolean => nearlyAll(values, Number.isInteger);
const areShares = (values: Vector): boolean => largest(values) <= 1 || Math.abs(sum(values) - 100) <= 1;

const FACTS: Partial<Record<Role, Fact>> = {
  weight: { what: "a weight", fits: () => true },
  count: { what: "a count of buyers", fits: (values) => areWhole(values) || areShares(values) },
  mean: {
    what: "a mean",
    isMoney: true,
    fits: (values, others) => smallest(values) <= largest(others()) && largest(values) >= smallest(others()),
  },
  age: {
    what: "an age",
    fits: (values) => smallest(values) <= 120 && (areWhole(values) || nearlyAll(values, (x) => x >= 14)),
  },
  income: { what: "an income", isMoney: true, fits: (values) => areWhole(values) || largest(values) >= 20 },
  rating: { what: "a rating", fits: (values) => nearlyAll(values, (x) => x <= 100) || areWhole(values) },
  code: { what: "a code or a fact about the buyer", fits: areWhole },
};

/** A column's numbers before the decimal mark is known. One such as `1.500` is taken as the whole number. */
function numbersIn({ rows }: Table, index: number): number[] {
  return rows.slice(0, SAMPLE_ROWS).flatMap(({ cells }) => {
    const figure = readFigure(cells.at(index) ?? "");
    return figure ? largest([figure.point, figure.comma].filter((x) => !Number.isNaN(x))) : [];
  });
}

/** Refuses a column among `columns` that its heading and its numbers show to be no item. */
export function checkFacts(table: Table, columns: readonly number[], notes: string[]): void {
  for (const index of columns) {
    const role = roleAt(table, index);
    const fact = role && FACTS[role];
    if (!fact || (!fact.isMoney && holdsMoney(table.rows, index))) continue;
    const label = columnInWords(index, table.names);
    const others = (): Vector => columns.flatMap((j) => (j === index ? [] : numbersIn(table, j)));
    if (fact.fits(numbersIn(table, index), others)) refuseColumn(label, `is headed like ${fact.what}`);
    notes.push(
      `Kept ${label} as an item: it is headed like ${fact.what}, but its numbers are unlike one. --columns decides.`,
    );
  }
}
