import { LADDER } from "../../base/tolerances.js";
import { between, clamp, largest, magnitude, minus, range, sum, type Vector } from "../../base/vector.js";
import type { Lotteries } from "../../game/lotteries.js";
import type { ChainStart } from "./chain.js";
import { gapShares, pathBends } from "./path.js";
import type { Ladder } from "./program.js";

/** Up to this many items a rung may be cut in three. Beyond, the warm start pays only after halving. */
const FEW_ITEMS = 24;
/** `exp(−τ)` beyond this is lost to underflow. */
const LAST_KNOT = 690;

export function evenKnots(span: number, rungs: number): number[] {
  return range(rungs + 1).map((k) => (span * k) / rungs);
}

/** The largest change of `q'` at each knot. The two ends count as bends. */
function bendsOf({ directions, allocations }: Ladder): number[] {
  const last = allocations.length - 1;
  return allocations.map((_, k) =>
    k === 0 || k === last ? Infinity : magnitude(minus(directions[k], directions[k + 1])),
  );
}

/**
 * The next round's knots. A rung's share of the gap falls with the square of its length or faster, so each rung
 * is cut as finely as brings its share under a common level. Knots inside a straight stretch of `q` are dropped,
 * but for those next to a bend, which keep nature's path from drifting. `target` is the share of the gap that may stay.
 */
export function nextKnots(
  knots: Vector,
  ladder: Ladder,
  points: readonly Vector[],
  target: number,
  stalled: boolean,
  lotteries: Lotteries,
): number[] {
  // The gap is measured against both paths: the LP's own shows where the seller lacks a knot, which nature's better `points` can hide.
  const against = { ...ladder, valuations: points };
  const theirs = gapShares(against, lotteries);
  const halves = gapShares(ladder, lotteries).map(([early, late], k) => [
    early + theirs[k][0],
    late + theirs[k][1],
  ]);
  const own = halves.map(([early, late]) => Math.max(0, early + late));
  // Where the seller is indifferent, nature's loss from a missing knot shows up anywhere but at its path's bend.
  const turns = pathBends(against);
  const shares =
    stalled && sum(turns) > 0 ? own.map((share, k) => share + (turns[k] * sum(own)) / sum(turns)) : own;
  const most = ladder.isInterior || ladder.allocations[0].length <= FEW_ITEMS ? 3 : 2;
  const allowed = Math.max(0.5 * target, 1 / most ** 2) * sum(shares);
  const partsAt = (level: number) =>
    shares.map((share, k) =>
      ladder.rungs.lengths[k] < LADDER.shortest ? 1 : clamp(Math.ceil(Math.sqrt(share / level)), 1, most),
    );
  let level = largest(shares) / 2;
  const left = () =>
    sum(partsAt(level).map((parts, k) => ((parts === most ? 0.5 : 1) * shares[k]) / parts ** 2));
  while (left() > allowed && level > allowed / shares.length / 4) level /= 1.3;
  const parts = partsAt(level);

  const bends = bendsOf(ladder);
  const idle = (k: number) =>
    [k - 1, k, k + 1].every((i) => bends[i] < LADDER.straight) &&
    shares[k - 1] + shares[k] + turns[k - 1] + turns[k] < level / 100;
  const next = [0];
  parts.forEach((count, k) => {
    for (let i = 1; i < count; i++) next.push(knots[k] + (i * ladder.rungs.lengths[k]) / count);
    if (stalled || k + 1 === parts.length || !idle(k + 1)) next.push(knots[k + 1]);
  });
  // A gap in the last half rung means that the seller was made to finish early, and a stall may.
  const end = knots[knots.length - 1];
  if ((stalled || halves[halves.length - 1][1] > level / 2) && end < LAST_KNOT) next.push(end + 1);
  return next;
}

/** A solved ladder carried over to other knots: `q` is interpolated, and each rung starts as the one it lies in. */
export function carryOver(knots: Vector, ladder: Ladder, next: Vector): ChainStart {
  const { unshaded: allocations, snapshots } = ladder;
  const last = knots.length - 1;
  const rungAt = (knot: number) => knots.findLastIndex((start) => start <= knot);
  return {
    share: ladder.share,
    isInterior: ladder.isInterior,
    allocations: next.map((knot) => {
      const k = rungAt(knot);
      return k === last
        ? allocations[k]
        : between(allocations[k], allocations[k + 1], (knot - knots[k]) / (knots[k + 1] - knots[k]));
    }),
    snapshots: [
      snapshots[0],
      ...next.slice(1).map((knot, k) => snapshots[1 + rungAt((knot + next[k]) / 2)]),
      snapshots[last + 1],
    ],
  };
}
