import type { Vector } from "../../base/vector.js";
import { AffineFloors, goesByBenchmark, type Totals } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import type { Part } from "../../sets/valuation-set.js";

/** What orders the buyers of a slab LP: a *sort key* `slope·φ(v)`, and floors that depend on it alone. Without beliefs it is the benchmark. */
export interface Ordering {
  readonly slope: Vector;
  readonly floors: AffineFloors;
  /** Buyers with a smaller key need pay nothing, and get no option. */
  readonly least: number;
}

/** The order by the benchmark, for a game whose floors depend on that alone. */
export function byBenchmark({ floors, features }: Game): Ordering {
  if (!goesByBenchmark(floors))
    throw new Error("these floors have moment constraints, or one for each buyer");
  return { slope: features.benchmark, floors, least: -Infinity };
}

/** Under moment constraints, the order by a floor with this slope that would earn `score`. The slab LP then raises its intercept. */
export function byFloor({ set }: Game, floors: AffineFloors, slope: Vector, score: number): Ordering {
  return {
    slope,
    floors: new AffineFloors("c", { fixed: 1, money: 1 }),
    least: -floors.interceptFor(slope, score, set),
  };
}

/** The least and the greatest sort key among a part's buyers who must pay. */
export function keysIn({ liftedSets }: Game, { slope, least }: Ordering, { set }: Part): Totals {
  const { low, top } = liftedSets.rangeIn(set, slope);
  return { top, low: Math.min(top, Math.max(least, low)) };
}
