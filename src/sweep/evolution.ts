// A search in the unit cube that needs only the order of the points that it has tried. It is the matrix adaptation
// evolution strategy of Beyer and Sendhoff, a form of CMA-ES with no eigenvectors, started from a Latin hypercube.
import { normal, type Random } from "../base/random.js";
import { dot, filled, indicator, magnitude, mixed, range, scaled, sum, type Vector } from "../base/vector.js";

/** It yields points to try, and is then told their indices from the best to the worst. It never ends. */
export type Evolution = Generator<readonly Vector[], never, readonly number[]>;

/** The share of the evaluations that is spread over the whole cube. */
const SPREAD = 1 / 4;

/** The step with which a run starts, and the one at which the next run takes over, as shares of a side. */
const STEP = { first: 1 / 6, last: 1 / 1000 };

/** One point in each of `count` slices of every axis. */
function latinHypercube(dimension: number, count: number, random: Random): Vector[] {
  const axes = range(dimension).map(() => {
    const keys = range(count).map(random);
    return range(count)
      .sort((a, b) => keys[a] - keys[b])
      .map((slice) => (slice + random()) / count);
  });
  return range(count).map((i) => axes.map((axis) => axis[i]));
}

/** Folds the line onto [0, 1] smoothly, so that a run needs no bounds and can still settle on a face of the cube. */
const folded = (x: number): number => (1 - Math.cos(Math.PI * x)) / 2;
const unfolded = (x: number): number => Math.acos(1 - 2 * x) / Math.PI;

/** One run, until its steps are too short to matter. The constants are the usual ones of CMA-ES. */
function* runFrom(start: Vector, random: Random): Generator<readonly Vector[], void, readonly number[]> {
  const n = start.length;
  const size = 4 + Math.floor(3 * Math.log(n));
  const raw = range(size >> 1).map((i) => Math.log((size + 1) / 2 / (i + 1)));
  const weights = scaled(raw, 1 / sum(raw));
  const parents = 1 / dot(weights, weights);
  const pathRate = (parents + 2) / (n + parents + 5);
  const rankOne = 2 / ((n + 1.3) ** 2 + parents);
  const rankMany = (2 * (parents - 2 + 1 / parents)) / ((n + 2) ** 2 + parents);
  let [mean, step, path] = [start.map(unfolded), STEP.first, filled(n, 0)];
  let columns = range(n).map((j) => indicator(n, [j]));
  while (step * magnitude(columns.flat()) > STEP.last) {
    const draws = range(size).map(() => range(n).map(() => normal(random)));
    const placeOf = (z: Vector) => mixed([mean, mixed(columns, z)], [1, step]);
    const order = yield draws.map((z) => placeOf(z).map(folded));
    const best = weights.map((_, i) => draws[order[i]]);
    const shift = mixed(best, weights);
    mean = placeOf(shift);
    path = mixed([path, shift], [1 - pathRate, Math.sqrt(parents * pathRate * (2 - pathRate))]);
    const stretches = [path, ...best].map((z) => mixed(columns, z));
    columns = columns.map((column, j) =>
      mixed(
        [column, ...stretches],
        [
          1 - (rankOne + rankMany) / 2,
          (rankOne / 2) * path[j],
          ...best.map((z, i) => (rankMany / 2) * weights[i] * z[j]),
        ],
      ),
    );
    // Where the order says nothing the step drifts, and a longer one than the side would be no search.
    step = Math.min(1, step * Math.exp((pathRate / 2) * (dot(path, path) / n - 1)));
  }
}

/** Spreads some of the `evaluations` over the cube, and then starts a run from each of those points, the best first. */
export function* evolution(dimension: number, evaluations: number, random: Random): Evolution {
  for (;;) {
    const starts = latinHypercube(dimension, Math.ceil(SPREAD * evaluations), random);
    for (const i of yield starts) yield* runFrom(starts[i], random);
  }
}
