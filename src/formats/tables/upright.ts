// Tells a table with a row per answer or per item, which would otherwise pass for one of other buyers.
import { InputError } from "../../base/errors.js";
import { largest, range, smallest } from "../../base/vector.js";
import { quote } from "../../base/words.js";
import type { Row } from "./csv-reader.js";
import { roleOf, wordsOf, type Role } from "./headings.js";
import { columnInWords, holdsWholeNumbers, roleAt, type Table } from "./table.js";

type Pair = readonly [buyer: number, item: number];

/** This many columns are tried as the buyer, and as many as the item. */
const MOST_TRIED = 5;

function distinct(rows: readonly Row[], first: number, ...more: number[]): number {
  const keys = new Set<string>();
  for (const { cells } of rows)
    keys.add(more.reduce((key, j) => `${key}\n${cells.at(j)?.trim() ?? ""}`, cells.at(first)?.trim() ?? ""));
  return keys.size;
}

const having = (table: Table, role: Role): number[] =>
  range(table.width).filter((j) => roleAt(table, j) === role);

/** A fact about the buyer, such as an age, is the same in all his rows, and so is one about the item. An answer is not. */
const answersAmong = (rows: readonly Row[], columns: readonly number[], pair: Pair): number[] =>
  columns.filter((j) => pair.every((k) => distinct(rows, k, j) > distinct(rows, k)));

/** Whether a column is headed like one of items, or of their numbers, as `product id` is. */
const namesItems = (table: Table, j: number): boolean =>
  roleAt(table, j) === "item" ||
  roleOf(wordsOf(table.names.at(j) ?? "").replace(/ ?(id|no|nr|code)$/, "")) === "item";

/** Whether the `count` whole numbers of a column pass for buyers: they run as IDs do, or are too many for chance. */
function isNumbering(rows: readonly Row[], j: number, count: number, againstNumbers: boolean): boolean {
  const numbers = rows.map(({ cells }) => Number(cells[j]));
  const [least, most] = [smallest(numbers), largest(numbers)];
  const isRun = most - least === count - 1;
  // Two columns of small numbers may be a grid of values.
  if (againstNumbers) return isRun && least >= 100;
  return count > 3 || (least >= 100 ? isRun || count > 2 : isRun && least <= 1);
}

/** The columns of the buyer and the item, if two columns pair each buyer with each item about once. */
function findPairing(table: Table, values: readonly number[], texts: readonly number[]): Pair | undefined {
  const { rows } = table;
  const named = range(table.width).filter((j) => namesItems(table, j));
  const ids = having(table, "identifier").filter((j) => !named.includes(j));
  const codes = values.length > 1 ? values.slice(0, 20).filter((j) => holdsWholeNumbers(rows, j)) : [];
  const counts = new Map<number, number>();
  const repeating = (columns: readonly number[]): (readonly [column: number, count: number])[] =>
    [...new Set(columns)].slice(0, MOST_TRIED).flatMap((j) => {
      const count = counts.get(j) ?? distinct(rows, j);
      counts.set(j, count);
      return count > 1 && count <= 0.75 * rows.length ? [[j, count] as const] : [];
    });
  const isCoded = (j: number): boolean => values.includes(j) && !named.includes(j);
  for (const [buyer, buyers] of repeating([...ids, ...(values.length === 1 ? texts : []), ...codes])) {
    for (const [item, items] of repeating([...named, ...texts, ...codes])) {
      const rest = values.filter((j) => j !== buyer && j !== item);
      if (buyer === item || rest.length === 0 || named.includes(buyer)) continue;
      if (ids.includes(buyer) && named.includes(item) && rest.length === 1) return [buyer, item];
      if (buyers * items > 2 * rows.length || 2 * buyers * items < rows.length) continue;
      // The same answer may be given twice.
      const answers = distinct(rows, buyer, item, ...rest);
      if (distinct(rows, buyer, item) < 0.95 * answers || answers < buyers + items) continue;
      // Two columns of values beside a group are buyers too, so numbers must pair up more strictly than names.
      const isStrict = isCoded(item) || (isCoded(buyer) && (buyer > item || rest.length > 1));
      if (answers < (isStrict ? 0.9 : 0.5) * buyers * items) continue;
      if (!isStrict) return [buyer, item];
      const hasOneAnswer = buyers > 7 || answersAmong(rows, rest, [buyer, item]).length <= 1;
      if (hasOneAnswer && (!isCoded(buyer) || isNumbering(rows, buyer, buyers, isCoded(item))))
        return [buyer, item];
    }
  }
  return undefined;
}

/** Refuses a table that seems to need `--long` or `--transpose`. `values` and `texts` are its columns of each kind. */
export function checkUpright(
  table: Table,
  values: readonly number[],
  texts: readonly number[],
  notes: string[],
): void {
  const { rows, names } = table;
  const pair = findPairing(table, values, texts);
  if (pair) {
    const rest = values.filter((j) => !pair.includes(j));
    const value = answersAmong(rows, rest, pair).at(-1) ?? rest[rest.length - 1];
    const list = [...pair, value].map((j) => (/^[^,"]+$/.test(names.at(j) ?? "") ? names[j] : j + 1));
    throw new InputError(
      `${pair.map((j) => columnInWords(j, names)).join(" and ")} repeat, as in a table with a row per answer; ` +
        `set --long ${quote(list.join(","))}, or --columns if each row is a buyer`,
    );
  }
  if (values.length < 2 || texts.length === 0 || having(table, "identifier").length > 0) return;
  if (roleAt(table, texts[0]) === "item" && distinct(rows, texts[0]) === rows.length) {
    throw new InputError(
      `${columnInWords(texts[0], names)} seems to name an item in each row; set --transpose, or --columns if each row is a buyer`,
    );
  }
  if (values.length > Math.max(3, rows.length)) {
    notes.push("There are more items than buyers. If each row is an item, set --transpose.");
  }
}
