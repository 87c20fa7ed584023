// The searches for a list whose rows the seller has fixed. Each rates only lists at points that meet her rules.
import { attempt } from "../../base/attempt.js";
import { BRANCHING, GRACE, SHARE } from "../../base/budget.js";
import { seededRandom } from "../../base/random.js";
import { LP, MENU } from "../../base/tolerances.js";
import { indicator, mixed, range, scaled, sparseDot, sum, thinned, type Vector } from "../../base/vector.js";
import { type Game, timed } from "../../game/game.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Part } from "../../sets/valuation-set.js";
import type { Brief, Search } from "../design/brief.js";
import { branchAndBound, buyersFor } from "../design/exact.js";
import { onWorstBuyers, type Post } from "../design/growing.js";
import type { Incumbents } from "../design/incumbents.js";
import type { Rules } from "../design/rules.js";
import { regionsToRate } from "../design/simple.js";
import { allowance } from "../design/tuning.js";
import { emptyMenu, mayBeat, rate, type RatedMenu } from "../guarantee.js";
import { designList } from "../lists/design-list.js";
import type { RatingGame } from "../regions.js";
import { PriceSearch } from "./price-search.js";
import { basketsOf, ruledProgram } from "./program.js";
import type { RuledList } from "./ruled-list.js";

/** The shares of the usual work: for the first list, in each round on a continuum, and on the solver's answer. */
const WORK = { first: 0.02, round: 0.1, mending: 0.03 };

/** The first list is improved whatever the clock says, until so many regions are rated. */
const FIRST_REGIONS = 100;

const MOST_SEEDS = { listed: 1_000, mixtures: 100, ends: 300 };

/** The solver's prices are off by its tolerance, so they are also tried at these shares of the way back to the lowest ones. */
const RETREATS = [0, ...MENU.largerDiscounts];

type RuledSearch = (game: Game, list: RuledList, brief: Brief, best: RatedMenu) => ReturnType<Search>;

const onRows =
  (search: RuledSearch): Search =>
  (game, brief, best) =>
    brief.list ? search(game, brief.list, brief, best) : Promise.resolve(null);

/** The list to post if none can be rated. It makes no loss where the rules allow that, and so guarantees as much as selling nothing. */
export const unratedList = (game: Game, list: RuledList, point = list.first): RatedMenu => ({
  ...emptyMenu(game),
  options: list.optionsAt(list.covering(point, game.lotteries)),
  score: -Infinity,
  attained: undefined,
});

/** The points of a part that is their hull, as far as they meet its rows. */
function listedIn({ set: { constraints } }: Part): Vector[] {
  const { bodies, rows } = constraints;
  const shape = bodies.length === 1 ? bodies[0].shape : undefined;
  return (shape?.type === "hull" ? shape.points : []).filter((point) =>
    rows.every(({ terms, bound, equality }) => !equality && sparseDot(terms, point) <= bound),
  );
}

/**
 * A rating is dear, so few rounds can be afforded. The scenarios start with a table's buyers and mixtures of the lowest, or else with the set's ends in as
 * many directions as a rating has regions.
 */
const seedsOf = (game: Game, list: RuledList) => (): Vector[] => {
  const [{ set }, random] = [game, seededRandom(1)];
  const listed = set.parts.flatMap(listedIn);
  if (listed.length > 0) {
    // A mixture of buyers who each buy something may buy nothing.
    const low = listed.toSorted((a, b) => sum(a) - sum(b)).slice(0, 2 * set.dimension);
    const mixtures = range(MOST_SEEDS.mixtures).map(() => {
      const weights = low.map((_, i) => random() ** 4 / (i + 1) ** 2);
      return mixed(low, scaled(weights, 1 / sum(weights)));
    });
    return [...thinned(listed, MOST_SEEDS.listed), ...mixtures];
  }
  return range(Math.floor(Math.min(MOST_SEEDS.ends, regionsToRate(game, list.length)))).map(() => {
    const tilt = random();
    return set.support(range(set.dimension).map(() => random() - tilt)).point;
  });
};

/** Rates a list and holds it. A loss on a buyer who has no surplus ruins a ratio, so the prices then rise to the costs. */
function posterOf(game: RatingGame, list: RuledList, held: Incumbents): Post {
  return async (options) => {
    const menu = await rate(game, options);
    if (menu.score > -Infinity) return held.add(menu);
    return held.add(await rate(game, list.optionsAt(list.covering(list.pointOf(options), game.lotteries))));
  };
}

/** A buyer with the least value of each item. He need not be in the set, but if he buys something then everybody does. */
const lowestCorner = ({ set }: Game): Vector =>
  range(set.dimension).map((j) => Math.max(0, set.rangeOf(indicator(set.dimension, [j])).lower));

