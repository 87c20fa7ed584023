import type { Clock } from "../base/clock.js";
import { between, filled, indicator, largest, range, scaled, sum, type Vector } from "../base/vector.js";
import { exactly, LinearProgram } from "../lp/program.js";
import { solveInTime, withSession } from "../lp/run.js";
import { Embedding } from "../sets/embedding.js";
import type { Part, ValuationSet } from "../sets/valuation-set.js";
import { boxPath } from "./as-ladder.js";
import type { BundleRanges, Partitioned } from "./partitioned.js";

/** A theorem whose conditions hold, to a relative 1e-9, with the optimal mechanism and nature's path. */
export interface Settled {
  readonly kind: "box" | "partition" | "path" | "scaled";
  readonly mechanism: Partitioned;
  readonly path: { readonly knots: Vector; readonly points: readonly Vector[] };
  readonly rho?: Vector;
}

const TOLERANCE = 1e-9;
/** Shapes are tested corner by corner, up to this many. A larger box is still found by the path that it holds. */
const MOST_CORNERS = 4096;

/** Whether every valuation with the bundles' totals in their bounds lies in the part. */
async function fills(
  { set, interior }: Part,
  { bundles, dimension }: Partitioned,
  clock: Clock,
): Promise<boolean> {
  const bundleOf = new Map(bundles.flatMap((bundle) => bundle.items.map((j) => [j, bundle] as const)));
  const rowsHold = set.constraints.rows.every(({ terms, bound, equality }) =>
    (equality ? [1, -1] : [1]).every((sign) => {
      const coefficient = new Map(terms);
      const highs = [...new Set(terms.map(([j]) => bundleOf.get(j) ?? bundles[0]))].map(
        ({ items, lower, upper }) => {
          const most = largest(items.map((j) => sign * (coefficient.get(j) ?? 0)));
          return most * (most > 0 ? upper : lower);
        },
      );
      return sum(highs) <= sign * bound + TOLERANCE * sum(highs.map(Math.abs));
    }),
  );
  if (!rowsHold || set.constraints.bodies.length === 0) return rowsHold;
  const choices = bundles.map(({ items, lower, upper }) =>
    [...new Set([lower, upper])].flatMap((total) => items.map((j) => [j, total])),
  );
  const count = choices.reduce((product, { length }) => product * length, 1);
  for (let corner = 0; corner < count && count <= MOST_CORNERS; corner++) {
    await clock.tick();
    const v = filled(dimension, 0);
    let rest = corner;
    for (const choice of choices) {
      const [j, total] = choice[rest % choice.length];
      v[j] = total;
      rest = Math.floor(rest / choice.length);
    }
    if (!interior.contains(v)) return false;
  }
  return count <= MOST_CORNERS;
}

/** In a partition's set, two items share a bundle exactly when together they are worth no more than either alone. */
function hiddenPartition(set: ValuationSet, ranges: BundleRanges): Partitioned {
  const groups: number[][] = [];
  for (const j of range(set.dimension)) {
    const { lower, upper } = ranges.of([j]);
    const same = (other: number) => Math.abs(other - upper) <= TOLERANCE * upper;
    const shared = ([i]: number[]) =>
      same(ranges.of([i]).upper) && same(set.support(indicator(set.dimension, [i, j])).value);
    const group = lower === 0 && upper > 0 ? groups.find(shared) : undefined;
    if (group) group.push(j);
    else groups.push([j]);
  }
  return ranges.mechanism(groups);
}

/** Whether the segment lies in the set. One that passes from piece to piece is halved until each half is in one. */
function holdsSegment(set: ValuationSet, a: Vector, b: Vector, depth = 12): boolean {
  const [first, second] = [set.partsHolding(a), set.partsHolding(b)];
  if (first.some((part) => second.includes(part))) return true;
  if (first.length === 0 || second.length === 0 || depth === 0) return false;
  const middle = between(a, b, 0.5);
  return holdsSegment(set, a, middle, depth - 1) && holdsSegment(set, middle, b, depth - 1);
}

/** A `ρ` that comes nearest to having both `low·ρ` and `top·ρ` in the set's hull. */
async function nearestRay(set: ValuationSet, clock: Clock): Promise<Vector> {
  const program = new LinearProgram("maximize");
  const ends = [set.low, set.top].map(
    (total, e) => new Embedding(program, set.hull.set.constraints, 1 / total, `end${e}`),
  );
  const rho = range(set.dimension).map((j) => program.variable(`rho_${j}`));
  program.row(
    "shares",
    rho.map((share) => [share, 1]),
    exactly(1),
  );
  for (const { point } of ends) {
    point.forEach((x, j) => {
      const misses = [1, -1].map(
        (sign) => [program.variable(`miss_${x}_${sign}`, { cost: -1 }), sign] as const,
      );
      program.row(`on_ray_${x}`, [[x, 1], [rho[j], -1], ...misses], exactly(0));
    });
  }
  return withSession(set.solver.open(program), async (session) => {
    for (let round = 0; ; round++) {
      const solution = await solveInTime(session, clock, "for a ray through the set");
      const grew = round < 100 && ends.filter((end) => end.accept(end.price(solution), 1e-12)).length > 0;
      if (!grew) return rho.map((share) => Math.max(0, solution.values[share]));
    }
  });
}

/** The theorem of the paper that settles the set, if one does. The set's totals must be positive. */
export async function recognize(
  set: ValuationSet,
  ranges: BundleRanges,
  clock: Clock,
): Promise<Settled | null> {
  const { separable, grandBundle } = ranges;
  const filledBy = async (mechanism: Partitioned) => {
    for (const part of set.parts)
      if (mechanism.ratio > 0 && (await fills(part, mechanism, clock))) return true;
    return false;
  };
  const path = boxPath(separable);
  if (set.points)
    return set.points.every((v) => String(v) === String(set.points?.[0]))
      ? { kind: "box", mechanism: separable, path }
      : null;
  if (await filledBy(separable)) return { kind: "box", mechanism: separable, path };
  const hidden = hiddenPartition(set, ranges);
  if (await filledBy(hidden)) return { kind: "partition", mechanism: hidden, path: boxPath(hidden) };

  // Definition 4.1 with its assumption on the totals says just that the segment from low·ρ to top·ρ is in the set.
  const guesses = [
    filled(set.dimension, 1),
    ...[-1, 1].map((sign) => set.support(filled(set.dimension, sign)).point),
  ];
  const shares = (ray: Vector) => scaled(ray, 1 / sum(ray));
  const isAxis = (rho: Vector) => holdsSegment(set, scaled(rho, set.low), scaled(rho, set.top));
  const holdsPath =
    separable.ratio > 0 && path.points.every((v, k) => holdsSegment(set, path.points[Math.max(0, k - 1)], v));
  const rho = guesses.map(shares).find(isAxis) ?? [shares(await nearestRay(set, clock))].find(isAxis);
  if (holdsPath) return { kind: "path", mechanism: separable, path, rho };
  if (!rho) return null;
  const knots = [...new Set([0, Math.max(0, Math.log(set.top / set.low))])];
  return {
    kind: "scaled",
    mechanism: grandBundle,
    rho,
    path: { knots, points: knots.map((knot) => scaled(rho, set.low * Math.exp(knot))) },
  };
}
