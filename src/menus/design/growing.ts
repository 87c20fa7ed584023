import { attempt } from "../../base/attempt.js";
import { MENU } from "../../base/tolerances.js";
import { minus, scaled, type Vector } from "../../base/vector.js";
import { cornersOf } from "../../game/beliefs.js";
import { needsWorth } from "../../game/floors.js";
import { type FloorGame, type Game, isAffine } from "../../game/game.js";
import { choose, withNothing } from "../../model/menu/choice.js";
import { choicesOf } from "../../model/menu/combine.js";
import { type Menu, type MenuOption, marginOf } from "../../model/menu/option.js";
import { canCombine } from "../../model/menu/price-list.js";
import type { Type } from "../../sets/valuation-set.js";
import { discounted, type Payers, paymentsTo, pruned, rate, type RatedMenu } from "../guarantee.js";
import { offered, tidy } from "../menu.js";
import { type Scenarios, WeightedScenarios, WorstCaseScenarios } from "../prices/scenarios.js";
import type { RatingGame } from "../regions.js";
import { Climb } from "./climb.js";
import { type Incumbents, reaches } from "./incumbents.js";
import type { Rules } from "./rules.js";

/** Rates a menu on the whole set, or gives null if it breaks a rule there. */
export type Post = (options: readonly MenuOption[]) => Promise<RatedMenu | null>;

/** What a search finds for some scenarios. No menu scores more than `bound` on them, says the solver. */
export interface Proposal {
  readonly options: readonly MenuOption[] | null;
  readonly bound?: number;
}

export interface ScenarioSearch {
  /** It is told whether the scenarios are all the buyers that there are. */
  readonly propose: (
    scenarios: Scenarios,
    best: RatedMenu,
    isWholeSet: boolean,
  ) => Proposal | Promise<Proposal>;
  readonly post: Post;
  /** Under moment constraints, the slope of the scenarios' floor. By default it is that of the best menu so far. */
  readonly slope?: Vector;
  /** A finite set of up to `whole` buyers is taken whole. Otherwise the scenarios grow up to `most`. */
  readonly buyers?: { readonly whole: number; readonly most: number };
  /** Further buyers with whom growing scenarios start. They do not count toward `most`. */
  readonly seeds?: () => readonly Vector[];
}

/** The buyers who join the scenarios in one round. */
const JOINING = 4;
const MOST_ROUNDS = 60;
/** The scenarios of a local search. */
const BUYERS = { whole: Infinity, most: 120 };

/** Posts a list without the rows that nobody takes, and adds it to those that are `held`. It gives null if that is still too long. */
export function poster(game: RatingGame, { count, step, held }: Rules & { held?: Incumbents }): Post {
  let corners: Type[] | undefined;
  // A few buyers often show that too many rows are taken, which saves two LPs per row.
  const isTooLong = (menu: Menu) =>
    menu.options.length > count &&
    !menu.combine &&
    new Set((corners ??= cornersOf(game)).flatMap(({ point }) => choose(menu, point).index ?? [])).size >
      count;
  return async (options) => {
    if (game.combine && !canCombine(offered(game, options))) return null;
    // On a continuum a price that an LP found is off by its tolerance, and must not rest on a tie.
    const sure = tidy(
      game.set.parts.length > 0 && step === undefined
        ? discounted(options, MENU.discount, game.lotteries)
        : options,
      game.lotteries,
    );
    if (isTooLong(offered(game, sure))) return null;
    const menu = await pruned(game, await rate(game, sure), "seller");
    held?.add(menu);
    return menu.options.length <= count ? menu : null;
  };
}

/** These buyers as scenarios, with this slope of the floor. Under known chances they must be the whole set. */
export function scenariosOf(game: Game, points: readonly Vector[], slope?: Vector): Scenarios {
  const { floors, lotteries } = game;
  return "chances" in floors
    ? new WeightedScenarios(lotteries, points, floors.chances)
    : new WorstCaseScenarios({ ...game, floors }, points, slope);
}

