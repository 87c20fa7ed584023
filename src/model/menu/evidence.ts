import type { Sparse, Vector } from "../../base/vector.js";
import type { Multipliers } from "../geometry/evidence.js";

/**
 * Evidence about the buyers in one convex piece who take one option. They gain nothing by switching, so any
 * nonnegative `rivals` weights on the gains from other options may be subtracted from what is being bounded.
 */
export interface RegionEvidence {
  /** Weights by option. The index one past the last option is buying nothing. */
  readonly rivals: Sparse;
  readonly multipliers: Multipliers;
  /** If set, the rivals are dearer and their mixture is as good for every buyer, so that nobody is here. */
  readonly empty?: boolean;
}

/** Flows that bound the best profit from any distribution on these points, counted among a finite set's distinct ones. */
export interface CornerEvidence {
  readonly support: Vector;
  readonly flows: readonly Sparse[];
}

/** For the posted prices up to each cut, and above the one before, a multiplier for each belief. */
export interface PriceEvidence {
  readonly cuts: Vector;
  readonly slopes: readonly Vector[];
}

/** Evidence for a share of what the best mechanism for the true distribution earns. */
export type InformedEvidence = { readonly corners: readonly CornerEvidence[] } | PriceEvidence;

/** Evidence for a menu's guarantee. */
export interface MenuEvidence {
  /** For each convex piece, an entry per option and a last one for buying nothing. Finite pieces need none. */
  readonly regions: readonly (readonly RegionEvidence[])[];
  /** Under a known mean or beliefs, the `a` of the floor `t(v) ≥ a·φ(v) + c`. */
  readonly slope?: Vector;
  /** For the optimal benchmark. Without it, the share of the surplus stands in, which is never larger. */
  readonly informed?: InformedEvidence;
}

/** `seller`: an indifferent buyer takes the dearer option. `none`: the result must hold however ties break. */
export type Ties = "seller" | "none";
