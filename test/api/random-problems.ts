import { randomPolytope, seededRandom } from "../../src/index.js";

const range = (n) => Array.from({ length: n }, (_, i) => i);
const dot = (a, b) => a.reduce((total, x, j) => total + x * b[j], 0);
const short = (x) => Number(x.toPrecision(12));

/** Random sets of every kind. Those built around `inside` hold that point, so that intersections are not empty. */
function makers(random, seed) {
  const real = (from, to) => Number((from + random() * (to - from)).toFixed(2));
  const whole = (from, to) => from + Math.floor(random() * (to - from + 1));
  const pick = (list) => list[whole(0, list.length - 1)];
  const vector = (n, from, to) => range(n).map(() => real(from, to));
  const box = (n, inside = vector(n, 1, 6)) => ({
    type: "box",
    lower: inside.map((x, j) => (j > 0 && random() < 0.15 ? 0 : real(0.05, x))),
    upper: inside.map((x) => real(x, x + 5)),
  });
  const bundle = (items, inside) => {
    const total = dot(
      items.map(() => 1),
      items.map((j) => inside[j]),
    );
    return { items, lower: real(0.05, total - 0.01), upper: real(total + 0.01, 2 * total) };
  };
  const partition = (n, inside = vector(n, 1, 6)) => {
    const group = range(n).map(() => whole(0, n - 1));
    return {
      type: "partition",
      bundles: [...new Set(group)].map((g) =>
        bundle(
          range(n).filter((j) => group[j] === g),
          inside,
        ),
      ),
    };
  };
  const bundles = (n, inside = vector(n, 1, 6)) => ({
    type: "bundles",
    bundles: range(n).map((i) =>
      bundle(
        range(n).filter((j) => j === i || random() < 0.4),
        inside,
      ),
    ),
  });
  const hull = (n, inside = vector(n, 1, 6)) => ({
    type: "hull",
    points: [inside, ...range(whole(0, 25)).map(() => vector(n, 0.1, 9))],
  });
  const points = (n) => ({
    type: "points",
    points: range(whole(1, 20)).map(() => range(n).map((j) => whole(j === 0 ? 1 : 0, 9))),
  });
  const ball = (n, inside = vector(n, 1, 6)) => ({
    type: "ball",
    center: inside.map((x) => short(x + real(0, 0.05))),
    radius: real(0.35, Math.max(0.4, 0.9 * Math.max(...inside))),
    norm: pick([1, 2, "inf"]),
  });
  const ellipsoid = (n, inside = vector(n, 2, 6)) => {
    const root = range(n).map(() => vector(n, -0.8, 0.8));
    return {
      type: "ellipsoid",
      center: inside,
      shape: root.map((a, i) => root.map((b, j) => short(dot(a, b) + (i === j ? 0.05 : 0)))),
    };
  };
  const cuts = (n, inside, room) => {
    const A = range(whole(1, n + 1)).map(() => vector(n, -2, 2));
    return { type: "polytope", A, b: A.map((a) => short(dot(a, inside) + room())) };
  };
  const convex = (n, inside) => pick([box, partition, bundles, hull, ball, ellipsoid])(n, inside);
  const around = (build) => (n) => {
    const inside = vector(n, 1, 6);
    return { type: "intersection", sets: build(n, inside) };
  };
  return {
    whole,
    pick,
    kinds: {
      box,
      partition,
      bundles,
      polytope: (n) => randomPolytope(n, seed).set,
      hull,
      points,
      ball,
      ellipsoid,
      intersection: around((n, inside) => [
        convex(n, inside),
        random() < 0.5 ? convex(n, inside) : cuts(n, inside, () => real(0.1, 2)),
      ]),
      flat: around((n, inside) => {
        const { A, b } = cuts(n, inside, () => 0);
        const equal = { type: "polytope", A: [], b: [], equalities: { A: [A[0]], b: [b[0]] } };
        const opposed = { type: "polytope", A: [A[0], A[0].map((x) => -x)], b: [b[0], -b[0]] };
        return [pick([box, partition, ellipsoid])(n, inside), pick([equal, opposed])];
      }),
      thin: around((n, inside) => {
        const { A, b } = cuts(n, inside, () => 0);
        const room = 10 ** -whole(3, 9);
        return [
          box(n, inside),
          { type: "polytope", A: [A[0], A[0].map((x) => -x)], b: [short(b[0] + room), short(room - b[0])] },
        ];
      }),
      apart: (n) => {
        const units = range(n).map(() => 10 ** whole(0, 6));
        const { A, b } = randomPolytope(n, seed).set;
        const sizes = b.map(() => 10 ** whole(-6, 6));
        return random() < 0.5
          ? { type: "hull", points: hull(n).points.map((v) => v.map((x, j) => short(x * units[j]))) }
          : {
              type: "polytope",
              A: A.map((a, i) => a.map((x, j) => short((x * sizes[i]) / units[j]))),
              b: b.map((x, i) => short(x * sizes[i])),
            };
      },
      wide: (n) => {
        const least = 10 ** -whole(2, 6);
        const { points: far } = hull(n);
        return pick([
          { type: "hull", points: [...far, vector(n, 1, 6).map((x) => short(x * least))] },
          { ...box(n), lower: vector(n, 0.1, 1).map((x) => short(x * least)) },
        ]);
      },
      union: (n) => ({
        type: "union",
        sets: range(whole(2, 3)).map(() =>
          random() < 0.1
            ? { ...points(n), points: points(n).points.slice(0, 3) }
            : convex(n, vector(n, 1, 6)),
        ),
      }),
    },
  };
}

