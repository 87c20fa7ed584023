// Prints each result of the paper beside the LP's bracket, which is found without it. Exits with 1 on a disagreement.
import { readFileSync } from "node:fs";
import { range, sum } from "../src/base/vector.js";
import {
  bestPartitionOf,
  boxNature,
  bundlewiseMechanism,
  checkSaddle,
  decomposedMechanism,
  grandBundleMechanism,
  grandBundleNature,
  itemRatio,
  parseProblem,
  seededRandom,
  separableMechanism,
  separableRatio,
  solve,
  twoItemRatio,
  verify,
  zeroLowerBoundRatios,
  type AmbiguitySet,
  type Box,
  type Bracket,
  type Random,
  type Result,
  type SolveOptions,
} from "../src/index.js";
import type { Mechanism } from "../src/model/result.js";

/** The rounding error of a closed form. */
const ROUNDING = 1e-12;
/** A wider bracket would agree with too much. */
const WIDTH = 1e-6;
const RANDOM_SETS = 200;

const FIGURE_1 = { lower: [0.01, 0.5], upper: [1, 1] };
const FIGURE_3 = { lower: [2, 4], upper: [12, 12] };
const ZERO_LOWER = { lower: [0, 0, 0, 0.1], upper: [1, 1, 1, 1] };
const FIGURE_5 = [
  { items: [0, 1], lower: 2, upper: 4 },
  { items: [2], lower: 1, upper: 2 },
];

const box = (bounds: Box): AmbiguitySet => ({ type: "box", ...bounds });
const example = (name: string): AmbiguitySet =>
  parseProblem(readFileSync(new URL(`../grids/${name}.json`, import.meta.url))).problem.set;

async function solved(set: AmbiguitySet, options: SolveOptions = {}): Promise<Result> {
  const result = await solve({ set }, { grid: "none", options: 1, ...options });
  if (!verify(result).valid) throw new Error(`the result does not verify for ${JSON.stringify(set)}`);
  return result;
}

const optimumOn = async (set: AmbiguitySet): Promise<Bracket> => (await solved(set)).optimum;

/** An exact guarantee is within 1e-7 of the mechanism's worst ratio. */
const earnedBy = (mechanism?: Mechanism): Bracket =>
  mechanism?.exact
    ? { lower: mechanism.guarantee, upper: mechanism.guarantee + 1e-7 }
    : { lower: 0, upper: 1 };

const holds = ({ lower, upper }: Bracket, value: number, error = ROUNDING): boolean =>
  upper - lower <= WIDTH && lower - error <= value && value <= upper + error;

const down = (x: number): string => (Math.floor(x * 1e9) / 1e9).toFixed(9);
const up = (x: number): string => (Math.ceil(x * 1e9) / 1e9).toFixed(9);
const shown = ({ lower, upper }: Bracket): string => `[${down(lower)}, ${up(upper)}]`;

let [rows, disagreements] = [0, 0];

function table(title: string, ...header: string[]): void {
  console.log(`\n## ${title}\n\n| ${header.join(" | ")} | verdict |\n|${" --- |".repeat(header.length + 1)}`);
}

