import type { Vector } from "../base/vector.js";
import type { MenuOption } from "./menu/option.js";

/**
 * A stretch of nature's path on which the same constraints bind, and the same items' chances rise at constant rates.
 * Its `allocation` and `price` are those of the option that her buyer takes at its start.
 */
export interface Phase extends MenuOption {
  /** Its ends in τ: nature's buyer is beyond τ with the chance exp(−τ). */
  readonly from: number;
  readonly to: number;
  /** How fast each item's chance rises, per unit of τ. A chance that falls has a negative rate. */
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
  /** Where nature's path ends, the chance that her buyer is there, and the option that he takes. */
  readonly atom: MenuOption & { readonly values: Vector; readonly chance: number };
  /** Present if the search ended before it settled. A short phase may then be missing, and an end off by more than 1e-4. */
  readonly rough?: true;
}
