import { CheckedSet } from "../../src/check/support.js";
import { formatResult, parseResult, solve, verify } from "../../src/index.js";
import { checkForm } from "../../src/model/problem/check.js";
import { disguised, randomProblem, simplexBothWays } from "./random-problems.js";

const OPTIONS = { grid: "uniform:3", options: 20, timeLimit: 10 };
const QUICK = { grid: "none", options: 1, compare: [], timeLimit: 10 };

/** As the manual states it: 1e-2 on a set of several pieces, or for the optimal benchmark unless that is exact. */
function defaultTolerance({ problem, totals, zoning }) {
  const isInformed = problem.benchmark === "optimal" && problem.beliefs?.length > 0;
  return isInformed || zoning || totals.filter((piece) => piece.top).length > 1 ? 1e-2 : 1e-6;
}

/** A millionth of the largest total in the problem's set stands in for an answer that is smaller. */
function sizeOf({ problem, optimum, totals, leastBenchmark, zoning }) {
  if ((problem.objective ?? "ratio") === "ratio") return 1;
  const { top } = new CheckedSet(checkForm(problem), totals, leastBenchmark, zoning);
  return Math.max(Math.abs(optimum.lower), Math.abs(optimum.upper), 1e-6 * top);
}

/** The two ends of the bracket as scores, of which more is better, and the sign that makes a figure a score. */
export function scoresOf({ problem, optimum }) {
  const sign = problem.objective === "regret" ? -1 : 1;
  const [seller, nature] = [optimum.lower, optimum.upper].map((x) => sign * x).sort((a, b) => a - b);
  return { sign, seller, nature };
}

/**
 * What must hold of any one result. `tolerance` is the one that was asked for, if any: the result's own is not trusted.
 * Regret is turned over, so that more is better throughout.
 */
export function faultsOf(result, tolerance = defaultTolerance(result)) {
  const { sign, seller, nature } = scoresOf(result);
  const rounding = 1e-12 * Math.abs(nature);
  const { menu } = result;
  const ceiling = menu?.search ? sign * menu.search.bound : (menu?.limit?.bound ?? nature);
  const claims = {
    "lower ≤ upper": result.optimum.lower <= result.optimum.upper,
    "no mechanism beats the lower bound": Object.values(result.mechanisms).every(
      ({ guarantee }) => sign * guarantee <= seller,
    ),
    "no mechanism was rated above the upper bound": !result.notes.some((note) =>
      note.includes("contradicts"),
    ),
    "optimal means narrow": result.status !== "optimal" || nature - seller <= tolerance * sizeOf(result),
    "proved best means near a bound":
      !menu?.provedBest || sign * menu.guarantee >= ceiling - 1e-6 * Math.abs(ceiling),
    "the menu does not beat the optimum": !menu || sign * menu.guarantee <= nature + rounding,
    "the grid is on nature's side": !result.grid || sign * result.grid.value >= seller,
    "the grid's menu does not beat the optimum":
      !result.grid || sign * result.grid.guarantee <= nature + rounding,
    "a theorem's value is in the bracket":
      result.structure.value === undefined ||
      (seller - 1e-8 <= result.structure.value && result.structure.value <= nature + 1e-8),
    "no separable mechanism beats the ceiling": !(
      result.mechanisms.separable?.guarantee > result.mechanisms.separable?.ceiling
    ),
  };
  const rejected = verify(parseResult(formatResult(result))).checks.filter(({ holds }) => !holds);
  return [
    ...Object.keys(claims).filter((claim) => !claims[claim]),
    ...rejected.map(({ reason }) => `verify: ${reason}`),
  ];
}

export const overlap = (a, b, factor = 1) =>
  a.lower * factor <= b.upper * (1 + 1e-11) && b.lower <= a.upper * factor * (1 + 1e-11);

/** Solves the problem of this seed and one related to it, and lists the properties that fail. */
export async function examine(seed, unionTolerance = 1e-2) {
  const { kind, problem } = randomProblem(seed);
  const aim = ({ set }) =>
    [set, ...(set.sets ?? [])].some(({ type }) => type === "union") ? { tolerance: unionTolerance } : {};
  const result = await solve(problem, { ...OPTIONS, ...aim(problem) });
  const faults = faultsOf(result, aim(problem).tolerance);
  const related = async (other) => {
    const { optimum, ...rest } = await solve(other, { ...QUICK, ...aim(other) });
    faults.push(
      ...faultsOf({ optimum, ...rest }, aim(other).tolerance).map((fault) => `related problem: ${fault}`),
    );
    return optimum;
  };
  const turn = seed % 5;
  if (turn < 3) {
    const factor = 10 ** ((seed % 19) - 9);
    const other = await related(disguised(problem, result.menu.items.length, factor));
    if (!overlap(result.optimum, other, problem.objective ? factor : 1))
      faults.push("unit, order and redundant rows change nothing");
  } else if (turn === 3 && !problem.objective && result.nature) {
    const { points } = result.nature;
    const total = points[points.length >> 1].reduce((a, b) => a + b);
    const half = {
      type: "polytope",
      A: [points[0].map(() => 1)],
      b: [Number((1.05 * total + 1e-9).toPrecision(3))],
    };
    const subset = total > 0 && (await related({ set: { type: "intersection", sets: [problem.set, half] } }));
    if (subset && subset.upper < result.optimum.lower) faults.push("a subset has no lower optimum");
  } else {
    const [byPoints, byRows] = simplexBothWays(seed);
    if (!overlap(await related(byPoints), await related(byRows))) faults.push("rows and points agree");
  }
  return { kind, result, faults };
}
