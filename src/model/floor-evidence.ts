// The certificate for what random prices guarantee.
import type { Vector } from "../base/vector.js";
import type { Multipliers } from "./geometry/evidence.js";
import type { CornerEvidence } from "./menu/evidence.js";

/** Parts a box of the lots' worths into the buyers to whom one lot is worth less than `at`, and the rest. */
export interface Cut {
  readonly lot: number;
  readonly at: number;
}

/** For a box that is cut no further: a slope for each member of each lot, and the multipliers for what they leave of the floor. */
export interface Leaf {
  readonly slopes: readonly Vector[];
  readonly multipliers: Multipliers;
}

/** A spread or an event of one lot's worth. A spread's tangents are each the worth from which it is used, and its slope (Lemma 11). */
export interface OwnBelief {
  readonly belief: number;
  readonly lot: number;
  readonly tangents: readonly Vector[];
}

export interface PieceCells {
  /** For each member of each lot, the multipliers for its least and its greatest value. */
  readonly reaches: readonly (readonly (readonly Multipliers[])[])[];
  /** A tree, in which each cut is followed by all under it, and then by all over it. */
  readonly cells: readonly (Cut | Leaf)[];
}

/** Evidence that random prices earn `t(v) ≥ slope·φ(v) + c` from every buyer. A finite set needs only the slope. */
export interface FloorEvidence {
  readonly slope: Vector;
  readonly beliefs?: readonly OwnBelief[];
  /** Whether each group's lot bears its own part of the benchmark. A group that is not sold then counts as a further lot. */
  readonly byGroup?: true;
  /** An entry for each piece, which is null if it has no buyer who counts. */
  readonly pieces: readonly (PieceCells | null)[];
  /** For the optimal benchmark on a finite set. Without it, the share of the surplus stands in. */
  readonly corners?: readonly CornerEvidence[];
}
