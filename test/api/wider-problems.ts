// Random problems with costs, exclusive groups and beliefs, held against the all-pairs LP.
import { InputError, seededRandom, solve } from "../../src/index.js";
import { benchmarkIn, dot, marginFrom, range, scoreOn, sum } from "./all-pairs.js";
import { faultsOf, scoresOf } from "./invariants.js";

const FAMILIES = ["costs", "groups", "beliefs", "optimal", "together"];
const NAMES = ["a", "b", "c"];
const short = (x) => Number(x.toPrecision(12));

/** A set of each kind that holds these points. */
export function setAround(points, kind, pick) {
  const ends = (list, end) => list[0].map((_, j) => end(...list.map((v) => v[j])));
  const box = (list) => ({ type: "box", lower: ends(list, Math.min), upper: ends(list, Math.max) });
  const center = points[0].map((_, j) => short(sum(points.map((v) => v[j])) / points.length));
  const a = center.map(() => pick([-2, -1, 1, 2]));
  const half = points.length >> 1;
  return {
    points: { type: "points", points },
    box: box(points),
    hull: { type: "hull", points },
    polytope: {
      type: "intersection",
      sets: [box(points), { type: "polytope", A: [a], b: [Math.max(...points.map((v) => dot(a, v)))] }],
    },
    ball: {
      type: "ball",
      center,
      radius: Math.ceil(Math.max(...points.map((v) => Math.hypot(...v.map((x, j) => x - center[j])))) + 0.1),
    },
    union: { type: "union", sets: [box(points.slice(0, half)), box(points.slice(half))] },
  }[kind];
}

/** A belief that the distribution `chances` meets, as a problem states it and as sides. */
function beliefOn(points, chances, isFinite, { pick, whole }) {
  const n = points[0].length;
  const [j, isTotal] = [whole(0, n - 1), n > 1 && whole(0, 2) === 0];
  const [subject, y] = isTotal ? ["total", sum] : [NAMES[j], (v) => v[j]];
  const level = y(pick(points));
  const event = pick([">=", ">=", "<=", ...(isFinite ? ["="] : [])]);
  const [stated, g] = pick([
    [{ mean: subject }, y],
    [{ mean: subject }, y],
    [{ deviation: subject, around: level }, (v) => Math.abs(y(v) - level)],
    [{ variance: subject, around: level }, (v) => (y(v) - level) ** 2],
    [
      { chance: `${subject} ${event} ${level}` },
      (v) => Number({ ">=": y(v) >= level, "<=": y(v) <= level, "=": y(v) === level }[event]),
    ],
  ]);
  const [mean, room] = [dot(chances, points.map(g)), pick([0, 0.05, 0.2])];
  const [lower, upper] = [
    short(mean * (1 - room)),
    short(stated.chance ? Math.min(1, mean * (1 + room)) : mean * (1 + room)),
  ];
  const isConvex = "around" in stated && !isFinite;
  const bounds = isConvex
    ? { upper }
    : pick([{ lower }, { lower }, { upper }, { lower, upper }, { equal: short(mean) }]);
  const [least, most] = [bounds.equal ?? bounds.lower, bounds.equal ?? bounds.upper];
  return {
    belief: { ...stated, ...bounds },
    sides: [
      ...(least === undefined ? [] : [{ g, bound: least }]),
      ...(most === undefined ? [] : [{ g: (v) => -g(v), bound: -most }]),
    ],
  };
}

