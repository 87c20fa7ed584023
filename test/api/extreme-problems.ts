import { InputError, seededRandom, solve } from "../../src/index.js";
import { rootOfPhi } from "../mechanisms/reference.js";
import { faultsOf, overlap } from "./invariants.js";

const range = (n) => Array.from({ length: n }, (_, i) => i);
const sum = (list) => list.reduce((a, b) => a + b, 0);
const unit = (n, j, x) => range(n).map((i) => (i === j ? x : 0));
const onInterval = (low, top) => 1 / (1 + Math.log(top / low));

/** One item on `[0, top]` with this mean earns the `r` with `r (1 + ln(top / r)) = mean`. */
export function revenueUnderMean(mean, top) {
  let r = mean;
  for (let step = 0; step < 2000; step++) r = mean / (1 + Math.log(top / r));
  return r;
}

/**
 * Problems with values from 1e-12 to 1e12. Each says what is known of it by construction: its `optimum`, the `kinds`
 * that may be named, a `twin` with the same optimum, or the `refusal` that it must get.
 */
function families(random) {
  const whole = (from, to) => from + Math.floor(random() * (to - from + 1));
  const at = (decade) => Number(`${whole(10, 99) / 10}e${decade}`);
  const value = () => at(whole(-12, 11));
  const interval = () => {
    const decade = whole(-12, 10);
    return [at(decade), at(whole(decade + 1, 11))];
  };
  const bounds = (n) => {
    const sides = range(n).map(interval);
    return { lower: sides.map(([x]) => x), upper: sides.map(([, x]) => x) };
  };
  const box = (n) => ({ type: "box", ...bounds(n) });
  const corners = ({ lower, upper }) =>
    range(2 ** lower.length).map((mask) => lower.map((x, j) => ((mask >> j) & 1 ? upper[j] : x)));
  const above = (lower) => ({ A: lower.map((_, j) => unit(lower.length, j, -1)), b: lower.map((x) => -x) });
  const polytope = (...parts) => ({
    type: "polytope",
    A: parts.flatMap(({ A }) => A),
    b: parts.flatMap(({ b }) => b),
  });
  const shifted = (x, decades) =>
    Number(x.toExponential().replace(/e.*/, (e) => `e${Number(e.slice(1)) + decades}`));
  const rescaled = ({ A, b }) => {
    const decades = b.map(() => whole(-12, 12));
    return {
      type: "polytope",
      A: A.map((a, i) => a.map((x) => shifted(x, decades[i]))),
      b: b.map((x, i) => shifted(x, decades[i])),
    };
  };
  const cloud = (n, count) => range(count).map(() => range(n).map(value));
  return {
    box(n) {
      const set = box(n);
      return { problem: { set }, optimum: rootOfPhi(set), kinds: ["box"] };
    },
    "box by rows"(n) {
      const { lower, upper } = bounds(n);
      const set = rescaled(polytope(above(lower), { A: upper.map((_, j) => unit(n, j, 1)), b: upper }));
      return { problem: { set }, optimum: rootOfPhi({ lower, upper }), kinds: ["box"] };
    },
    "box by corners"(n) {
      const sides = bounds(n);
      return {
        problem: { set: { type: "hull", points: corners(sides) } },
        optimum: rootOfPhi(sides),
        kinds: ["box"],
      };
    },
    "box less a corner"(n) {
      const points = corners(bounds(n + 1)).toSpliced(whole(0, 3), 1);
      return { problem: { set: { type: "hull", points } }, kinds: ["path", "scaled", "none", "unchecked"] };
    },
    triangle(n) {
      const lower = range(n + 1).map(() => at(whole(-12, 9)));
      const top = at(whole(Math.ceil(Math.log10(sum(lower))), 11));
      const set = rescaled(polytope(above(lower), { A: [lower.map(() => 1)], b: [top] }));
      return { problem: { set }, optimum: onInterval(sum(lower), top), kinds: ["scaled"] };
    },
    "slanted simplex"(n) {
      // Between the planes Σ v_j / reach_j = 10^−k and = 1.
      const [decades, depth] = [range(n + 1).map(() => whole(0, 12)), whole(1, 12)];
      const slant = decades.map((decade) => shifted(1, -decade));
      const set = { type: "polytope", A: [slant, slant.map((x) => -x)], b: [1, -shifted(1, -depth)] };
      const points = [0, depth].flatMap((less) =>
        decades.map((decade, j) => unit(n + 1, j, shifted(1, decade - less))),
      );
      return { problem: { set }, twin: { set: { type: "hull", points } } };
    },
    hull: (n) => ({ problem: { set: { type: "hull", points: cloud(n, whole(2, 16)) } } }),
    "cut hull"(n) {
      const points = cloud(n, whole(2, 6));
      const cut = {
        type: "polytope",
        A: [points[0].map(() => 1)],
        b: [Number((2 * sum(points[0])).toPrecision(2))],
      };
      return { problem: { set: { type: "intersection", sets: [{ type: "hull", points }, cut] } } };
    },
    points(n) {
      const points = cloud(n, whole(1, 12));
      const values = points.map(sum).sort((a, b) => a - b);
      const optimum = n === 1 ? 1 / sum(values.map((x, k) => 1 - (values[k - 1] ?? 0) / x)) : undefined;
      return { problem: { set: { type: "points", points } }, optimum };
    },
    ellipsoid(n) {
      const decades = range(n).map(() => whole(-12, 11));
      const correlation = [0, 0.4, -0.3, 0.999999][whole(0, 3)];
      const shape = decades.map((a, i) => decades.map((b, j) => shifted(i === j ? 1 : correlation, a + b)));
      const center = decades.map((decade) => shifted(whole(11, 50) / 10, decade));
      const spread = 10 ** decades[0];
      return {
        problem: { set: { type: "ellipsoid", center, shape } },
        optimum: n === 1 ? onInterval(center[0] - spread, center[0] + spread) : undefined,
      };
    },
    union: (n) => ({
      problem: { set: { type: "union", sets: [box(Math.min(n, 2)), box(Math.min(n, 2))] } },
      options: { tolerance: 5e-2 },
    }),
    regret(n) {
      const set = box(n);
      const alone = (upper, j) =>
        Math.max(set.lower[j], upper / Math.E) * Math.min(1, Math.log(upper / set.lower[j]));
      return { problem: { set, objective: "regret" }, optimum: sum(set.upper.map(alone)) };
    },
    mean(n) {
      const { lower: mean, upper } = bounds(n);
      const set = { type: "box", lower: mean.map(() => 0), upper };
      return {
        problem: { set, objective: "worst-revenue", mean },
        optimum: sum(mean.map((x, j) => revenueUnderMean(x, upper[j]))),
      };
    },
    "barely empty"(n) {
      const a = range(n + 1).map(value);
      const [b, more] = [value(), `${"0".repeat(whole(0, 11))}1e`];
      const least = Number(b.toExponential(1).replace("e", more));
      return {
        problem: { set: { type: "polytope", A: [a, a.map((x) => -x)], b: [b, -least] } },
        refusal: /is empty/,
      };
    },
    "barely closed"() {
      // v₁ ≤ k v₂ + b and k' v₂ ≤ v₁ + b meet if k' > k, and else leave a ray.
      const [k, b, more] = [value(), at(whole(-12, 0)), `${"0".repeat(whole(0, 9))}1e`];
      const steeper = Number(k.toExponential(1).replace("e", more));
      const isOpen = random() < 0.5;
      const [first, second] = isOpen ? [steeper, k] : [k, steeper];
      const set = {
        type: "polytope",
        A: [
          [1, -first],
          [-1, second],
          [-1, -1],
        ],
        b: [b, b, -b / 1024],
      };
      return { problem: { set }, refusal: isOpen ? /is unbounded/ : undefined };
    },
  };
}

