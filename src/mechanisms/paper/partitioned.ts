import { filled, indicator, range, type Vector } from "../../base/vector.js";
import type { ValuationSet } from "../../sets/valuation-set.js";
import { separableRatio, thresholds } from "./box.js";
import { boxOfTotals, type BundleBounds } from "./bundlewise.js";
import { logRatio } from "./logarithm.js";
import type { Payment } from "./worst-ratio.js";

/** `M_γ*` on the totals of a partition's bundles. Selling items apart and the grand bundle are its two extremes. */
export class Partitioned {
  /** `γ*` for the box of the bundles' totals: the mechanism earns this share or more on the set. */
  readonly ratio: number;
  /** Each bundle's lowest price `ω`. */
  readonly omega: Vector;
  readonly dimension: number;

  constructor(readonly bundles: readonly BundleBounds[]) {
    const box = boxOfTotals(bundles);
    this.ratio = separableRatio(box);
    this.omega = thresholds(box, this.ratio);
    this.dimension = bundles.reduce((count, { items }) => count + items.length, 0);
  }

  /** The payment is `γ* Σ max(total, ω)`. This is that over `γ*`. */
  get payment(): Payment {
    const hinges = this.bundles.flatMap(({ items, lower }, b) =>
      this.omega[b] > lower ? [{ items, floor: this.omega[b] }] : [],
    );
    return { rates: filled(this.dimension, 1), hinges };
  }

  /** For each bundle, `ln(upper/ω)`: the `τ` at which its allocation reaches 1. */
  get spans(): Vector {
    return this.bundles.map(({ upper }, b) => (this.omega[b] > 0 ? logRatio(upper, this.omega[b]) : 0));
  }

  /** A vector over the items from one over the bundles. */
  spread(value: (b: number) => number): number[] {
    const result = filled(this.dimension, 0);
    this.bundles.forEach(({ items }, b) => {
      const x = value(b);
      for (const j of items) result[j] = x;
    });
    return result;
  }
}

/** The tightest bounds on the totals of bundles in a set, each found once. */
export class BundleRanges {
  /** The points of the set that attain the bounds found so far. */
  readonly witnesses: Vector[] = [];
  private readonly known = new Map<string, BundleBounds>();

  constructor(private readonly set: ValuationSet) {}

  of(items: Vector): BundleBounds {
    const sorted = items.toSorted((a, b) => a - b);
    const known = this.known.get(String(sorted));
    if (known) return known;
    const { lower, upper, touching } = this.set.rangeOf(indicator(this.set.dimension, sorted));
    this.witnesses.push(...touching);
    const bounds = { items: sorted, lower, upper };
    this.known.set(String(sorted), bounds);
    return bounds;
  }

  mechanism(partition: readonly Vector[]): Partitioned {
    return new Partitioned(partition.map((items) => this.of(items)).sort((a, b) => a.items[0] - b.items[0]));
  }

  get separable(): Partitioned {
    return this.mechanism(range(this.set.dimension).map((j) => [j]));
  }

  get grandBundle(): Partitioned {
    return this.mechanism([range(this.set.dimension)]);
  }
}
