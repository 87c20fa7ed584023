// A product of sets, in which each belief and each group lies within one factor, as a game for each factor (Lemma 24).
import { LADDER } from "../base/tolerances.js";
import { dot, filled, range, sparse, sum, type Vector } from "../base/vector.js";
import type { ConvexGame } from "../bounds/ladder/game.js";
import type { Path } from "../bounds/ladder/path.js";
import type { Ladder } from "../bounds/ladder/program.js";
import { smoothRungs } from "../bounds/ladder/rungs.js";
import { directionsOf } from "../bounds/ladder/seller.js";
import { Features } from "../game/features.js";
import type { FloorGame, Game } from "../game/game.js";
import { argumentsOf, type Moment } from "../model/problem/kinds/kind.js";
import { type AffineImage, withTilts } from "../sets/affine-image.js";
import { ConvexSet } from "../sets/convex.js";

/** The game on some of the items. It holds LPs: dispose of its set and of that set's base. */
export interface Factor extends Omit<ConvexGame, "clock"> {
  readonly set: AffineImage;
  readonly items: Vector;
  /** The places of its beliefs among all. */
  readonly beliefs: Vector;
}

const itemsOf = (belief: Moment): number[] =>
  argumentsOf(belief).flatMap(({ weights }) => sparse(weights).map(([j]) => j));

/** The finest split of a convex set's items in which no row, group or belief joins two blocks. A hull or an ellipsoid joins all. */
export function blocksIn({ set, lotteries, features }: Game): Vector[] {
  const { rows, bodies } = set.parts[0].set.constraints;
  const items = range(set.dimension);
  if (bodies.length > 0) return [items];
  const leaders = [...items];
  const leaderOf = (j: number): number => (leaders[j] === j ? j : (leaders[j] = leaderOf(leaders[j])));
  for (const joined of [
    ...rows.map(({ terms }) => terms.map(([j]) => j)),
    ...lotteries.groups,
    ...features.beliefs.map(itemsOf),
  ])
    for (const j of joined) leaders[leaderOf(j)] = leaderOf(joined[0]);
  return items.filter((j) => leaderOf(j) === j).map((leader) => items.filter((j) => leaderOf(j) === leader));
}

/** The game on one block, for a score in money and beliefs of one argument each. Null if rounding leaves its set empty. */
export function factorOf(
  { set, floors, lotteries, features: all, slaterPoint }: FloorGame,
  items: Vector,
): Factor | null {
  const { constraints, zone } = set.parts[0].set;
  const own = <T>(list: readonly T[]) => items.map((j) => list[j]);
  const places = (some: Vector) => some.map((j) => items.indexOf(j)).filter((j) => j >= 0);
  const beliefs = range(all.beliefs.length).filter((i) => items.includes(itemsOf(all.beliefs[i])[0]));
  const rows = constraints.rows
    .filter(({ terms }) => terms.some(([j]) => items.includes(j)))
    .map((row) => ({ ...row, terms: row.terms.map(([j, a]) => [items.indexOf(j), a] as const) }));
  const piece = ConvexSet.of({ rows, shapes: [] }, own(set.names), set.solver);
  if (!(piece instanceof ConvexSet)) return null;
  const features = new Features(items.length, {
    costs: own(lotteries.costs ?? filled(set.dimension, 0)),
    groups: lotteries.groups.map(places).filter(({ length }) => length > 0),
    beliefs: beliefs.map((i) => ({ ...all.beliefs[i], weights: own(all.beliefs[i].weights) })),
  });
  const events = beliefs.map((i) => zone?.events[i]);
  const mean =
    slaterPoint &&
    dot(
      slaterPoint.masses,
      slaterPoint.types.map(({ point }) => sum(own(point))),
    );
  const span = { low: 0, top: (floors.fixed === 0 && mean) || piece.top || set.top };
  return {
    set: features.imageOf(piece, { whole: 0, best: places(zone?.best ?? []), events, open: [] }),
    floors: floors.on(items).within({ features, span }),
    ...{ lotteries: features.lotteries, features, items, beliefs },
  };
}

