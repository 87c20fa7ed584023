// The searches for a list whose rows the seller has fixed. Each rates only lists at points that meet her rules.
import { attempt } from "../../base/attempt.js";
import { BRANCHING, GRACE, SHARE } from "../../base/budget.js";
import { seededRandom } from "../../base/random.js";
import { LP, MENU } from "../../base/tolerances.js";
import { range, type Vector } from "../../base/vector.js";
import { type Game, timed } from "../../game/game.js";
import type { MenuOption } from "../../model/menu/option.js";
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

/** The solver's prices are off by its tolerance, so they are also tried at these shares of the way back to the lowest ones. */
const RETREATS = [0, 1e-7, 1e-5];

type RuledSearch = (game: Game, list: RuledList, brief: Brief, best: RatedMenu) => ReturnType<Search>;

const onRows =
  (search: RuledSearch): Search =>
  (game, brief, best) =>
    brief.list ? search(game, brief.list, brief, best) : Promise.resolve(null);

/** The list to post if none can be rated. It makes no loss where the rules allow that, and so guarantees as much as selling nothing. */
export const unratedList = (game: Game, list: RuledList): RatedMenu => ({
  ...emptyMenu(game),
  options: list.optionsAt(list.covering(list.first, game.lotteries)),
  score: -Infinity,
  attained: undefined,
});

/** Rates a list and holds it. A loss on a buyer who has no surplus ruins a ratio, so the prices then rise to the costs. */
function posterOf(game: RatingGame, list: RuledList, held: Incumbents): Post {
  return async (options) => {
    const menu = await rate(game, options);
    if (menu.score > -Infinity) return held.add(menu);
    return held.add(await rate(game, list.optionsAt(list.covering(list.pointOf(options), game.lotteries))));
  };
}

/** Holds a first list, whatever the clock and the signal say. */
export async function holdFirstList(timely: Game, list: RuledList, brief: Rules & Pick<Brief, "held">): Promise<void> {
  const game = { ...timely, clock: timely.clock.endless };
  const post = posterOf({ ...game, moreSlopes: 0 }, list, brief.held);
  let rated = 0;
  await onWorstBuyers(game, brief.held.best(brief.count), {
    propose: async (scenarios, { options }) => ({
      options: rated > FIRST_REGIONS ? null : await designList(scenarios, brief, options, { share: WORK.first, clock: game.clock }),
    }),
    post: (options) => {
      rated += regionsToRate(game, options.length);
      return post(options);
    },
  });
}

export const byAnnealing = onRows(async (game, list, brief, best) => {
  const { held, guide, count } = brief;
  const { clock } = game;
  await onWorstBuyers(game, best, {
    slope: guide.slope,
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
    for (let stride = set.top / 8; left > 0 && stride > MENU.finestSearch * set.top; ) {
      const before = best;
      for (const [some, sign] of [all, ...all.map((u) => [u])].flatMap((us) => [1, -1].map((s) => [us, s] as const))) {
        const moves = some.map((u) => [u, sign * Math.ceil(stride / steps.step / Math.abs(directions[u][0][1]))] as const);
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
            list.moved(list.first, moves.map((times, u) => [u, Math.round(times * (1 - share))])),
          );
          const clock = late.clock.unmetered;
          return list.optionsAt(await search.tidied(await search.best(starts, WORK.mending, clock), clock));
        };
        return { options: values && (await near(built.movesIn({ values }))), bound: built.isSure ? most : undefined };
      },
    });
    if (bound !== undefined) held.bounds.set(count, bound);
    return null;
  });
