import { dot, type Vector } from "../../base/vector.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Plane } from "./floor.js";
import type { OuterApproximation, Halfspace } from "./outer-approximation.js";

/**
 * The proof that no buyer `v` of a part whose key is above `level` takes an option that gives him `u(v)`. Its *rivals*
 * are dearer options that give him `u_l(v)`, with weights `μ` that add up to 1, `y` weighs the part's halfspaces, and each `P` is a plane above the key:
 *
 *     u(v) + Σ ν (P(v) − level) + Σ y_i (b_i − a_i·v)  ≤  Σ μ_l u_l(v)     on the whole outer approximation
 */
export interface DualCertificate {
  readonly outer: OuterApproximation;
  readonly rivals: readonly (readonly [CertifiedOption, number])[];
  readonly halfspaces: readonly (readonly [Halfspace, number])[];
  /** The first plane's multiplier `ν` is positive. */
  readonly planes: readonly (readonly [Plane, number])[];
  /** The extreme points of the outer approximation at which the inequality is tight. */
  readonly corners: readonly Vector[];
  /** Whether the option could be better if this part were ignored. */
  readonly binds: boolean;
}

/** An option, the target type that it was made for, and by part a certificate for each that reaches above its level. */
export interface CertifiedOption extends MenuOption {
  readonly target: Vector;
  readonly certificates: readonly (DualCertificate | undefined)[];
}

export const utilityOf = ({ allocation, price }: MenuOption, v: Vector): number => dot(allocation, v) - price;

/** The search for a buyer's best option samples this many levels at first, and this many at each finer stride. */
const SAMPLED_LEVELS = { first: 12, next: 3 };

/**
 * An option of the levels before `place` that the buyer likes well. His utility changes slowly from level to level, so the
 * search closes in on the best of a few. If it misses his favourite, a bound is weaker but still holds.
 */
export function favouriteOn(
  byLevel: readonly (readonly CertifiedOption[])[],
  place: number,
  v: Vector,
): CertifiedOption {
  let [best, at, most] = [byLevel[0][0], 0, utilityOf(byLevel[0][0], v)];
  let [from, to] = [0, place - 1];
  for (
    let stride = Math.ceil(place / SAMPLED_LEVELS.first);
    ;
    stride = Math.ceil(stride / SAMPLED_LEVELS.next)
  ) {
    for (let s = to; s >= from; s -= stride)
      for (const option of byLevel[s]) {
        const utility = utilityOf(option, v);
        if (utility <= most) continue;
        best = option;
        at = s;
        most = utility;
      }
    if (stride === 1) return best;
    from = Math.max(0, at - stride + 1);
    to = Math.min(place - 1, at + stride - 1);
  }
}
