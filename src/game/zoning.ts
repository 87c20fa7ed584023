// Where the solvers cut a set into zones. A zone makes a floor's plane exact or nearly so, and costs an LP in every search.
import { LIMITS } from "../base/limits.js";
import { largest, range, scaled, smallest, sparse, type Vector } from "../base/vector.js";
import type { Description, Zoning } from "../model/geometry/piece.js";
import { argumentsOf } from "../model/problem/kinds/kind.js";
import { kindOf } from "../model/problem/kinds/list.js";
import type { Problem } from "../model/problem/problem.js";
import { DEFAULT_ZONING, describeZones } from "../model/problem/zones.js";
import type { ConvexSet } from "../sets/convex.js";
import { type Features, isTwoSided } from "./features.js";

/** The best items are listed if that leaves a piece at most so many zones, or one for each item and one more. */
const MOST_BEST = 64;

/** So many zones of events are listed for each piece. In a few items they are cheap, and there may be as many as pieces. */
const MOST_EVENTS = { zones: 64, fewItems: 3 };

/** Strips bring the zones up to at most so many. By the number of curved axes, each has at most so many: their error is of second order. */
const STRIPS = { zones: 27, each: [1, 16, 4, 3] };

/** Cuts are written with so many digits. */
const DIGITS = 6;

const countOf = (description: Description | null): number =>
  description ? (description.finite ? 0 : description.pieces.length) : Infinity;

/** The expressions in which a floor can be convex, each once. One that only deviations are about bends at their `centres` alone. */
function axesOf({ beliefs }: Features): { weights: Vector; centres?: Vector }[] {
  const axes = new Map<string, { weights: Vector; centres?: Vector }>();
  for (const belief of beliefs.filter(isTwoSided)) {
    for (const { weights, centre = 0 } of argumentsOf(belief)) {
      const lead = sparse(weights)[0][1];
      const key = String(scaled(weights, 1 / lead));
      const known = axes.get(key) ?? { weights, centres: [] };
      const own = centre * (sparse(known.weights)[0][1] / lead);
      axes.set(key, {
        ...known,
        centres: known.centres && kindOf(belief).power === 1 ? [...known.centres, own] : undefined,
      });
    }
  }
  return [...axes.values()];
}

/** Strips that multiply the zones by at most `room`. None, unless each axis can be cut. */
function stripsOf(features: Features, pieces: readonly ConvexSet[], room: number): Zoning["strips"] {
  const axes = axesOf(features).map(({ weights, centres }) => {
    const ends = pieces.map((piece) => piece.endsAlong(sparse(weights)));
    const [low, top] = [
      smallest(ends.map(([{ value }]) => -value)),
      largest(ends.map(([, { value }]) => value)),
    ];
    const inside = (cuts: Vector) =>
      [...new Set(cuts)].filter((cut) => low < cut && cut < top).sort((a, b) => a - b);
    const even = (count: number) =>
      inside(
        range(count - 1).map((k) => Number((low + ((top - low) * (k + 1)) / count).toPrecision(DIGITS))),
      );
    return { weights, fixed: centres && inside(centres), even };
  });
  const left = axes.reduce((rest, { fixed = [] }) => rest / (fixed.length + 1), room);
  const curved = axes.filter(({ fixed }) => !fixed).length;
  const count =
    range((STRIPS.each.at(curved) ?? 0) + 1).findLast((n) => n ** curved <= left && left >= 1) ?? 0;
  // Halving three axes makes many zones and gains little.
  if (count === 0 || (count < 3 && curved > 2)) return [];
  return axes
    .map(({ weights, fixed, even }) => ({ weights, cuts: fixed ?? even(count) }))
    .filter(({ cuts }) => cuts.length > 0);
}

/**
 * The problem's zones, and its zoning unless that is the default. `pieces` are its own that are not empty, and `count` is
 * the number of all. Events are listed before best items, and those before strips, as far as there is room.
 */
export function zonesFor(
  problem: Problem,
  features: Features,
  pieces: readonly ConvexSet[],
  count: number,
): { description: Description; zoning?: Zoning } {
  const hasEvents = features.beliefs.some((belief) => kindOf(belief).isEvent);
  const ways = countOf(describeZones(problem, { ...DEFAULT_ZONING, events: !hasEvents }));
  const areFew = ways <= count * Math.max(MOST_BEST, features.items + 1);
  const choices = [
    ...(areFew ? [DEFAULT_ZONING] : []),
    ...(ways > count ? [{ ...DEFAULT_ZONING, bestItems: false }] : []),
    { ...DEFAULT_ZONING, bestItems: areFew, events: false },
  ];
  for (const listed of choices) {
    const description = describeZones(problem, listed);
    const isCrowded =
      listed.events &&
      hasEvents &&
      features.items > MOST_EVENTS.fewItems &&
      countOf(description) > count * MOST_EVENTS.zones;
    if (!description || isCrowded) continue;
    if (listed === DEFAULT_ZONING && !features.beliefs.some(isTwoSided)) return { description };
    const zoning = { ...listed, strips: stripsOf(features, pieces, STRIPS.zones / countOf(description)) };
    const finer = describeZones(problem, zoning);
    return finer ? { description: finer, zoning } : { description, zoning: listed };
  }
  throw new Error(`a set of at most ${LIMITS.pieces} pieces has no more zones when none is cut`);
}
