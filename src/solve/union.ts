import { attempt } from "../base/attempt.js";
import { SHARE } from "../base/budget.js";
import { LADDER } from "../base/tolerances.js";
import { clamp } from "../base/vector.js";
import { goesByBenchmark } from "../game/floors.js";
import { timed } from "../game/game.js";
import { solveGrid, type GridSolution } from "../grid/solve.js";
import { refine } from "../ladder/refine.js";
import type { Part, Type } from "../sets/valuation-set.js";
import { movedTypes, type Network } from "../slab/placement.js";
import type { SlabGame } from "../slab/program.js";
import { Sectors } from "../slab/sectors.js";
import { slicesOf } from "../slab/slices.js";
import { slabMenu } from "../slab/union.js";
import {
  isClosed,
  logged,
  through,
  withMenu,
  withNature,
  type Job,
  type ProvedBracket,
  type Step,
} from "./bracket.js";
import { ladderGame, onGrid } from "./steps.js";

/** Slices of the first slab LP, and the most cohorts of any. */
const FIRST_SLICES = 16;
const MOST_COHORTS = 10_000;

/** The slab loses about this much over the number of slices. A wider gap is not for want of slices. */
const SLICING_LOSS = 0.25;

/** Nature's network grows to at most this many types. Its rows settle fully only while it is small. */
const NETWORK = { types: 1_500, small: 200, rounds: 4, smallRounds: 40 };

/** Floors that the slab LP cannot take get plain grids, up to this many points. */
const MOST_GRID_POINTS = 2_000;

/** Repeats a round while the bracket is open, until one gives nothing or fails. */
async function repeated(
  job: Job,
  from: ProvedBracket,
  round: (bracket: ProvedBracket) => Promise<ProvedBracket | null>,
): Promise<ProvedBracket> {
  let bracket = from;
  while (!isClosed(job, bracket)) {
    const { value } = await attempt(job.clock, () => round(bracket));
    if (!value) break;
    bracket = value;
  }
  return bracket;
}

const onGrids: Step = (job, from) =>
  repeated(job, from, async (bracket) => {
    const perAxis = bracket.fineness?.level ?? 3;
    if (perAxis ** job.set.dimension > MOST_GRID_POINTS) return null;
    return {
      ...(await onGrid({ spacing: "uniform", perAxis })(job, bracket)),
      fineness: { level: 2 * perAxis - 1 },
    };
  });

/** The optimum on a union is at most that on any of its parts. */
const onPart =
  (part: Part): Step =>
  async (job, from) => {
    const game = ladderGame(job, part);
    const { nature } = game ? await refine(game, Math.min(job.tolerance / 4, LADDER.widths.part)) : {};
    return nature && nature.score < from.nature.score
      ? withNature(from, job.referee.path(part, nature.path))
      : from;
  };

/** From the slab's binding buyers, nature finds weights and types in turn, and halves its steps, while that pays. */
function onNetwork(job: Job & SlabGame, from: ProvedBracket, first: Type[]): Promise<ProvedBracket> {
  let last: { types: Type[]; solution: GridSolution; gain: number } | undefined;
  return repeated(job, from, async (bracket) => {
    if (last && last.gain < 0.1 * (last.solution.estimate - bracket.seller.score)) return null;
    const { types, pairs }: Partial<Network> & { types: Type[] } = last
      ? await movedTypes(job, last.types, last.solution)
      : { types: first };
    if (types.length > NETWORK.types) return null;
    const mostRounds = !pairs || types.length < NETWORK.small ? NETWORK.smallRounds : NETWORK.rounds;
    const solution = await solveGrid(
      job,
      types.map(({ point }) => point),
      { pairs, mostRounds },
    );
    last = { types, solution, gain: (last?.solution.estimate ?? Infinity) - solution.estimate };
    return solution.estimate < bracket.nature.score
      ? withNature(bracket, job.referee.types(types, solution))
      : bracket;
  });
}

function onSlabs(job: Job & SlabGame, from: ProvedBracket): Promise<ProvedBracket> {
  return repeated(job, from, async (before) => {
    const [count, sectors] = [
      before.fineness?.level ?? FIRST_SLICES,
      new Sectors(job.set, before.fineness?.sectors),
    ];
    const slices = slicesOf(job, sectors.list, count);
    if (slices.length > MOST_COHORTS) return null;
    const { menu, types, strains } = await slabMenu(job, slices, Math.min(job.tolerance / 50, 0.01 / count));
    const bracket = logged(
      job,
      await onNetwork(timed(job, SHARE.network), withMenu(job, before, menu), types),
      "slab",
      slices.length,
    );
    const slabGap = (bracket.nature.score - menu.score) / job.floors.unit(job.set);
    const across =
      slabGap > (1.5 * SLICING_LOSS) / count && (await attempt(job.clock, () => sectors.cut(strains))).value;
    const level = Math.ceil(count * (across ? 1.5 : clamp((1.2 * slabGap) / job.tolerance, 1.5, 2.5)));
    return { ...bracket, fineness: { level, sectors: sectors.list } };
  });
}

/** Narrows the bracket on a union beyond what its hull's ladder proves. */
export const onGaps: Step = async (job, from) => {
  const { floors, set } = job;
  if (!from.refinement) return from;
  if (!goesByBenchmark(floors)) return onGrids(job, from);
  return onSlabs(
    { ...job, floors },
    await through(job, from, ...(from.fineness ? [] : set.parts.map(onPart))),
  );
};
