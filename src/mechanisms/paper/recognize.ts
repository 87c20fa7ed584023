import type { Clock } from "../../base/clock.js";
import { Undecided } from "../../base/errors.js";
import { SET } from "../../base/tolerances.js";
import { between, filled, indicator, range, scaled, sum, type Vector } from "../../base/vector.js";
import { Linear, Model } from "../../lp/model.js";
import { solveInTime, withSession } from "../../lp/run.js";
import { Embedding } from "../../sets/embedding.js";
import { grow } from "../../sets/lifted-set.js";
import type { ValuationSet } from "../../sets/valuation-set.js";
import { boxPath } from "./as-ladder.js";
import { logRatio, timesExp } from "./logarithm.js";
import type { BundleRanges, Partitioned } from "./partitioned.js";
import { Premises } from "./premises.js";

/** A theorem whose conditions hold exactly, with the optimal mechanism and nature's path. */
export interface Settled {
  readonly kind: "box" | "partition" | "path" | "scaled";
  readonly mechanism: Partitioned;
  readonly path: { readonly knots: Vector; readonly points: readonly Vector[] };
  readonly rho?: Vector;
}

/** In a partition's set, two items share a bundle exactly when together they are worth no more than either alone. */
function hiddenPartition(set: ValuationSet, ranges: BundleRanges): Partitioned {
  const groups: number[][] = [];
  for (const j of range(set.dimension)) {
    const { lower, upper } = ranges.of([j]);
    const same = (other: number) => Math.abs(other - upper) <= SET.near * upper;
    const shared = ([i]: number[]) =>
      same(ranges.of([i]).upper) && same(set.support(indicator(set.dimension, [i, j])).value);
    const group = lower <= SET.near * upper && upper > 0 ? groups.find(shared) : undefined;
    if (group) group.push(j);
    else groups.push([j]);
  }
  return ranges.mechanism(groups);
}

/** Whether the segment lies in the set. One that passes from piece to piece is halved until each half is in one. */
function holdsSegment(set: ValuationSet, a: Vector, b: Vector, depth = 12): boolean {
  const [first, second] = [a, b].map((v) => set.parts.filter((part) => part.interior.contains(v)));
  if (first.some((part) => second.includes(part))) return true;
  if (first.length === 0 || second.length === 0 || depth === 0) return false;
  const middle = between(a, b, 0.5);
  return holdsSegment(set, a, middle, depth - 1) && holdsSegment(set, middle, b, depth - 1);
}

/** A `ρ` that comes nearest to having both `low·ρ` and `top·ρ` in the set's hull. */
async function nearestRay(set: ValuationSet, clock: Clock): Promise<Vector> {
  const program = new Model("maximize");
  const ends = [set.low, set.top].map(
    (total, e) => new Embedding(program, set.hull.set.constraints, 1 / total, `end${e}`),
  );
  const rho = program.unknowns("rho", set.dimension);
  program.require("shares", Linear.sum(rho).equals(1));
  const onRay = ends.flatMap(({ point }, e) =>
    program.requireEach(`on_ray_${e}`, set.dimension, (j) => point[j].equals(rho[j])),
  );
  program.optimize(program.elastic(onRay).times(-1));
  return withSession(set.solver.open(program), async (session) => {
    for (let round = 0; ; round++) {
      const solution = await solveInTime(session, clock, "for a ray through the set");
      const grew = round < 100 && ends.filter((end) => grow(end, solution, SET.atomGain)).length > 0;
      if (!grew) return rho.map((share) => Math.max(0, share.valueIn(solution)));
    }
  });
}

/**
 * The theorem of the paper that settles the set, if one does. The set's totals must be positive.
 *
 * @throws {Undecided} if a premise holds to rounding, but exact arithmetic can neither confirm nor refute it.
 */
export async function recognize(
  set: ValuationSet,
  ranges: BundleRanges,
  clock: Clock,
): Promise<Settled | null> {
  const { separable, grandBundle } = ranges;
  const path = boxPath(separable);
  const asBox = { kind: "box", mechanism: separable, path } as const;
  if (set.kind === "finite")
    return set.points.every((v) => String(v) === String(set.points[0])) ? asBox : null;

  const premises = new Premises(set);
  const isWhole = set.parts.every((part) => part.set.constraints.exact.isWhole);
  const isSmall = isWhole && set.parts.every((part) => part.set.constraints.isSmall);
  const reachesTop = ({ bundles }: Partitioned) =>
    sum(bundles.map(({ upper }) => upper)) <= set.top * (1 + 1e3 * SET.near);
  const seemsToHoldPath = () =>
    separable.ratio > 0 && path.points.every((v, k) => holdsSegment(set, path.points[Math.max(0, k - 1)], v));
  const undecided = () => new Undecided("a premise holds to rounding, but the set is curved");
  if (set.dimension === 1) {
    if (premises.isInterval) return asBox;
    if (!isWhole && seemsToHoldPath()) throw undecided();
    return null;
  }

  const mayHoldPath = reachesTop(separable) && (isSmall || seemsToHoldPath());
  const box = mayHoldPath ? clock.untilLate(() => premises.bundles(separable.bundles)) : null;
  if (box && clock.untilLate(() => premises.isFilledBy(box))) return asBox;
  const hidden = hiddenPartition(set, ranges);
  const partition =
    hidden.bundles.length < set.dimension && reachesTop(hidden)
      ? clock.untilLate(() => premises.bundles(hidden.bundles))
      : null;
  if (partition && hidden.ratio > 0 && clock.untilLate(() => premises.isFilledBy(partition)))
    return { kind: "partition", mechanism: hidden, path: boxPath(hidden) };

  const shares = (ray: Vector) => scaled(ray, 1 / sum(ray));
  const seemsAxis = (rho: Vector) => holdsSegment(set, scaled(rho, set.low), scaled(rho, set.top));
  const guesses = [
    filled(set.dimension, 1),
    ...[-1, 1].map((sign) => set.support(filled(set.dimension, sign)).point),
  ];
  const mayHaveAxis =
    isSmall || guesses.map(shares).some(seemsAxis) || seemsAxis(shares(await nearestRay(set, clock)));
  const rho = mayHaveAxis
    ? clock.untilLate(() => premises.axis(guesses))?.map((share) => share.toNumber())
    : undefined;
  if (box && (await premises.holdsPath(box, clock))) return { kind: "path", mechanism: separable, path, rho };
  if (!rho) {
    if (!isWhole && (mayHoldPath || mayHaveAxis)) throw undecided();
    return null;
  }
  const knots = [...new Set([0, Math.max(0, logRatio(set.top, set.low))])];
  return {
    kind: "scaled",
    mechanism: grandBundle,
    rho,
    path: { knots, points: knots.map((knot) => scaled(rho, timesExp(set.low, knot))) },
  };
}
