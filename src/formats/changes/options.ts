import { InputError } from "../../base/errors.js";
import { isRecord } from "../../problem/check-shape.js";
import type { Numeral } from "../../problem/written.js";

/** What changes a problem as it is read, or stands in for its file. Each is also a flag of the command line. */
export interface ChangeOptions {
  /** A range per item, such as `tea=2:12,jam=4:12` or `2:12,4:12`. The input must then be `""`. */
  readonly box?: string;
  /** Constraints that cut the problem's set. With `""` for the input and no `box`, they are the set. */
  readonly where?: string | readonly string[];
  /** Other values for parameters, as `{ rho: 0.5 }` or as `"rho=0.5"`. */
  readonly parameter?: Readonly<Record<string, Numeral>> | string | readonly string[];
}

/** An option that may be given once or several times, as a list. */
export const repeated = (value: string | readonly string[] = []): readonly string[] =>
  typeof value === "string" ? [value] : value;

const isText = (value: unknown): boolean => typeof value === "string";
const isTexts = (value: unknown): boolean => isText(value) || (Array.isArray(value) && value.every(isText));

const FORMS: Record<keyof ChangeOptions, readonly [fits: (value: unknown) => boolean, form: string]> = {
  box: [isText, 'a text, such as "tea=2:12,jam=4:12"'],
  where: [isTexts, 'a list of texts, such as ["tea + jam <= 20"]'],
  parameter: [(value) => isTexts(value) || isRecord(value), "an object, such as { rho: 0.5 }"],
};

/** Refuses the values that the types rule out, for callers who have no types. */
export function checkChangeOptions(options: ChangeOptions): void {
  for (const name of Object.keys(FORMS) as (keyof ChangeOptions)[]) {
    const [fits, form] = FORMS[name];
    if (options[name] !== undefined && !fits(options[name]))
      throw new InputError(`the option ${name} must be ${form}`);
  }
}
