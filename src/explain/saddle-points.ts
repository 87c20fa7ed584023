// The search for the phases: the best schedule of a ladder's rates, nature's answer to it, and a finer ladder while they disagree.
import { PHASES } from "../base/tolerances.js";
import { smallest } from "../base/vector.js";
import type { ConvexGame } from "../bounds/ladder/game.js";
import { refine } from "../bounds/ladder/refine.js";
import type { Seller } from "../model/certificate.js";
import { type Answer, answerTo } from "./answer.js";
import { type BareLadder, movesOf } from "./moves.js";
import { probe } from "./probe.js";
import { type Schedule, scheduleOf } from "./schedule.js";

/** Both sides' strategies. They are rough while a finer ladder may still move the knots. */
export type SaddlePoint = Schedule & Answer & { readonly isRough: boolean };

/** One try is enough, unless the ladder is coarse or a phase is shorter than its rungs. */
const MOST_TRIES = 8;

async function firstLadder(game: ConvexGame, seller: Seller | null): Promise<BareLadder | undefined> {
  if (seller?.type === "ladder") return seller;
  const { seller: found } = await refine(game, PHASES.guide);
  game.clock.check();
  return found && { ...found.ladder, knots: found.knots };
}

/** Ever better strategies, of which the last is not rough unless the tries run out. */
export async function* saddlePoints(game: ConvexGame, seller: Seller | null): AsyncGenerator<SaddlePoint> {
  const cheapest = smallest(game.set.reach.slice(0, game.features.items).filter((value) => value > 0));
  let ladder = await firstLadder(game, seller);
  for (let tries = 1; ladder; tries++) {
    const schedule = await scheduleOf(game, await movesOf(game, ladder));
    const found = { ...schedule, ...(await answerTo(game, schedule)) };
    const isRough = found.slack > Math.min(PHASES.saddle.whole * found.unit, PHASES.saddle.item * cheapest);
    if (found.slack <= PHASES.rough * found.unit) yield { ...found, isRough };
    ladder = isRough && tries < MOST_TRIES ? await probe(game, found) : undefined;
  }
}
