import type { Sparse, Vector } from "../../base/vector.js";

/**
 * Evidence for an upper bound on `σ(c) = max c·v` over one convex piece: `c` is split into a combination of the
 * piece's rows and one vector for each of its shapes (hulls, balls, ellipsoids). What is left over is small.
 */
export interface Multipliers {
  readonly rows: Sparse;
  readonly shapes?: readonly Vector[];
  /** The slopes of the planes that stand in for the features that bend on a zone (Lemmas 11, 21 and 22). */
  readonly tilts?: Vector;
}

/** Evidence that a point lies in a hull: weights on its points, or for a custom set on its support points. */
export interface Mixture {
  readonly weights: Sparse;
  /** For a custom set, the directions whose support points the weights refer to. */
  readonly directions?: readonly Vector[];
}

/** Evidence that a point lies in the set: the piece that holds it, and a mixture for each hull of that piece. */
export interface Witness {
  readonly piece: number;
  readonly mixtures?: readonly Mixture[];
}

/** Evidence for the least and the greatest `weights·v` in a piece. */
export interface RangeEvidence {
  readonly weights: Sparse;
  readonly low: Multipliers;
  readonly top: Multipliers;
}
