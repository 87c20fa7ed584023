// Random problems that mix kinds of set, 2 to 15 items, costs, groups, beliefs, objectives and kinds of menu.
import { seededRandom } from "../../src/index.js";
import { dot, range, sum } from "./all-pairs.js";

const cents = (x) => Number(x.toFixed(2));
const ends = (points, end) => points[0].map((_, j) => end(...points.map((v) => v[j])));
const meanOf = (list) => sum(list) / list.length;

/** A set that holds the points, and for each bundle a value that no buyer of the set is under. */
function setAround(points, kind, whole) {
  const box = (list) => ({ type: "box", lower: ends(list, Math.min), upper: ends(list, Math.max) });
  const least = (list) => (bundle) => Math.min(...list.map((v) => dot(bundle, v)));
  if (kind === "points" || kind === "hull") return { set: { type: kind, points }, lowest: least(points) };
  if (kind === "union") {
    const [sorted, count] = [points.toSorted((a, b) => sum(a) - sum(b)), whole(2, 4)];
    const sets = range(count).map((k) =>
      box(sorted.filter((_, i) => Math.floor((i * count) / sorted.length) === k)),
    );
    return { set: { type: "union", sets }, lowest: least(sets.map(({ lower }) => lower)) };
  }
  if (kind === "ball") {
    const center = points[0].map((_, j) => cents(meanOf(points.map((v) => v[j]))));
    const radius = Math.ceil(Math.max(...points.map((v) => Math.hypot(...v.map((x, j) => x - center[j])))));
    return {
      set: { type: "ball", center, radius },
      lowest: (bundle) => dot(bundle, center) - radius * Math.hypot(...bundle),
    };
  }
  const A = range(whole(1, 6)).map(() => points[0].map(() => whole(-2, 2)));
  const rows = {
    type: "polytope",
    A,
    b: A.map((a) => Math.ceil(0.01 + Math.max(...points.map((v) => dot(a, v))))),
  };
  const set = kind === "box" ? box(points) : { type: "intersection", sets: [box(points), rows] };
  return { set, lowest: least([box(points).lower]) };
}

/** Beliefs about one item that its values meet, each buyer being as likely as any other. */
function beliefsOn(name, values, kind) {
  const around = cents(meanOf(values));
  const spread = (power) => cents(0.01 + 1.1 * meanOf(values.map((x) => Math.abs(x - around) ** power)));
  const mean = { mean: name, lower: cents(0.97 * around - 0.01), upper: cents(1.03 * around + 0.01) };
  const median = values.toSorted((a, b) => a - b)[(values.length >> 1) - 1];
  return {
    mean: [mean],
    deviation: [mean, { deviation: name, around, upper: spread(1) }],
    variance: [mean, { variance: name, around, upper: spread(2) }],
    median: [{ chance: `${name} >= ${median}`, lower: 0.5 }],
  }[kind];
}

/** The problem and the options of this seed, and a menu of one bundle that meets the options' restrictions, if it has a margin. */
export function mixedProblem(seed, mostItems = 15) {
  const random = seededRandom(seed);
  const whole = (from, to) => from + Math.floor(random() * (to - from + 1));
  const pick = (list) => list[whole(0, list.length - 1)];
  const kind = pick(["points", "points", "box", "hull", "polytope", "ball", "union"]);
  const items = range(whole(2, mostItems)).map((j) => `p${j + 1}`);
  const sizes = items.map(() => whole(5, 30));
  const points = range(whole(8, 10 * mostItems)).map(() => {
    const wealth = 0.6 + 0.8 * random();
    return sizes.map((size) => cents(size * wealth * (0.6 + 0.8 * random())));
  });
  const { set, lowest } = setAround(points, kind, whole);
  const objective = pick([
    "ratio",
    "ratio",
    "regret",
    "worst-revenue",
    ...(kind === "points" ? ["expected-revenue"] : []),
  ]);
  const costs =
    random() < 0.4
      ? sizes.map((size, j) => cents(size * pick(j < 4 ? [0.1, 0.3, 0.6] : [0, 0.1])))
      : undefined;
  const group = random() < 0.35 ? range(whole(2, Math.min(3, items.length))) : [];
  const believed =
    objective !== "expected-revenue" && random() < 0.5 && pick(["mean", "deviation", "variance", "median"]);
  const column = (j) => points.map((v) => v[j]);
  const about = range(
    believed ? whole(1, believed === "median" ? Math.min(4, items.length) : items.length) : 0,
  );
  const problem = JSON.parse(
    JSON.stringify({
      items,
      set:
        objective === "expected-revenue"
          ? { ...set, probabilities: points.map(() => 1 / points.length) }
          : set,
      objective,
      mean:
        objective === "worst-revenue" && !believed
          ? items.map((_, j) => cents(meanOf(column(j))))
          : undefined,
      costs,
      exclusive: group.length > 0 ? [group] : undefined,
      beliefs: believed ? about.flatMap((j) => beliefsOn(items[j], column(j), believed)) : undefined,
    }),
  );
  const options = pick([
    {},
    {},
    { options: 3 },
    { deterministic: true },
    { deterministic: true, options: 3, round: 1 },
    { round: 0.5 },
    { combine: true },
    { roundChances: 0.25, options: 5 },
    { tradeOff: true },
    ...(kind === "points" ? [{ buyers: { values: points } }] : []),
  ]);

  const net = (j) => Math.max(...column(j)) - (costs?.[j] ?? 0);
  const allocation = items.map((_, j) =>
    Number(!group.some((other) => net(other) > net(j) && group.includes(j))),
  );
  const cost = costs ? dot(allocation, costs) : 0;
  const values = points.map((v) => dot(allocation, v));
  const profit = (price) => (price - cost) * values.filter((value) => value >= price).length;
  const asked =
    objective === "expected-revenue"
      ? values.reduce((a, b) => (profit(b) > profit(a) ? b : a))
      : lowest(allocation);
  const step = options.round ?? 0.01;
  const price = cents(step * Math.floor(asked / step - 1e-6));
  return { kind, problem, options, simple: price > cost ? { options: [{ allocation, price }] } : null };
}
