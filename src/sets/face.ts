import { exactVector, Rational } from "../base/rational.js";
import { SET } from "../base/tolerances.js";
import { sum, type Vector } from "../base/vector.js";
import type { Mixture } from "../model/geometry/evidence.js";
import { hullContains } from "../model/geometry/exact/hull.js";

/** Each point takes an exact LP. */
const MOST_POINTS = 500;

/**
 * The smallest face of the hull of some points that holds a mean. Every distribution with that mean lies on it, so
 * a weight that a solver leaves on any other point, however small, cannot be corrected.
 */
export class Face {
  private readonly known = new Map<string, boolean>();

  constructor(
    private readonly points: readonly Vector[],
    private readonly mean: Vector,
  ) {}

  /** A point of the hull is on the face if the hull goes on beyond the mean, away from that point. */
  holds(v: Vector): boolean {
    const beyond = () =>
      exactVector(this.mean).map((x, j) =>
        x.plus(Rational.of(SET.faceStep).times(x.minus(Rational.of(v[j])))),
      );
    const holds = this.known.get(String(v)) ?? hullContains({ finite: true, points: this.points }, beyond());
    this.known.set(String(v), holds);
    return holds;
  }

  /** The hull's points that are on the face, if some are not. A large hull is not searched. */
  get corners(): Vector[] | null {
    const corners = this.points.length <= MOST_POINTS ? this.points.filter((v) => this.holds(v)) : [];
    return corners.length > 0 && corners.length < this.points.length ? corners : null;
  }

  /** The mixture without its weights off the face, and its point. Null if no weight is left. */
  onto({ weights }: Mixture): { point: Vector; mixture: Mixture } | null {
    const kept = weights.filter(([i]) => this.holds(this.points[i]));
    const mass = sum(kept.map(([, weight]) => weight));
    if (mass === 0) return null;
    const mixture = { weights: kept.map(([i, weight]) => [i, weight / mass] as const) };
    return {
      mixture,
      point: this.mean.map((_, j) => sum(mixture.weights.map(([i, weight]) => weight * this.points[i][j]))),
    };
  }
}
