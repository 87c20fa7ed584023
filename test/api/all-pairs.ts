// The answer for finitely many buyers, from the definitions alone: nothing here comes from the product.
import loadHighs from "highs";

const highs = await loadHighs();
export const range = (n) => Array.from({ length: n }, (_, i) => i);
export const sum = (list) => list.reduce((a, b) => a + b, 0);
export const dot = (a, b) => sum(a.map((x, j) => x * b[j]));

/** Maximizes over rows `[terms, "<=" | ">=" | "=", bound]`, where a term is `[factor, name]`. Names that start with `f` are free. */
function maximize(objective, rows) {
  const text = (terms) => {
    const merged = new Map();
    for (const [a, name] of terms) merged.set(name, a + (merged.get(name) ?? 0));
    return [...merged]
      .map(([name, a]) => `${a < 0 ? "-" : "+"} ${Math.abs(a) < 1e-11 ? 0 : Math.abs(a)} ${name}`)
      .join("\n");
  };
  const names = new Set([objective, ...rows.map(([terms]) => terms)].flat().map(([, name]) => name));
  const free = [...names].filter((name) => name.startsWith("f")).map((name) => `${name} free`);
  const lines = rows.map(([terms, sense, bound], i) => `r${i}: ${text(terms)} ${sense} ${bound}`);
  const file = ["Maximize", text(objective), "Subject To", ...lines, "Bounds", ...free, "End"].join("\n");
  const { Status, ObjectiveValue } = highs.solve(file, {
    output_flag: false,
    primal_feasibility_tolerance: 1e-9,
    dual_feasibility_tolerance: 1e-9,
  });
  return Status === "Optimal" ? ObjectiveValue : NaN;
}

/** A model is `{ points, costs, groups, objective, probabilities, sides }`. A side is `E g(v) ≥ bound`. */
export const benchmarkIn = ({ costs, groups }, v) =>
  sum(groups.map((group) => Math.max(0, ...group.map((j) => v[j] - costs[j]))));

/** Each buyer's lottery `q` and margin `ft`, with every IR and IC row. */
function mechanisms({ points, costs, groups }) {
  const utility = (v, k, sign) => [
    ...v.map((x, j) => [sign * (x - costs[j]), `q${k}_${j}`]),
    [-sign, `ft${k}`],
  ];
  return points.flatMap((v, i) => [
    [utility(v, i, 1), ">=", 0],
    ...groups.map((group) => [group.map((j) => [1, `q${i}_${j}`]), "<=", 1]),
    ...points.flatMap((_, k) => (k === i ? [] : [[[...utility(v, i, 1), ...utility(v, k, -1)], ">=", 0]])),
  ]);
}

const bestProfit = (model, chances) =>
  maximize(
    chances.map((chance, i) => [chance, `ft${i}`]),
    mechanisms(model),
  );

/** The distributions that are the only solution of the total and some of the sides, held with equality. */
function corners(model) {
  const { points, sides } = model;
  const found = [];
  const choose = (list, size) =>
    size === 0
      ? [[]]
      : list.flatMap((x, i) => choose(list.slice(i + 1), size - 1).map((rest) => [x, ...rest]));
  for (const size of range(sides.length + 1)) {
    for (const held of choose(sides, size)) {
      for (const support of choose(range(points.length), size + 1)) {
        const A = [
          [...support.map(() => 1), 1],
          ...held.map(({ g, bound }) => [...support.map((i) => g(points[i])), bound]),
        ];
        for (const k of A.keys()) {
          A.splice(k, A.length, ...A.slice(k).sort((a, b) => Math.abs(b[k]) - Math.abs(a[k])));
          const pivot = Math.abs(A[k][k]) < 1e-10 ? NaN : A[k][k];
          A[k] = A[k].map((x) => x / pivot);
          for (const i of A.keys()) if (i !== k) A[i] = A[i].map((x, j, row) => x - row[k] * A[k][j]);
        }
        const masses = A.map((row) => row.at(-1));
        const meets = ({ g, bound }) =>
          dot(
            masses,
            support.map((i) => g(points[i])),
          ) >=
          bound - 1e-10;
        if (masses.every((mass) => mass > 1e-10) && sides.every(meets))
          found.push({
            support,
            masses,
            profit: bestProfit({ ...model, points: support.map((i) => points[i]) }, masses),
          });
      }
    }
  }
  return found;
}

/** The best score of any mechanism, or else of these `margins`. A regret counts as a negative score. */
export function scoreOn(model, margins, restrictions = []) {
  const { points, objective, sides } = model;
  const rules = margins
    ? margins.map((margin, i) => [[[1, `ft${i}`]], "=", margin])
    : [...mechanisms(model), ...restrictions];
  if (objective === "expected-revenue")
    return margins
      ? dot(margins, model.probabilities)
      : maximize(
          model.probabilities.map((chance, i) => [chance, `ft${i}`]),
          rules,
        );
  const isShare = objective === "ratio" || objective === "optimal";
  const floors =
    objective === "optimal"
      ? corners(model).map(({ support, masses, profit }) => [
          [...support.map((i, k) => [masses[k], `ft${i}`]), [-profit, "fs"]],
          ">=",
          0,
        ])
      : points.flatMap((v, i) => {
          const W = benchmarkIn(model, v);
          const terms = [
            [1, `ft${i}`],
            [isShare ? -W : -1, "fs"],
            ...sides.map(({ g, bound }, s) => [bound - g(v), `a${s}`]),
          ];
          return [[terms, ">=", objective === "regret" ? W : 0]];
        });
  return maximize([[1, "fs"]], [...rules, ...floors, ...(isShare ? [[[[1, "fs"]], "<=", 1]] : [])]);
}

/** The best score of a mechanism whose lotteries are all chances of the bundle of these items. */
export function bundleScoreOn(model, items) {
  const rows = model.points.flatMap((v, i) =>
    v.map((_, j) => [[[1, `q${i}_${j}`], ...(items.includes(j) ? [[-1, `chance${i}`]] : [])], "=", 0]),
  );
  return scoreOn(model, undefined, rows);
}

/** The margin that a buyer leaves: of the options that are best for him, the largest. */
export function marginFrom({ costs }, options, v) {
  const offers = [
    [0, 0],
    ...options.map(({ allocation, price }) => [dot(allocation, v) - price, price - dot(allocation, costs)]),
  ];
  const best = Math.max(...offers.map(([utility]) => utility));
  return Math.max(
    ...offers.filter(([utility]) => utility >= best - 1e-12 * (1 + sum(v))).map(([, margin]) => margin),
  );
}
