import { InputError } from "../../base/errors.js";
import { listed } from "../../base/words.js";
import { isRecord } from "../../model/problem/check-shape.js";
import { BENCHMARKS, type Benchmark } from "../../model/problem/problem.js";
import type { Numeral } from "../../model/problem/written.js";

/** What changes a problem as it is read, or stands in for its file. Each is also a flag of the command line. */
export interface ChangeOptions {
  /** A range per item, such as `tea=2:12,jam=4:12` or `2:12,4:12`. The input must then be `""`. */
  readonly box?: string;
  /** Constraints that cut the problem's set. With `""` for the input and no `box`, they are the set. */
  readonly where?: string | readonly string[];
  /** Other values for parameters, as `{ rho: 0.5 }` or as `"rho=0.5"`. */
  readonly parameter?: Readonly<Record<string, Numeral>> | string | readonly string[];
  /** What the items cost: `{ tea: 1 }` or `"tea=1,jam=2"` by name, or `[1, 2]` or `"1,2"` in order. */
  readonly costs?: Readonly<Record<string, Numeral>> | readonly Numeral[] | string;
  /** Replaces the problem's exclusive groups. Each is a list, or a text such as `"basic,pro"`. */
  readonly exclusive?: string | readonly (string | readonly (string | number)[])[];
  /** Replaces the problem's benchmark. */
  readonly benchmark?: Benchmark;
  /** Takes beliefs from a table: the means, and this spread of each item and of the total, or all variances and covariances. */
  readonly beliefs?: (typeof SPREADS)[number];
}

export const SPREADS = ["deviation", "variance", "covariance"] as const;

/** An option that may be given once or several times, as a list. */
export const repeated = (value: string | readonly string[] = []): readonly string[] =>
  typeof value === "string" ? [value] : value;

const isText = (value: unknown): boolean => typeof value === "string";
const isTexts = (value: unknown): boolean => isText(value) || (Array.isArray(value) && value.every(isText));

const FORMS: Record<keyof ChangeOptions, readonly [fits: (value: unknown) => boolean, form: string]> = {
  box: [isText, 'a text, such as "tea=2:12,jam=4:12"'],
  where: [isTexts, 'a list of texts, such as ["tea + jam <= 20"]'],
  parameter: [(value) => isTexts(value) || isRecord(value), "an object, such as { rho: 0.5 }"],
  costs: [
    (value) => isText(value) || isRecord(value) || Array.isArray(value),
    "a list or an object, such as { tea: 1 }",
  ],
  exclusive: [
    (value) =>
      isText(value) ||
      (Array.isArray(value) && value.every((group) => isText(group) || Array.isArray(group))),
    'a list of groups, such as [["basic", "pro"]]',
  ],
  benchmark: [(value) => BENCHMARKS.some((name) => name === value), `one of ${listed(BENCHMARKS)}`],
  beliefs: [(value) => SPREADS.some((name) => name === value), `one of ${listed(SPREADS)}`],
};

/** Refuses the values that the types rule out, for callers who have no types. */
export function checkChangeOptions(options: ChangeOptions): void {
  for (const name of Object.keys(FORMS) as (keyof ChangeOptions)[]) {
    const [fits, form] = FORMS[name];
    if (options[name] !== undefined && !fits(options[name]))
      throw new InputError(`the option ${name} must be ${form}`);
  }
}
