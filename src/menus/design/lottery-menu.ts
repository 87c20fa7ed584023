// The searches for a menu without restrictions.
import { FITTING, GRACE, SHARE } from "../../base/budget.js";
import { indicator, range, sum } from "../../base/vector.js";
import { ladderMenu } from "../../bounds/ladder/finite.js";
import { type FloorGame, timed } from "../../game/game.js";
import { boxMenu } from "../../mechanisms/paper/as-ladder.js";
import { Partitioned } from "../../mechanisms/paper/partitioned.js";
import { fitted, type Lead } from "../fit/fit.js";
import { type RatedMenu, settle } from "../guarantee.js";
import { withCosts } from "../menu.js";
import type { Brief, Search } from "./brief.js";
import { distinctLotteries } from "./rules.js";

/** A finite ladder, with its options where the solved ladder shows that they should go. */
export const fromLadder: Search<FloorGame> = async (game, { leads: { ladder }, count }) => {
  const found =
    ladder &&
    (await ladderMenu({ ...timed(game, SHARE.search), set: game.liftedSets.hull() }, ladder, count));
  if (!found) return null;
  return settle(
    game,
    found.options.map((option) => withCosts(option, game.lotteries)),
    found.score,
    ladder.ladder.slope,
  );
};

/** A finite ladder on which the buyer picks: each step of the ladder is an option for each zone's items (Lemma 12). */
export const fromPicks: Search<FloorGame> = async (game, { leads: { picked }, count }) => {
  const { set, lotteries, liftedSets } = game;
  const ways = distinctLotteries(
    set.parts.map((part) => indicator(set.dimension, part.set.zone?.best ?? [])),
  );
  const steps = Math.floor(count / ways.length);
  if (!picked || steps === 0) return null;
  const found = await ladderMenu({ ...timed(game, SHARE.search), set: liftedSets.hull(true) }, picked, steps);
  if (!found) return null;
  const options = found.options.flatMap(({ allocation, price }) => {
    const chances = lotteries.groupOf.map((g) =>
      Math.min(1, sum(lotteries.groups[g].map((j) => allocation[j]))),
    );
    return ways.map((way) =>
      withCosts({ allocation: way.map((takes, j) => takes * chances[j]), price }, lotteries),
    );
  });
  return settle(game, options, found.score);
};

/** The paper's best mechanism, cut down. */
export const fromMechanism: Search = async (game, { leads, count }, best) => {
  const { dimension, low, top } = game.set;
  const { options, ratio } = boxMenu(
    leads.mechanism ?? new Partitioned([{ items: range(dimension), lower: low, upper: top }]),
    count,
  );
  return ratio > best.score ? settle(game, options, ratio) : null;
};

/** The menu with its lotteries and prices fitted to the set, if that beats the `best`. */
async function refitted(
  game: FloorGame,
  brief: Brief,
  menu: Lead,
  best: RatedMenu,
): Promise<RatedMenu | null> {
  const found = await fitted(
    timed(game, SHARE.climbingSearch, FITTING.one),
    menu,
    brief.count,
    brief.ceiling,
  );
  if (!found || found.score <= best.score) return null;
  return settle(
    { ...game, clock: game.clock.atLeast(GRACE.rating) },
    found.options,
    found.score,
    found.slope,
  );
}

/** Some options of the best menu of any length, fitted to the set. */
export const fromLongMenu: Search<FloorGame> = async (game, brief, best) => {
  const { long } = brief.leads;
  return long && long.score > best.score ? refitted(game, brief, long, best) : null;
};

/** The best menu so far, fitted to the set, with more options between its own while there is room. */
export const grown: Search<FloorGame> = async (game, brief, best) =>
  best.options.length > 0 ? refitted(game, brief, best, best) : null;
