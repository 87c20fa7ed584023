import { InputError } from "../../base/errors.js";
import { quote } from "../../base/words.js";
import { rowOf, type Sheet } from "./csv-reader.js";

/** A line and a column, both from 1. */
export type Place = readonly [line: number, column: number];

/** A rectangle of cells, with its edges. Lines and columns count from 1. */
export interface Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export const EVERYWHERE: Area = { top: 1, left: 1, bottom: Infinity, right: Infinity };

/** The place of an address such as `C7`. A line or a column that it does not give is 0. */
export function placeOf(address: string): Place {
  let [at, column] = [0, 0];
  for (; address.charCodeAt(at) > 64; at++) column = 26 * column + address.charCodeAt(at) - 64;
  return [Number(address.slice(at)), column];
}

const lettersOf = (column: number): string =>
  column > 0 ? lettersOf(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)) : "";

export const addressOf = ([line, column]: Place): string => `${lettersOf(column)}${line}`;

/** The area that `--range` gives. A corner may leave out its line or its column, as in `B:D`, `3:40` or `A3:D`. */
export function areaOf(range: string | undefined): Area {
  if (range === undefined) return EVERYWHERE;
  const corners = range.replace(/[$\s]/g, "").toUpperCase().split(":");
  if (corners.length === 2 && corners.every((corner) => /^(?=.)[A-Z]{0,3}([1-9]\d{0,8})?$/.test(corner))) {
    const [[top, left], [bottom, right]] = corners.map(placeOf);
    const area = { top: top || 1, left: left || 1, bottom: bottom || Infinity, right: right || Infinity };
    if (area.top <= area.bottom && area.left <= area.right) return area;
  }
  const advice = range.includes("!") ? "; name the sheet with --sheet" : "";
  throw new InputError(
    `--range ${quote(range)} is not a range from its top left cell to its bottom right one, such as A1:C7${advice}`,
  );
}

/** The cells of a table in text that lie in an area. Lines keep their numbers, and columns count from its left. */
export function cutTo(sheet: Sheet, area: Area): Sheet {
  if (area === EVERYWHERE) return sheet;
  const { top, left, bottom, right } = area;
  const rows = sheet.rows
    .filter(({ line }) => top <= line && line <= bottom)
    .flatMap(({ line, cells }) => rowOf(line, cells.slice(left - 1, right)) ?? []);
  return { ...sheet, rows };
}
