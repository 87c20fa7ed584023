// The part of an evaluation for a mechanism that is no finite menu: random prices, or a result's ladder.
import { attempt } from "../base/attempt.js";
import { GRACE, SHARE } from "../base/budget.js";
import { CELLS } from "../base/tolerances.js";
import { refuse } from "../base/words.js";
import type { Job } from "../bounds/bracket.js";
import { atCorners } from "../check/informed.js";
import { point } from "../check/interval.js";
import { ratablePrices } from "../mechanisms/formulas/ratable.js";
import { readPrices } from "../mechanisms/formulas/read.js";
import { type Ratable, rateGiven } from "../mechanisms/rating/given.js";
import { ratableLadder } from "../mechanisms/rating/ladder.js";
import type { SellerLadder } from "../model/certificate.js";
import { matchItems } from "../model/menu/check.js";
import { costsOf } from "../model/problem/costs.js";
import { groupsOf } from "../model/problem/groups.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import type { Informed } from "./informed.js";
import type { Judge } from "./judge.js";

/** The checker takes no longer rung. */
const LONGEST_KNOT_STEP = 100;

/** On a finite set with few corners, the share of the informed seller's profit. Elsewhere −∞. */
async function againstInformed(informed: Informed, { payerOf }: Ratable): Promise<number> {
  const { value: corners } = await attempt(informed.job.clock, () => informed.cornersFor([]));
  const paidBy = (v: readonly number[]) => point(payerOf({ point: v }).paid);
  return corners ? Math.min(1, atCorners(informed.job.referee.checked, corners, paidBy)) : -Infinity;
}

const judgeOf =
  (open: (job: Job, size: number) => Ratable): Judge =>
  async (game, { first, informed }) => {
    const job = { ...first, clock: game.clock.share(SHARE.menu).atLeast(GRACE.rating) };
    const size = game.floors.unit(game.set) * (game.floors.rateAt(0) > 0 ? CELLS.usualAnswer : 1);
    const mechanism = job.clock.regardless(() => open(job, size));
    const rated = await rateGiven(job, mechanism, size);
    const byCorners = informed && (await againstInformed(informed, mechanism));
    const proved = Math.max(informed && rated.proved < 0 ? -Infinity : rated.proved, byCorners ?? -Infinity);
    if (!Number.isFinite(proved))
      refuse(
        "randomPrices",
        "a price may be under cost, and no ratio could be shown in spite of that; try --objective regret",
      );
    const isExact = proved === byCorners && informed?.ratesExactly;
    return {
      proved,
      attained: informed ? (isExact ? proved + CELLS.rated * size : Infinity) : rated.attained,
      width: CELLS.rated * size,
      figures: { worst: rated.worst, worstOption: null, unused: [] },
      notes: [],
    };
  };

export function judgeOfPrices(mechanism: unknown, problem: Problem): Judge {
  const prices = readPrices(mechanism, problem);
  return judgeOf((job, size) => ratablePrices(job, prices, size));
}

/** A ladder's prices are margins, and its chances fit its own problem's groups, so the other problem must share both. */
export function judgeOfLadder(ladder: SellerLadder, own: Problem, problem: Problem): Judge {
  const [names, { knots, allocations, prices }] = [itemNames(own), ladder];
  const positions = matchItems(names, itemNames(problem), "problem.items");
  const termsOf = (costs: readonly number[], groups: readonly (readonly number[])[]) =>
    JSON.stringify([costs, groups.map((group) => String(group.toSorted((a, b) => a - b))).sort()]);
  const costs = positions.map((k) => costsOf(own)[k]);
  const groups = groupsOf(own).map((group) => group.map((k) => positions.indexOf(k)));
  if (termsOf(costs, groups) !== termsOf(costsOf(problem), groupsOf(problem)))
    refuse(
      "seller",
      "this mechanism is for other costs or exclusive groups; its finite menu can still be rated",
    );
  const isLadder =
    knots.length > 0 &&
    [allocations, prices].every(({ length }) => length === knots.length) &&
    knots.every((knot, k) => k === 0 || (knot > knots[k - 1] && knot <= knots[k - 1] + LONGEST_KNOT_STEP)) &&
    allocations.every((q) => q.length === names.length && q.every((chance) => chance >= 0 && chance <= 1));
  if (!isLadder)
    refuse("seller", "its knots, allocations and prices make no ladder; run verify on the result");
  const ordered = allocations.map((q) => positions.map((k) => q[k]));
  return judgeOf((job) => ratableLadder(job, { ...ladder, allocations: ordered }));
}
