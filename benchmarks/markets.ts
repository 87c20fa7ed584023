// Made-up markets. Each draws a buyer's answers, and none follows the model by which `--fit market` smooths them.
import { seededRandom, type Random } from "../src/base/random.js";

export interface MadeUpMarket {
  readonly name: string;
  readonly draw: (random: Random) => number[];
  readonly costs?: number[];
  readonly exclusive?: number[][];
  readonly combine?: boolean;
  readonly options?: number;
}

const normal = (r: Random) => Math.sqrt(-2 * Math.log(1 - r())) * Math.cos(2 * Math.PI * r());
const between = (r: Random, low: number, high: number) => low + (high - low) * r();
const inSteps = (step: number, values: number[]) =>
  values.map((x) => Number((step * Math.round(Math.max(0, x) / step)).toFixed(2)));

/** Log-normal values around these medians, with noise that is `common` to all items and noise that is each one's `own`. */
function around(r: Random, medians: number[], common: number, own: number): number[] {
  const shared = common * normal(r);
  return medians.map((median) => median * Math.exp(shared + own * normal(r)));
}

function oneOf<T>(r: Random, choices: [share: number, choice: T][]): T {
  let left = r();
  return (choices.find(([share]) => (left -= share) < 0) ?? choices[0])[1];
}

export const MARKETS: readonly MadeUpMarket[] = [
  { name: "log-normal", draw: (r) => inSteps(0.01, around(r, [12, 8, 5], 0.35, 0.4)) },
  {
    name: "uniform, costs",
    draw: (r) => inSteps(0.01, [between(r, 0, 20), between(r, 0, 20), between(r, 5, 15)]),
    costs: [7, 4, 6],
  },
  {
    name: "three segments",
    draw: (r) => {
      const medians = oneOf(r, [
        [0.45, [14, 4, 3, 6]],
        [0.35, [5, 16, 9, 3]],
        [0.2, [22, 20, 18, 15]],
      ]);
      return inSteps(0.1, around(r, medians, 0.15, 0.2));
    },
  },
  {
    name: "niche",
    draw: (r) => inSteps(0.1, around(r, r() < 0.12 ? [10, 6, 60] : [9, 7, 1.5], 0.2, 0.25)),
  },
  {
    name: "tiers, add-on",
    draw: (r) => {
      const [basic, need] = [around(r, [20], 0, 0.4)[0], r() ** 2];
      return inSteps(1, [basic, basic * (1.1 + need), basic * (1.15 + 3 * need), 25 * need * r()]);
    },
    exclusive: [[0, 1, 2]],
    costs: [3, 7, 16, 1],
    combine: true,
  },
  {
    name: "zeros",
    draw: (r) =>
      inSteps(
        0.5,
        around(r, [15, 10, 10, 6], 0.25, 0.35).map((x, j) => (r() < 0.25 + 0.1 * j ? 0 : x)),
      ),
    combine: true,
  },
  { name: "fives", draw: (r) => inSteps(5, around(r, r() < 0.6 ? [18, 10, 6] : [12, 25, 16], 0.25, 0.3)) },
  {
    name: "opposed tastes",
    draw: (r) => {
      const taste = r();
      return inSteps(
        0.01,
        [30 * taste, 30 * (1 - taste), 10].map((x) => x + 3 * normal(r)),
      );
    },
    costs: [6, 6, 8],
  },
  {
    name: "heavy tail, some in fives",
    draw: (r) => {
      const income = (1 - r()) ** -0.35;
      return inSteps(
        r() < 0.6 ? 5 : 1,
        [20, 14, 9].map((x) => x * income * between(r, 0.4, 1.4)),
      );
    },
  },
  {
    name: "ten snacks",
    draw: (r) => {
      const [hunger, sweet] = [between(r, 0.3, 1.6), 0.4 * normal(r)];
      const bids = Array.from(
        { length: 10 },
        (_, j) => hunger * (1 + (j % 2 ? sweet : -sweet) + 0.7 * normal(r)),
      );
      return inSteps(0.25, bids);
    },
    options: 6,
  },
];

export function buyersOf({ draw }: MadeUpMarket, count: number, seed: number): number[][] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => draw(random));
}
