// Programs may pass keys of their own beside the options, so an unknown key gets a note and is never refused.
import { nearest, quote } from "../base/words.js";
import { RULE_OPTIONS } from "../model/menu/rules.js";
import type { EvaluateOptions, SolveOptions } from "../model/options.js";
import type { Problem } from "../model/problem/problem.js";

/** The names of a type's options. The compiler asks for each, so the list cannot fall behind. */
export type OptionNames<Options> = Readonly<Record<keyof Options, true>>;

const EVALUATE = {
  tolerance: true,
  timeLimit: true,
  solver: true,
  combine: true,
  buyers: true,
  against: true,
  onProgress: true,
  signal: true,
} as const satisfies Partial<OptionNames<SolveOptions>>;

const SOLVE: OptionNames<SolveOptions> = {
  ...EVALUATE,
  ...RULE_OPTIONS,
  fit: true,
  validate: true,
  pose: true,
  method: true,
  grid: true,
  options: true,
  round: true,
  roundChances: true,
  deterministic: true,
  tradeOff: true,
  compare: true,
  explain: true,
};

/** These are flags on the command line, and so are easily taken for options. */
const IN_PROBLEM: readonly string[] = [
  "objective",
  "costs",
  "exclusive",
  "benchmark",
  "beliefs",
  "mean",
  "parameters",
] satisfies (keyof Problem)[];

function adviceOn(key: string, known: readonly string[]): string {
  if (Object.hasOwn(SOLVE, key)) return "It is an option of solve.";
  if (IN_PROBLEM.includes(key)) return "It is a field of the problem.";
  const near = nearest(key, known);
  return near === undefined ? `Its options are ${known.join(", ")}.` : `Did you mean ${quote(near)}?`;
}

/** A note for each key that has a value, but is no option of the function called `name`. */
export function notesOnUnknown(
  name: string,
  options: object,
  names: Readonly<Record<string, true>>,
): string[] {
  const known = Object.keys(names);
  return Object.entries(options)
    .filter(([key, value]) => value !== undefined && !known.includes(key))
    .map(([key]) => `The function ${name} has no option ${quote(key)}. ${adviceOn(key, known)}`);
}

export const notesOnSolveOptions = (options: object): string[] => notesOnUnknown("solve", options, SOLVE);

export const notesOnEvaluateOptions = (options: object): string[] =>
  notesOnUnknown("evaluate", options, { ...EVALUATE, use: true } satisfies OptionNames<EvaluateOptions>);
