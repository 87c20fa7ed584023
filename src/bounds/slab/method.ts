import { attempt } from "../../base/attempt.js";
import { SHARE } from "../../base/budget.js";
import { clamp } from "../../base/vector.js";
import { needsWorth } from "../../game/floors.js";
import { timed } from "../../game/game.js";
import type { Type } from "../../sets/valuation-set.js";
import {
  orderingOf,
  logged,
  type ProvedBracket,
  sizeOf,
  withFloor,
  withMenu,
  withNature,
} from "../bracket.js";
import { coarseTypes } from "../grid/coarse.js";
import { distinct } from "../grid/discretize.js";

import { typesOf, type GridSolution, solveGrid } from "../grid/solve.js";
import { hasLadder } from "../ladder/method.js";
import { type AffineJob, type Method, onAffine, once, repeated } from "../method.js";
import { movedTypes, type Network } from "./placement.js";
import { type Sector, Sectors } from "./sectors.js";
import { slicesOf } from "./slices.js";
import { slabMenu } from "./union.js";

/** Slices of the first slab LP, and the most cohorts of any. */
const FIRST_SLICES = 16;
const MOST_COHORTS = 10_000;

/** The slab loses about this much over the number of slices. A wider gap is not for want of slices. */
const SLICING_LOSS = 0.25;

/** Nature's network grows to at most this many types. Its rows settle fully only while it is small. */
const NETWORK = { types: 1_500, small: 200, rounds: 4, smallRounds: 40 };

/** From the slab's binding buyers, nature finds weights and types in turn, and halves its steps, while that pays. */
function onNetwork(job: AffineJob, from: ProvedBracket, first: Type[]): Promise<ProvedBracket> {
  let last: { types: Type[]; solution: GridSolution; gain: number } | undefined;
  return repeated(job, from, async (bracket) => {
    if (last && last.gain < 0.1 * (last.solution.estimate - bracket.seller.score)) return null;
    const { types, pairs }: Partial<Network> & { types: Type[] } = last
      ? await movedTypes(job, last.types, last.solution)
      : { types: first.filter(({ point }) => !needsWorth(job.floors) || job.lotteries.benchmark(point) > 0) };
    if (types.length > NETWORK.types) return null;
    const mostRounds = !pairs || types.length < NETWORK.small ? NETWORK.smallRounds : NETWORK.rounds;
    const solution = await solveGrid(job, types, { pairs, mostRounds });
    last = { types, solution, gain: (last?.solution.estimate ?? Infinity) - solution.estimate };
    return solution.estimate < bracket.nature.score
      ? withNature(withFloor(bracket, solution), job.referee.types(types, solution))
      : bracket;
  });
}

/** How finely the pieces are cut: into so many slices by the buyers' sort key, and across into sectors. */
interface Fineness {
  count: number;
  sectors?: readonly Sector[];
}

function onSlabs(job: AffineJob, from: ProvedBracket, fineness: Fineness): Promise<ProvedBracket> {
  return repeated(job, from, async (before) => {
    const [{ count }, sectors] = [fineness, new Sectors(job.set, fineness.sectors)];
    const ordering = orderingOf(job, before);
    const slices = ordering ? slicesOf(job, sectors.list, count, ordering) : [];
    if (slices.length === 0) return null;
    if (slices.length > MOST_COHORTS) return "too-large";
    const { menu, types, bindingTypes } = await slabMenu(
      job,
      slices,
      Math.min(job.tolerance / 50, 0.01 / count),
      ordering,
    );
    const buyers = job.floors.hasMoments ? distinct([...types, ...(await typesOf(job, null))]) : types;
    const bracket = logged(
      job,
      await onNetwork(timed(job, SHARE.network), withMenu(job, before, menu), buyers),
      "slab",
      slices.length,
    );
    const slabGap =
      (bracket.nature.score - menu.score) /
      (job.floors.hasMoments ? sizeOf(job, bracket) : job.floors.unit(job.set));
    const across =
      slabGap > (1.5 * SLICING_LOSS) / count &&
      (await attempt(job.clock, () => sectors.cut(bindingTypes))).value;
    fineness.count = Math.ceil(count * (across ? 1.5 : clamp((1.2 * slabGap) / job.tolerance, 1.5, 2.5)));
    fineness.sectors = sectors.list;
    return bracket;
  });
}

/** In three items or more the first grid is too coarse for a good floor under moment constraints, so nature moves its buyers. On a relaxed set they would not keep their features. */
export const FIRST_NETWORK: Method = {
  name: "network",
  sets: ["union"],
  accepts: (job) => hasLadder(job) && job.floors.hasMoments && job.set.dimension > 2 && !job.set.isRelaxed,
  start: once(
    onAffine(async (job, from) => onNetwork(timed(job, SHARE.network), from, await coarseTypes(job))),
  ),
};

/** Ever finer slab LPs. A descent that is as fine as it can be leaves them nothing to gain. */
export const SLABS: Method = {
  name: "slab",
  sets: ["union"],
  accepts: hasLadder,
  start: () => {
    const fineness: Fineness = { count: FIRST_SLICES };
    return onAffine(async (job, from) => (from.isAtLimit ? from : onSlabs(job, from, fineness)));
  },
};
