import { attempt } from "../../base/attempt.js";
import { COMPARISON_WORK, SHARE } from "../../base/budget.js";
import { ANSWER } from "../../base/tolerances.js";
import { type Vector, indicator } from "../../base/vector.js";
import type { Job } from "../../bounds/bracket.js";
import { discretize } from "../../bounds/grid/discretize.js";
import { timed, type Game } from "../../game/game.js";
import type { Mechanisms } from "../../model/result.js";
import { separableCeiling } from "../paper/ceiling.js";
import { ratePartition } from "../paper/partition-search.js";
import { separateLots } from "../tariffs/lot.js";
import { wayFor } from "../tariffs/simple-selling.js";
import { type MechanismKind, mechanismOf } from "./kind.js";

/** Points per axis, by number of items, of the grid that bounds all separable mechanisms. */
const CEILING_GRID = [0, 0, 25, 8, 5];

/** A bound on every separable mechanism, from a grid and the given points of the set. Only for few items. */
export async function boundSeparable(
  { set, clock }: Game,
  more: readonly Vector[],
): Promise<number | undefined> {
  const perAxis = CEILING_GRID.at(set.dimension) ?? 0;
  if (set.kind === "finite" ? set.points.length > 2_000 || set.dimension < 2 : perAxis === 0)
    return undefined;
  const { value: ceiling } = await attempt(clock, async () => {
    const grid =
      set.kind === "finite"
        ? set.points
        : [
            ...(await discretize(set, { spacing: "geometric", perAxis }, clock)).map(({ point }) => point),
            ...more,
          ];
    return separableCeiling(grid, set.solver, clock);
  });
  // The points are in the set to 1e-10, which is all that the solver promises.
  return ceiling !== undefined && ceiling < 1 ? ceiling + ANSWER.uncertified : undefined;
}

/**
 * Whether some group has two items that a buyer values above their costs. A group is sold at one margin, and a price
 * for each of its items may then do better.
 */
function hasRivalItems({ set, lotteries }: Job): boolean {
  const sells = (j: number) => set.rangeOf(indicator(set.dimension, [j])).upper > (lotteries.costs?.[j] ?? 0);
  return (lotteries.exclusive ?? []).some((group) => group.filter(sells).length > 1);
}

/** A random price for each item. A search sells each exclusive group at one random markup. */
export const separable: MechanismKind<NonNullable<Mechanisms["separable"]>> = {
  async byFormula({ set, clock, ranges }) {
    await set.extent(clock);
    const partition = ratePartition(set, ranges.separable);
    return { mechanism: mechanismOf(partition), partition };
  },

  async bySearch(search) {
    const { job } = search;
    const way = await wayFor(
      search,
      timed(job, SHARE.separateSelling, COMPARISON_WORK),
      separateLots(job),
      true,
    );
    return { way, isBest: way.sale?.isBest === true && !hasRivalItems(job) };
  },
};