export function extremeProblem(seed) {
  const random = seededRandom(seed);
  const makers = Object.entries(families(random));
  const [kind, make] = makers[seed % makers.length];
  return { kind, ...make(1 + Math.floor(3 * random())) };
}

/** Solves the problem of this seed, and lists each wrong bracket, label or refusal. */
export async function examineExtreme(seed, settings = { grid: "uniform:3", options: 20, timeLimit: 10 }) {
  const { kind, problem, options, optimum, kinds, twin, refusal } = extremeProblem(seed);
  const result = await solve(problem, { ...settings, ...options }).catch((error) => error);
  if (result instanceof Error) {
    const isRight = result instanceof InputError && refusal?.test(result.message);
    return { kind, faults: isRight ? [] : [`refused: ${result}`], refused: true };
  }
  const claims = {
    "it is refused": !refusal,
    "the known optimum is in the bracket":
      optimum === undefined || overlap(result.optimum, { lower: optimum, upper: optimum }),
    [`its kind is not ${result.structure.kind}`]: !kinds || kinds.includes(result.structure.kind),
    "rows and points agree": !twin || overlap(result.optimum, (await solve(twin, settings)).optimum),
  };
  return {
    kind,
    result,
    faults: [
      ...faultsOf(result, { ...settings, ...options }.tolerance),
      ...Object.keys(claims).filter((claim) => !claims[claim]),
    ],
  };
}
