import { leavesOf, type Problem } from "./problem.js";

/** The version of the format of problems and results. */
export type Format = 1 | 2 | 3;

/** The fields that the first format lacks. */
const LATER_FIELDS = ["parameters", "costs", "exclusive", "benchmark", "beliefs"] as const;

/** The lowest format that holds a checked problem's result. An older checker would not number the zones of a `zoning` rightly. */
export function formatOf(problem: Problem, zoning?: object): Format {
  if (zoning) return 3;
  const isLater =
    LATER_FIELDS.some((field) => problem[field] !== undefined) ||
    leavesOf(problem.set).some(({ set }) => set.type === "constraints");
  return isLater ? 2 : 1;
}

/** Why a result cannot be in the format that it states, if it cannot. */
export function formatFault(format: number, problem: Problem, zoning?: object): string | undefined {
  const needed = formatOf(problem, zoning);
  return format < needed
    ? `the result says that it is in format ${format}, but its ${zoning ? "zoning" : "problem"} needs format ${needed}`
    : undefined;
}
