// A menu's profit as a share of what an *informed* seller earns: one who knows the distribution.

import { exactVector } from "../base/rational.js";
import { TRUSTED } from "../base/trusted-tolerances.js";
import { largest, smallest, type Vector } from "../base/vector.js";
import { choose, withNothing } from "../model/menu/choice.js";
import type { Ties, CornerEvidence, InformedEvidence, PriceEvidence } from "../model/menu/evidence.js";
import type { MenuOption } from "../model/menu/option.js";
import { argumentsOf } from "../model/problem/kinds/kind.js";
import { quantityOf, ruleOf } from "./beliefs.js";
import { cornersAmong } from "./corners.js";
import { netOf, revenueAmong } from "./flows.js";
import {
  add,
  divide,
  enclose,
  inner,
  type Interval,
  interval,
  multiply,
  of,
  point,
  positivePart,
  subtract,
} from "./interval.js";
import { leastPaid, makesLoss, withMargins } from "./payments.js";
import { demand, demandVector } from "./refuted.js";
import type { CheckedSet } from "./support.js";

/** A lower bound on the margin that a buyer pays. */
type Paid = (v: Vector) => Interval;

const listed = new WeakMap<
  CheckedSet,
  { points: Vector[]; corners: { support: Vector; masses: Interval[] }[] }
>();

/** A finite set's distinct points in the order of their first appearance, and the corners of the beliefs among them. */
export function cornersIn(set: CheckedSet): NonNullable<ReturnType<typeof listed.get>> {
  const known = listed.get(set);
  if (known) return known;
  const [points, beliefs] = [[...new Map(set.points.map((v) => [String(v), v])).values()], set.beliefs];
  const quantities = beliefs.map((belief) => points.map((v) => quantityOf(belief, exactVector(v))));
  const corners = Array.from(cornersAmong(quantities, beliefs), ({ support, masses }) => ({
    support,
    masses: masses.map(enclose),
  }));
  listed.set(set, { points, corners });
  return { points, corners };
}

/** Lemma 16: only the corners count, and at each the informed seller earns at most the benchmark, or what some flows allow. */
export function atCorners(set: CheckedSet, evidence: readonly CornerEvidence[], paid: Paid): number {
  demand(set.pieces.length === 0, "only a finite set has corners");
  const { points, corners } = cornersIn(set);
  const [margins, net] = [points.map(paid), points.map((v) => netOf(set, exactVector(v)))];
  const benchmarks = net.map((x) => set.most(x));
  const flowsOn = new Map<string, CornerEvidence["flows"][]>();
  for (const { support, flows } of evidence)
    flowsOn.set(String(support), [...(flowsOn.get(String(support)) ?? []), flows]);
  return smallest(
    corners.map(({ support, masses }) => {
      const pick = <T>(list: readonly T[]) => support.map((i) => list[i]);
      const bounds = (flowsOn.get(String(support)) ?? []).map(
        (flows) => revenueAmong(set, masses, flows, pick(net))[1],
      );
      const [most, earned] = [
        Math.min(inner(masses, pick(benchmarks))[1], ...bounds),
        inner(masses, pick(margins)),
      ];
      return earned[0] < 0 ? -Infinity : most <= 0 ? Infinity : divide(earned, point(most))[0];
    }),
  );
}

/** Buyers of one item who lie in one `cell` between two cuts: the lowest of them, and the range of each belief's quantity. */
export interface Stretch {
  readonly cell: number;
  readonly from: number;
  readonly quantities: readonly Interval[];
}

