import { LADDER } from "../../base/tolerances.js";
import { largest, sum, type Vector } from "../../base/vector.js";
import type { AffineFloors } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import { logRatio } from "../../mechanisms/paper/logarithm.js";
import type { LiftedSet } from "../../sets/lifted-set.js";

/** What a ladder is played on: a convex set of features, and floors that are affine in them. */
export interface ConvexGame extends Pick<Game, "lotteries" | "features" | "clock"> {
  readonly set: LiftedSet;
  readonly floors: AffineFloors;
}

/** The length of the first ladder. The grand bundle's chance rises over `ln(top/low)`, and an item's from under its mean to its top. */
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

/** All else in which the ladder treats one game differently from another. */
interface Tactics {
  /** On a set of features, the moment constraints may be missed at a cost until the LP has the columns to meet them. */
  readonly hasSoftMoments: boolean;
  /** The mean to which nature's path is moved after its LP, if any. */
  readonly exactMean: Vector | null;
  /** Nature's first point has next to no weight, so the LP's tolerance lets it stray. If this is 1, the second stands in. */
  readonly firstPoint: number;
  readonly needsShading: boolean;
  readonly allowsInteriorPoint: boolean;
  /** A short menu with a score in money may gain by selling nothing to the lowest buyers, which takes a knot but no option. */
  readonly startsFromNothing: readonly boolean[];
}

export function tacticsFor({ set, floors, features: { isPlain } }: ConvexGame): Tactics {
  const isWide = set.isWideFor(floors.moneyUnit(set));
  return {
    hasSoftMoments: !isPlain,
    exactMean: isPlain ? floors.mean : null,
    firstPoint: isPlain ? 1 : 0,
    needsShading: isPlain && isWide,
    allowsInteriorPoint: isPlain && !isWide,
    startsFromNothing: floors.isShare ? [false] : [false, true],
  };
}
