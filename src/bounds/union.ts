import { attempt } from "../base/attempt.js";
import { SHARE } from "../base/budget.js";
import { LADDER } from "../base/tolerances.js";
import { clamp } from "../base/vector.js";
import { buyersMeeting } from "../game/beliefs.js";
import { needsWorth } from "../game/floors.js";
import { timed } from "../game/game.js";
import { type Part, PiecewiseSet, type Type } from "../sets/valuation-set.js";
import {
  heightsOf,
  isClosed,
  type Job,
  logged,
  type ProvedBracket,
  sizeOf,
  type Step,
  through,
  whileOpen,
  withFloor,
  withMenu,
  withNature,
  withSeller,
} from "./bracket.js";
import { canDescend, firstCourse, nextCourse } from "./descent/course.js";
import { descend } from "./descent/round.js";
import { distinct, typesOf } from "./grid/discretize.js";
import { type GridSolution, solveGrid } from "./grid/solve.js";
import { refine } from "./ladder/refine.js";
import { movedTypes, type Network } from "./slab/placement.js";
import type { SlabGame } from "./slab/program.js";
import { Sectors } from "./slab/sectors.js";
import { slicesOf } from "./slab/slices.js";
import { slabMenu } from "./slab/union.js";
import { ladderGame, onGrid } from "./steps.js";

/** Slices of the first slab LP, and the most cohorts of any. */
const FIRST_SLICES = 16;
const MOST_COHORTS = 10_000;

/** The slab loses about this much over the number of slices. A wider gap is not for want of slices. */
const SLICING_LOSS = 0.25;

/** Nature's network grows to at most this many types. Its rows settle fully only while it is small. */
const NETWORK = { types: 1_500, small: 200, rounds: 4, smallRounds: 40 };

/** Where the slab LP cannot help, there are plain grids, up to this many points. */
const MOST_GRID_POINTS = 2_000;

const FIRST_GRID_POINTS = 100;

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

function meetsMoments({ floors, features, liftedSets, set }: Job, part: Part): boolean {
  if (floors.kind === "prior" || !floors.hasMoments) return true;
  const alone = new PiecewiseSet(set.names, set.solver, [], set.pieces, (piece) => piece === part.set);
  return buyersMeeting({ set: alone, features, liftedSets: liftedSets.on(alone) }, floors.moments) !== null;
}

/** The optimum on a union is at most that on any of its parts. */
const onPart =
  (part: Part): Step =>
  async (job, from) => {
    // A part alone need not hold a distribution that meets the moment constraints, and that is no failure.
    const game = meetsMoments(job, part) ? ladderGame(job, part) : null;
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

function onSlabs(job: Job & SlabGame, from: ProvedBracket): Promise<ProvedBracket> {
  return repeated(job, from, async (before) => {
    const [count, sectors] = [
      before.fineness?.level ?? FIRST_SLICES,
      new Sectors(job.set, before.fineness?.sectors),
    ];
    const heights = heightsOf(job, before);
    const slices = heights ? slicesOf(job, sectors.list, count, heights) : [];
    if (slices.length === 0 || slices.length > MOST_COHORTS) return null;
    const { menu, types, strains } = await slabMenu(
      job,
      slices,
      Math.min(job.tolerance / 50, 0.01 / count),
      heights,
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
      slabGap > (1.5 * SLICING_LOSS) / count && (await attempt(job.clock, () => sectors.cut(strains))).value;
    const level = Math.ceil(count * (across ? 1.5 : clamp((1.2 * slabGap) / job.tolerance, 1.5, 2.5)));
    return { ...bracket, fineness: { level, sectors: sectors.list } };
  });
}

/** Rounds of descents, each of which gives both sides a strategy. */
function onDescents(job: Job & SlabGame, from: ProvedBracket): Promise<ProvedBracket> {
  const { referee, tolerance } = job;
  return repeated(job, from, async (before) => {
    const { course = await firstCourse(job, before.seller.score) } = before;
    if (!course) return null;
    const round = await descend(timed(job, SHARE.descent), course, tolerance * sizeOf(job, before));
    if (!round) return { ...before, course: null, fineness: { level: FIRST_SLICES } };
    const { menu, promised, network } = round;
    const seller = menu && promised > before.seller.score ? referee.menu(menu) : null;
    const nature = network.estimate < before.nature.score ? referee.types(network.links, network) : null;
    const bracket = logged(
      job,
      withNature(withSeller(before, seller), nature),
      "slab",
      menu?.options.length ?? 0,
    );
    const scores = [bracket.seller.score, bracket.nature.score] as const;
    return { ...bracket, course: nextCourse(job, course, round, scores, tolerance * sizeOf(job, bracket)) };
  });
}

/** Under moment constraints the slabs need a floor to order the buyers. A small grid and its network give a first one. */
async function onFirstFloor(job: Job & SlabGame, from: ProvedBracket): Promise<ProvedBracket> {
  const perAxis = Math.floor(FIRST_GRID_POINTS ** (1 / job.set.dimension));
  const plan = perAxis > 1 ? ({ spacing: "uniform", perAxis } as const) : null;
  return onNetwork(timed(job, SHARE.network), await onGrid(plan)(job, from), await typesOf(job, plan));
}

/** Narrows the bracket on a union beyond what its hull's ladder proves. */
export const onGaps: Step = async (job, from) => {
  const { floors, set, features } = job;
  if (floors.kind === "prior" || (!from.refinement && features.isPlain)) return from;
  if (!from.refinement || (floors.hasMoments && features.isPlain)) return onGrids(job, from);
  const game = { ...job, floors };
  const first = [
    ...set.parts.map(onPart),
    ...(floors.hasMoments ? [whileOpen((_, bracket) => onFirstFloor(game, bracket))] : []),
  ];
  const bracket = await through(job, from, ...(from.fineness || from.course !== undefined ? [] : first));
  if (!canDescend(game)) return onSlabs(game, bracket);
  const descended = await onDescents(game, bracket);
  // The slabs take over only from a descent that failed. One that is as fine as it can be leaves them nothing to gain.
  return descended.fineness ? onSlabs(game, descended) : descended;
};