function row(agrees: boolean, ...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} | ${agrees ? "agree" : "DISAGREE"} |`);
  rows++;
  if (!agrees) disagreements++;
}

function compare(result: string, set: string, value: number, bracket: Bracket, error?: number): void {
  row(holds(bracket, value, error), result, set, value.toFixed(9), shown(bracket));
}

async function onBoxes(): Promise<void> {
  compare("Equation 4", "one item on [1, 4]", itemRatio(1, 4), await optimumOn(example("one-item")));
  for (const [name, bounds] of [
    ["Figure 1", FIGURE_1],
    ["Figure 3", FIGURE_3],
  ] as const) {
    const { optimum, mechanisms } = await solved(box(bounds));
    compare("Proposition 2.5, Theorem 3.9", name, separableRatio(bounds), optimum);
    compare("Corollary 2.7, Proposition 3.5", name, twoItemRatio(bounds), optimum);
    compare(
      "Proposition 2.8 (the decomposed mechanism)",
      name,
      decomposedMechanism(bounds).ratio,
      earnedBy(mechanisms.decomposed),
    );
    compare("Propositions 3.4, 3.6 and 3.8 (nature)", name, boxNature(bounds).ratio, optimum);
    // The quadrature is of second order in its step.
    const { seller, nature } = checkSaddle(bounds, { step: 1e-3 });
    compare("Lemmas 2.3 and 2.4 (by search)", name, seller, optimum);
    compare("Lemma 3.2 (by quadrature, to 1e-6)", name, nature, optimum, 1e-6);
  }
  const { optimum, mechanisms } = await solved(box(ZERO_LOWER));
  const { separable, decomposed } = zeroLowerBoundRatios(ZERO_LOWER);
  compare("Corollary 2.9", "three zero lower bounds", separable, optimum);
  compare(
    "Corollary 2.9 (the decomposed mechanism)",
    "three zero lower bounds",
    decomposed,
    earnedBy(mechanisms.decomposed),
  );
  for (const name of ["figure-4a", "figure-4b", "figure-4c"])
    compare("Corollary 3.11", name, separableMechanism(FIGURE_3).ratio, await optimumOn(example(name)));
}

async function onBundles(): Promise<void> {
  compare(
    "Equation 12, Corollary 3.13",
    "Figure 5",
    bundlewiseMechanism(FIGURE_5).ratio,
    await optimumOn(example("figure-5")),
  );
  // Corollary 3.14 is only a lower bound. It is the optimum here, as the last three bundles cut nothing off.
  const bundles = [
    { items: [0, 1], lower: 0.1, upper: 9 },
    { items: [2, 3], lower: 3, upper: 4 },
    { items: [0, 2], lower: 0, upper: 13 },
    { items: [1, 3], lower: 0, upper: 13 },
    { items: [0, 1, 2, 3], lower: 3.1, upper: 13 },
  ];
  compare(
    "Corollary 3.14",
    "five bundles of four items",
    bestPartitionOf(bundles).ratio,
    await optimumOn({ type: "bundles", bundles }),
  );
  const totals: [string, number, number][] = [
    ["figure-6", 3, 12],
    ["figure-7-ball", 6 - 2.5 * Math.SQRT2, 6 + 2.5 * Math.SQRT2],
    ["figure-7-box", 7, 21],
    ["figure-7-l1-ball", 5, 11],
    ["figure-7-trapezoid", 5, 15],
    ["figure-7-triangle", 2, 10],
  ];
  for (const [name, low, top] of totals)
    compare(
      "Remark 4.2, Theorem 4.3",
      name,
      grandBundleMechanism(low, top).ratio,
      await optimumOn(example(name)),
    );
  const { optimum, mechanisms } = await solved(example("example-4-4"), { grid: "auto" });
  compare("Theorem 4.3 (nature)", "example-4-4", grandBundleNature(3, 9, [2 / 3, 1 / 3]).ratio, optimum);
  const ceiling = mechanisms.separable?.ceiling ?? 1;
  row(
    ceiling < optimum.lower,
    "Example 4.4 (separate selling is worse)",
    "example-4-4",
    `at most ${up(ceiling)}`,
    shown(optimum),
  );
}

async function figure2(): Promise<void> {
  table(
    "Figure 2: [x, 1] × [0.5, 1]",
    "x",
    "Corollary 2.7",
    "the LP's bracket",
    "decomposed",
    "its worst ratio by LP",
  );
  for (const x of [0.001, 0.01, ...range(20).map((i) => (i + 1) / 20)]) {
    const bounds = { lower: [x, 0.5], upper: [1, 1] };
    const { optimum, mechanisms } = await solved(box(bounds));
    const [best, decomposed, earned] = [
      twoItemRatio(bounds),
      decomposedMechanism(bounds).ratio,
      earnedBy(mechanisms.decomposed),
    ];
    row(
      holds(optimum, best) && holds(earned, decomposed),
      x,
      best.toFixed(9),
      shown(optimum),
      decomposed.toFixed(9),
      down(earned.lower),
    );
  }
}

/** Each grid halves the step of the one before, so an error of first order falls to about a half. */
async function convergence(): Promise<void> {
  table(
    "The grid LP as its step is halved",
    "set",
    "per axis",
    "points",
    "closed form",
    "grid LP",
    "excess",
    "of the last",
  );
  const sets: [string, AmbiguitySet, number, number[]][] = [
    ["box (Figure 3)", box(FIGURE_3), separableRatio(FIGURE_3), [3, 5, 9, 17, 33]],
    ["partition (Figure 5)", example("figure-5"), bundlewiseMechanism(FIGURE_5).ratio, [3, 5, 9]],
    ["triangle (Example 4.4)", example("example-4-4"), itemRatio(3, 9), [3, 5, 9, 17, 33]],
  ];
  for (const [name, set, exact, sizes] of sets) {
    let last = Infinity;
    for (const size of sizes) {
      const { grid } = await solved(set, { method: "grid", grid: `uniform:${size}`, timeLimit: 600 });
      const { points, value } = grid ?? { points: 0, value: NaN };
      const excess = value - exact;
      const share = last < Infinity ? (excess / last).toFixed(2) : "";
      row(
        excess > 0 && excess < 0.6 * last,
        name,
        size,
        points,
        exact.toFixed(9),
        up(value),
        excess.toFixed(6),
        share,
      );
      last = excess;
    }
  }
}

/** Upper bounds span two decades. A lower bound is up to 150 times smaller, and but for the first may be zero. */
function randomBounds(random: Random, count: number): Box {
  const upper = range(count).map(() => 10 ** (2 * random() - 1));
  return {
    lower: upper.map((top, j) => (j > 0 && random() < 0.1 ? 0 : top * Math.exp(-5 * random()))),
    upper,
  };
}

function randomCase(seed: number): { set: AmbiguitySet; exact: number } {
  const random = seededRandom(seed);
  const items = range(1 + ((seed >> 1) % 8));
  if (seed % 2 === 0) {
    const bounds = randomBounds(random, items.length);
    return { set: box(bounds), exact: separableRatio(bounds) };
  }
  const labels = items.map(() => Math.floor(random() * items.length));
  const groups = [...new Set(labels)].map((label) => items.filter((j) => labels[j] === label));
  const { lower, upper } = randomBounds(random, groups.length);
  const bundles = groups.map((group, b) => ({ items: group, lower: lower[b], upper: upper[b] }));
  return { set: { type: "partition", bundles }, exact: bundlewiseMechanism(bundles).ratio };
}

async function randomSets(): Promise<void> {
  table("Seeded random sets of 1 to 8 items", "sets", "closed form in the bracket", "widest bracket");
  for (const [name, first] of [
    ["boxes", 0],
    ["partitions", 1],
  ] as const) {
    const [inside, widths]: number[][] = [[], []];
    for (let seed = first; seed < RANDOM_SETS; seed += 2) {
      const { set, exact } = randomCase(seed);
      const optimum = await optimumOn(set);
      if (!holds(optimum, exact)) console.error(`seed ${seed}: ${exact} against ${shown(optimum)}`);
      inside.push(Number(holds(optimum, exact)));
      widths.push(optimum.upper - optimum.lower);
    }
    row(
      inside.every(Boolean),
      name,
      `${sum(inside)} of ${inside.length}`,
      Math.max(...widths).toExponential(2),
    );
  }
}

table("The paper's results", "result", "set", "the paper", "the LP's bracket");
for (const part of [onBoxes, onBundles, figure2, convergence, randomSets]) await part();
console.log(`\n${rows - disagreements} of ${rows} rows agree.`);
if (disagreements > 0) process.exitCode = 1;
