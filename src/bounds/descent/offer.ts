import { dot, type Vector } from "../../base/vector.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Shell, Wall } from "./shell.js";

/**
 * Why no buyer `v` of a part whose total is above `level` takes an option. With the rivals' weights `μ`, which add up to 1,
 *
 *     u(v) + ν (1'v − level) + Σ y_i (b_i − a_i·v)  ≤  Σ μ_l u_l(v)     on the whole shell
 */
export interface Fence {
  readonly shell: Shell;
  readonly rivals: readonly (readonly [Offer, number])[];
  readonly walls: readonly (readonly [Wall, number])[];
  /** The `ν`, which is positive. */
  readonly lean: number;
  /** The points of the shell at which it is tight. */
  readonly posts: readonly Vector[];
  /** Whether the option could be better without it. */
  readonly binds: boolean;
}

/** An option, the buyer that it was made for, and a fence for each part that reaches above its level. */
export interface Offer extends MenuOption {
  readonly aim: Vector;
  readonly fences: readonly Fence[];
}

export const utilityOf = ({ allocation, price }: MenuOption, v: Vector): number => dot(allocation, v) - price;

/** A search for a buyer's best offer looks at this many shelves at a time. */
const GLANCES = { first: 12, next: 3 };

/**
 * An offer on the shelves above `place` that the buyer likes well. His utility changes slowly from shelf to shelf, so the
 * search closes in on the best of a few. If it misses his favourite, a bound is weaker but still holds.
 */
export function favouriteOn(shelves: readonly (readonly Offer[])[], place: number, v: Vector): Offer {
  let [best, at, most] = [shelves[0][0], 0, utilityOf(shelves[0][0], v)];
  let [from, to] = [0, place - 1];
  for (let stride = Math.ceil(place / GLANCES.first); ; stride = Math.ceil(stride / GLANCES.next)) {
    for (let s = to; s >= from; s -= stride)
      for (const offer of shelves[s]) {
        const utility = utilityOf(offer, v);
        if (utility <= most) continue;
        best = offer;
        at = s;
        most = utility;
      }
    if (stride === 1) return best;
    from = Math.max(0, at - stride + 1);
    to = Math.min(place - 1, at + stride - 1);
  }
}
