import { FLOAT, SET } from "../base/tolerances.js";
import {
  dot,
  filled,
  indicator,
  largest,
  magnitude,
  minus,
  range,
  scaled,
  sum,
  type Vector,
} from "../base/vector.js";
import { Linear, Model } from "../lp/model.js";
import { required } from "../lp/run.js";
import type { LpSolver } from "../lp/solver.js";

/** What the search for a distribution needs of a set. */
interface Supported {
  readonly top: number;
  readonly solver: LpSolver;
  support(c: Vector): { point: Vector; value: number };
}

/** Play the given strategy with chance `share`, and these points with these masses. */
export interface Correction {
  readonly share: number;
  readonly points: readonly Vector[];
  readonly masses: Vector;
}

/** The cost of missing a sum, against 1 for the mass that meets it. */
const PENALTY = 1e5;

/**
 * Masses `m ≥ 0` with `Σ m (v − origin) = target` on `points` and such further points of the set as it takes. With
 * `spread` they sum to one and as many as possible are positive; otherwise their sum is least.
 */
function balance(
  set: Supported,
  points: Vector[],
  origin: Vector,
  target: Vector,
  spread: boolean,
): { masses: number[]; miss: number; slope: Vector } {
  const program = new Model("minimize");
  // Each item is measured in its own size, so that a cheap one is met as closely as a dear one.
  const units = origin.map((x, j) => x || Math.min(sum(origin), largest(points.map((v) => v[j]))) || set.top);
  const sums = program.requireEach("mean", target.length, (j) => new Linear().equals(target[j] / units[j]));
  const total = program.require("total", spread ? new Linear().equals(1) : { terms: [] });
  const misses = program.elastic(sums);
  program.optimize(misses.times(PENALTY));
  const thin = 0.25 / points.length;
  const enter = (v: Vector, i: number) => {
    const offsets = v.map((x, j) => (x - origin[j]) / units[j]);
    const rows = [...sums.map((row, j) => [row, offsets[j]] as const), [total, 1] as const];
    const unit = 1 / Math.max(1, magnitude(offsets));
    const mass = [program.variable(`mass_${i}`, { cost: 1, rows, unit })];
    return spread ? [...mass, program.variable(`thin_${i}`, { upper: thin * unit, rows, unit })] : mass;
  };
  const columns = points.map(enter);
  const session = set.solver.open(program);
  try {
    for (let round = 0; ; round++) {
      const { values, duals } = required(session.solve(), "for a distribution with the given mean");
      const miss = misses.valueIn({ values });
      const slope = sums.map((row, j) => duals[row] / units[j]);
      const { point } = set.support(slope);
      const gain = dot(slope, minus(point, origin)) + duals[total] - 1;
      const done =
        points.some((v) => String(v) === String(point)) ||
        gain < (spread ? SET.massGains.spread : SET.massGains.least) ||
        (spread && miss < FLOAT.sum) ||
        round > 50 * origin.length;
      if (done)
        return {
          masses: columns.map((column) => sum(column.map((x) => Math.max(0, values[x])))),
          miss,
          slope,
        };
      columns.push(enter(point, points.push(point) - 1));
    }
  } finally {
    session.dispose();
  }
}

/** The points that value some item most or least. */
export function axisPoints(set: Supported, dimension: number): Vector[] {
  return range(dimension).flatMap((j) =>
    [1, -1].map((sign) => set.support(indicator(dimension, [j], sign)).point),
  );
}

/** Whether a plane parts the mean from the set, with more room than rounding could make. */
export function isMeanFarOutside(set: Supported, mean: Vector): boolean {
  const { miss, slope } = balance(set, axisPoints(set, mean.length), mean, filled(mean.length, 0), true);
  if (miss === 0) return false;
  const { value, point } = set.support(slope);
  return dot(slope, mean) - value > SET.near * sum(slope.map((a, j) => Math.abs(a) * (mean[j] + point[j])));
}

/** A little mass on a few points of the set that moves a strategy's `mean` to the `wanted` one. */
export function correctMean(
  set: Supported,
  mean: Vector,
  wanted: Vector,
  used: readonly Vector[],
): Correction {
  const points = [...new Map([...used, ...axisPoints(set, mean.length)].map((v) => [String(v), v])).values()];
  const around = balance(set, points, wanted, filled(mean.length, 0), true).masses;
  // (mean + Σ m v) / (1 + Σ m) = wanted is Σ m (v − wanted) = wanted − mean. It is solved at a size near 1.
  const size = sum(wanted.map((x, j) => Math.abs(x - mean[j]) / (Math.max(x, mean[j]) || 1)));
  const shift =
    size < FLOAT.sum
      ? []
      : scaled(balance(set, points, wanted, scaled(minus(wanted, mean), 1 / size), false).masses, size);
  const masses = points.map((_, i) => (shift.at(i) ?? 0) + SET.reserve * (around.at(i) ?? 0));
  const share = 1 / (1 + sum(masses));
  return {
    share,
    points: points.filter((_, i) => masses[i] > 0),
    masses: scaled(
      masses.filter((mass) => mass > 0),
      share,
    ),
  };
}

/** The added buyers can pay at most their whole value. */
export function correctedRevenue(revenue: number, { share, points, masses }: Correction): number {
  return share * revenue + dot(masses, points.map(sum));
}
