import { InputError } from "../../base/errors.js";
import { filled, largest, smallest, sum, type Vector } from "../../base/vector.js";
import { listed } from "../../base/words.js";
import { needsWorth } from "../../game/floors.js";
import { goalOf } from "../../game/game.js";
import { NOTHING_TO_SELL } from "../../game/setting.js";
import type { Buyers } from "../../model/options.js";
import { type AmbiguitySet, objectiveOf, type Problem, NEEDS } from "../../model/problem/problem.js";
import type { ReadOptions } from "../options.js";
import { meanOf } from "./mean.js";

export function setAround(points: readonly Vector[], type: NonNullable<ReadOptions["as"]>): AmbiguitySet {
  if (type !== "box") return { type, points };
  const column = (j: number): Vector => points.map((point) => point[j]);
  return {
    type,
    lower: points[0].map((_, j) => smallest(column(j))),
    upper: points[0].map((_, j) => largest(column(j))),
  };
}

/** A buyer who values nothing above its cost has no ratio, and sets around him hold buyers whom no menu can serve. */
function withRatios({ values, labels = [] }: Buyers, costs: Vector | undefined, notes: string[]): Vector[] {
  const valuesSomething = (v: Vector): boolean => v.some((x, j) => x > (costs?.[j] ?? 0));
  const points = values.filter(valuesSomething);
  const count = values.length - points.length;
  if (count === 0) return values;
  if (points.length === 0)
    throw new InputError(
      costs ? NOTHING_TO_SELL : "every buyer values every item at 0, so there is nothing to price",
    );
  const nothing = costs ? "nothing above its cost" : "nothing";
  const who =
    count === 1
      ? `1 buyer who values ${nothing}, and so has`
      : `${count} buyers who value ${nothing}, and so have`;
  notes.push(
    `The set leaves out ${who} no ratio: ${listed(labels.filter((_, i) => !valuesSomething(values[i])))}.`,
  );
  return points;
}

/** The problem that a table's buyers pose under the chosen set and objective. The `costs` decide who has a ratio. */
export function problemOf(
  buyers: Buyers,
  { as, objective, cover = 1 }: ReadOptions,
  notes: string[],
  costs?: Vector,
): Problem {
  if (cover < 1)
    throw new InputError(
      "the option cover needs the LP solver, which parseProblem cannot wait for; use readProblem",
    );
  const { values, weights = filled(values.length, 1) } = buyers;
  const need = NEEDS[objectiveOf({ objective })];
  if (need === "probabilities") {
    if (as && as !== "points") {
      throw new InputError(
        `--objective ${objective} averages over the buyers themselves; leave out --as ${as}`,
      );
    }
    const total = sum(weights);
    return {
      objective,
      set: { type: "points", points: values, probabilities: weights.map((w) => w / total) },
    };
  }
  const { floors } = goalOf({ objective, set: setAround(values, "points") });
  // A point that is worth nothing does no harm, since it holds up no set. It counts again if a sweep lowers the costs.
  const set = setAround(
    needsWorth(floors) ? withRatios(buyers, as === "points" ? undefined : costs, notes) : values,
    as ?? "hull",
  );
  if (need === "mean") return { objective, set, mean: meanOf(buyers, as !== "box", notes) };
  return { ...(objective && { objective }), set };
}
