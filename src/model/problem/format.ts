import { leavesOf, type Problem } from "./problem.js";

/** The version of the format of problems and results. */
export type Format = 1 | 2 | 3;

/** The fields that the first format lacks. */
const LATER_FIELDS = ["parameters", "costs", "exclusive", "benchmark", "beliefs"] as const;

/** The parts of a result that may need the third format. */
interface Certified {
  readonly zoning?: object;
  readonly seller?: { readonly type: string } | null;
}

/** The lowest format that holds a checked problem's result. An older checker knows no `zoning`, and no random prices for the seller. */
export function formatOf(problem: Problem, { zoning, seller }: Certified = {}): Format {
  if (zoning || seller?.type === "prices") return 3;
  const isLater =
    LATER_FIELDS.some((field) => problem[field] !== undefined) ||
    leavesOf(problem.set).some(({ set }) => set.type === "constraints");
  return isLater ? 2 : 1;
}

/** Why a result cannot be in the format that it states, if it cannot. */
export function formatFault(format: number, problem: Problem, result: Certified = {}): string | undefined {
  const needed = formatOf(problem, result);
  return format < needed
    ? `the result says that it is in format ${format}, but its ${needed < 3 ? "problem" : result.zoning ? "zoning" : "seller"} needs format ${needed}`
    : undefined;
}
