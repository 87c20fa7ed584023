// Random menus on polygons and points in the plane, with their scores from the definitions alone.
import { seededRandom } from "../../src/index.js";
import { benchmarkIn, dot, marginFrom, range, scoreOn, sum } from "../api/all-pairs.js";
import { buyersByOption, corners } from "./brute-force.js";

const short = (x) => Number(x.toPrecision(12));
const flipped = (row) => row.map((x) => -x);
const meanOf = (points) => range(2).map((j) => sum(points.map((v) => v[j])) / points.length);

/** A belief about `y = a·v` that these buyers meet, its sides, and the lines on which its function bends or jumps. */
function beliefOn(buyers, { pick, whole }) {
  const [subject, a] = pick([
    ["a", [1, 0]],
    ["b", [0, 1]],
    ["total", [1, 1]],
  ]);
  const level = Math.round(dot(a, pick(buyers))) + pick([0, 0.5]);
  const [stated, g] = [
    [{ mean: subject }, (v) => dot(a, v)],
    [{ deviation: subject, around: level }, (v) => Math.abs(dot(a, v) - level)],
    [{ chance: `${subject} >= ${level}` }, (v) => Number(dot(a, v.cell ?? v) >= level)],
  ][whole(0, 2)];
  const mean = sum(buyers.map(g)) / buyers.length;
  const sign = "around" in stated ? -1 : pick([1, -1]);
  const bound = short(Math.min(stated.chance ? 1 : Infinity, mean * (1 - sign * pick([0.02, 0.2]))));
  return {
    belief: { ...stated, [sign > 0 ? "lower" : "upper"]: bound },
    side: { g: (v) => sign * g(v), bound: sign * bound },
    line: [...a, level],
  };
}

/**
 * The corners of the cells on which the margin, the benchmark and each belief's function are affine. A corner stands for
 * the buyers of its cell who are near it, so it carries a point inside the `cell`.
 */
function cornersOfCells(polygon, lines, { costs }, options) {
  const cells = lines.reduce(
    (some, line) =>
      some
        .flatMap((cell) => [line, flipped(line)].map((row) => [...cell, row]))
        .filter((cell) => corners(cell).length > 0),
    [polygon],
  );
  const net = options.map(({ allocation, price }) => ({ allocation, price: price - dot(allocation, costs) }));
  return cells.flatMap((cell) =>
    buyersByOption(
      cell.map(([a, b, bound]) => [a, b, bound - dot([a, b], costs)]),
      net,
    ).flatMap(({ price, buyers }) => {
      const points = buyers.map((x) => x.map((y, j) => y + costs[j]));
      return points.map((v) => Object.assign([...v], { cell: meanOf(points).map(short), margin: price }));
    }),
  );
}

/** A problem, a menu that makes no loss unless `withLosses`, and the menu's score. */
export function ratingCase(seed, withLosses = false) {
  const random = seededRandom(seed);
  const whole = (from, to) => from + Math.floor(random() * (to - from + 1));
  const pick = (list) => list[whole(0, list.length - 1)];
  const kind = pick(["box", "polytope", "hull", "union", "points"]);
  const polygons = range(kind === "union" ? 2 : 1).map(() => {
    const [x, y] = [whole(0, 8), whole(1, 8)];
    const box = [
      [-1, 0, -x],
      [0, -1, -y],
      [1, 0, x + whole(1, 9)],
      [0, 1, y + whole(1, 9)],
    ];
    return kind === "box" ? box : [...box, [1, 2, x + 2 * y + whole(2, 16)]];
  });
  const buyers =
    kind === "points"
      ? range(whole(3, 9)).map(() => [whole(0, 12), whole(1, 12)])
      : polygons.flatMap(corners);
  const asRows = (rows) => ({
    type: "polytope",
    A: rows.map((row) => row.slice(0, 2)),
    b: rows.map((row) => row[2]),
  });
  const ends = (end) => range(2).map((j) => end(...buyers.map((v) => Math.abs(v[j]))));
  const set = {
    box: { type: "box", lower: ends(Math.min), upper: ends(Math.max) },
    polytope: asRows(polygons[0]),
    hull: { type: "hull", points: buyers.map((v) => v.map(Math.abs)) },
    union: { type: "union", sets: polygons.map(asRows) },
    points: { type: "points", points: buyers },
  }[kind];
  const costs = random() < 0.7 ? [pick([0, 0.5, 2.5, 6]), pick([0, 0.25, 1.5, 4])] : [0, 0];
  const isGroup = random() < 0.35;
  const objective = pick(["ratio", "ratio", "ratio", "regret", "worst-revenue"]);
  const mean = objective === "worst-revenue" ? meanOf(buyers).map(short) : undefined;
  const believed = range(pick([0, 0, 1, 1, 2])).map(() => beliefOn(buyers, { pick, whole }));
  const options = range(whole(1, 4)).map((k) => {
    const first = whole(0, 4) / 4;
    const allocation = [first, isGroup ? 1 - first : whole(1, 4) / 4];
    const worths = buyers.map((v) => dot(allocation, v));
    const price = k === 0 ? Math.min(...worths) - pick([0, 0, 0.25]) : pick(worths) - whole(0, 8) / 4;
    return { allocation, price: short(Math.max(price, withLosses ? 0 : dot(allocation, costs))) };
  });
  const model = {
    costs,
    groups: isGroup ? [[0, 1]] : [[0], [1]],
    objective,
    sides: [
      ...believed.map(({ side }) => side),
      ...(mean ?? []).flatMap((x, j) => [1, -1].map((sign) => ({ g: (v) => sign * v[j], bound: sign * x }))),
    ],
  };
  const lines = [
    [1, 0, costs[0]],
    [0, 1, costs[1]],
    [1, -1, costs[0] - costs[1]],
    ...believed.map(({ line }) => line),
  ];
  const points =
    kind === "points"
      ? buyers
      : polygons.flatMap((polygon) => cornersOfCells(polygon, lines, model, options));
  const margins = points.map((v) => v.margin ?? marginFrom(model, options, v));
  const problem = {
    ...{ items: ["a", "b"], set, objective, mean },
    ...(sum(costs) > 0 && { costs }),
    ...(isGroup && { exclusive: [[0, 1]] }),
    ...(believed.length > 0 && { beliefs: believed.map(({ belief }) => belief) }),
  };
  const hasSurplus = points.some((v) => benchmarkIn(model, v) > 0);
  return { kind, problem, options, hasSurplus, score: scoreOn({ ...model, points }, margins) };
}

/** The same problem with one more belief, which every distribution meets. */
export function withIdleBelief(problem, seed) {
  const idle = [
    { mean: "a", upper: 1000 },
    { mean: "total", lower: 0 },
    { deviation: "b", around: 3, upper: 500 },
    { chance: "a >= 5", upper: 1 },
    { variance: "a", around: 4, upper: 1e4 },
  ];
  return { ...problem, beliefs: [...(problem.beliefs ?? []), idle[seed % idle.length]] };
}
