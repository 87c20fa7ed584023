import { seededRandom } from "../../src/base/random.js";
import { range, sum } from "../../src/base/vector.js";
import type { AnalyticMechanism, Box } from "../../src/mechanisms/paper/box.js";

export const FIGURE_1: Box = { lower: [0.01, 0.5], upper: [1, 1] };
export const FIGURE_3: Box = { lower: [2, 4], upper: [12, 12] };

/** Roots of the paper's φ, by bisection in 80-digit arithmetic with Python's `decimal`. */
export const ROOTS: [Box, number][] = [
  [FIGURE_1, 0.5071992564111871],
  [FIGURE_3, 0.4292469377541039],
  [{ lower: [1e-300, 1e-300], upper: [1, 3] }, 0.001444408680475766],
  [{ lower: [1e-300, 0], upper: [1e100, 1e100] }, 0.0010842312102601085],
  [{ lower: [1e-300, 0], upper: [1e-300, 1e100] }, 0.001093832132234316],
  [{ lower: [1e-300, 1], upper: [1, 2] }, 0.5404435142654436],
  [{ lower: [1, 3], upper: [1.000000000001, 3.00000000001] }, 0.99999999999725],
  [{ lower: [1, 1e-12], upper: [1, 1] }, 0.7821882942801999],
];

/** The root of φ as Proposition 2.5 prints it, by bisection. */
export function rootOfPhi({ lower, upper }: Box): number {
  const phi = (gamma: number) => {
    const cut = Math.exp(-1 / gamma);
    const term = (l: number, u: number) =>
      l / u < cut ? gamma * cut * u : -l * (gamma * Math.log(l / u) - gamma + 1);
    return sum(lower.map((l, j) => term(l, upper[j])));
  };
  let [below, above] = [0.002, 1];
  while (above - below > 1e-15) {
    const middle = (below + above) / 2;
    if (phi(middle) > 0) above = middle;
    else below = middle;
  }
  return below;
}

/** Some items have a zero lower bound and some a fixed value. The first has a positive lower bound. */
export function randomBox(seed: number, items = 1 + (seed % 4)): Box {
  const random = seededRandom(seed);
  const upper = range(items).map(() => Math.exp(4 * random() - 2));
  const share = (j: number, kind: number) =>
    kind < 0.15 && j > 0 ? 0 : kind > 0.9 ? 1 : Math.exp(-5 * random());
  return { lower: upper.map((top, j) => top * share(j, random())), upper };
}

export function product(axes: number[][]): number[][] {
  return axes.reduce<number[][]>((points, axis) => points.flatMap((v) => axis.map((x) => [...v, x])), [[]]);
}

export function gridOf({ lower, upper }: Box, steps: number): number[][] {
  return product(lower.map((l, j) => range(steps + 1).map((k) => l + ((upper[j] - l) * k) / steps)));
}

export function worstRatioAmong(mechanism: AnalyticMechanism, buyers: number[][]): number {
  return Math.min(...buyers.map((v) => mechanism.payment(v) / sum(v)));
}

/** The most that a buyer gains by lying or by staying away. */
export function gainFromDeviating(mechanism: AnalyticMechanism, buyers: number[][]): number {
  const options = buyers.map((v) => ({ q: mechanism.allocation(v), t: mechanism.payment(v) }));
  const gains = buyers.map((v, i) => {
    const utilities = options.map(({ q, t }) => sum(q.map((chance, j) => chance * v[j])) - t);
    return Math.max(0, ...utilities) - utilities[i];
  });
  return Math.max(...gains);
}

/** The midpoint rule. */
export function integral(f: (x: number) => number, from: number, to: number, steps = 20_000): number {
  const width = (to - from) / steps;
  return width * sum(range(steps).map((k) => f(from + (k + 0.5) * width)));
}
