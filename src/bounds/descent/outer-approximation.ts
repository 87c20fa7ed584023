import { filled, indicator, magnitude, range, type Sparse, type Vector } from "../../base/vector.js";
import type { Multipliers } from "../../model/geometry/evidence.js";
import type { Part } from "../../sets/valuation-set.js";
import type { Keys } from "./floor.js";

/** `terms·v ≤ bound`, which is `factor` times a row of the piece. The halfspaces `v ≥ 0` have no row. */
export interface Halfspace {
  readonly terms: Sparse;
  readonly bound: number;
  readonly row?: { readonly index: number; readonly factor: number };
}

/**
 * A convex set around a part, whose support function takes no LP: the part's one shape, or else the simplex of all
 * valuations up to its largest total. The part is what the `halfspaces` leave of it.
 */
export class OuterApproximation {
  readonly halfspaces: readonly Halfspace[];
  private readonly corners: readonly Vector[];

  constructor(
    readonly part: Part,
    readonly keys: Keys,
  ) {
    const { dimension, top, constraints } = part.set;
    const axes = range(dimension);
    this.corners = [...axes.map((j) => indicator(dimension, [j], top)), filled(dimension, 0)];
    this.halfspaces = [
      ...constraints.rows.flatMap(({ terms, bound, equality }, index) =>
        (equality ? [1, -1] : [1]).map((sign): Halfspace => {
          const factor = sign / (magnitude(terms.map(([, a]) => a)) || 1);
          return {
            terms: terms.map(([j, a]) => [j, factor * a]),
            bound: factor * bound,
            row: { index, factor },
          };
        }),
      ),
      ...(constraints.bodies.length > 0 ? axes.map((j): Halfspace => ({ terms: [[j, -1]], bound: 0 })) : []),
    ];
  }

  /** Whether a part has one. */
  static fits({ set }: Part): boolean {
    return set.constraints.bodies.length <= 1;
  }

  /** A point of the outer approximation with the largest `c·v`. */
  farthest(c: Vector): Vector {
    const body = this.part.set.constraints.bodies.at(0);
    if (body) return body.support(c).point;
    let best = 0;
    for (let j = 1; j < c.length; j++) if (c[j] > c[best]) best = j;
    return this.corners[c[best] > 0 ? best : c.length];
  }

  /** The evidence for the part's support `σ(c)`, from weights on the halfspaces. The shape bounds what they leave of `c`. */
  multipliers(c: Vector, weights: readonly (readonly [Halfspace, number])[]): Multipliers {
    const rows = weights.flatMap(([{ row }, y]) => (row ? [[row.index, row.factor * y] as const] : []));
    if (this.part.set.constraints.bodies.length === 0) return { rows };
    const share = [...c];
    for (const [{ terms }, y] of weights) for (const [j, a] of terms) share[j] -= y * a;
    return { rows, shapes: [share] };
  }
}
