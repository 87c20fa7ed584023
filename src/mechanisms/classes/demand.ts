// Nature's end of a class's bracket: distributions from which posted prices earn little.
import { BELIEFS, SET } from "../../base/tolerances.js";
import {
  bestBy,
  between,
  indicator,
  clamp,
  dot,
  filled,
  range,
  type Sparse,
  squaredDistance,
  sum,
  thinned,
  type Vector,
} from "../../base/vector.js";
import type { Job } from "../../bounds/bracket.js";
import { plusSlack } from "../../bounds/referee.js";
import { familyCeiling, remembering } from "../../check/classes.js";
import { type PostedBounds, postedBounds } from "../../check/posted-prices.js";
import { unlessRefuted } from "../../check/refuted.js";
import type { FloorGame } from "../../game/game.js";
import { Linear, Model } from "../../lp/model.js";
import { required } from "../../lp/run.js";
import type { ClassDemand } from "../../model/certificate.js";
import { groupsIn, type Lot } from "../../model/lots.js";
import { kindOf } from "../../model/problem/kinds/list.js";
import type { Type } from "../../sets/valuation-set.js";
import { marginOf } from "../tariffs/lot.js";
import { BuyersProgram } from "../tariffs/on-buyers.js";

/** A distribution that the checker has passed. */
export interface Demand {
  readonly evidence: ClassDemand;
  readonly bounds: PostedBounds;
}

/** Buyers who are spread evenly between two of a list, by their numbers. */
type Segment = readonly [first: number, second: number];

/** Each buyer is joined to so many of those nearest to him. */
const NEIGHBOURS = 3;

/** The steps from one buyer's price to the next: for a whole price between them, at most, and for all lots and buyers. */
const BETWEEN = { perShare: 60, most: 16, inAll: 1_500 };

/** The shares of his margin by which buyers lie under a bundle's lowest one. */
const UNDER = [0.02, 0.08, 0.25];

/** No mechanism that sells these lots scores more. */
export function ceilingOf(
  { referee, clock }: Job,
  lots: readonly Lot[],
  { bounds, evidence }: Demand,
): number {
  const score = clock.untilLastCall(() =>
    unlessRefuted(() => familyCeiling(referee.checked, lots, bounds, evidence.worths)),
  );
  return score === undefined ? Infinity : plusSlack(score);
}

/** The first of these strategies that passes, with its points ever further from the edge. */
export function demandOf(
  { referee, clock }: Job,
  build: (margin: number) => ClassDemand["strategy"],
): Demand | null {
  for (const margin of SET.margins) {
    const strategy = build(margin);
    const bounds = clock.untilLastCall(() => unlessRefuted(() => postedBounds(referee.checked, strategy)));
    if (bounds) return { evidence: strategy ? { strategy } : {}, bounds: remembering(bounds) };
  }
  return null;
}

/**
 * The chances with which lots that earn these revenues are best sold, and the duals, which are the groups' worths.
 *
 *     max Σ chance · revenue   s.t.   for each group, its lots' chances add up to at most 1
 */
export function packing(
  { lotteries, set }: Job,
  lots: readonly Lot[],
  revenues: Vector,
): Record<"chances" | "worths", Vector> {
  const [program, unit] = [new Model("maximize"), sum(revenues) / lots.length || 1];
  const rows = program.requireEach("group", lotteries.groups.length, () => new Linear().atMost(1));
  const columns = lots.map((lot, l) =>
    program.variable(`chance_${l}`, {
      cost: revenues[l] / unit,
      rows: groupsIn(lotteries, lot).map((g) => [rows[g], 1]),
    }),
  );
  const session = set.solver.open(program);
  try {
    const { values, duals } = required(session.solve(), "for the best simple selling");
    return {
      chances: columns.map((x) => Math.max(0, values[x])),
      worths: rows.map((row) => unit * Math.max(0, duals[row])),
    };
  } finally {
    session.dispose();
  }
}

/** The same distribution, with the worths that bound these lots best where they overlap. */
export function withWorths(job: Job, lots: readonly Lot[], { bounds, evidence }: Demand): Demand {
  const revenues = job.clock.untilLastCall(() =>
    lots.map((lot) => sum(lot.map((member) => bounds.revenueOf(member)[1]))),
  );
  return { bounds, evidence: { ...evidence, worths: packing(job, lots, revenues).worths } };
}

/** A bundle's lowest buyer is on a knot, where nature would start a little lower. These are buyers under him. */
function underLowest(job: Job, member: Vector, buyers: readonly Type[]): Type[] {
  const marginAt = (point: Vector) => marginOf(job, [member], job.lotteries.net(point));
  const { point, part } = bestBy(buyers, (buyer) =>
    marginAt(buyer.point) > 0 ? -marginAt(buyer.point) : -Infinity,
  );
  if (!part) return [];
  const least = part.set.support(indicator(point.length, member, -1)).point;
  const reach = marginAt(point) / (marginAt(point) - marginAt(least));
  const shares = new Set(UNDER.map((share) => Math.min(1, share * reach)).filter((share) => share > 0));
  return [...shares].map((share) => ({ point: between(point, least, share), part }));
}

