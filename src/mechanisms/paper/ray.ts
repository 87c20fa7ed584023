import type { Random } from "../../base/random.js";
import { largest, sum, type Vector } from "../../base/vector.js";
import { logRatio } from "./logarithm.js";

/**
 * The path `v_j = min(ω_j ξ, upper_j)` with `dG ∝ 1'v dξ / ξ²` (Proposition 3.6). It is written in `τ = ln ξ`,
 * since `ξ` overflows on the widest boxes. There `G` is a mixture over the items: item `j` adds the density
 * `ω_j` up to its width `L_j = ln(upper_j/ω_j)`, and `ω_j e^{L_j − τ}` beyond.
 */
export class CappedRay {
  /** What the seller's best response earns: `Σ ω_j / Σ ω_j (1 + L_j)`. */
  readonly ratio: number;
  /** The `τ` from which the path stands still. */
  readonly span: number;
  private readonly widths: number[];
  /** The `ω_j`, scaled so that the mixture has mass 1. */
  private readonly weights: number[];

  /** `0 ≤ omega ≤ upper`, and `omega` is not zero. */
  constructor(
    private readonly omega: Vector,
    private readonly upper: Vector,
  ) {
    const total = sum(omega);
    this.widths = omega.map((start, j) => (start === 0 ? 0 : logRatio(upper[j], start)));
    this.ratio = 1 / sum(omega.map((start, j) => (start / total) * (1 + this.widths[j])));
    this.weights = omega.map((start) => (start / total) * this.ratio);
    this.span = largest(this.widths);
  }

  at(tau: number): number[] {
    // `e^τ` alone may overflow where `ω e^τ` does not.
    const half = Math.exp(tau / 2);
    return this.omega.map((start, j) => {
      if (start === 0) return 0;
      return tau >= this.widths[j] ? this.upper[j] : Math.min(this.upper[j], start * half * half);
    });
  }

  cdf(tau: number): number {
    const mass = (width: number) => (tau <= width ? tau : width - Math.expm1(width - tau));
    return Math.min(1, sum(this.widths.map((width, j) => this.weights[j] * mass(width))));
  }

  /** One draw of `τ`. A single uniform number picks an item, its flat part or its tail, and the place there. */
  draw(random: Random): number {
    let left = random();
    for (let j = 0; j < this.widths.length; j++) {
      const [weight, width] = [this.weights[j], this.widths[j]];
      if (left < weight * width) return left / weight;
      left -= weight * width;
      if (left < weight) return width - Math.log1p(-left / weight);
      left -= weight;
    }
    return this.span;
  }
}
