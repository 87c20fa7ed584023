import type { Cholesky } from "./cholesky.js";
import type { Rows } from "./rows.js";

/** A point, or a direction from it. */
export interface Iterate {
  readonly x: Float64Array;
  readonly s: Float64Array;
  readonly y: Float64Array;
}

export interface Direction extends Iterate {
  /** The steps along it at which `s` and `y` reach their boundary. */
  primal: number;
  dual: number;
}

/** Newton's equations at an iterate, for fixed rows. It keeps its arrays from step to step. */
export class Newton {
  /** The change that each product `s y` should make. */
  readonly change: Float64Array;
  private readonly weights: Float64Array;
  /** `h − G x − s`. */
  private readonly missed: Float64Array;
  /** A correction to `x`, and `G` times it. */
  private readonly move: Float64Array;
  private readonly moved: Float64Array;
  private readonly directions: Direction[];

  constructor(
    private readonly rows: Rows,
    readonly room: number,
  ) {
    const perRow = () => new Float64Array(room);
    [this.change, this.weights, this.missed, this.moved] = [perRow(), perRow(), perRow(), perRow()];
    this.move = new Float64Array(rows.variables);
    this.directions = [0, 1].map(() => ({
      x: new Float64Array(rows.variables),
      s: perRow(),
      y: perRow(),
      primal: 0,
      dual: 0,
    }));
  }

  /** Sets the equations up at this iterate, and returns the weights `D` of their normal form. */
  at({ x, s, y }: Iterate): Float64Array {
    const { rows, weights, missed } = this;
    const { count, bound } = rows;
    rows.times(x, missed);
    for (let r = 0; r < count; r++) {
      weights[r] = y[r] / s[r];
      missed[r] = bound[r] - missed[r] - s[r];
    }
    return weights;
  }

  /** The direction for `change`. It overwrites any earlier one but `kept`. */
  direction(at: Iterate, unpaid: Float64Array, cholesky: Cholesky, kept?: Direction): Direction {
    const [{ rows, weights, missed, change }, { s }] = [this, at];
    const found = this.directions[kept === this.directions[0] ? 1 : 0];
    found.x.fill(0);
    for (let r = 0; r < rows.count; r++) found.y[r] = change[r] / s[r] - weights[r] * missed[r];
    return this.refined(found, at, unpaid, cholesky);
  }

  /** Corrects a direction by what its duals leave unpaid. Done again, this makes up for the factor's rounding. */
  refined(direction: Direction, { s, y }: Iterate, unpaid: Float64Array, cholesky: Cholesky): Direction {
    const [{ rows, weights, change, move, moved }, { x: dx, s: ds, y: dy }] = [this, direction];
    move.set(unpaid);
    rows.subtractTransposed(dy, move);
    cholesky.solve(move);
    rows.times(move, moved);
    for (let j = 0; j < dx.length; j++) dx[j] += move[j];
    let primal = Number.MAX_VALUE;
    let dual = Number.MAX_VALUE;
    for (let r = 0, { count } = rows; r < count; r++) {
      dy[r] += weights[r] * moved[r];
      // The slack of a row that binds is far smaller than the rounding in `G x`, so it follows from its dual.
      ds[r] = (change[r] - s[r] * dy[r]) / y[r];
      if (s[r] + primal * ds[r] < 0) primal = -s[r] / ds[r];
      if (y[r] + dual * dy[r] < 0) dual = -y[r] / dy[r];
    }
    return Object.assign(direction, { primal, dual });
  }
}
