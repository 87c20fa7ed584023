// The bundles that can be delivered, and the search among them for the one that some buyers would pay most for.
import type { Clock } from "../../base/clock.js";
import { bestBy, smallest, sum, type Vector } from "../../base/vector.js";
import { monopoly } from "./monopoly.js";

/** In the place of an item: the bundle has nothing of this group. */
export const NONE = -1;

/** For each group, the items among which a bundle's one is chosen. A bundle itself has one entry for each group. */
export type Choices = readonly Vector[];

/** Some buyers' net values and weights, and the score of a bundle that takes this weighted sum of margins from them. */
export interface Demand {
  readonly nets: readonly Vector[];
  readonly weights: Vector;
  readonly scoreOf: (profit: number) => number;
}

/** An item's net value. */
export const netIn = (net: Vector, j: number): number => (j === NONE ? 0 : net[j]);

export const itemsOf = (bundle: Vector): Vector => bundle.filter((j) => j !== NONE).sort((a, b) => a - b);

/**
 * A bundle that is worth more to every buyer earns no less at the same random margin. So a group needs no item that
 * another, or leaving the group out, `isOutdone` by; and it is left out only if each item is at times under its cost.
 */
export function choicesIn(group: Vector, isOutdone: (j: number, by: number) => boolean): Vector {
  let kept = [...group.toReversed(), NONE];
  for (const j of kept)
    if (kept.some((by) => by !== j && isOutdone(j, by))) kept = kept.filter((k) => k !== j);
  return kept.toReversed();
}

/** No bundle of these choices scores more: each buyer has the one that he likes best, at the best margin (Myerson). */
function ceilingOf(choices: Choices, { nets, weights, scoreOf }: Demand): number {
  const worths = nets.map((net) => {
    let worth = 0;
    for (const items of choices) worth += items.reduce((most, j) => Math.max(most, netIn(net, j)), -Infinity);
    return worth;
  });
  return scoreOf(Math.max(0, monopoly(worths, weights).revenue));
}

/** What sorting costs for each buyer, beside a unit for each item. */
const SORTING = 20;

export interface Quest {
  readonly choices: Choices;
  readonly demands: readonly Demand[];
  readonly start: Vector;
  /** Only a bundle whose ceiling is above this is of interest, and none that `isKnown`. */
  readonly floor: number;
  readonly isKnown?: (bundle: Vector) => boolean;
  /** In buyers times items. The clock only ends it early. */
  readonly work: number;
  readonly clock?: Clock;
}

/**
 * The bundle whose least score over the demands is highest, or null if none is above the floor. Single exchanges from
 * the start find a good one, and branch and bound the best. It `isComplete` unless the work or the time ran out.
 */
export function highestBundle({ choices, demands, start, floor, isKnown, work, clock }: Quest): {
  bundle: Vector | null;
  isComplete: boolean;
} {
  const size = Math.max(1, sum(demands.map(({ nets }) => nets.length))) * (choices.flat().length + SORTING);
  const found = { bundle: null as Vector | null, isComplete: true };
  let [height, left] = [floor, work];
  const measure = (some: Choices): number => {
    found.isComplete &&= left > 0 && !clock?.expired;
    if (!found.isComplete) return -Infinity;
    left -= size;
    const ceiling = smallest(demands.map((demand) => ceilingOf(some, demand)));
    const bundle = some.flat();
    if (bundle.length === some.length && ceiling > height && !isKnown?.(bundle))
      [found.bundle, height] = [bundle, ceiling];
    return ceiling;
  };
  const branchesOf = (some: Choices, g: number, items: Vector) =>
    items.map((j) => some.with(g, [j])).map((branch) => ({ branch, ceiling: measure(branch) }));

  let here: { branch: Choices; ceiling: number } = { branch: start.map((j) => [j]), ceiling: -Infinity };
  here.ceiling = measure(here.branch);
  for (let before = -Infinity; here.ceiling > before;) {
    before = here.ceiling;
    for (const [g, items] of choices.entries()) {
      const others = items.filter((j) => j !== here.branch[g][0]);
      here = bestBy([here, ...branchesOf(here.branch, g, others)], ({ ceiling }) => ceiling);
    }
  }

  const descend = (some: Choices): void => {
    const g = some.findIndex(({ length }) => length > 1);
    if (g < 0) return;
    for (const { branch, ceiling } of branchesOf(some, g, some[g]).sort((a, b) => b.ceiling - a.ceiling))
      if (ceiling > height) descend(branch);
  };
  if (measure(choices) > height) descend(choices);
  return found;
}
