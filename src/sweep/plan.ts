import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { quote } from "../base/words.js";
import { checkProblem } from "../model/problem/check.js";
import type { ProblemInput } from "../model/problem/written.js";
import type { Family, Variation } from "./family.js";

/** What to sweep, by the names of the command's flags: one or two numbers of a problem, or random polytopes. */
export type SweepPlan =
  | {
      readonly problem: ProblemInput;
      readonly vary: readonly Variation[];
      /** What to call each varied number in plots and tables. The default is words made from its path. */
      readonly label?: readonly string[];
    }
  | {
      readonly random: number;
      /** Their numbers of items, taken in turn. Default 2 to 6. */
      readonly items?: readonly [least: number, most: number];
      /** Default 1. */
      readonly seed?: number;
    };

function checkWhole(name: string, value: number, least: number, most = Infinity): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    const range = most < Infinity ? `from ${least} to ${most}` : `from ${least}`;
    throw new InputError(`${name}: ${quote(value)} is not a whole number ${range}`);
  }
}

function checkVariation({ path, from, to, count, spacing = "even" }: Variation, k: number): Variation {
  const refuse = (cause: string) => new InputError(`vary.${k}: ${cause}`);
  if (typeof path !== "string") throw refuse(`${quote(path)} is not a path such as "set.lower.0"`);
  if (!Number.isFinite(from) || !Number.isFinite(to))
    throw refuse(`from ${quote(from)} to ${quote(to)} is not a range of numbers`);
  checkWhole(`vary.${k}.count`, count, 1);
  if (!["even", "log"].includes(spacing)) throw refuse(`the spacing ${quote(spacing)} is not even or log`);
  if (spacing === "log" && Math.min(from, to) <= 0) throw refuse("log spacing needs positive ends");
  return { path, from, to, count, spacing };
}

/** The family that a plan describes. A sweep is resumed by a hash of it, so its fields keep their order. */
export function familyOf(plan: SweepPlan): Family {
  if ("random" in plan) {
    const { random, items = [2, 6], seed = 1 } = plan;
    checkWhole("random", random, 1);
    checkWhole("items.0", items[0], 1, LIMITS.lpItems);
    checkWhole("items.1", items[1], items[0], LIMITS.lpItems);
    checkWhole("seed", seed, 0, 2 ** 32 - 1);
    return { type: "random", count: random, items, seed };
  }
  const { problem, vary, label = [] } = plan;
  if (!("vary" in plan) || (vary.length !== 1 && vary.length !== 2))
    throw new InputError("vary: give a list of one or two numbers to vary, or else random");
  if (label.length > vary.length)
    throw new InputError(
      `label: there are more labels (${label.length}) than varied numbers (${vary.length})`,
    );
  // A path may end in a name that only the constraints give.
  const { items } = checkProblem(problem);
  return {
    type: "varied",
    problem: { ...plan.problem, ...(items && { items }) },
    variations: vary.map(checkVariation),
  };
}
