// Codes for "no answer": those that the user lists, and numbers that look like one.
import type { Vector } from "../../base/vector.js";
import { quote } from "../../base/words.js";
import { foldName } from "../../model/menu/check.js";
import { refuseLine } from "../lines.js";
import type { ReadOptions } from "../options.js";
import type { Survey } from "./buyers.js";
import { isMissing, readFigure } from "./cell.js";

export interface Codes {
  readonly numbers: ReadonlySet<number>;
  readonly hasWord: (cell: string) => boolean;
  /** Whether a cell has one of the words, or a usual mark for "no value". */
  readonly isGap: (cell: string) => boolean;
}

const fold = (word: string): string => foldName(word).replace(/[’‘`]/g, "'");

/** The codes that `--missing-codes` lists. */
export function codesOf({ missingCodes = [] }: ReadOptions): Codes {
  const [numbers, words] = [new Set<number>(), new Set<string>()];
  for (const code of missingCodes.map(String)) {
    const figure = readFigure(code);
    if (figure) numbers.add(Number.isNaN(figure.point) ? figure.comma : figure.point);
    else words.add(fold(code));
  }
  const hasWord = (cell: string): boolean => words.size > 0 && words.has(fold(cell));
  return { numbers, hasWord, isGap: (cell) => isMissing(cell) || hasWord(cell) };
}

/** What codebooks use, with either sign: 99, 998, 9997, 888, 77, 999.99 and their like. */
const isCodeLike = (x: number): boolean =>
  (x > 76 || x < -54) && /^-?(9[7-9]|9{2,}[5-9]|9{2,}\.9[89]?|([5-8])\2+)$/.test(String(x));

/** This many values stand for a whole table. */
const SAMPLE = 200;

/** A number that looks like a code, in the column of an item. If it is not `sure`, it may as well be a price. */
interface Suspect {
  readonly code: number;
  readonly item: number;
  readonly sure: boolean;
}

/** Whether most `ordinary` values are far below a number, and hardly any is near it, for the `count` that it has. */
function standsApart(size: number, count: number, ordinary: Vector, factor: number): boolean {
  let [below, near] = [0, 0];
  for (const x of ordinary) {
    if (factor * x < size) below++;
    else if (x <= factor * size) near++;
  }
  return 2 * below > ordinary.length && 5 * near <= count;
}

function suspectsIn({ answers, labels }: Survey): Suspect[] {
  const found = labels.map(() => new Map<number, number>());
  const totals = new Map<number, number>();
  for (const { values } of answers) {
    values.forEach((x, j) => {
      if (isCodeLike(x)) for (const counts of [found[j], totals]) counts.set(x, (counts.get(x) ?? 0) + 1);
    });
  }
  if (totals.size === 0) return [];
  const isOrdinary = (x: number): boolean => Math.abs(x) > 0 && !totals.has(x);
  const columns = labels.map((_, j) => answers.map(({ values }) => values[j]).filter(isOrdinary));
  const some = columns.flatMap((column) => column.slice(0, SAMPLE)).slice(0, SAMPLE);
  const hasNegatives = columns.some((column) => column.some((x) => x < 0));
  return found.flatMap((counts, item) => {
    if (counts.size === 0) return [];
    // A column with few other answers is judged by the whole table, and one with none may hold a fixed value.
    const own = columns[item];
    const ordinary = (own.length > 2 || own.length === 0 ? own : some).map(Math.abs);
    const first = ordinary.slice(0, SAMPLE);
    const endInNine = 2 * first.filter((x) => x > 9 && String(x).endsWith("9")).length >= first.length;
    return [...counts].flatMap(([code, count]) => {
      if (code < 0 && !hasNegatives) return { code, item, sure: true };
      const isApart = (factor: number): boolean =>
        ordinary.length > 1 && standsApart(Math.abs(code), count, ordinary, factor);
      // Where prices end in 9, so may the dearest. Two digits are a price more often than three are.
      const factor = endInNine ? 10 : ((totals.get(code) ?? 0) > 1 ? 2 : 4) + (code < 100 ? 1 : 0);
      return isApart(factor / 2) ? { code, item, sure: isApart(factor) } : [];
    });
  });
}

/** Refuses a number that is likely a code, and notes one that may be, unless `--missing-codes` rules out any other. */
export function checkCodes(survey: Survey, { missingCodes }: ReadOptions, notes: string[]): void {
  const given = missingCodes?.map(String).filter((code) => code.trim() !== "");
  if (given?.length === 0 || given?.some((code) => fold(code) === "none")) return;
  const suspects = suspectsIn(survey);
  if (suspects.length === 0) return;
  const sure = suspects.filter((suspect) => suspect.sure);
  const { code, item } = sure.at(0) ?? suspects[0];
  const buyer = survey.answers.findIndex(({ values }) => values[item] === code);
  const { line, cell } = survey.cellAt(buyer, item);
  const what = `${quote(cell)} for ${survey.labels[item]}`;
  const flag = (more: readonly (string | number)[]): string => {
    const list = [...(given ?? []), ...new Set(more)].join(",");
    return `--missing-codes ${/^[\w.,-]+$/.test(list) ? list : JSON.stringify(list)}`;
  };
  if (sure.length > 0) {
    refuseLine(
      line,
      `${what} is far from the other values, and seems to be a code for "no answer"; ` +
        `set ${flag(sure.map((suspect) => suspect.code))} with --missing skip or --missing zero, or ${flag(["none"])} if it is a value`,
    );
  }
  notes.push(
    `Read ${what} on line ${line} as a value. If it is a code for "no answer", set ${flag([code])}.`,
  );
}
