import { BRANCHING } from "../../base/budget.js";
import { MENU } from "../../base/tolerances.js";
import type { Vector } from "../../base/vector.js";
import { type Game, timed } from "../../game/game.js";
import { withSession } from "../../lp/run.js";
import type { RatedMenu } from "../guarantee.js";
import { tidy } from "../menu.js";
import { onWorstBuyers, type Proposal, type Search, type Searched } from "./growing.js";
import { lotteryProgram, type MenuProgram, priceListProgram } from "./programs.js";
import type { Rules } from "./rules.js";

/** The most binaries, one for each buyer and option, of a program on a whole set and on a growing panel. */
const BINARIES = { list: { whole: 420, most: 1_200 }, lotteries: { whole: 64, most: 100 } };
/** The most lotteries that are sought by branch and bound. */
const MOST_LOTTERIES = 6;
/** One program ends after this many nodes, divided by its number of entries. The lotteries' bound falls too slowly for more. */
const NODES = { list: 2e7, lotteries: 1e6 };

/** Branch and bound, among the menus that are about as good as `best`. That there is none shows a solver in trouble. */
function branchAndBound(
  { set, floors, lotteries, clock }: Game,
  built: MenuProgram,
  best: RatedMenu,
  nodes: number,
): Promise<Proposal> {
  const { program, score, scale, menuIn } = built;
  program.require("no_worse", score.atLeast((best.score - MENU.reach * floors.unit(set)) / scale));
  program.require("possible", score.atMost(floors.unit(set) / scale));
  return withSession(set.solver.open(program), (session) => {
    const mostNodes = nodes / program.entries.value.length;
    const {
      status,
      best: values,
      bound,
    } = session.search(clock.remaining, { mostNodes, gap: MENU.searchGap / 2 });
    clock.spend(session.work);
    const isSound = (status === "optimal" || status === "stopped") && Number.isFinite(bound);
    return {
      options: values && tidy(menuIn({ values }), lotteries),
      ...(isSound && { bound: (bound + score.constant) * scale }),
    };
  });
}

/** The solver's tolerances are absolute, so its bound says nothing of an answer that is tiny beside the largest buyer. */
const isWithinReach = ({ set, floors }: Game, { score }: RatedMenu): boolean =>
  (floors.isShare ? floors.spanOf(set).low : Math.abs(score) || set.top) >= MENU.searchRange * set.top;

function bySolver(
  game: Game,
  start: RatedMenu,
  post: Search["post"],
  buyers: Search["buyers"],
  nodes: number,
  build: (points: readonly Vector[]) => MenuProgram,
): Promise<Searched> {
  if (!game.set.solver.abilities.integers || !isWithinReach(game, start))
    return Promise.resolve({ menu: start });
  return onWorstBuyers(game, start, {
    buyers,
    post,
    propose: ({ points }, best) => branchAndBound(game, build(points), best, nodes),
  });
}

const shared = ({ whole, most }: Search["buyers"], options: number): Search["buyers"] => ({
  whole: whole / options,
  most: most / options,
});

/** The best prices for some of `bundles`, with the solver's bound on all such lists. */
export const exactPriceList = (
  game: Game,
  start: RatedMenu,
  bundles: readonly Vector[],
  rules: Rules,
  post: Search["post"],
): Promise<Searched> =>
  bySolver(
    timed(game, 1, game.set.kind === "finite" ? BRANCHING.finite : BRANCHING.continuum),
    start,
    post,
    shared(BINARIES.list, bundles.length),
    NODES.list,
    (points) => priceListProgram(game, points, bundles, rules),
  );

/** The best few lotteries for a finite set, with the solver's bound on all such menus. */
export const exactLotteries = (
  game: Game,
  start: RatedMenu,
  rules: Rules,
  post: Search["post"],
): Promise<Searched> => {
  const count = Math.min(rules.count, game.set.points.length);
  return game.set.kind === "finite" && count <= MOST_LOTTERIES
    ? bySolver(
        timed(game, 1, BRANCHING.lotteries),
        start,
        post,
        shared(BINARIES.lotteries, count),
        NODES.lotteries,
        (points) => lotteryProgram(game, points, { ...rules, count }),
      )
    : Promise.resolve({ menu: start });
};
