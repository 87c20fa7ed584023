import { DESCENT } from "../../base/tolerances.js";
import { dot, filled, range, type Sparse, sum, type Vector } from "../../base/vector.js";
import type { Type } from "../../sets/valuation-set.js";
import type { SlabGame } from "../program.js";
import { floorUnder, rateAt } from "./descent.js";
import { Tableau } from "./tableau.js";

/** A buyer, with the higher ones whom his option is likely to tempt. */
export interface Link extends Required<Type> {
  readonly tempted: readonly Link[];
}

/** Buyers with the chances and flows of Lemma 1, and the score that those should prove. */
export interface WeightedNetwork {
  readonly links: readonly Link[];
  readonly probabilities: Vector;
  readonly flows: readonly Sparse[];
  readonly estimate: number;
}

/** Newton's method takes two or three. */
const MOST_PASSES = 6;

/** A buyer's option is tried on at least so many neighbours by total, and on more while the pairs are few. */
const NEIGHBOURS = { least: 24, pairs: 3e4 };

/**
 * The grid LP for a given score, from the highest buyer down. Each gets the most utility that leaves those above him
 * content, since more for him only helps those below:
 *
 *     u_k = max q·v_k − p   s.t.   p ≥ floor(v_k),   0 ≤ q ≤ 1,   q·v_i − p ≤ u_i   for i above k
 *
 * A row that is left out makes nature's bound weaker, but not wrong.
 */
class Utilities {
  readonly values: Float64Array;
  /** For each buyer, the duals of his rows. */
  readonly duals: Sparse[];
  private readonly tableau = new Tableau();
  /** For each buyer, himself and those whom he is likely to tempt. */
  private readonly leads: readonly Vector[];
  private readonly reach: number;

  constructor(private readonly links: readonly Link[]) {
    const places = new Map(links.map((link, k) => [link, k]));
    this.values = new Float64Array(links.length);
    this.duals = links.map(() => []);
    this.leads = links.map(({ tempted }, k) => [k, ...tempted.flatMap((link) => places.get(link) ?? [])]);
    this.reach = Math.max(NEIGHBOURS.least, Math.ceil(NEIGHBOURS.pairs / links.length));
  }

  settle(k: number, floor: number): void {
    const rows = this.duals[k].map(([i]) => i);
    for (;;) {
      const { allocation, price } = this.bestAgainst(k, rows, floor);
      const keenest = this.keenest(k, allocation, price, rows);
      if (keenest >= 0) rows.push(keenest);
      else {
        this.values[k] = dot(allocation, this.links[k].point) - price;
        this.duals[k] = rows.map((i, row) => [i, this.tableau.dual(row)] as const).filter(([, y]) => y > 0);
        return;
      }
    }
  }

  /** The unknowns are `q`, and a cut from a price at which giving nothing meets every row. */
  private bestAgainst(k: number, rows: Vector, floor: number) {
    const { tableau, links, values } = this;
    const { point } = links[k];
    const [items, unit] = [point.length, sum(point)];
    const dearest = rows.reduce((most, i) => Math.max(most, -values[i]), floor);
    tableau.reset(rows.length + items + 1, items + 1);
    rows.forEach((i, row) => {
      for (let j = 0; j <= items; j++) tableau.enter(row, j, j < items ? links[i].point[j] / unit : 1);
      tableau.bound(row, (dearest + values[i]) / unit);
    });
    for (let j = 0; j <= items; j++) {
      tableau.enter(rows.length + j, j, 1);
      tableau.bound(rows.length + j, j < items ? 1 : (dearest - floor) / unit);
      tableau.cost(j, j < items ? point[j] / unit : 1);
    }
    tableau.maximize();
    return {
      allocation: point.map((_, j) => tableau.value(j)),
      price: dearest - unit * tableau.value(items),
    };
  }

  /** Of a buyer's neighbours and those whom they tempt, the one above him who gains most by his option, or −1. */
  private keenest(k: number, allocation: Vector, price: number, rows: Vector): number {
    const { links, leads, values, reach } = this;
    let [best, most] = [-1, DESCENT.gain * sum(links[k].point)];
    for (let near = Math.max(0, k - reach); near < Math.min(links.length, k + NEIGHBOURS.least); near++)
      for (const i of leads[near]) {
        const gain = i < k ? dot(allocation, links[i].point) - price - values[i] : 0;
        if (gain <= most || rows.includes(i)) continue;
        best = i;
        most = gain;
      }
    return best;
  }
}

/** A unit of flow from one buyer up along the duals. What a buyer does not pass on is his chance. */
function flowFrom(
  first: number,
  all: readonly Link[],
  duals: readonly Sparse[],
): Omit<WeightedNetwork, "estimate"> {
  const through = filled(all.length, 0);
  through[first] = 1;
  for (let k = first; k >= 0; k--) for (const [i, y] of duals[k]) through[i] += through[k] * y;
  const kept = range(first + 1).filter((k) => through[k] > 0);
  const places = new Map(kept.map((k, place) => [k, place]));
  const [links, flows]: [Link[], [number, number][][]] = [[], kept.map(() => [])];
  for (const [place, k] of kept.entries()) {
    const above = duals[k].flatMap(([i, y]) => (places.has(i) ? [[places.get(i) ?? 0, y] as const] : []));
    for (const [i, y] of above) flows[i].push([place, through[k] * y]);
    links.push({ point: all[k].point, part: all[k].part, tempted: above.map(([i]) => links[i]) });
  }
  const probabilities = kept.map((k) => through[k] * Math.max(0, 1 - sum(duals[k].map(([, y]) => y))));
  return { links, probabilities, flows };
}

/** Nature's best strategy on these buyers. The score is too high while one has a negative utility, and Newton's method lowers it. */
export async function networkOn(
  game: SlabGame,
  buyers: readonly Link[],
  guess: number,
  precision: number,
): Promise<WeightedNetwork> {
  const links = buyers.toSorted((a, b) => sum(b.point) - sum(a.point));
  const utilities = new Utilities(links);
  let best: WeightedNetwork | undefined;
  for (let [pass, score] = [1, guess]; ; pass++) {
    let worst = 0;
    for (const [k, { point }] of links.entries()) {
      if (k % 256 === 0) await game.clock.tick();
      utilities.settle(k, floorUnder(game, score, sum(point)));
      if (utilities.values[k] < utilities.values[worst]) worst = k;
    }
    const found = flowFrom(worst, links, utilities.duals);
    const mean = dot(
      found.probabilities,
      found.links.map(({ point }) => sum(point)),
    );
    const estimate = score + utilities.values[worst] / rateAt(game, mean);
    if (!best || estimate < best.estimate) best = { ...found, estimate };
    if (Math.abs(estimate - score) <= precision || pass === MOST_PASSES) return best;
    score = estimate;
  }
}
