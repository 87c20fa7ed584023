import { attempt } from "../../base/attempt.js";
import { OutOfTime } from "../../base/clock.js";
import { LADDER } from "../../base/tolerances.js";
import { dot, largest, sum, type Vector } from "../../base/vector.js";
import { answerSize } from "../../game/floors.js";
import { logRatio } from "../../mechanisms/paper/logarithm.js";
import { correctedRevenue, correctMean } from "../../sets/mean.js";
import type { ChainStart, ConvexGame } from "./chain.js";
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
  /** A round that was cut short starts from scratch, so it is not begun again with less time than it had. */
  readonly wasted: number;
}

/** The length of the first ladder. The grand bundle climbs for `ln(top/low)`, and an item from under its mean to its top. */
export function firstSpan({ set, floors, features }: ConvexGame): number {
  const { top, low } = floors.spanOf(set);
  if (floors.isShare) return 1 + logRatio(top, low);
  const mean = floors.mean ?? [];
  const widths = features.isPlain
    ? mean.map((x, j) => (x > LADDER.idleMean * sum(mean) ? Math.log(set.reach[j] / x) : 0))
    : floors.moments.map(({ power, sign, weight, bound }) =>
        power === 1 && sign >= 0 && bound > LADDER.idleMean * weight * top
          ? Math.log((weight * set.top) / bound)
          : 0,
      );
  return largest([2, ...widths.map((x) => 1 + x + Math.log1p(Math.max(0, x)))]);
}

/** The first rung is short: the entry's valuation is arbitrary in the items that the first option leaves out, and the path must be free to leave it. */
function unrefined(game: ConvexGame): Refinement {
  const span = firstSpan(game);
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

function withPath(
  { set, floors, lotteries, features }: ConvexGame,
  state: Refinement,
  path: Path,
): Refinement {
  const { revenue, mean } = measurePath(path, lotteries);
  // Only a plain problem's path is moved after its LP has met the mean.
  const corrected =
    floors.mean && features.isPlain
      ? correctedRevenue(revenue, correctMean(set, mean, floors.mean, path.points))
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