/** Of the buyers who pay less than the score `target` asks, one for each option, the worst first; and then the others. */
function worstBuyers(game: FloorGame, menu: RatedMenu, target: number): Payers[] {
  const judge = new WorstCaseScenarios(
    game,
    menu.payers.map(({ point }) => point),
    menu.evidence.slope,
  );
  const short = menu.payers
    .map((payer, i) => ({ payer, standing: judge.standing(i, payer.margin) }))
    .filter(({ standing }) => standing < target)
    .sort((a, b) => a.standing - b.standing)
    .map(({ payer }) => payer);
  const seen = new Set<number | null>();
  return [...new Set([...short.filter(({ option }) => !seen.has(option) && seen.add(option)), ...short])];
}

/**
 * The worst buyer of a region is on its edge, and the least change of price wins him over.
 * So those join too who pay too little and are the least keen on each dearer option.
 */
function leastKeen(game: FloorGame, menu: RatedMenu, payers: readonly Payers[], target: number): Vector[] {
  const [climb, choices] = [
    new Climb(game, menu.evidence.slope),
    withNothing(choicesOf(menu), game.set.dimension),
  ];
  try {
    return payers.flatMap(({ option, margin, part }) => {
      if (!part) return [];
      const { allocation } = choices[option ?? choices.length - 1];
      return choices
        .filter((other) => marginOf(other, menu) > margin)
        .map((other) => climb.leastKeen(minus(other.allocation, allocation), target, margin))
        .filter((v) => marginOf(choose({ options: choices, costs: menu.costs }, v), menu) <= margin)
        .slice(0, JOINING);
    });
  } finally {
    climb.dispose();
  }
}

/**
 * Searches on a few buyers, rates the answer on the whole set, and adds those who spoil it, until none does. Any buyers
 * bound what can be earned from the set, so the least of the rounds' bounds holds.
 */
export async function onWorstBuyers(
  game: Game,
  start: RatedMenu,
  { propose, post, slope, seeds, buyers = BUYERS }: ScenarioSearch,
): Promise<{ menu: RatedMenu; bound?: number }> {
  const { set, floors, clock } = game;
  const found: { menu: RatedMenu; bound?: number } = { menu: start };
  const round = async (points: readonly Vector[]) => {
    await clock.tick();
    const scenarios = scenariosOf(game, points, slope ?? found.menu.evidence.slope);
    const { options, bound } = await propose(scenarios, found.menu, points === set.points);
    if (bound !== undefined) found.bound = Math.min(bound, found.bound ?? Infinity);
    const menu = options && (await post(options));
    if (menu && menu.score > found.menu.score) found.menu = menu;
    return { scenarios, menu, bound };
  };
  const grow = async (floored: FloorGame) => {
    const points = new Map<string, Vector>();
    const join = (some: readonly Vector[], most = Infinity): number => {
      const fresh = some
        .filter((v) => !points.has(String(v)) && (!needsWorth(floors) || game.lotteries.benchmark(v) > 0))
        .slice(0, most);
      for (const v of fresh) points.set(String(v), v);
      return fresh.length;
    };
    const pointsOf = (payers: readonly Payers[]) => payers.map(({ point }) => point);
    join([-1, 1].map((sign) => game.liftedSets.support(scaled(game.features.benchmark, sign)).type.point));
    join(pointsOf(worstBuyers(floored, start, Infinity)), JOINING);
    const most = buyers.most + join(seeds?.() ?? []);
    for (let n = 0; n < MOST_ROUNDS && points.size <= most; n++) {
      const { scenarios, menu, bound } = await round([...points.values()]);
      if (!menu) return;
      // A slope that suits the scenarios need not suit the set, so under a mean only the solver's bound is a true one.
      const paid = Float64Array.from(scenarios.points.map((point) => ({ point })).map(paymentsTo(menu)));
      const target = Math.min(found.bound ?? Infinity, bound ?? scenarios.scoreOf(paid));
      if (reaches(found.menu, target)) return;
      const payers = worstBuyers(floored, menu, target);
      const deep = join(
        leastKeen(floored, menu, payers.slice(0, 2), (target + found.menu.score) / 2),
        JOINING,
      );
      if (deep + join(pointsOf(payers), JOINING - Math.min(deep, JOINING - 1)) === 0) return;
    }
  };
  if (set.parts.length === 0 && set.points.length <= buyers.whole)
    await attempt(clock, () => round(set.points));
  else if (isAffine(game)) await attempt(clock, () => grow(game));
  return found;
}
