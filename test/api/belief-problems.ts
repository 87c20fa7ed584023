// Small random problems with covariances, correlations, joint events and two-sided spreads, held against the all-pairs LP.
import { bound, InputError, seededRandom, solve } from "../../src/index.js";
import { benchmarkIn, dot, marginFrom, range, scoreOn, sum } from "./all-pairs.js";
import { faultsOf, scoresOf } from "./invariants.js";
import { setAround } from "./wider-problems.js";

export const BELIEF_FAMILIES = ["covariance", "correlation", "joint event", "variance", "deviation"];
const NAMES = ["a", "b", "c"];
const short = (x) => Number(x.toPrecision(12));

/** The beliefs of a family that the distribution `chances` meets. Each comes with its `g`, and the factor that takes its bounds to `E g`. */
function beliefsOf(family, points, chances, { pick, whole }) {
  const n = points[0].length;
  const meanOf = (g) => short(dot(chances, points.map(g)));
  const expression = (j) =>
    pick([
      [NAMES[j], (v) => v[j]],
      [NAMES[j], (v) => v[j]],
      [`2 ${NAMES[j]} + 1`, (v) => 2 * v[j] + 1],
      [`total + ${NAMES[j]}`, (v) => sum(v) + v[j]],
    ]);
  const first = whole(0, n - 1);
  const [[y, atY], [z, atZ]] = [expression(first), expression((first + 1) % n)];
  const known = (stated, g) => ({ belief: { ...stated, equal: meanOf(g) }, g, per: 1 });
  const bounded = (stated, g, sides, per = 1, [least, most] = [-Infinity, Infinity]) => {
    const [mean, room] = [meanOf(g) / per, pick([0, 0.05, 0.2]) + (per === 1 ? 0 : 1e-3)];
    const ends = {
      lower: short(Math.max(least, mean - room * (Math.abs(mean) + 0.1))),
      upper: short(Math.min(most, mean + room * (Math.abs(mean) + 0.1))),
    };
    return {
      belief: { ...stated, ...Object.fromEntries(pick(sides).map((side) => [side, ends[side]])) },
      g,
      per,
    };
  };
  const anySide = [["lower"], ["upper"], ["lower", "upper"]];
  const [middleY, middleZ] = [meanOf(atY), meanOf(atZ)];
  const means = [known({ mean: y }, atY), known({ mean: z }, atZ)];
  const product = (a, b) => (v) => (atY(v) - a) * (atZ(v) - b);
  const [levelY, levelZ] = [atY(pick(points)), atZ(pick(points))];
  if (family === "covariance")
    return whole(0, 1) === 0
      ? [...means, bounded({ covariance: [y, z] }, product(middleY, middleZ), anySide)]
      : [bounded({ covariance: [y, z], around: [levelY, levelZ] }, product(levelY, levelZ), anySide)];
  if (family === "correlation") {
    const variances = [
      known({ variance: y }, (v) => (atY(v) - middleY) ** 2),
      known({ variance: z }, (v) => (atZ(v) - middleZ) ** 2),
    ];
    const per = Math.sqrt(variances[0].belief.equal * variances[1].belief.equal);
    const correlation =
      per > 0 ? [bounded({ correlation: [y, z] }, product(middleY, middleZ), anySide, per, [-1, 1])] : [];
    return [...means, ...variances, ...correlation];
  }
  if (family === "joint event") {
    const [isUp, width] = [whole(0, 2) > 0, pick([3, 100])];
    const chance = `${levelY} <= ${y} <= ${levelY + width} and ${z} ${isUp ? ">=" : "<="} ${levelZ}`;
    const g = (v) =>
      Number(levelY <= atY(v) && atY(v) <= levelY + width && (isUp ? atZ(v) >= levelZ : atZ(v) <= levelZ));
    return [...means.slice(whole(0, 3)), bounded({ chance }, g, anySide, 1, [0, 1])];
  }
  const g = (v) => Math.abs(atY(v) - levelY) ** (family === "variance" ? 2 : 1);
  const spread = bounded({ [family]: y, around: levelY }, g, [["lower"], ["lower", "upper"]], 1, [
    0,
    Infinity,
  ]);
  return [...means.slice(0, whole(0, 2)), spread];
}

