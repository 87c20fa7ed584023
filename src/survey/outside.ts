import { attempt } from "../base/attempt.js";
import { SAMPLE_WORK } from "../base/budget.js";
import type { Clock } from "../base/clock.js";
import { seededRandom } from "../base/random.js";
import { dot, largest, type Vector } from "../base/vector.js";
import type { AmbiguitySet } from "../model/problem/problem.js";
import { weightOf, type Alike } from "./buyers.js";
import { isInHull } from "./in-hull.js";
import { among } from "./membership.js";

/** Whether the set, built without this buyer's values, would leave them out. */
type IsExtreme = (v: Vector) => boolean;

/** The same at every run, so that a subsample is too. */
const SEED = 1;

/** What a round of Wolfe's method costs beside its search, in products per item squared. */
const ROUND_COST = 100;

/** Points with their values in one array, since a search through thousands of small arrays waits on memory. */
class Packed {
  readonly points: Vector[] = [];
  private readonly values: Float64Array;

  constructor(most: number, dimension: number) {
    this.values = new Float64Array(most * dimension);
  }

  add(point: Vector): void {
    this.values.set(point, this.points.length * point.length);
    this.points.push(point);
  }

  farthest(c: Vector, except: Vector): Vector | undefined {
    const { points, values } = this;
    const direction = Float64Array.from(c);
    let best: Vector | undefined;
    let most = -Infinity;
    for (let i = 0, at = 0; i < points.length; i++) {
      let height = 0;
      for (let j = 0; j < direction.length; j++) height += direction[j] * values[at++];
      if (height > most && points[i] !== except) {
        best = points[i];
        most = height;
      }
    }
    return best;
  }
}

/** The extreme points. Most others are shown to be inside by the corners met so far, with no look at the rest. */
function extremeInHull(listed: readonly Vector[], clock: Clock): IsExtreme {
  const byKey = new Map(listed.map((point) => [String(point), point]));
  const points = [...byKey.values()];
  const sizes = points[0].map((_, j) => largest(points.map((point) => point[j])));
  const corners = new Set<Vector>();
  const [all, met] = [new Packed(points.length, sizes.length), new Packed(points.length, sizes.length)];
  for (const point of points) all.add(point);
  return (values) => {
    const v = byKey.get(String(values));
    if (!v) return false;
    const toward = (c: Vector): Vector => {
      clock.spend((corners.size + ROUND_COST * v.length) * v.length);
      const known = met.farthest(c, v);
      if (known && dot(c, known) >= dot(c, v)) return known;
      clock.spend(points.length * v.length);
      const found = all.farthest(c, v) ?? v;
      if (!corners.has(found)) met.add(found);
      corners.add(found);
      return found;
    };
    return points.length === 1 || !isInHull(v, toward, sizes);
  };
}

/** Those who alone have an item's least or greatest value. */
function extremeInBox(
  { lower, upper }: { lower: Vector; upper: Vector },
  inside: readonly Alike[],
): IsExtreme {
  const holders = [lower, upper].flatMap((ends) =>
    ends.map((end, j) => inside.filter(({ values }) => values[j] === end)),
  );
  return among(holders.filter(({ length }) => length === 1).map(([{ values }]) => values));
}

function extremeIn(set: AmbiguitySet, inside: readonly Alike[], clock: Clock): IsExtreme {
  switch (set.type) {
    case "points":
      return among(set.points);
    case "hull":
      return extremeInHull(set.points, clock);
    case "box":
      return extremeInBox(set, inside);
    case "intersection": {
      const parts = set.sets.map((part) => extremeIn(part, inside, clock));
      return (v) => parts.some((isExtreme) => isExtreme(v));
    }
    default:
      // No table gives such a set, so it would be the same without any one buyer.
      return () => false;
  }
}

function shuffled<T>(list: readonly T[]): T[] {
  const [random, order] = [seededRandom(SEED), [...list]];
  for (let i = order.length - 1; i > 0; i--) {
    const k = Math.floor(random() * (i + 1));
    [order[i], order[k]] = [order[k], order[i]];
  }
  return order;
}

/**
 * The weight of the buyers in the set who would fall outside it, were it built without them. They are left out one
 * at a time, in a random order. If the work or the time runs out, those `tried` so far stand for the rest.
 */
export async function weightOnEdge(
  set: AmbiguitySet,
  inside: readonly Alike[],
  clock: Clock,
): Promise<{ weight: number; tried?: number }> {
  const allowance = clock.share(1, SAMPLE_WORK.leavingOut);
  const isExtreme = extremeIn(set, inside, allowance);
  const alone = shuffled(inside.filter(({ people }) => people === 1));
  const found: Alike[] = [];
  let tried = 0;
  await attempt(clock, async () => {
    for (const buyer of alone) {
      if (isExtreme(buyer.values)) found.push(buyer);
      if (++tried >= SAMPLE_WORK.fewestTried) await allowance.tick();
    }
  });
  if (tried === alone.length) return { weight: weightOf(found) };
  return { weight: (weightOf(found) / weightOf(alone.slice(0, tried))) * weightOf(alone), tried };
}
