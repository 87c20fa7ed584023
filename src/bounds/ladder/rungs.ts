import type { Vector } from "../../base/vector.js";

/** Rung lengths `d_k` with the chances `S_k` of reaching each knot. */
export interface Rungs {
  readonly lengths: Vector;
  readonly survival: Vector;
  /** `w_k / d_k`, where `w_k = S_k − S_{k+1}`: the mean of `S` on the rung. */
  readonly levels: Vector;
  /** Whether the first option must be to buy nothing. */
  readonly fromNothing?: boolean;
}

/** A continuum of options between the knots: `S_k = exp(−τ_k)`. */
export function smoothRungs(knots: Vector): Rungs {
  const lengths = knots.slice(1).map((knot, k) => knot - knots[k]);
  const survival = knots.map((knot) => Math.exp(-knot));
  return { lengths, survival, levels: lengths.map((d, k) => (survival[k] * -Math.expm1(-d)) / d) };
}

/** Options at the knots alone, which is a finite menu: `S_{k+1} = S_k / (1 + d_k)`. */
export function steppedRungs(lengths: Vector): Rungs {
  const survival = [1];
  for (const d of lengths) survival.push(survival[survival.length - 1] / (1 + d));
  return { lengths, survival, levels: survival.slice(1) };
}

/** `∫ z dτ` over a rung of length `d` is `first · z_k + second · z_{k+1}`, when `z` is linear in `S`. */
export function pathWeights(d: number): [first: number, second: number] {
  const a = d / Math.expm1(d);
  return [1 - a, a + d - 1];
}
