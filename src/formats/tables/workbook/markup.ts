// What the cells' reader does not report: hidden and merged cells, percentages, and formulas that were never run.
import { InputError } from "../../../base/errors.js";
import { LIMITS } from "../../../base/limits.js";

/** A row and a column, from 0. */
export type Place = readonly [row: number, column: number];

export interface Markup {
  /** The sheet's XML without its empty cells, which formatting can spread over a million rows. */
  readonly xml: string;
  readonly hiddenLines: readonly number[];
  /** Ranges of columns, from 1. */
  readonly hiddenColumns: readonly (readonly number[])[];
  readonly merged: readonly (readonly Place[])[];
  readonly percentages: readonly Place[];
  /** The addresses of formulas with no saved value. */
  readonly unsaved: readonly string[];
}

/** The opening tags with this name, in any namespace. */
export function tags(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${name}\\s(?:[^<>"]|"[^<"]*"){0,2000}>`, "g")) ?? [];
}

const ATTRIBUTES = new Map<string, RegExp>();

export function attribute(tag: string, name: string): string {
  const pattern = ATTRIBUTES.get(name) ?? new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
  ATTRIBUTES.set(name, pattern);
  const match = pattern.exec(tag);
  return match?.at(1) ?? match?.at(2) ?? "";
}

function placeOf(address: string): Place {
  const [, letters = "A", row = "1"] = /^([A-Z]+)(\d+)$/.exec(address) ?? [];
  return [
    Number(row) - 1,
    Array.from(letters).reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1,
  ];
}

/** The numbers of the cell styles that show a percentage. Formats 9 and 10 are built in. */
export function percentStyles(styles: string): Set<string> {
  const isPercent = (tag: string): boolean =>
    attribute(tag, "formatCode")
      .replace(/&quot;.*?&quot;|[\\_*]./g, "")
      .includes("%");
  const formats = new Set([
    "9",
    "10",
    ...tags(styles, "numFmt")
      .filter(isPercent)
      .map((tag) => attribute(tag, "numFmtId")),
  ]);
  const cells = tags(styles.slice(styles.indexOf("cellXfs"), styles.lastIndexOf("cellXfs")), "xf");
  return new Set(cells.flatMap((tag, k) => (formats.has(attribute(tag, "numFmtId")) ? [String(k)] : [])));
}

const isHidden = (tag: string): boolean => /^(1|true)$/.test(attribute(tag, "hidden"));

export function readMarkup(whole: string, percent: ReadonlySet<string>): Markup {
  // A cell or row with no address takes its place from those before it, so those stay.
  const xml = whole
    .replace(/<(?:\w+:)?(?:c r=|dimension )[^<>]*\/>/g, "")
    .replace(/<(?:\w+:)?row r=[^<>]*(?:\/>|><\/(?:\w+:)?row>)/g, "");
  const rows = tags(xml, "row");
  const percentages: Place[] = [];
  let [height, width] = [rows.reduce((most, tag) => Math.max(most, Number(attribute(tag, "r"))), 0), 1];
  for (const tag of tags(xml, "c")) {
    const place = placeOf(attribute(tag, "r"));
    [height, width] = [Math.max(height, place[0] + 1), Math.max(width, place[1] + 1)];
    if (percent.size > 0 && percent.has(attribute(tag, "s"))) percentages.push(place);
  }
  if (!(height * width <= LIMITS.cells)) {
    throw new InputError(
      `a sheet spans ${height} rows and ${width} columns, more than the limit of ${LIMITS.cells} cells`,
    );
  }
  const unsaved = xml.matchAll(/<c\s[^<>]*><f\b[^<>]*>(?:[^<]*<\/f>)?(?:<v ?\/>|<v><\/v>)?<\/c>/g);
  return {
    xml,
    hiddenLines: rows.filter(isHidden).map((tag) => Number(attribute(tag, "r"))),
    hiddenColumns: tags(xml, "col")
      .filter(isHidden)
      .map((tag) => ["min", "max"].map((end) => Number(attribute(tag, end)))),
    merged: tags(xml, "mergeCell").map((tag) => attribute(tag, "ref").split(":").map(placeOf)),
    percentages,
    unsaved: [...unsaved]
      .filter(([cell]) => attribute(cell, "t") !== "str")
      .map(([cell]) => attribute(cell, "r")),
  };
}
