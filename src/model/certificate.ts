import type { Sparse, Vector } from "../base/vector.js";
import type { FloorEvidence } from "./floor-evidence.js";
import type { Multipliers, RangeEvidence, Witness } from "./geometry/evidence.js";
import type { MenuEvidence } from "./menu/evidence.js";
import type { MenuOption } from "./menu/option.js";
import type { StatedPrice } from "./random-prices.js";

/** A continuum of options: allocations are linear between the knots. It proves a floor `t(v) ≥ slope·v + c`. */
export interface SellerLadder {
  readonly type: "ladder";
  readonly knots: Vector;
  readonly allocations: readonly Vector[];
  readonly prices: Vector;
  readonly slope: Vector;
  /** For the entry, each rung and the tail in turn, an entry per piece of the set. */
  readonly multipliers: readonly (readonly Multipliers[])[];
  /** Whether the buyer picks the item of each group himself (Lemma 12). */
  readonly picks?: boolean;
}

/** Evidence for a lower bound on the expected benchmark: the floor `W(v) ≥ slope·φ(v) + c`, with an entry per piece. */
export interface LeastBenchmark {
  readonly slope: Vector;
  readonly multipliers: readonly Multipliers[];
}

/** A finite menu. */
export interface SellerMenu {
  readonly type: "menu";
  readonly options: readonly MenuOption[];
  readonly evidence: MenuEvidence;
}

/** Random prices, where they are proved to earn more than the ladder or the menu that was found. */
export interface SellerPrices {
  readonly type: "prices";
  readonly randomPrices: readonly StatedPrice[];
  readonly evidence: FloorEvidence;
}

/** Valuations with the evidence that they lie in the set. */
export interface Valuations {
  readonly points: readonly Vector[];
  readonly witnesses: readonly Witness[];
}

/** Nature plays its strategy with chance `share`, and else these points, to meet a known mean and the beliefs. */
export interface MeanCorrection extends Valuations {
  readonly share: number;
  readonly masses: Vector;
}

/** A buyer at an exponentially distributed place `τ` on a curve through one convex piece. */
export interface NaturePath extends Valuations {
  readonly type: "path";
  readonly knots: Vector;
  readonly correction?: MeanCorrection;
}

/** Finitely many buyers. `flows[i]` weighs buyer `i`'s incentive constraints toward the others. */
export interface NaturePoints extends Valuations {
  readonly type: "points";
  readonly probabilities: Vector;
  readonly flows: readonly Sparse[];
  readonly correction?: MeanCorrection;
}

/** A buyer with no benchmark, such as the origin, and another point of the same convex piece: no menu earns a share all along that segment. */
export interface NatureOrigin extends Valuations {
  readonly type: "origin";
}

/** Several distributions on these points, each with a menu for a seller who knows it. `flows` are for their weighted sum. */
export interface NatureBlend extends Valuations {
  readonly type: "blend";
  readonly parts: readonly {
    readonly weight: number;
    readonly masses: Sparse;
    readonly options: readonly MenuOption[];
  }[];
  readonly flows: readonly Sparse[];
}

/** Each segment is the numbers of two points and a weight. Its buyers are spread evenly between the two. */
export interface NatureSegments extends Valuations {
  readonly type: "segments";
  readonly segments: readonly Vector[];
  readonly correction?: MeanCorrection;
}

/** A distribution from which posted prices earn little. Under the expected revenue it is the problem's own, and is left out. */
export interface ClassDemand {
  readonly strategy?: NatureSegments | NaturePath;
  /** For lots that overlap: what a whole chance of selling each group is worth. */
  readonly worths?: Vector;
}

/** No menu of at most `options` options has a ratio above `bound`, in view of a low and a high buyer. */
export interface LengthLimit extends Valuations {
  readonly options: number;
  readonly bound: number;
}

/** The seller's strategy, which proves what can be guaranteed. */
export type Seller = SellerLadder | SellerMenu | SellerPrices;

/** Nature's strategy, which proves what cannot be beaten. */
export type Nature = NaturePath | NaturePoints | NatureOrigin | NatureBlend;

/** Evidence for the largest and the smallest total value in a piece, or that the piece is empty. `ranges` are those that Lemmas 21 and 22 need. */
export type PieceTotals =
  | { readonly top: Multipliers; readonly low: Multipliers; readonly ranges?: readonly RangeEvidence[] }
  | { readonly empty: Multipliers };
