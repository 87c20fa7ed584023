// Tells a table with a row per answer or per item, which would otherwise pass for one of other buyers.
import { InputError } from "../../base/errors.js";
import { largest, range, smallest } from "../../base/vector.js";
import { quote } from "../../base/words.js";
import type { Row } from "./csv-reader.js";
import type { Role } from "./headings.js";
import { columnInWords, holdsWholeNumbers, roleAt, type Table } from "./table.js";

type Pair = readonly [buyer: number, item: number];

/** This many columns are tried as the buyer, and as many as the item. */
const MOST_TRIED = 5;

const distinct = (rows: readonly Row[], ...columns: number[]): number =>
  new Set(rows.map(({ cells }) => columns.map((j) => cells.at(j)?.trim()).join("\n"))).size;

const having = (table: Table, role: Role): number[] =>
  range(table.width).filter((j) => roleAt(table, j) === role);

/** The columns of the buyer and the item, if two columns pair each buyer with each item about once. */
function findPairing(table: Table, values: readonly number[], texts: readonly number[]): Pair | undefined {
  const { rows } = table;
  const [ids, named] = [having(table, "identifier"), having(table, "item")];
  const codes = values.length > 1 ? values.slice(0, 20).filter((j) => holdsWholeNumbers(rows, j)) : [];
  const repeating = (columns: readonly number[]): (readonly [column: number, count: number])[] =>
    [...new Set(columns)]
      .slice(0, MOST_TRIED)
      .map((j) => [j, distinct(rows, j)] as const)
      .filter(([, count]) => count > 1 && count <= 0.75 * rows.length);
  const items = repeating([...named, ...texts, ...(ids.length > 0 ? codes : [])]);
  if (items.length === 0) return undefined;
  /** Whole numbers pass for buyers where they are too many to pair up by chance, or run as IDs do. */
  const isNumbering = (j: number, count: number): boolean => {
    const numbers = rows.map(({ cells }) => Number(cells[j]));
    const [least, most] = [smallest(numbers), largest(numbers)];
    return count > 3 || (most - least === count - 1 && (least <= 1 || least >= 100));
  };
  for (const [buyer, buyers] of repeating([...ids, ...(values.length === 1 ? texts : []), ...codes])) {
    for (const [item, count] of items) {
      const rest = values.filter((j) => j !== buyer && j !== item);
      const isCoded = (j: number): boolean => values.includes(j) && !named.includes(j);
      if (buyer === item || rest.length === 0 || (isCoded(item) && !ids.includes(buyer))) continue;
      if (ids.includes(buyer) && named.includes(item) && rest.length === 1) return [buyer, item];
      // The same answer may be given twice.
      const answers = distinct(rows, buyer, item, ...rest);
      if (distinct(rows, buyer, item) < 0.95 * answers || answers < buyers + count) continue;
      const filled = answers / (buyers * count);
      // Two columns of values beside a group are buyers too, so numbers must pair up more strictly than names.
      const isStrict = isCoded(item) || (isCoded(buyer) && (buyer > item || rest.length > 1));
      if (isStrict ? filled >= 0.9 && (!isCoded(buyer) || isNumbering(buyer, buyers)) : filled >= 0.5)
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
    // A fact about the buyer, such as an age, is the same in all his rows, and so is one about the item.
    const rest = values.filter((j) => !pair.includes(j));
    const varies = (j: number): boolean => pair.every((k) => distinct(rows, k, j) > distinct(rows, k));
    const value = rest.findLast(varies) ?? rest[rest.length - 1];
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
