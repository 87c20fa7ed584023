import { attempt } from "../../base/attempt.js";
import { minus, scaled, type Vector } from "../../base/vector.js";
import { needsWorth } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import { choose, withNothing } from "../../model/menu/choice.js";
import { choicesOf } from "../../model/menu/combine.js";
import { type MenuOption, marginOf } from "../../model/menu/option.js";
import type { Payers, RatedMenu } from "../guarantee.js";
import { Panel } from "../prices/scenarios.js";
import { Climb } from "./climb.js";
import { reaches } from "./steps.js";

/** What a search finds for a panel. No menu scores more than `bound` on it, says the solver. */
export interface Proposal {
  readonly options: readonly MenuOption[] | null;
  readonly bound?: number;
}

/** A menu, and the solver's bound on all menus under the same rules. */
export interface Searched {
  readonly menu: RatedMenu;
  readonly bound?: number;
}

export interface Search {
  readonly propose: (panel: Panel, best: RatedMenu) => Proposal | Promise<Proposal>;
  /** Rates a proposal on the whole set, or gives null if it breaks a rule there. */
  readonly post: (options: readonly MenuOption[]) => Promise<RatedMenu | null>;
  /** A finite set of up to `whole` buyers is the panel from the start. A panel grows to `most`. */
  readonly buyers: { readonly whole: number; readonly most: number };
}

/** The buyers who join a panel in one round. */
const JOINING = 4;
const MOST_ROUNDS = 60;

/** Of the buyers who pay less than `aim` asks, one for each option, the worst first; and then the others. */
function worstBuyers(game: Game, menu: RatedMenu, aim: number): Payers[] {
  const judge = new Panel(
    game,
    menu.payers.map(({ point }) => point),
    menu,
  );
  const short = menu.payers
    .map((payer, i) => ({ payer, standing: judge.standing(i, payer.margin) }))
    .filter(({ standing }) => standing < aim)
    .sort((a, b) => a.standing - b.standing)
    .map(({ payer }) => payer);
  const seen = new Set<number | null>();
  return [...new Set([...short.filter(({ option }) => !seen.has(option) && seen.add(option)), ...short])];
}

/**
 * On a continuum the worst buyer is on the edge of his option's region, and the least change of price wins him over.
 * So those join too who pay too little and are the least keen on each dearer option.
 */
function leastKeen(game: Game, menu: RatedMenu, payers: readonly Payers[], aim: number): Vector[] {
  if (game.set.kind === "finite" || game.floors.kind !== "affine") return [];
  const [climb, choices] = [
    new Climb(game, game.floors, menu),
    withNothing(choicesOf(menu), game.set.dimension),
  ];
  try {
    return payers.flatMap(({ option, margin }) => {
      const { allocation } = choices[option ?? choices.length - 1];
      return choices
        .filter((other) => marginOf(other, menu) > margin)
        .map((other) => climb.leastKeen(minus(other.allocation, allocation), aim, margin))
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
export async function onWorstBuyers(game: Game, start: RatedMenu, search: Search): Promise<Searched> {
  const { set, floors, clock } = game;
  const isWhole = set.kind === "finite" && set.points.length <= search.buyers.whole;
  if (floors.kind === "prior" && !isWhole) return { menu: start };
  const points = new Map<string, Vector>();
  const join = (buyers: readonly Vector[], most = Infinity): number => {
    const fresh = buyers
      .filter((v) => !points.has(String(v)) && (!needsWorth(floors) || game.lotteries.benchmark(v) > 0))
      .slice(0, most);
    for (const v of fresh) points.set(String(v), v);
    return fresh.length;
  };
  let found: Searched = { menu: start };
  await attempt(clock, async () => {
    join([-1, 1].map((sign) => game.liftedSets.support(scaled(game.features.benchmark, sign)).type.point));
    join(
      worstBuyers(game, start, Infinity).map(({ point }) => point),
      JOINING,
    );
    for (let round = 0; round < MOST_ROUNDS && (isWhole || points.size <= search.buyers.most); round++) {
      await clock.tick();
      const panel = new Panel(game, isWhole ? set.points : [...points.values()], found.menu);
      const { options, bound } = await search.propose(panel, found.menu);
      if (bound !== undefined) found = { ...found, bound: Math.min(bound, found.bound ?? Infinity) };
      const menu = options && (await search.post(options));
      if (!menu) return;
      if (menu.score > found.menu.score) found = { ...found, menu };
      // A slope that suits the panel need not suit the set, so under a mean only the solver's bound tells the aim.
      const aim = Math.min(
        found.bound ?? Infinity,
        bound ?? panel.scoreOf(panel.picks(choicesOf(menu)).paid),
      );
      if (isWhole || reaches(found.menu, aim)) return;
      const payers = worstBuyers(game, menu, aim);
      const deep = join(leastKeen(game, menu, payers.slice(0, 2), (aim + found.menu.score) / 2), JOINING);
      if (
        deep +
          join(
            payers.map(({ point }) => point),
            JOINING - Math.min(deep, JOINING - 1),
          ) ===
        0
      )
        return;
    }
  });
  return found;
}