/** All the knots of some lists, in order. Those that only rounding parts are one. */
function allKnots(lists: readonly Vector[]): number[] {
  const knots = lists.flat().sort((a, b) => a - b);
  return knots.filter((knot, k) => k === 0 || knot - knots[k - 1] > LADDER.straight);
}

/** For each of `all`, the last of these knots that is not beyond it. */
function rungsAt(all: Vector, knots: Vector): number[] {
  let k = 0;
  return all.map((knot) => {
    while (k + 1 < knots.length && knots[k + 1] <= knot + LADDER.straight) k++;
    return k;
  });
}

/** A curve's points at `all` its new knots. `share` says how far a point is along a rung of some length. Past its end it stays. */
function resampled(
  all: Vector,
  knots: Vector,
  points: readonly Vector[],
  share: (gone: number, length: number) => number,
): Vector[] {
  return rungsAt(all, knots).map((k, i) =>
    k + 1 === knots.length
      ? points[k]
      : points[k].map(
          (x, j) =>
            x + (points[k + 1][j] - x) * share(Math.max(0, all[i] - knots[k]), knots[k + 1] - knots[k]),
        ),
  );
}

/** Vectors over the items, one for each knot, from each factor's own. */
function sideBySide(factors: readonly Factor[], curves: readonly (readonly Vector[])[]): number[][] {
  return curves[0].map((_, k) => {
    const whole: number[] = [];
    factors.forEach(({ items }, f) => {
      for (const [i, j] of items.entries()) whole[j] = curves[f][k][i];
    });
    return whole;
  });
}

/** The factors' ladders as one, in which each is sold apart. The subgradients of its legs are theirs. */
export function jointLadder(
  { features, floors }: FloorGame,
  image: AffineImage,
  factors: readonly Factor[],
  ladders: readonly { readonly knots: Vector; readonly ladder: Ladder }[],
): Pick<Ladder, "allocations" | "slope" | "multipliers"> & { knots: Vector } {
  const knots = allKnots(ladders.map((each) => each.knots));
  const curves = ladders.map((each) =>
    resampled(knots, each.knots, each.ladder.allocations, (gone, length) => gone / length),
  );
  const allocations = sideBySide(factors, curves).map((q) =>
    features.lotteries.within(q.map((x) => Math.min(1, x))),
  );
  const slope = features.benchmark.map((x) => x * floors.fixed);
  const tilts = range(knots.length + 1).map(() => filled(image.tilts, 0));
  const firsts = new Map(image.bent.map(({ place, first }) => [place, first]));
  factors.forEach(({ items, beliefs, set }, f) => {
    const { knots: own, ladder } = ladders[f];
    const places = [...items, features.items, ...beliefs.map((i) => features.items + 1 + i)];
    places.forEach((place, i) => (slope[place] = ladder.slope[i]));
    [0, ...rungsAt(knots, own).map((k) => k + 1)].forEach((leg, k) => {
      for (const { place, first } of set.bent)
        tilts[k][firsts.get(places[place]) ?? 0] = ladder.multipliers[leg].tilts?.[first] ?? 0;
    });
  });
  const multipliers = directionsOf(smoothRungs(knots), allocations, slope).map((c, leg) =>
    withTilts(image.base.support(image.over(c, tilts[leg]).direction).multipliers, tilts[leg]),
  );
  return { knots, allocations, slope, multipliers };
}

/** The factors' paths as one, on which the buyer is at the same `τ` in each. Its points are net values. */
export function jointPath(factors: readonly Factor[], paths: readonly Path[]): Path {
  const knots = allKnots(paths.map((path) => path.knots));
  const share = (gone: number, length: number) => Math.expm1(gone) / Math.expm1(length);
  return {
    knots,
    points: sideBySide(
      factors,
      paths.map((path) => resampled(knots, path.knots, path.points, share)),
    ),
  };
}
