import { attempt } from "../../base/attempt.js";
import { OutOfTime } from "../../base/clock.js";
import { LADDER } from "../../base/tolerances.js";
import { dot, type Vector } from "../../base/vector.js";
import { answerSize } from "../../game/floors.js";
import { correctedRevenue, correctMean } from "../../sets/mean.js";
import type { ChainStart } from "./chain.js";
import { type ConvexGame, firstSpan, tacticsFor } from "./game.js";
import { carryOver, evenKnots, nextKnots } from "./knots.js";
import { bestPath, measurePath, type Path, pathOf } from "./path.js";
import { type Ladder, solveLadder } from "./program.js";
import { smoothRungs } from "./rungs.js";

const FIRST_RUNGS = 8;
/** A round is idle if it leaves more than this share of the gap. Refinement gives up after so many in a row. */
const PROGRESS = 0.9;
const PATIENCE = 6;
/** A round that leaves more than this share has stalled: the next also refines where nature's path bends. */
const STALL = 0.6;
/** Each round's LP is solved to this share of the last gap. */
const ACCURACY = 0.02;

/** How far a ladder has been refined: the best strategy of each side, and where the next round starts. */
export interface Refinement {
  readonly seller?: { readonly knots: Vector; readonly ladder: Ladder };
  readonly nature?: { readonly path: Path; readonly score: number };
  readonly knots: Vector;
  readonly start: ChainStart;
  readonly idleRounds: number;
  /** The seconds that a round had before the clock ended it. It would start from scratch, so it is not tried with less. */
  readonly wasted: number;
}

/** The first rung is short: the entry's valuation is arbitrary in the items that the first option leaves out, and the path must be free to leave it. */
export function unrefined(game: ConvexGame, span = firstSpan(game)): Refinement {
  return {
    knots: evenKnots(span, FIRST_RUNGS).toSpliced(1, 0, LADDER.shortest),
    start: { share: 1 / span },
    idleRounds: 0,
    wasted: 0,
  };
}

/** The size of the answer, and the bracket's width as a share of it. */
function measure({ set, floors }: ConvexGame, { seller, nature }: Refinement): { size: number; gap: number } {
  if (!seller || !nature) return { size: floors.unit(set), gap: Infinity };
  const size = answerSize(floors, set, seller.ladder.score, nature.score);
  return { size, gap: (nature.score - seller.ladder.score) / size };
}

function withPath(game: ConvexGame, state: Refinement, path: Path): Refinement {
  const [{ set, floors, lotteries, features }, { exactMean }] = [game, tacticsFor(game)];
  const { revenue, mean } = measurePath(path, lotteries);
  const corrected = exactMean
    ? correctedRevenue(revenue, correctMean(set, mean, exactMean, path.points))
    : revenue;
  const score = floors.scoreOf(corrected, dot(features.benchmark, mean));
  return !state.nature || score < state.nature.score ? { ...state, nature: { path, score } } : state;
}

/** Refines until the gap is at most `target` or stops falling, or time runs out. `onRound` gets each round's knots. */
export async function refine(
  game: ConvexGame,
  target: number,
  from = unrefined(game),
  onRound?: (state: Refinement, knots: number) => void,
): Promise<Refinement> {
  const { set, floors, lotteries, clock } = game;
  let state = from;
  let available = Infinity;
  const gapNow = () => measure(game, state).gap;
  const { failure } = await attempt(clock, async () => {
    while (gapNow() > target && state.idleRounds < PATIENCE) {
      const [{ knots, start }, { gap, size }] = [state, measure(game, state)];
      const accuracy = (Math.max(ACCURACY * Math.min(gap, 0.01), target / 10) * size) / floors.unit(set);
      available = clock.remaining;
      if (available <= state.wasted) throw new OutOfTime();
      const ladder = await solveLadder(game, smoothRungs(knots), start, accuracy);
      available = 0;
      if (!state.seller || ladder.score > state.seller.ladder.score)
        state = { ...state, seller: { knots, ladder } };
      let path = pathOf(ladder);
      if (!floors.hasMoments) state = withPath(game, state, path);
      if (floors.hasMoments || gapNow() > STALL * gap)
        state = withPath(game, state, (path = await bestPath(game, ladder, accuracy)));
      onRound?.(state, knots.length);
      if (gapNow() <= 0) break;
      const stalled = gapNow() > STALL * gap;
      const next = nextKnots(knots, ladder, path.points, target / gapNow(), stalled, lotteries);
      const idleRounds = gapNow() < PROGRESS * gap ? 0 : state.idleRounds + 1;
      state = { ...state, knots: next, start: carryOver(knots, ladder, next), idleRounds, wasted: 0 };
    }
  });
  return failure instanceof OutOfTime ? { ...state, wasted: Math.max(state.wasted, available) } : state;
}
