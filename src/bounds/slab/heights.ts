import type { Vector } from "../../base/vector.js";
import { AffineFloors, goesByBenchmark, type Totals } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import type { Part } from "../../sets/valuation-set.js";

/** What orders the buyers of a slab LP: the *height* `slope·φ(v)`, and floors that go by it alone. */
export interface Heights {
  readonly slope: Vector;
  readonly floors: AffineFloors;
  /** Lower buyers need pay nothing, and get no option. */
  readonly least: number;
}

/** The benchmark, for a game whose floors go by it. */
export function byBenchmark({ floors, features }: Game): Heights {
  if (!goesByBenchmark(floors)) throw new Error("these floors have sides, or one for each buyer");
  return { slope: features.benchmark, floors, least: -Infinity };
}

/** A floor with moment constraints that would earn `score`, with its slope fixed. The slab LP then raises its intercept. */
export function byFloor({ set }: Game, floors: AffineFloors, slope: Vector, score: number): Heights {
  return {
    slope,
    floors: new AffineFloors("c", { fixed: 1, money: 1 }),
    least: -floors.interceptFor(slope, score, set),
  };
}

/** The least and the greatest height that counts in a part. */
export function heightsIn({ liftedSets }: Game, { slope, least }: Heights, { set }: Part): Totals {
  const { low, top } = liftedSets.rangeIn(set, slope);
  return { top, low: Math.min(top, Math.max(least, low)) };
}
