import { InputError } from "../../base/errors.js";
import { largest, smallest, sum, type Vector } from "../../base/vector.js";
import { quote } from "../../base/words.js";
import type { Buyers } from "../../model/options.js";
import { linesInWords } from "../lines.js";
import type { ReadOptions } from "../options.js";

export type { Buyers };

/** One buyer as the table has him. A missing number is NaN. */
export interface Answers {
  readonly line: number;
  readonly label: string;
  readonly values: Vector;
  readonly weight?: number;
}

/** Summaries list this many items. */
const MOST_LISTED = 100;

const hasGap = ({ values }: Answers): boolean => values.some(Number.isNaN);

/** The buyers under `--missing` and `--negative`, with a note on each change. */
export function buyersOf(all: readonly Answers[], options: ReadOptions, notes: string[]): Buyers {
  let answers = all;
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