/** All buyers of a set of one item. Cell `i` runs from just above cut `i − 1` to cut `i`. */
export function stretchesIn(set: CheckedSet, cuts: Vector): Stretch[] {
  const { beliefs } = set;
  const points = set.points.map(([v]) => ({
    cell: cuts.findIndex((cut) => cut >= v),
    from: v,
    quantities: beliefs.map((belief) => enclose(quantityOf(belief, exactVector([v])))),
  }));
  const cells = set.parts.flatMap(({ piece, low, top }) =>
    cuts.flatMap((cut, cell) => {
      const [from, to] = [Math.max(0, low, cuts[cell - 1] ?? 0), Math.min(top, cut)];
      const events = set.pieces[piece].zone?.events ?? [];
      if (from > to) return [];
      const values = interval(of(from)[0], of(to)[1]);
      const quantities = beliefs.map((belief, i) =>
        ruleOf(belief).range(
          belief,
          argumentsOf(belief).map(({ weights }) => multiply(of(weights[0]), values)),
          events[i],
        ),
      );
      return { cell, from, quantities };
    }),
  );
  return [...points, ...cells];
}

/** Lemma 17: the informed seller of one item posts a price, and the prices of each cell have a floor of their own. */
function againstPrices(set: CheckedSet, { cuts, slopes }: PriceEvidence, paid: Paid): number {
  const { features } = set;
  demand(set.dimension === 1 && features !== null, "a posted price is the benchmark for one item only");
  demandVector(cuts, slopes.length, "the cuts between prices");
  demand(
    cuts.every((cut, i) => i === 0 || cut > cuts[i - 1]) &&
      largest(cuts) >= largest([...set.parts.map(({ top }) => top), ...set.points.flat()]),
    "the cuts between prices must rise, and reach the highest value",
  );
  const stretches = stretchesIn(set, cuts).map((stretch) => ({ ...stretch, margin: paid([stretch.from]) }));
  let [share, deficit] = [Infinity, 0];
  cuts.forEach((cut, price) => {
    const [cost] = features.terms.costs;
    if (cut <= cost) return;
    const most = subtract(of(cut), of(cost))[1];
    const [worth, slope] = [features.worth([0, 0, ...slopes[price]]), slopes[price].map(point)];
    for (const { cell, margin, quantities } of stretches) {
      const rest = subtract(add(margin, worth), inner(slope, quantities));
      if (cell >= price) share = Math.min(share, divide(rest, point(most))[0]);
      else deficit = Math.max(deficit, -rest[0]);
    }
  });
  if (share < 0 || deficit === 0) return share;
  const least = positivePart(point(set.leastBenchmark));
  const leastEarned = divide(multiply(least, least), point(4 * set.top));
  return leastEarned[0] > 0 ? subtract(point(share), divide(point(deficit), leastEarned))[0] : -Infinity;
}

/** A share of the surplus is also one of the informed seller's profit, unless it is a loss. */
export const ofInformed = ({ goal }: CheckedSet, score: number): number =>
  goal.isInformed && score < 0 ? -Infinity : score;

/** The share of the informed seller's profit that a menu earns, or −∞ if the evidence shows none. */
export function scoreAgainstInformed(
  set: CheckedSet,
  menu: readonly MenuOption[],
  evidence: InformedEvidence,
  ties: Ties,
): number {
  demand(
    set.goal.isInformed,
    "the menu's evidence is for the optimal benchmark, but the problem's is not that",
  );
  const options = withMargins(set, withNothing(menu, set.dimension));
  const isContinuum = set.pieces.length > 0;
  // On a continuum one buyer speaks for those above him. They pay no less, but for a tie, if no option makes a loss.
  if (isContinuum && options.some(makesLoss)) return -Infinity;
  const paid: Paid = (v) => {
    if (ties === "none") return leastPaid(options, v);
    const { margin } =
      options[choose({ options: menu, costs: set.features?.terms.costs }, v).index ?? menu.length];
    return isContinuum ? positivePart(subtract(margin, point(2 * TRUSTED.tie * v[0]))) : margin;
  };
  const share =
    "corners" in evidence ? atCorners(set, evidence.corners, paid) : againstPrices(set, evidence, paid);
  demand(share < Infinity, "the informed seller earns nothing under these beliefs, so the ratio is 0/0");
  return ofInformed(set, Math.min(1, share));
}
