// Reads a problem's constraints and beliefs for their author: with advice on a fault, and notes on what was rounded.
import { refuse } from "../../base/words.js";
import { readBeliefs } from "./beliefs.js";
import { ConstraintRows } from "./constraints.js";
import { ExplainedPassage } from "./expressions/advice.js";
import { TOTAL_NAME } from "./expressions/scope.js";
import { tokensOf } from "./expressions/tokens.js";
import type { Parameters } from "./parameters.js";
import { leavesOf, type Problem } from "./problem.js";
import { pathsInWords } from "./rounding.js";

/** The names in a text that can only be items, with repeats. */
export function itemsNamedIn(text: string, path: string, parameters: Parameters): string[] {
  const passage = new ExplainedPassage(text, (cause) => refuse(path, cause));
  return tokensOf(passage).flatMap((token) => {
    const { kind, value } = token;
    if (kind === "fault") passage.refuseAt(token, value);
    const isName = kind === "quoted" || (kind === "name" && value !== TOTAL_NAME);
    return isName && !parameters.has(value) ? [value] : [];
  });
}

const roundedTo = (digits: number, paths: readonly string[]): string[] =>
  paths.length > 0 ? [`Rounded the numbers in ${pathsInWords(paths)} to about ${digits} digits.`] : [];

/** Checks the constraints of a problem whose items are settled. Scaling needs no note: nothing is reported in a scaled row's units. */
export function notesOnConstraints(problem: Problem): string[] {
  const rows = new ConstraintRows(problem, ExplainedPassage);
  for (const { set, path } of leavesOf(problem.set))
    if (set.type === "constraints") rows.of(set.constraints, path);
  return roundedTo(16, [...rows.rounded]);
}

/** Checks the beliefs of a problem whose items are settled. */
export function notesOnBeliefs(problem: Problem): string[] {
  const all = readBeliefs(problem, ExplainedPassage);

  return roundedTo(
    15,
    all.flatMap(({ moment, isRounded }) => (isRounded ? moment.path : [])),
  );
}
