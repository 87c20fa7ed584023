import { attempt } from "../../base/attempt.js";
import { FIT, MENU } from "../../base/tolerances.js";
import type { Vector } from "../../base/vector.js";
import type { FloorGame } from "../../game/game.js";
import { withNothing } from "../../model/menu/choice.js";
import { marginOf, type MenuOption } from "../../model/menu/option.js";
import { discounted, type RatedMenu, survey } from "../guarantee.js";
import { withCosts } from "../menu.js";
import { inGaps, spread } from "./lengths.js";
import { slackOn, stepOnParts } from "./on-parts.js";
import { stepOnPoints } from "./on-points.js";
import type { Draft } from "./program.js";

/** A menu that a fit can start from. */
export type Lead = Pick<RatedMenu, "options" | "score" | "evidence">;

/** A fitted menu, with the score and the slope of the floor that its LP promises. It is not rated yet. */
interface Fit {
  readonly options: readonly MenuOption[];
  readonly score: number;
  readonly slope: Vector;
}

const MOST_STEPS = 5;

/** At most `count` options of a menu, with the floor that the whole menu keeps. */
function draftOf({ set, floors, features, lotteries }: FloorGame, menu: Lead, count: number): Draft {
  const flat = floors.slopeOf(
    features.benchmark,
    menu.score,
    floors.moments.map(() => 0),
  );
  const slope = floors.hasMoments ? (menu.evidence.slope ?? flat) : flat;
  const options = menu.options.map((option) => ({ ...option, price: marginOf(option, lotteries) }));
  return {
    options: spread(withNothing(options, set.dimension), count),
    floor: { slope, constant: floors.interceptFor(slope, menu.score, set) },
  };
}

/**
 * A menu of at most `count` options, made from one of any length. Each step moves all lotteries, all prices and the floor at
 * once. Then the options that nobody takes make way for new ones between the others. If time runs out, the best so far stays.
 */
export async function fitted(
  game: FloorGame,
  start: Lead,
  count: number,
  ceiling: number,
): Promise<Fit | undefined> {
  const { set, lotteries, clock } = game;
  let best: Fit | undefined;
  await attempt(clock, async () => {
    const step = set.parts.length > 0 ? stepOnParts(game) : stepOnPoints(game);
    for (let [draft, steps] = [draftOf(game, start, count), 0]; steps < MOST_STEPS; steps++) {
      const next = await step(draft, ceiling);
      const [{ score, floor }, before] = [next, best?.score ?? -Infinity];
      const priced = next.options.slice(0, -1).map((option) => withCosts(option, lotteries));
      const all = discounted(priced, 2 * slackOn(game), lotteries);
      if (score > before) best = { options: all, score, slope: floor.slope };
      const { payers } = await survey(game, discounted(all, MENU.discount, lotteries), floor.slope, "none");
      const taken = new Set(payers.map(({ option }) => option));
      const options = all.filter((_, k) => taken.has(k));
      if (score > before) best = { options, score, slope: floor.slope };
      if (score < before + FIT.gain * Math.abs(score) || options.length === 0) break;
      const kept = next.options.filter((_, k) => taken.has(k) || k === all.length);
      draft = { floor, options: [...inGaps(next, count - options.length), ...kept] };
    }
  });
  return best;
}