/** The problem of this seed, and a model of some of its buyers: all of them, if the set is finite, as two in three are. */
export function widerProblem(seed) {
  const random = seededRandom(seed);
  const whole = (from, to) => from + Math.floor(random() * (to - from + 1));
  const pick = (list) => list[whole(0, list.length - 1)];
  const family = FAMILIES[seed % FAMILIES.length];
  const has = (feature) =>
    family === feature ||
    (["together", "optimal"].includes(family) && random() < (family === "optimal" ? 0.3 : 0.75));
  const kind = seed % 3 > 0 ? "points" : pick(["box", "box", "hull", "polytope", "ball", "union"]);
  const n = whole(family === "groups" ? 2 : 1, kind === "points" ? 3 : 2);
  const least = pick([0, 1, 3]);
  const points = range(whole(3, family === "optimal" ? 7 : 10)).map(() =>
    range(n).map(() => whole(least, 12)),
  );
  const chances = points.map(() => 0);
  for (let k = 0; k < 20; k++) chances[whole(0, points.length - 1)] += 0.05;
  const costs = has("costs") ? range(n).map(() => pick([0, 0.3, 0.9, 2.5, 5])) : undefined;
  const group = n > 1 && has("groups") ? range(n).slice(whole(0, n - 2)) : undefined;
  const count = family === "optimal" ? whole(1, 2) : has("beliefs") ? whole(1, 3) : 0;
  const believed = range(count).map(() => beliefOn(points, chances, kind === "points", { pick, whole }));
  const objective =
    family === "optimal"
      ? "ratio"
      : pick([
          "ratio",
          "regret",
          "worst-revenue",
          ...(kind === "points" && count === 0 ? ["expected-revenue"] : []),
        ]);
  const mean =
    objective === "worst-revenue" && (count === 0 || random() < 0.4)
      ? range(n).map((j) =>
          short(
            dot(
              chances,
              points.map((v) => v[j]),
            ),
          ),
        )
      : undefined;
  const probabilities = chances.map(short);
  const problem = JSON.parse(
    JSON.stringify({
      items: NAMES.slice(0, n),
      set: { ...setAround(points, kind, pick), ...(objective === "expected-revenue" && { probabilities }) },
      objective,
      mean,
      costs,
      exclusive: group && [group],
      beliefs: count > 0 ? believed.map(({ belief }) => belief) : undefined,
      benchmark: family === "optimal" ? "optimal" : undefined,
    }),
  );
  const model = {
    points,
    probabilities,
    costs: costs ?? range(n).map(() => 0),
    groups: [
      ...range(n)
        .filter((j) => !group?.includes(j))
        .map((j) => [j]),
      ...(group ? [group] : []),
    ],
    objective: family === "optimal" ? "optimal" : objective,
    sides: [
      ...believed.flatMap(({ sides }) => sides),
      ...(mean ?? []).flatMap((x, j) => [1, -1].map((sign) => ({ g: (v) => sign * v[j], bound: sign * x }))),
    ],
  };
  const restriction = pick([
    {},
    {},
    {},
    { options: 2 },
    { deterministic: true },
    { round: 0.5 },
    { combine: true },
    { roundChances: 0.25, options: 3 },
  ]);
  return { family, kind, problem, model, restriction };
}

/** The reference LP is solved to about this. */
const NOISE = 2e-7;

/** What a menu must keep to, whatever it earns. */
function breaches(
  { options },
  { groups },
  { options: count = 8, deterministic, combine, round, roundChances },
) {
  const isMultiple = (x, step) => step === undefined || Math.abs(x / step - Math.round(x / step)) < 1e-9;
  const rules = {
    "the menu is short enough": options.length <= count,
    "no group is overfilled": options.every(({ allocation }) =>
      groups.every((group) => sum(group.map((j) => allocation[j])) <= 1 + 1e-12),
    ),
    "prices are round": options.every(({ price }) => isMultiple(price, round)),
    "chances are round": options.every(({ allocation }) =>
      allocation.every((q) => isMultiple(q, deterministic || combine ? 1 : roundChances)),
    ),
  };
  return Object.keys(rules).filter((rule) => !rules[rule]);
}

/** Solves the problem of this seed, and lists the properties that fail. */
export async function examineWider(seed) {
  const { family, kind, problem, model, restriction } = widerProblem(seed);
  const [isFinite, label] = [kind === "points", `${family}, ${kind === "points" ? "finite" : "continuum"}`];
  const mayStayOpen = family === "optimal" && !isFinite && problem.items.length > 1;
  const tolerance = isFinite ? undefined : family === "optimal" ? 3e-2 : 1e-2;
  let result;
  try {
    result = await solve(problem, {
      grid: "none",
      options: 8,
      timeLimit: mayStayOpen ? 2 : 10,
      tolerance,
      ...restriction,
    });
  } catch (error) {
    const isWorthless = model.points.every((v, i) => model.probabilities[i] * benchmarkIn(model, v) === 0);
    if (error instanceof InputError && isWorthless && error.message.includes("nothing to price"))
      return { kind: label, faults: [], refused: true };
    return { kind: label, faults: [String(error)] };
  }
  const { sign, seller, nature } = scoresOf(result);
  // Fewer buyers are never worse for the seller, so on a continuum the model bounds her side alone.
  const best = scoreOn(model);
  const earned = scoreOn(
    model,
    model.points.map((v) => marginFrom(model, result.menu.options, v)),
  );
  const guarantee = sign * result.menu.guarantee;
  const claims = {
    [`the lower bound ${seller} is under the LP's ${best}`]: seller <= best + NOISE,
    [`the upper bound ${nature} is above the LP's ${best}`]: !isFinite || nature >= best - NOISE,
    [`the menu earns its guarantee ${guarantee}, not ${earned}`]:
      result.menu.combine || guarantee <= earned + NOISE,
    [`the menu's guarantee ${guarantee} is all of its ${earned}`]:
      !isFinite || result.menu.combine || guarantee >= earned - 1e-5 * (1 + Math.abs(earned)),
  };
  const faults = [
    ...faultsOf(result, tolerance),
    ...Object.keys(claims).filter((claim) => !claims[claim]),
    ...breaches(result.menu, model, restriction),
  ];
  return { kind: label, result, faults, mayStayOpen };
}
