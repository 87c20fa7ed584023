// The usual ways to get the same answers, written from their formulas and without the product's shortcuts.
import loadHighs from "highs";
import { GridProgram } from "../src/bounds/grid/program.js";
import { lift, natureProgram, sellerProgram } from "../src/bounds/ladder/textbook.js";
import { Features } from "../src/game/features.js";
import { goalOf } from "../src/game/game.js";
import { loadSolver } from "../src/lp/load.js";
import { writeLp } from "../src/lp/write/lp.js";
import { describe } from "../src/model/problem/describe.js";
import { itemNames } from "../src/model/problem/problem.js";

function ratioOn(items) {
  const features = new Features(items);
  return { ...goalOf({}), features, lotteries: features.lotteries };
}
const range = (n) => Array.from({ length: n }, (_, i) => i);
const sum = (list) => list.reduce((a, b) => a + b, 0);
const dot = (a, b) => sum(a.map((x, j) => x * b[j]));

/** The grid LP with every IC row. HiGHS runs it with its own defaults. The value is NaN if `cap` seconds pass. */
export async function allPairs(points, solverName, cap) {
  const grid = new GridProgram(
    points.map((point) => ({ point })),
    ratioOn(2),
    1,
    ["a", "b"],
  );
  grid.forbidAll();
  const { program } = grid;
  if (solverName === "highs") {
    const highs = await loadHighs();
    return highs.withModel({ format: "lp", data: writeLp(program) }, (model) => {
      model.options.set({ output_flag: false, time_limit: cap });
      const started = performance.now();
      const done = model.run().modelStatus === highs.constants.modelStatus.optimal;
      return {
        seconds: (performance.now() - started) / 1000,
        value: done ? model.getObjectiveValue() : NaN,
        status: done ? "optimal" : "stopped",
      };
    });
  }
  const session = (await loadSolver(solverName)).open(program);
  const started = performance.now();
  const outcome = session.solve(cap);
  session.dispose();
  const value = outcome.status === "optimal" ? dot(program.variables.cost, outcome.values) : NaN;
  return {
    seconds: (performance.now() - started) / 1000,
    value,
    status: outcome.status === "failed" ? outcome.native : outcome.status,
  };
}

async function solveCold(program) {
  const session = (await loadSolver()).open(program);
  const outcome = session.solve();
  session.dispose();
  if (outcome.status !== "optimal") throw new Error(`a baseline LP ended ${outcome.native}`);
  const byName = new Map(program.variables.name.map((name, i) => [name, outcome.values[i]]));
  return { value: dot(program.variables.cost, outcome.values), at: (name) => byName.get(name) };
}

function rowsOf(problem, top) {
  return lift(describe(problem).pieces[0], itemNames(problem), top);
}

/** One cold solve each of the seller's and nature's LPs. */
export async function coldPair(problem, top, sellerKnots, natureKnots) {
  const set = rowsOf(problem, top);
  return [
    await solveCold(sellerProgram(set, ratioOn(set.items.length), sellerKnots)),
    await solveCold(natureProgram(set, ratioOn(set.items.length), natureKnots)),
  ];
}

/** Each rung's share of the gap between the two LPs' solutions on the same knots. */
function gapByRung(set, knots, seller, q, z) {
  return range(knots.length - 1).map((k) => {
    const d = knots[k + 1] - knots[k];
    const [a, f] = [d / Math.expm1(d), 1 / d - 1 / Math.expm1(d)];
    const height = sum(set.rows.map((row) => row.bound * seller.at(`y_${k}_${row.name}`)));
    const byItem = set.items.map((_, j) => {
      const [mass, fall] = [z[k][j] * (1 - a) + z[k + 1][j] * (a * Math.exp(d) - 1), z[k][j] - z[k + 1][j]];
      return (
        -(seller.value - (q[k + 1][j] - q[k][j]) / d) * mass +
        Math.max(0, fall) -
        (q[k][j] * (1 - f) + q[k + 1][j] * f) * fall
      );
    });
    return (Math.exp(-knots[k]) - Math.exp(-knots[k + 1])) * height + sum(byItem);
  });
}

/**
 * Plain refinement: both LPs cold each round, and the rungs with at least a fifth of the largest share halved. When
 * that stalls, the first rung and the long ones beside bends of `q` are halved instead.
 */
export async function coldRefinement(problem, top, low, tolerance) {
  const set = rowsOf(problem, top);
  let knots = range(9).map((k) => (k * (2 + Math.log(top / low))) / 8);
  for (let last = Infinity; ;) {
    const [seller, nature] = await coldPair(problem, top, knots, knots);
    const gap = nature.value - seller.value;
    if (gap <= tolerance) return { lower: seller.value, upper: nature.value };
    const q = knots.map((_, k) => set.items.map((item) => seller.at(`q_${k}_${item}`)));
    const z = knots.map((_, k) => set.items.map((item) => nature.at(`z_${k}_${item}`) / nature.at("t")));
    const lengths = knots.slice(1).map((knot, k) => knot - knots[k]);
    const slope = (k, j) => (q[k + 1][j] - q[k][j]) / lengths[k];
    const bends = (k) =>
      k > 0 && k < lengths.length && set.items.some((_, j) => Math.abs(slope(k, j) - slope(k - 1, j)) > 1e-7);
    const stalled = gap > 0.6 * last;
    const scores = stalled
      ? lengths.map((d, k) => (bends(k) || bends(k + 1) ? d : 0))
      : gapByRung(set, knots, seller, q, z);
    const least = (stalled ? 0.4 : 0.2) * Math.max(...scores);
    const end = knots.at(-1);
    const longer = q.at(-2).some((x) => x < 1 - 1e-9) && end < 1 / seller.value + 3 ? [end + 1] : [];
    knots = [
      ...lengths.flatMap((d, k) =>
        scores[k] >= least || (stalled && k === 0) ? [knots[k], knots[k] + d / 2] : [knots[k]],
      ),
      end,
      ...longer,
    ];
    last = gap;
  }
}

/** The mean payment at these prices, given what each row is worth to each buyer. Ties go to the dearer. */
function meanPayment(worths, prices) {
  const paid = (worth) =>
    prices.reduce(
      (best, price, b) => {
        const lead = worth[b] - price - best.utility;
        return lead > 1e-9 || (lead > -1e-9 && price > best.price)
          ? { utility: worth[b] - price, price }
          : best;
      },
      { utility: 0, price: 0 },
    ).price;
  return sum(worths.map(paid)) / worths.length;
}

/** What a list earns per buyer. */
export const revenueOf = (buyers, options) =>
  meanPayment(
    buyers.map((v) => options.map(({ allocation }) => dot(allocation, v))),
    options.map(({ price }) => price),
  );

/** From an empty list, each bundle in turn gets its best price in multiples of `step`, until none gains. */
export function onePriceAtATime(buyers, step) {
  const items = range(buyers[0].length);
  const bundles = range(2 ** items.length - 1).map((b) => items.map((j) => ((b + 1) >> j) & 1));
  const worths = buyers.map((v) => bundles.map((bundle) => dot(bundle, v)));
  const steps = range(2 + Math.floor(Math.max(...buyers.map(sum)) / step)).map((n) => n * step);
  let best = { prices: bundles.map(() => steps.at(-1)), revenue: 0 };
  for (let before = null; before !== best;) {
    before = best;
    for (const b of range(bundles.length).reverse()) {
      for (const price of steps) {
        const prices = best.prices.with(b, price);
        const revenue = meanPayment(worths, prices);
        if (revenue > best.revenue + 1e-9) best = { prices, revenue };
      }
    }
  }
  return best.revenue;
}