/** The problem of this seed. The kinds of set take turns, and one problem in five has another objective. */
export function randomProblem(seed) {
  const random = seededRandom(seed);
  const { kinds, whole } = makers(random, seed);
  const names = Object.keys(kinds);
  const kind = names[seed % names.length];
  const set = kinds[kind](
    whole(
      kind === "flat" || kind === "thin" ? 2 : 1,
      ["union", "ball", "ellipsoid", "intersection", "flat"].includes(kind) ? 3 : 5,
    ),
  );
  const draw = random();
  if (draw < 0.1) return { kind, problem: { set, objective: "regret" } };
  if (draw < 0.3 && (set.type === "points" || set.type === "hull" || set.type === "box")) {
    const corners = set.points ?? [set.lower, set.upper];
    if (set.type === "points" && draw < 0.2) {
      return {
        kind,
        problem: {
          set: { ...set, probabilities: corners.map(() => 1 / corners.length) },
          objective: "expected-revenue",
        },
      };
    }
    const mean = corners[0].map((x, j) =>
      short((x + corners[corners.length - 1][j] + 2 * corners[corners.length >> 1][j]) / 4),
    );
    return { kind, problem: { set, objective: "worst-revenue", mean } };
  }
  return { kind, problem: { set } };
}

/** The same problem in another unit of money, with its items in reverse, and its rows reversed, repeated and padded. */
export function disguised(problem, items, factor) {
  const money = (x) => short(x * factor);
  const valuation = (v) => v.map(money).toReversed();
  const rows = (A) => A.map((a) => a.toReversed()).toReversed();
  const change = (set) => {
    switch (set.type) {
      case "box":
        return { ...set, lower: valuation(set.lower), upper: valuation(set.upper) };
      case "partition":
      case "bundles":
        return {
          ...set,
          bundles: set.bundles
            .map((b) => ({
              items: b.items.map((j) => items - 1 - j),
              lower: money(b.lower),
              upper: money(b.upper),
            }))
            .toReversed(),
        };
      case "polytope": {
        const [A, b] = [rows(set.A), valuation(set.b)];
        const equalities = set.equalities && {
          equalities: { A: rows(set.equalities.A), b: valuation(set.equalities.b) },
        };
        const implied = A.slice(0, 1).flatMap((a) => [
          [a, b[0]],
          [a, short(b[0] + Math.abs(b[0]))],
          [a.map(() => 0), 0],
        ]);
        return {
          ...set,
          A: [...A, ...implied.map(([a]) => a)],
          b: [...b, ...implied.map(([, x]) => x)],
          ...equalities,
        };
      }
      case "hull":
      case "points":
        return { ...set, points: set.points.map(valuation).toReversed() };
      case "ball":
        return { ...set, center: valuation(set.center), radius: money(set.radius) };
      case "ellipsoid":
        return {
          ...set,
          center: valuation(set.center),
          shape: rows(set.shape).map((row) => row.map((x) => money(money(x)))),
        };
      default:
        return { ...set, sets: set.sets.map((part) => change(part)).toReversed() };
    }
  };
  return { ...problem, set: change(problem.set), ...(problem.mean && { mean: valuation(problem.mean) }) };
}

/** One simplex as its corners and as its rows: `v ≥ lower` and `Σ (v_j − lower_j) / reach_j ≤ 1`. */
export function simplexBothWays(seed) {
  const random = seededRandom(seed);
  const lower = range(2 + (seed % 4)).map(() => Math.ceil(20 * random()) / 4);
  const reach = lower.map(() => 2 ** Math.floor(5 * random() - 1));
  const slant = reach.map((r) => 1 / r);
  return [
    { set: { type: "hull", points: [lower, ...reach.map((r, j) => lower.with(j, lower[j] + r))] } },
    {
      set: {
        type: "polytope",
        A: [...lower.map((_, j) => lower.map((_, i) => (i === j ? -1 : 0))), slant],
        b: [...lower.map((x) => -x), 1 + dot(slant, lower)],
      },
    },
  ];
}
