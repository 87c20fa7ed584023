import { leavesOf, type Problem } from "./problem.js";

/** The version of the format of problems and results. */
export type Format = 1 | 2;

/** The fields that the first format lacks. */
const LATER_FIELDS = ["parameters", "costs", "exclusive", "benchmark", "beliefs"] as const;

/** The lowest format that holds a checked problem, and so the format of its result. */
export function formatOf(problem: Problem): Format {
  const isLater =
    LATER_FIELDS.some((field) => problem[field] !== undefined) ||
    leavesOf(problem.set).some(({ set }) => set.type === "constraints");
  return isLater ? 2 : 1;
}

/** Why a result cannot be in the format that it states, if it cannot. */
export function formatFault(format: number, problem: Problem): string | undefined {
  const needed = formatOf(problem);
  return format < needed
    ? `the result says that it is in format ${format}, but its problem needs format ${needed}`
    : undefined;
}