/** Holds a first list, whatever the clock and the signal say. */
export async function holdFirstList(
  timely: Game,
  list: RuledList,
  brief: Rules & Pick<Brief, "held">,
): Promise<void> {
  const game = { ...timely, clock: timely.clock.endless };
  const { held, count } = brief;
  const post = posterOf({ ...game, moreSlopes: 0 }, list, held);
  let rated = 0;
  const from = (seeds: () => Vector[]) =>
    onWorstBuyers(game, held.best(count), {
      seeds,
      propose: async (scenarios, { options }) => ({
        options:
          rated > FIRST_REGIONS
            ? null
            : await designList(scenarios, brief, options, { share: WORK.first, clock: game.clock }),
      }),
      post: (options) => {
        if (rated === 0) held.replace(held.best(count), unratedList(game, list, list.pointOf(options)));
        rated += 1 + regionsToRate(game, options.length);
        return post(options);
      },
    });
  // There may be time for one rating only, so the cautious list comes first.
  await from(() => [lowestCorner(game), ...seedsOf(game, list)()]);
  if (game.set.parts.length > 0 && rated <= FIRST_REGIONS) await from(seedsOf(game, list));
}

export const byAnnealing = onRows(async (game, list, brief, best) => {
  const { held, guide, count } = brief;
  const { clock } = game;
  await onWorstBuyers(game, best, {
    slope: guide.slope,
    seeds: seedsOf(game, list),
    propose: async (scenarios, { options }, isWholeSet) => ({
      options: await designList(scenarios, brief, options, { share: isWholeSet ? 1 : WORK.round, clock }),
    }),
    post: async (options) => {
      // What was found before the time ran out is still rated.
      const menu = await posterOf({ ...game, clock: clock.atLeast(GRACE.rating) }, list, held)(options);
      // Of two lists with one score, the search prefers the one that earns more from the other buyers.
      if (menu?.score === held.best(count).score) held.replace(held.best(count), menu);
      return menu;
    },
  });
  return null;
});

/** Local search in which every list is rated on the whole set: one price, or all of them, move by a stride that shrinks. */
export const byTuning = onRows(async (whole, list, { held, count }, start) => {
  const game = timed(whole, SHARE.search);
  const [{ set, floors, clock }, { directions, steps }] = [game, list];
  const [random, all, tried] = [seededRandom(1), range(directions.length), new Set<string>()];
  let [best, left] = [start, allowance(game, list.length)];
  await attempt(clock, async () => {
    for (let stride = set.top / 8; left > 0 && stride > MENU.finestSearch * set.top;) {
      const before = best;
      for (const [some, sign] of [all, ...all.map((u) => [u])].flatMap((us) =>
        [1, -1].map((s) => [us, s] as const),
      )) {
        const moves = some.map(
          (u) => [u, sign * Math.ceil(stride / steps.step / Math.abs(directions[u][0][1]))] as const,
        );
        const point = list.mended(list.moved(list.pointOf(best.options), moves), random);
        if (!point || tried.has(String(point)) || left-- <= 0) continue;
        tried.add(String(point));
        await clock.tick();
        const options = list.optionsAt(point);
        const rated = mayBeat(game, options, best) ? await rate(game, options) : best;
        if (rated.score > best.score + LP.tolerance * floors.unit(set)) best = rated;
      }
      if (best !== before) continue;
      if (stride <= steps.step) break;
      stride /= 4;
    }
  });
  return best.score > held.best(count).score ? best : null;
});

/** The best prices by branch and bound. The solver's bound holds for every list under the same rules. */
export const bySolver = (work: keyof typeof BRANCHING): Search =>
  onRows(async (whole, list, { held, count }, start) => {
    const [game, baskets] = [timed(whole, 1, BRANCHING[work]), basketsOf(whole, list)];
    if (!baskets || !Number.isFinite(start.score)) return null;
    const late = { ...game, clock: game.clock.atLeast(GRACE.rating) };
    const { bound } = await onWorstBuyers(game, start, {
      buyers: buyersFor("list", baskets.length),
      post: posterOf(whole, list, held),
      propose: async (scenarios, best) => {
        const built = ruledProgram(game, scenarios, list, baskets);
        const { values, bound: most } = await branchAndBound(game, built, best, "list");
        const near = async (moves: Vector): Promise<MenuOption[]> => {
          const search = new PriceSearch(scenarios, list, game.combine);
          const starts = (list.steps.isFine ? RETREATS : [0]).map((share) =>
            list.moved(
              list.first,
              moves.map((times, u) => [u, Math.round(times * (1 - share))]),
            ),
          );
          const clock = late.clock.unmetered;
          return list.optionsAt(await search.tidied(await search.best(starts, WORK.mending, clock), clock));
        };
        return {
          options: values && (await near(built.movesIn({ values }))),
          bound: built.isSure ? most : undefined,
        };
      },
    });
    if (bound !== undefined) held.bounds.set(count, bound);
    return null;
  });
