// The parts of a floor that depend on one lot's worth alone. Taken from that lot's curve, they need no cut of the set.
import { indicator, type Vector } from "../base/vector.js";
import type { FloorEvidence, OwnBelief } from "../model/floor-evidence.js";
import type { Moment } from "../model/problem/kinds/kind.js";
import { tangentOver } from "./beliefs.js";
import { type PricedLot, type Stretch, stretchesOf, TIED, within } from "./curves.js";
import { add, divide, type Interval, multiply, negate, of, point, subtract, ZERO } from "./interval.js";
import { demand, demandIndex } from "./refuted.js";
import type { CheckedSet } from "./support.js";

/** The line `slope · y + level`, which is at least some part of a floor from this worth on, up to the next line's. */
type Line = readonly [from: number, slope: Interval, level: Interval];

/** The first line also serves under its start. */
function less(stretches: readonly Stretch[], lines: readonly Line[]): Stretch[] {
  demand(
    lines.length > 0 && lines.every(([from], k) => k === 0 || from >= lines[k - 1][0]),
    "a belief's tangents must be in ascending order",
  );
  return lines.flatMap(([from, slope, level], k) =>
    within(stretches, k > 0 ? from : -Infinity, lines.at(k + 1)?.[0] ?? Infinity).map((own) => ({
      ...own,
      slope: subtract(own.slope, slope),
      base: subtract(own.base, add(level, multiply(slope, point(own.anchor)))),
    })),
  );
}

/** Lines over `a · g`, for a belief about `perWorth` times a lot's worth. */
function linesOver(belief: Moment, a: number, perWorth: Interval, tangents: OwnBelief["tangents"]): Line[] {
  if (belief.kind !== "chance")
    return tangents.map(([from, tilt]) => {
      const [[slope], level] = tangentOver(belief, -a, tilt);
      return [from, multiply(slope, perWorth), level];
    });
  // An event that raises the floor is taken a little too wide, and one that lowers it too narrow.
  const endAt = (end: number, side: number) =>
    add(divide(of(end), perWorth), of(Number.MIN_VALUE))[side * a > 0 ? 1 : 0];
  const from = belief.least === undefined ? -Infinity : endAt(belief.least, -1);
  const to = belief.most === undefined ? Infinity : endAt(belief.most, 1);
  return [
    [-Infinity, ZERO, ZERO],
    [from, ZERO, point(a)],
    [Math.max(from, to), ZERO, ZERO],
  ];
}

/** The lots, and after them each group that is no lot yet, with no price. */
export function withEveryGroup({ features }: CheckedSet, priced: readonly PricedLot[]): PricedLot[] {
  const lots = new Set(priced.map(({ lot }) => lot.join(";")));
  const idle = (features?.terms.groups ?? []).filter((group) => !lots.has(group.join(";")));
  return [...priced, ...idle.map((group) => ({ lot: group.map((j) => [j]), curve: [] }))];
}

/** Each lot's stretches less its own parts of the floor, and the rest of the floor's slope. */
export function lessOwnParts(
  set: CheckedSet,
  priced: readonly PricedLot[],
  { slope, beliefs = [], byGroup }: Omit<FloorEvidence, "pieces">,
): { stretches: Stretch[][]; rest: Vector } {
  const [stretches, rest] = [priced.map(({ curve }) => stretchesOf(curve)), [...slope]];
  for (const { belief: i, lot: l, tangents } of beliefs) {
    demandIndex(i, set.beliefs.length, "a lot's belief");
    demandIndex(l, priced.length, "a belief's lot");
    const [belief, [member, ...others], feature] = [set.beliefs[i], priced[l].lot, set.dimension + 1 + i];
    const factor = belief.weights[member[0]];
    demand(
      ["deviation", "variance", "chance"].includes(belief.kind) &&
        factor > 0 &&
        others.length === 0 &&
        String(belief.weights) === String(indicator(set.dimension, member, factor)),
      `the ${belief.label} is no spread or event of one bundle's value`,
    );
    const perWorth = divide(of(factor), point(TIED));
    stretches[l] = less(stretches[l], linesOver(belief, rest[feature], perWorth, tangents));
    rest[feature] = 0;
  }
  const terms = set.features?.terms;
  if (!byGroup || !terms || rest[set.dimension] < 0) return { stretches, rest };
  // A group's part of the benchmark is at most its worth above cost, or 0.
  const share = point(rest[set.dimension]);
  for (const group of terms.groups) {
    const l = priced.findIndex(({ lot }) => lot.join(";") === group.join(";"));
    const cost = group.length > 1 ? 0 : Math.max(0, of(terms.costs[group[0]])[0]);
    stretches[l] = less(stretches[l], [
      [-Infinity, ZERO, ZERO],
      [cost, share, negate(multiply(share, point(cost)))],
    ]);
  }
  return { stretches, rest: rest.with(set.dimension, 0) };
}
