import { InputError } from "../../base/errors.js";
import { range } from "../../base/vector.js";
import { quote, suggestion } from "../../base/words.js";
import { foldName, itemFinder } from "../../model/menu/check.js";

type Names = readonly string[];

/** Whether `name` fits a pattern in which `*` stands for any text. */
function fits(name: string, pattern: string): boolean {
  const [first, ...parts] = pattern.split("*");
  const last = parts.pop() ?? "";
  let at = first.length;
  const found = parts.every((part) => {
    const start = name.indexOf(part, at);
    at = start + part.length;
    return start >= 0;
  });
  return found && name.startsWith(first) && name.endsWith(last) && at <= name.length - last.length;
}

/** The columns that have this name, or else those that fit it as a pattern. */
export function namedColumns(wanted: string, names: Names): number[] {
  const found = itemFinder(names)(wanted);
  const where = (test: (name: string) => boolean): number[] =>
    range(names.length).filter((j) => test(names[j]));
  if (found !== undefined) return where((name) => name === names[found]);
  return wanted.includes("*") ? where((name) => name !== "" && fits(foldName(name), foldName(wanted))) : [];
}

function columnsFor(wanted: string, flag: string, rows: readonly Names[], width: number): number[] {
  const named = rows.map((names) => namedColumns(wanted, names)).find((found) => found.length > 0);
  if (named && named.length > 1 && !wanted.includes("*")) {
    throw new InputError(`${flag}: more than one column is named ${quote(wanted)}; give its position from 1`);
  }
  if (named) return named;
  const ends = /^(\d+)(?: ?[-–] ?(\d+))?$/.exec(wanted.trim());
  const [from, to] = [Number(ends?.[1]), Number(ends?.at(2) ?? ends?.[1])];
  if (from >= 1 && from <= to && to <= width) return range(to - from + 1).map((k) => from - 1 + k);
  const names = [...new Set(rows.flat())].filter(Boolean);
  const help = names.length > 0 && !ends ? suggestion(wanted, names) : `give positions from 1 to ${width}`;
  const fault = wanted.includes("*")
    ? "fits no column"
    : ends?.at(2)
      ? "is not a rising range of columns"
      : "is not a column";
  throw new InputError(`${flag}: ${quote(wanted)} ${fault}; ${help}`);
}

/** The columns that a flag lists, in its order. A name in any of `rows` goes before a position or a range. */
export function chosenColumns(wanted: Names, flag: string, rows: readonly Names[], width: number): number[] {
  if (wanted.length === 0) throw new InputError(`${flag} names no column`);
  const chosen = new Set<number>();
  for (const name of wanted) {
    for (const index of columnsFor(name, flag, rows, width)) {
      if (chosen.has(index)) throw new InputError(`${flag}: ${quote(name)} is given twice`);
      chosen.add(index);
    }
  }
  return [...chosen];
}
