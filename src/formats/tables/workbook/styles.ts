import { visit } from "./xml.js";

/** What a cell's format makes of its number. */
export type Display = "number" | "percentage" | "date";

/** The numbers of the built-in formats for dates and times, as ranges. Those from 27 are mostly East Asian. */
const DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

function builtIn(id: number): Display {
  if (id === 9 || id === 10) return "percentage";
  return DATES.some(([from, to]) => from <= id && id <= to) ? "date" : "number";
}

/** A format that has a place for a digit shows a number, whatever letters stand beside it, as in `0.00 USD`. */
function byCode(code: string): Display {
  const [shown] = code
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard|(?<=s\]?)[.,]0+/gi, "")
    .split(";");
  if (shown.includes("%")) return "percentage";
  return /[dmyhs]/i.test(shown) && !/[0#?]/.test(shown) ? "date" : "number";
}

/** How each cell style shows a number. A workbook's own format goes before a built-in one of the same number. */
export function readStyles(xml: Iterable<string>): Display[] {
  const own = new Map<number, Display>();
  const formats: number[] = [];
  let list = "";
  visit(xml, {
    open(name, attribute) {
      const id = (): number => Number(attribute("numFmtId") ?? 0);
      if (name === "numFmts" || name === "cellXfs") list = name;
      else if (list === "numFmts" && name === "numFmt") own.set(id(), byCode(attribute("formatCode") ?? ""));
      else if (list === "cellXfs" && name === "xf") formats.push(id());
    },
    close(name) {
      if (name === list) list = "";
    },
  });
  return formats.map((id) => own.get(id) ?? builtIn(id));
}

const DAY = 86_400_000;

/** The date that a spreadsheet stores as this number of days. */
export function dateOf(days: number, from1904 = false): string {
  const start = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const date = new Date(start + Math.round(days * DAY));
  return Number.isNaN(date.getTime()) ? "#DATE!" : date.toISOString().replace(/T00:00:00\.000Z$/, "");
}