/** Each buyer alone, and joined to those of his part who are nearest to him, or next to him in one of these `margins`. */
function segmentsAmong({ features }: Job, buyers: readonly Type[], margins: readonly Vector[]): Segment[] {
  const found = new Map(buyers.map((_, i): [string, Segment] => [`${i} ${i}`, [i, i]]));
  // Between two points only an upper bound on a spread is sure to hold, and an event only if it holds at both.
  const kinds = features.beliefs.map((belief) => ({ ...kindOf(belief), lower: belief.lower }));
  const mayJoin = kinds.every(
    ({ isProduct, isSpread, lower }) => !isProduct && !(isSpread && lower !== undefined),
  );
  const events = buyers.map((buyer) =>
    String(features.of(buyer).filter((_, i) => i > features.items && kinds[i - features.items - 1].isEvent)),
  );
  buyers.forEach(({ point, part }, i) => {
    const others = range(buyers.length).filter(
      (k) => k !== i && mayJoin && part && buyers[k].part === part && events[k] === events[i],
    );
    const nearest = (some: Vector, distance: (k: number) => number, count: number) =>
      some.toSorted((a, b) => distance(a) - distance(b)).slice(0, count);
    const distances = buyers.map((other) => squaredDistance(point, other.point));
    const next = thinned(margins, NEIGHBOURS).flatMap((own) =>
      nearest(
        others.filter((k) => own[k] > own[i] * (1 + SET.near)),
        (k) => own[k],
        1,
      ),
    );
    for (const k of [...nearest(others, (k) => distances[k], NEIGHBOURS), ...next]) {
      const segment = [Math.min(i, k), Math.max(i, k)] as const;
      found.set(segment.join(" "), segment);
    }
  });
  return [...found.values()];
}

/** Revenue from a segment bulges between two prices by the square of their distance, so that must be small. */
const withPricesBetween = (prices: Vector, most: number): Vector =>
  prices.flatMap((price, k) => {
    const before = prices[k - 1] ?? 0;
    const count = clamp(Math.ceil(((price - before) / price) * BETWEEN.perShare), 1, most);
    return [...range(count - 1).map((i) => before + ((price - before) * (i + 1)) / count), price];
  });

/** The share of a segment's buyers who pay each of these prices and no higher one, by the price's level. */
function levelsOver(prices: Vector, one: number, other: number): Sparse {
  const [from, to] = [Math.min(one, other), Math.max(one, other)];
  const first = prices.findLastIndex((price) => price <= from);
  if (from === to) return first < 0 ? [] : [[2 * first + 1, 1]];
  const levels: [number, number][] = [];
  for (let k = Math.max(0, first); k < prices.length && prices[k] < to; k++)
    levels.push([
      2 * k + 1,
      (Math.min(to, prices.at(k + 1) ?? to) - Math.max(from, prices[k])) / (to - from),
    ]);
  return levels;
}

/**
 * The distribution on these buyers, and on segments between them, from which posted prices for these lots earn least.
 * The seller may post any price that one of them would just pay, and where there are segments, others between those.
 */
export async function demandAmong(
  job: Job & FloorGame,
  lots: readonly Lot[],
  known: readonly Type[],
): Promise<Demand | null> {
  const { features, lotteries, referee, slaterPoint } = job;
  const members = lots.flat();
  const buyers = [...known, ...members.flatMap((member) => underLowest(job, member, known))];
  const at = buyers.map((buyer) => features.of(buyer));
  // The items of a group may each have a price of their own.
  const uses = lots.flatMap((lot) =>
    lot.length > 1 ? lot.map(([j]) => [-1 - j]) : [groupsIn(lotteries, lot)],
  );
  const margins = members.map((member) => at.map((x) => marginOf(job, [member], x)));
  const segments = segmentsAmong(job, buyers, margins);
  const steps = clamp(Math.floor(BETWEEN.inAll / members.length / buyers.length), 1, BETWEEN.most);
  const prices = margins.map((own) => {
    const sorted = [...new Set(own)].filter((y) => y > 0).sort((a, b) => a - b);
    return segments.length > buyers.length ? withPricesBetween(sorted, steps) : sorted;
  });
  const scales = prices
    .map((own) => [...new Set(own)])
    .map((knots) => ({ knots, jumps: new Set(knots), hasSlopes: false }));
  const program = new BuyersProgram(
    job,
    scales,
    uses,
    at.map((x) => dot(features.benchmark, x)),
  );
  let weights: Vector;
  try {
    for (const [first, second] of segments)
      program.admit(
        between(at[first], at[second], 0.5),
        margins.map((own, m) => levelsOver(scales[m].knots, own[first], own[second])),
      );
    ({ weights } = await program.solve());
  } finally {
    program.dispose();
  }
  // Beliefs may rule a buyer out, and no correction makes up for an LP's noise on him.
  const used = range(segments.length).filter((s) => weights[s] > (slaterPoint ? BELIEFS.faint : 0));
  if (used.length === 0) return null;
  const ends = [...new Set(used.flatMap((s) => segments[s]))];
  const weighted = used.map((s) => [...segments[s].map((i) => ends.indexOf(i)), weights[s]]);
  const [chances, mass] = [filled(ends.length, 0), 2 * sum(weighted.map(([, , weight]) => weight))];
  for (const [first, second, weight] of weighted)
    for (const end of [first, second]) chances[end] += weight / mass;
  const types = ends.map((i) => buyers[i]);
  return demandOf(job, (margin) => ({
    type: "segments",
    ...referee.distribution(types, chances, margin),
    segments: weighted,
  }));
}
