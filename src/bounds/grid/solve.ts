import { attempt } from "../../base/attempt.js";
import { LIMITS } from "../../base/limits.js";
import { TYPES } from "../../base/tolerances.js";
import { sum } from "../../base/vector.js";
import { cornersOf } from "../../game/beliefs.js";
import { goesByBenchmark, knownMean, needsWorth } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import { middleOf } from "../../lp/run.js";
import { discounted, pruned, type RatedMenu, settle } from "../../menus/guarantee.js";
import { takenBy } from "../../model/menu/choice.js";
import type { MenuOption } from "../../model/menu/option.js";
import { correctMean } from "../../sets/mean.js";
import type { Type } from "../../sets/valuation-set.js";
import { copiesAmong, sharedAmong } from "./copies.js";
import { type GridPlan, distinct, discretize } from "./discretize.js";
import { solveDownward } from "./downward.js";
import { solveByInterior } from "./interior.js";
import { GridProgram, type GridRequest, type GridSolution } from "./program.js";
import { solveBySimplex } from "./simplex.js";

export type { GridSolution };

/**
 * Up to `few` types the simplex method is about as fast, and its menus are shorter. That counts for more on a continuum,
 * where each option takes two LPs to rate. Under a prior, far more IC rows bind than under a common floor, and starting
 * with more `rows` for each type halves the rounds.
 */
const simplexPlanFor = ({ set, floors }: Game) =>
  floors.kind === "prior"
    ? { few: 100, rows: { first: 16, next: 6 } }
    : { few: set.kind === "finite" ? 150 : 500, rows: { first: Math.min(set.dimension + 1, 6), next: 3 } };

/** With more types than this the simplex method would not finish where the interior-point method did not. */
const SECOND_TRY = 2_000;

/** Whether the factor is sure to be past its limit, so that ordering it would only waste time. It grows faster with more items. */
export const isTooLarge = ({ set, floors }: Game, types: readonly Type[]): boolean =>
  !goesByBenchmark(floors) && set.dimension > 2 && copiesAmong(types).length > LIMITS.gridPoints;

/** The best mechanism for finitely many types, with nature's proof of it. If time runs out, the best of each so far. */
export async function solveGrid(
  game: Game,
  types: readonly Type[],
  request: GridRequest = {},
): Promise<GridSolution> {
  const { set, floors, lotteries, clock } = game;
  const copies = floors.kind === "prior" && !request.pairs ? copiesAmong(types) : null;
  if (floors.kind === "prior" && copies && copies.length < types.length) {
    const merged = floors.among(copies.map((each) => sum(each.map((i) => floors.chances[i]))));
    const solution = await solveGrid(
      { ...game, floors: merged },
      copies.map(([i]) => types[i]),
      request,
    );
    return sharedAmong(copies, floors.chances, solution);
  }
  const { few, rows } = simplexPlanFor(game);
  const isLarge = types.length > few && set.solver.name === "highs";
  if (isLarge && goesByBenchmark(floors) && !request.pairs) {
    const solution = await solveDownward({ ...game, floors }, types, request);
    if (solution.complete || clock.expired) return solution;
  }
  const unit = middleOf(types.map(({ point }) => lotteries.benchmark(point)));
  const grid = new GridProgram(types, game, unit, set.names);
  if (!isLarge) return solveBySimplex(game, grid, request, rows);
  const solution = await solveByInterior(game, grid, request);
  if (solution.complete || clock.expired || request.mostRounds || types.length > SECOND_TRY) return solution;
  const { value: exact } = await attempt(clock, () => solveBySimplex(game, grid, request, rows));
  return exact?.complete ? exact : solution;
}

/** A menu of more options is rated once, and not pruned. */
const LONG = 500;

/** The cheapest of each cluster of all but equal lotteries. On a continuum each takes two LPs to rate. */
function distinctOptions(options: readonly MenuOption[]): MenuOption[] {
  const keyOf = ({ allocation }: MenuOption) =>
    allocation.map((q) => Math.round(q / TYPES.sameLottery)).join();
  return [
    ...new Map(
      options.toSorted((a, b) => b.price - a.price).map((option) => [keyOf(option), option]),
    ).values(),
  ];
}

/** The options that the types pick, as a menu rated on the whole set. Only a finite set must keep the LP's value. */
export async function gridMenu(
  game: Game,
  types: readonly Type[],
  solution: GridSolution,
): Promise<RatedMenu> {
  const isFinite = game.set.kind === "finite";
  const promised = isFinite && solution.complete ? solution.estimate : -Infinity;
  if (solution.options.length > LONG)
    return settle(game, isFinite ? solution.options : distinctOptions(solution.options), promised);
  // A type whose row is off by the solver's tolerance picks another's option until the discount brings him back.
  const picked = new Set<number | null>();
  const { costs } = game.lotteries;
  const buyers = types.map(({ point }) => point);
  for (const options of [discounted(solution.options, TYPES.pickingDiscount, { costs }), solution.options]) {
    for (const [i, k] of takenBy(buyers, { options, costs })) {
      if (i % 64 === 0) await game.clock.tick();
      picked.add(k);
    }
  }
  const options = solution.options.filter((_, k) => picked.has(k));
  return pruned(game, await settle(game, options, promised), "none");
}

/** Nature needs some distribution on a grid that has the mean and meets the beliefs. */
export function typesMeetingMoments({ set, floors, slaterPoint }: Game): readonly Type[] {
  const mean = knownMean(floors);
  return (
    slaterPoint?.types ?? (mean ? correctMean(set, mean, mean, []).points.map((v) => set.nearest(v)) : [])
  );
}

/** The types of the grid LP: a finite set's own points, or a grid. Those that the objective ignores are left out. */
export async function typesOf(game: Game, plan: GridPlan | null): Promise<Type[]> {
  const { set, floors, features, clock } = game;
  if (set.kind === "finite") {
    const types = set.points.map((point) => ({ point }));
    return floors.kind === "prior"
      ? types
      : [...new Map(types.map((type) => [String(type.point), type])).values()];
  }

  const grid = plan ? await discretize(set, plan, clock) : [];
  const types = distinct([
    ...grid,
    ...typesMeetingMoments(game),
    ...(features.isPlain ? [] : cornersOf(game)),
  ]);
  return types.filter(({ point }) => !needsWorth(floors) || features.lotteries.benchmark(point) > 0);
}
