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
  Math.abs(x) >= 55 && /^-?(9+[5-9]|9{2,}\.9[89]?|([5-8])\2+)$/.test(String(x));

/** Whether a number stands so far above a column's `ordinary` ones that it is no answer. */
function standsApart(code: number, ordinary: Vector, isRepeated: boolean): boolean {
  // Where prices end in 9, so may the dearest. Two digits are a price more often than three are.
  const endInNine = 2 * ordinary.filter((x) => x > 9 && /9$/.test(String(x))).length >= ordinary.length;
  const factor = endInNine ? 10 : (isRepeated ? 2 : 4) + (code < 100 ? 1 : 0);
  const below = ordinary.filter((x) => factor * x < code).length;
  return 2 * below > ordinary.length && ordinary.every((x) => factor * x < code || x > factor * code);
}

/** The likely codes in each item's column. */
function likelyCodes({ answers, labels }: Survey): Set<number>[] {
  const found = labels.map(() => new Set<number>());
  const counts = new Map<number, number>();
  for (const { values } of answers) {
    values.forEach((x, j) => {
      if (!isCodeLike(x)) return;
      found[j].add(x);
      counts.set(x, (counts.get(x) ?? 0) + 1);
    });
  }
  if (counts.size === 0) return found;
  const isOrdinary = (x: number): boolean => Math.abs(x) > 0 && !counts.has(x);
  const columns = labels.map((_, j) => answers.map(({ values }) => values[j]).filter(isOrdinary));
  const all = columns.flat().map(Math.abs);
  const hasNegatives = columns.some((column) => column.some((x) => x < 0));
  return found.map((candidates, j) => {
    // A column with few other answers is judged by the whole table, and one with none may be a fixed value.
    const ordinary = columns[j].length > 2 ? columns[j].map(Math.abs) : all;
    const isLikely = (x: number): boolean => {
      if (x < 0 && !hasNegatives) return true;
      if (columns[j].length === 0 || ordinary.length < 2) return false;
      return standsApart(Math.abs(x), ordinary, (counts.get(x) ?? 0) > 1);
    };
    return new Set([...candidates].filter(isLikely));
  });
}

/** Refuses a number that looks like a code, unless `--missing-codes` says that there is no other. */
export function refuseLikelyCodes(survey: Survey, { missingCodes }: ReadOptions): void {
  const given = missingCodes?.map(String).filter((code) => code.trim() !== "");
  if (given?.length === 0 || given?.some((code) => fold(code) === "none")) return;
  const likely = likelyCodes(survey);
  const codes = new Set(likely.flatMap((some) => [...some]));
  if (codes.size === 0) return;
  const placeIn = ({ values }: Survey["answers"][number]): number =>
    values.findIndex((x, j) => likely[j].has(x));
  const i = survey.answers.findIndex((buyer) => placeIn(buyer) >= 0);
  const j = placeIn(survey.answers[i]);
  const { line, cell } = survey.cellAt(i, j);
  const flag = (more: readonly (string | number)[]): string => {
    const list = [...(given ?? []), ...more].join(",");
    return `--missing-codes ${/^[\w.,-]+$/.test(list) ? list : JSON.stringify(list)}`;
  };
  refuseLine(
    line,
    `${quote(cell)} for ${survey.labels[j]} is far from the other values, and seems to be a code for "no answer"; ` +
      `set ${flag([...codes])} with --missing skip or --missing zero, or ${flag(["none"])} if it is a value`,
  );
}
