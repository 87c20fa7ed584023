// Exclusive groups, the seller's rows and the list in use are all lists of lines on which items are ticked. Each list is
// one field of the work, which holds its lines in JSON, as they were typed.
import * as z from "zod";
import { InputError } from "../base/errors.js";
import { ordinal, quote } from "../base/words.js";
import type { MenuOption } from "../model/menu/option.js";
import type { Row } from "../model/menu/rules.js";
import { typedNumber } from "./typed-number.js";

export const LISTS = ["exclusive", "rows", "against"] as const;

export type ListId = (typeof LISTS)[number];

const linesSchema = z.array(
  z.object({ name: z.string(), price: z.string(), gives: z.array(z.tuple([z.string(), z.number()])) }),
);

/** `gives` has the name of each item that is ticked, with its chance, which only a file can make less than 1. */
export type Line = z.infer<typeof linesSchema>[number];

export const BLANK: Line = { name: "", price: "", gives: [] };

export const isFilled = ({ name, price, gives }: Line): boolean =>
  (name + price).trim() !== "" || gives.length > 0;

export const lineWith = (items: readonly string[], name = ""): Line => ({
  ...BLANK,
  name,
  gives: items.map((item) => [item, 1]),
});

export function linesIn(text = "[]"): Line[] {
  try {
    return linesSchema.parse(JSON.parse(text));
  } catch (cause) {
    throw new InputError("a list of rows or groups in it is damaged", { cause });
  }
}

/** The field's text. Blank lines at the end are dropped, and the others keep their places. */
export function textOf(lines: readonly Line[]): string {
  return JSON.stringify(lines.slice(0, lines.findLastIndex(isFilled) + 1));
}

/** The lines for rows that were read from a file. */
export function linesFor(rows: readonly Row[], items: readonly string[]): Line[] {
  return rows.map(({ name = "", price, allocation }) => ({
    name,
    price: String(price ?? ""),
    gives: allocation.flatMap((chance, j): Line["gives"] => (chance > 0 ? [[items[j], chance]] : [])),
  }));
}

/** Groups outlast a change of columns, so items that are gone are passed over. One item alone excludes nothing. */
export function groupsIn(text: string | undefined, items?: readonly string[]): string[][] {
  return linesIn(text)
    .map(({ gives }) => gives.flatMap(([item]) => (!items || items.includes(item) ? item : [])))
    .filter(({ length }) => length > 1);
}

/** The rows of a list, each with the start of a refusal that is about it. */
function placedRows(id: ListId, text: string | undefined, items: readonly string[]): [Row, string][] {
  return linesIn(text).flatMap((line, k): [Row, string][] => {
    if (!isFilled(line)) return [];
    const [name, chances] = [line.name.trim(), new Map(line.gives)];
    const place = `--${id}: ${name === "" ? `the ${ordinal(k)} row` : quote(name)}`;
    if (chances.size === 0) throw new InputError(`${place} gives nothing; tick its items`);
    const gone = [...chances.keys()].find((item) => !items.includes(item));
    if (gone !== undefined)
      throw new InputError(`${place} gives ${quote(gone)}, which is not among the items; untick it`);
    const row = {
      ...(name !== "" && { name }),
      allocation: items.map((item) => chances.get(item) ?? 0),
      ...(line.price.trim() !== "" && { price: typedNumber(line.price, place) }),
    };
    return [[row, place]];
  });
}

/** The rows to offer, if there are any. */
export function rowsIn(text: string | undefined, items: readonly string[]): Row[] | undefined {
  const rows = placedRows("rows", text, items).map(([row]) => row);
  return rows.length > 0 ? rows : undefined;
}

/** The rows of the list in use, if there are any. */
export function rowsInUse(text: string | undefined, items: readonly string[]): MenuOption[] | undefined {
  const options = placedRows("against", text, items).map(([{ price, ...row }, place]) => {
    if (price === undefined) throw new InputError(`${place} has no price`);
    return { ...row, price };
  });
  return options.length > 0 ? options : undefined;
}