/** The problem of this seed, and a model of some of its buyers: all of them, if the set is finite, as fifteen in sixteen are. */
export function beliefProblem(seed) {
  const random = seededRandom(seed);
  const whole = (from, to) => from + Math.floor(random() * (to - from + 1));
  const pick = (list) => list[whole(0, list.length - 1)];
  const family = BELIEF_FAMILIES[seed % BELIEF_FAMILIES.length];
  const kind = seed % 16 > 0 ? "points" : pick(["box", "box", "hull", "polytope", "ball", "union"]);
  const n = whole(["variance", "deviation"].includes(family) ? 1 : 2, kind === "points" ? 3 : 2);
  const least = pick([0, 1, 3]);
  const points = range(whole(7, 12)).map(() => range(n).map(() => whole(least, 12)));
  // Every buyer has a chance, so the beliefs leave room in any direction that the buyers span.
  const chances = points.map(() => 0.05);
  for (let k = points.length; k < 20; k++) chances[whole(0, points.length - 1)] += 0.05;
  const costs = random() < 0.3 ? range(n).map(() => pick([0, 0.9, 2.5, 5])) : undefined;
  const group = n > 1 && random() < 0.2 ? [0, 1] : undefined;
  const believed = beliefsOf(family, points, chances, { pick, whole });
  const objective = pick(["ratio", "regret", "worst-revenue"]);
  const problem = JSON.parse(
    JSON.stringify({
      items: NAMES.slice(0, n),
      set: setAround(points, kind, pick),
      objective,
      costs,
      exclusive: group && [group],
      beliefs: believed.map(({ belief }) => belief),
    }),
  );
  const sides = believed.flatMap(({ belief: { equal, lower = equal, upper = equal }, g, per }) => [
    ...(lower === undefined ? [] : [{ g, bound: lower * per }]),
    ...(upper === undefined ? [] : [{ g: (v) => -g(v), bound: -upper * per }]),
  ]);
  const groups = group ? [group, ...range(n - 2).map((j) => [j + 2])] : range(n).map((j) => [j]);
  return {
    family,
    kind,
    problem,
    model: { points, costs: costs ?? range(n).map(() => 0), groups, objective, sides },
  };
}

/** The reference LP is solved to about this. */
const NOISE = 1e-6;

/** Solves the problem of this seed, and lists the properties that fail. On a continuum only the bracket is sought. */
export async function examineBeliefs(seed) {
  const { family, kind, problem, model } = beliefProblem(seed);
  const [isFinite, label] = [kind === "points", `${family}, ${kind === "points" ? "finite" : "continuum"}`];
  const tolerance = isFinite ? undefined : 0.1;
  let result;
  try {
    result = await (isFinite ? solve : bound)(problem, {
      grid: "none",
      options: 12,
      timeLimit: 10,
      tolerance,
    });
  } catch (error) {
    const isWorthless = model.points.every((v) => benchmarkIn(model, v) === 0);
    if (error instanceof InputError && isWorthless && error.message.includes("nothing to price"))
      return { kind: label, faults: [], refused: true };
    return { kind: label, faults: [String(error)] };
  }
  const { sign, seller, nature } = scoresOf(result);
  // Fewer buyers are never worse for the seller, so on a continuum the model bounds her side alone.
  const best = scoreOn(model);
  const earnedBy = ({ options }) =>
    scoreOn(
      model,
      model.points.map((v) => marginFrom(model, options, v)),
    );
  const claims = {
    [`the lower bound ${seller} is under the LP's ${best}`]: seller <= best + NOISE,
    [`the upper bound ${nature} is above the LP's ${best}`]: !isFinite || nature >= best - NOISE,
    "the seller's menu earns the lower bound":
      result.seller?.type !== "menu" || seller <= earnedBy(result.seller) + NOISE,
    "the menu earns its guarantee":
      !result.menu || sign * result.menu.guarantee <= earnedBy(result.menu) + NOISE,
    "no simple mechanism beats the LP": Object.values(result.mechanisms).every(
      (mechanism) => !mechanism || sign * mechanism.guarantee <= best + NOISE,
    ),
  };
  const faults = [...faultsOf(result, tolerance), ...Object.keys(claims).filter((claim) => !claims[claim])];
  return { kind: label, result, faults };
}
