import { BRANCHING } from "../../base/budget.js";
import { MENU } from "../../base/tolerances.js";
import type { Vector } from "../../base/vector.js";
import { type Game, timed } from "../../game/game.js";
import { withSession } from "../../lp/run.js";
import { type RatedMenu, settle } from "../guarantee.js";
import { tidy } from "../menu.js";
import type { Brief, Search } from "./brief.js";
import { onWorstBuyers, type Post, poster } from "./growing.js";
import { lotteryProgram, type MenuProgram, priceListProgram } from "./programs.js";
import { candidates, hasFewBundles } from "./rules.js";

/** The most binaries, one for each buyer and option, of a program on a whole set and on growing scenarios. */
const BINARIES = { list: { whole: 420, most: 1_200 }, lotteries: { whole: 64, most: 100 } };
/** The most lotteries that are sought by branch and bound. */
const MOST_LOTTERIES = 6;
/** One program ends after this many nodes, divided by its number of entries. The lotteries' bound falls too slowly for more. */
const NODES = { list: 2e7, lotteries: 1e6 };

/** Branch and bound, among the menus that are about as good as `best`. If it finds none, the solver has failed, and gives no bound. */
export function branchAndBound(
  { set, floors, clock }: Game,
  { program, score, scale }: Omit<MenuProgram, "menuIn">,
  best: RatedMenu,
  kind: keyof typeof NODES,
): Promise<{ values: Float64Array | null; bound?: number }> {
  program.require("no_worse", score.atLeast((best.score - MENU.reach * floors.unit(set)) / scale));
  program.require("possible", score.atMost(floors.unit(set) / scale));
  return withSession(set.solver.open(program), (session) => {
    const mostNodes = NODES[kind] / program.entries.value.length;
    const {
      status,
      best: values,
      bound,
    } = session.search(clock.remaining, { mostNodes, gap: MENU.searchGap / 2 });
    clock.spend(session.work);
    const isSound = (status === "optimal" || status === "stopped") && Number.isFinite(bound);
    return {
      values,
      ...(isSound && { bound: (bound + score.constant) * scale }),
    };
  });
}

/** The most buyers of a program that has `width` binaries for each. */
export const buyersFor = (kind: keyof typeof BINARIES, width: number): { whole: number; most: number } => ({
  whole: BINARIES[kind].whole / width,
  most: BINARIES[kind].most / width,
});

/** A program with `width` binaries for each buyer, on the set's worst buyers. */
function bySolver(
  game: Game,
  start: RatedMenu,
  post: Post,
  kind: keyof typeof NODES,
  width: number,
  build: (points: readonly Vector[]) => MenuProgram,
): ReturnType<typeof onWorstBuyers> {
  return onWorstBuyers(game, start, {
    buyers: buyersFor(kind, width),
    post,
    propose: async ({ points }, best) => {
      const built = build(points);
      const { values, bound } = await branchAndBound(game, built, best, kind);
      return { options: values && tidy(built.menuIn({ values }), game.lotteries), bound };
    },
  });
}

/** The best prices for the candidate bundles. If those are all that there are, the solver's bound holds for every list. */
export const bestPriceList =
  (work: number): Search =>
  async (game, brief, best) => {
    const bundles = candidates(game.lotteries, [...brief.guide.options, ...best.options], brief);
    const { menu, bound } = await bySolver(
      timed(game, 1, work),
      best,
      poster(game, brief),
      "list",
      bundles.length,
      (points) => priceListProgram(game, points, bundles, brief),
    );
    if (bound !== undefined && hasFewBundles(game.lotteries)) brief.held.bounds.set(brief.count, bound);
    return menu;
  };

/** The best few lotteries for a finite set, with the solver's bound on all such menus. */
export async function bestLotteries(
  game: Game,
  brief: Brief,
  best: RatedMenu,
  post: Post = (options) => settle(game, options, Infinity),
): Promise<RatedMenu | null> {
  const count = Math.min(brief.count, game.set.points.length);
  if (count > MOST_LOTTERIES) return null;
  const { menu, bound } = await bySolver(
    timed(game, 1, BRANCHING.lotteries),
    best,
    post,
    "lotteries",
    count,
    (points) => lotteryProgram(game, points, { ...brief, count }),
  );
  if (bound !== undefined) brief.held.bounds.set(brief.count, bound);
  return menu;
}
