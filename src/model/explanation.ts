import type { Vector } from "../base/vector.js";

/** A stretch of nature's path on which the same constraints bind, and the same items' chances rise at constant rates. */
export interface Phase {
  /** Its ends in τ: nature's buyer is beyond τ with the chance exp(−τ). */
  readonly from: number;
  readonly to: number;
  /** How fast each item's chance rises, per unit of τ. */
  readonly rates: Vector;
  /** Nature's buyer at its two ends. */
  readonly start: Vector;
  readonly end: Vector;
  /** The constraints or corners that hold him, as written. */
  readonly binding: readonly string[];
}

/** The optimal mechanism and nature's distribution for a reader. These are estimates, not bounds. */
export interface Explanation {
  readonly phases: readonly Phase[];
  /** Where nature's path ends, and the chance that her buyer is there. */
  readonly atom: { readonly values: Vector; readonly chance: number };
}
