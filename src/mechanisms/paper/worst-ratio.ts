import { FLOAT } from "../../base/tolerances.js";
import { clamp, dot, smallest, sum, type Vector } from "../../base/vector.js";
import { Linear } from "../../lp/model.js";
import type { ConvexSet } from "../../sets/convex.js";
import type { ValuationSet } from "../../sets/valuation-set.js";

/** The convex payment `rates·v + Σ (floor − total of the items)⁺`. */
export interface Payment {
  readonly rates: Vector;
  readonly hinges: readonly { readonly items: Vector; readonly floor: number }[];
}

/** A lower bound on a payment's worst ratio, and a ratio that some buyer really pays. */
export interface WorstRatio {
  readonly lower: number;
  readonly attained: number;
}

/** Newton's method ends after a few steps on a polytope, and converges quadratically on a curved set. */
const MOST_STEPS = 30;

export function ratioAt({ rates, hinges }: Payment, v: Vector): number {
  const shortfalls = hinges.map(({ items, floor }) => Math.max(0, floor - sum(items.map((j) => v[j]))));
  return sum(v) > 0 ? (dot(rates, v) + sum(shortfalls)) / sum(v) : Infinity;
}

/**
 * Dinkelbach's method on `F(r) = max (r 1'v − payment)`. Each hinge is at least `θ (floor − total)` for the dual
 * `θ ∈ [0, 1]`, which turns `F` into a support and gives the bound `r − F⁺ / low`.
 */
function onConvex(set: ConvexSet, payment: Payment): WorstRatio {
  const probe = set.probe(set.middleUnit);
  try {
    const { program, copy, unit } = probe;
    // max (r 1 − rates)·v − Σ shortfall_b   s.t.   total_b + shortfall_b ≥ floor_b
    const shortfall = program.unknowns("shortfall", payment.hinges.length);
    const hinges = payment.hinges.map(({ items, floor }, b) =>
      program.require(
        `hinge_${b}`,
        Linear.sum(items.map((j) => copy.point[j]))
          .plus(shortfall[b])
          .atLeast(floor / unit),
      ),
    );
    let attained = ratioAt(payment, set.highest.point);
    for (let step = 0; ; step++) {
      const direction = payment.rates.map((rate) => attained - rate);
      const solution = probe.maximize(
        probe.along(direction).minus(Linear.sum(shortfall)),
        "for a mechanism's worst buyer",
      );
      const next = ratioAt(payment, copy.pointIn(solution));
      if (next < attained - FLOAT.sum && step < MOST_STEPS) {
        attained = next;
        continue;
      }
      let excess = 0;
      payment.hinges.forEach(({ items, floor }, b) => {
        const theta = clamp(-solution.duals[hinges[b]], 0, 1);
        for (const j of items) direction[j] += theta;
        excess -= theta * floor;
      });
      excess += set.bound(direction, copy.multipliers(solution, direction));
      return { lower: Math.max(smallest(payment.rates), attained - Math.max(0, excess) / set.low), attained };
    }
  } finally {
    probe.dispose();
  }
}

/** The least ratio of the payment to the total value on the set, whose totals must be positive. */
export function worstRatio(set: ValuationSet, payment: Payment): WorstRatio {
  const found = [
    ...set.points.map((v) => ratioAt(payment, v)).map((ratio) => ({ lower: ratio, attained: ratio })),
    ...set.parts.map((part) => onConvex(part.set, payment)),
  ];
  return {
    lower: smallest(found.map(({ lower }) => lower)),
    attained: smallest(found.map(({ attained }) => attained)),
  };
}
