import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { quote } from "../base/words.js";
import { checkProblem } from "../model/problem/check.js";
import type { ProblemInput } from "../model/problem/written.js";
import { type Family, MOST_POINTS, type Range, type Variation } from "./family.js";

/** What to sweep, by the names of the command's flags: one or two numbers of a problem, a search, or random polytopes. */
export type SweepPlan =
  | {
      readonly problem: ProblemInput;
      readonly vary: readonly Variation[];
      /** What to call each varied number in plots and tables. It may hold formulas, as in `Correlation $\rho$`. The default is words made from its path. */
      readonly label?: readonly string[];
    }
  | {
      readonly problem: ProblemInput;
      readonly vary: readonly Range[];
      readonly label?: readonly string[];
      /** Searches the ranges for the problem on which the best of the compared classes falls furthest short. */
      readonly maximize: "gap";
      /** The points to try. Default 100. */
      readonly evaluations?: number;
      /** Default 1. */
      readonly seed?: number;
    }
  | {
      readonly random: number;
      /** Their numbers of items, taken in turn. Default 2 to 6. */
      readonly items?: readonly [least: number, most: number];
      /** Default 1. */
      readonly seed?: number;
    };

const MAXIMIZED: readonly string[] = ["gap"];

const MOST_SEED = 2 ** 32 - 1;

/** A search's steps have a matrix with this number squared, and it learns little of so many in any time that is at hand. */
const MOST_SEARCHED = 100;

function checkWhole(name: string, value: number, least: number, most = Infinity): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    const range = most < Infinity ? `from ${least} to ${most}` : `from ${least}`;
    throw new InputError(`${name}: ${quote(value)} is not a whole number ${range}`);
  }
}

function checkRange({ path, from, to, spacing = "even" }: Range, k: number): Range {
  const refuse = (cause: string) => new InputError(`vary.${k}: ${cause}`);
  if (typeof path !== "string") throw refuse(`${quote(path)} is not a path such as "set.lower.0"`);
  if (!Number.isFinite(from) || !Number.isFinite(to))
    throw refuse(`from ${quote(from)} to ${quote(to)} is not a range of numbers`);
  if (!["even", "log"].includes(spacing)) throw refuse(`the spacing ${quote(spacing)} is not even or log`);
  if (spacing === "log" && Math.min(from, to) <= 0) throw refuse("log spacing needs positive ends");
  return { path, from, to, spacing };
}

function checkVariation(variation: Variation, k: number): Variation {
  const { path, from, to, spacing } = checkRange(variation, k);
  checkWhole(`vary.${k}.count`, variation.count, 1);
  return { path, from, to, count: variation.count, spacing };
}

/** The family that a plan describes. A sweep is resumed by a hash of it, so its fields keep their order. */
export function familyOf(plan: SweepPlan): Family {
  if ("random" in plan) {
    const { random, items = [2, 6], seed = 1 } = plan;
    checkWhole("random", random, 1);
    checkWhole("items.0", items[0], 1, LIMITS.lpItems);
    checkWhole("items.1", items[1], items[0], LIMITS.lpItems);
    checkWhole("seed", seed, 0, MOST_SEED);
    return { type: "random", count: random, items, seed };
  }
  const { vary, label = [] } = plan;
  const isSearch = "maximize" in plan;
  if (!("vary" in plan) || !(vary.length >= 1 && vary.length <= (isSearch ? MOST_SEARCHED : 2))) {
    throw new InputError(
      isSearch
        ? `vary: give a list of 1 to ${MOST_SEARCHED} numbers to search`
        : "vary: give a list of one or two numbers to vary, or else random; only maximize takes more",
    );
  }
  if (label.length > vary.length)
    throw new InputError(
      `label: there are more labels (${label.length}) than varied numbers (${vary.length})`,
    );
  // A path may end in a name that only the constraints give.
  const { items } = checkProblem(plan.problem);
  const problem = { ...plan.problem, ...(items && { items }) };
  if (!isSearch) return { type: "varied", problem, variations: plan.vary.map(checkVariation) };
  const { evaluations = 100, seed = 1 } = plan;
  if (!MAXIMIZED.includes(plan.maximize))
    throw new InputError(`maximize: ${quote(plan.maximize)} is not gap`);
  checkWhole("evaluations", evaluations, 1, MOST_POINTS);
  checkWhole("seed", seed, 0, MOST_SEED);
  return { type: "search", problem, variations: vary.map(checkRange), evaluations, seed };
}
