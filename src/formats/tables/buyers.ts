import { InputError } from "../../base/errors.js";
import { largest, smallest, sum, type Vector } from "../../base/vector.js";
import { quote } from "../../base/words.js";
import type { Buyers } from "../../model/options.js";
import { linesInWords, refuseLine } from "../lines.js";
import type { ReadOptions } from "../options.js";

export type { Buyers };

/** One buyer as the table has him. A missing number is NaN. */
export interface Answers {
  readonly line: number;
  readonly label: string;
  readonly values: Vector;
  readonly weight?: number;
}

/** A table's answers as they were given, in whatever layout. */
export interface Survey {
  /** The items' names, if the table has any. */
  readonly items?: readonly string[];
  /** What messages call the items. */
  readonly labels: readonly string[];
  readonly answers: readonly Answers[];
  /** Where buyer `i` gave a value for item `j`, and how it is written. */
  readonly cellAt: (i: number, j: number) => { readonly line: number; readonly cell: string };
}

/** Summaries list this many items. */
const MOST_LISTED = 100;

const hasGap = ({ values }: Answers): boolean => values.some(Number.isNaN);

function refuseNegatives({ answers, labels, cellAt }: Survey): void {
  const i = answers.findIndex(({ values }) => values.some((x) => x < 0));
  if (i < 0) return;
  const j = answers[i].values.findIndex((x) => x < 0);
  const { line, cell } = cellAt(i, j);
  refuseLine(
    line,
    `${quote(cell)} for ${labels[j]} is negative; set --negative zero to read it as 0, ` +
      'or list it in --missing-codes if it means "no answer"',
  );
}

/** The buyers under `--missing` and `--negative`, with a note on each change. */
export function buyersOf(survey: Survey, options: ReadOptions, notes: string[]): Buyers {
  if (options.negative !== "zero") refuseNegatives(survey);
  let { answers } = survey;
  const where = (test: (buyer: Answers) => boolean): string | undefined => {
    const lines = answers.filter(test).map(({ line }) => line);
    return lines.length > 0 ? linesInWords(lines) : undefined;
  };
  const leaveOut = (test: (buyer: Answers) => boolean, why: string): void => {
    const lines = where(test);
    if (!lines) return;
    notes.push(`Left out ${lines}, for ${why}.`);
    answers = answers.filter((buyer) => !test(buyer));
    if (answers.length === 0) throw new InputError(`no buyer is left, since each was left out for ${why}`);
  };
  const zero = (test: (x: number) => boolean, what: string): void => {
    const lines = where(({ values }) => values.some(test));
    if (!lines) return;
    notes.push(`Read ${what} values as 0 on ${lines}.`);
    answers = answers.map((buyer) => ({ ...buyer, values: buyer.values.map((x) => (test(x) ? 0 : x)) }));
  };
  if (options.missing === "skip")
    leaveOut((buyer) => hasGap(buyer) || Number.isNaN(buyer.weight), "a missing value");
  if (options.missing === "zero") zero(Number.isNaN, "missing");
  if (options.negative === "zero") zero((x) => x < 0, "negative");
  leaveOut(({ weight }) => weight === 0, "a weight of 0");
  return {
    values: answers.map(({ values }) => values),
    ...(options.weights !== undefined && { weights: answers.map(({ weight = 1 }) => weight) }),
    labels: answers.map(({ label }) => label),
  };
}

/** The number of buyers and each item's range, as lines for a person to check. */
export function describeBuyers({ values, weights }: Buyers, items: readonly string[]): string[] {
  const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? "" : "s"}`;
  const weight = weights ? `, with a total weight of ${Number(sum(weights).toPrecision(12))}` : "";
  const ranges = items.slice(0, MOST_LISTED).map((item, j) => {
    const column = values.map((v) => v[j]);
    return `  ${quote(item)}: ${smallest(column)} to ${largest(column)}`;
  });
  return [
    `Read ${count(values.length, "buyer")} and ${count(items.length, "item")}${weight}.`,
    ...ranges,
    ...(items.length > MOST_LISTED ? [`  and ${items.length - MOST_LISTED} more`] : []),
  ];
}
