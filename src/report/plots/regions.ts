import { between, dot } from "../../base/vector.js";
import { choose } from "../../model/menu/choice.js";
import { choicesOf } from "../../model/menu/combine.js";
import { type Menu, marginOf } from "../../model/menu/option.js";
import type { Outcome } from "../objectives.js";
import type { Point, Polygon } from "./outline.js";
import { clip } from "./polygon.js";

/** The buyers of one piece who make one choice. `index` is its place among the choices, or null for nothing. */
export interface Region {
  readonly polygon: Polygon;
  readonly index: number | null;
  readonly allocation: Point;
  readonly price: number;
}

/** Splits the pieces of a set of one or two items by what the buyer takes. */
export function regionsOf(menu: Menu, pieces: readonly Polygon[]): Region[] {
  const options = choicesOf(menu);
  const choices: Omit<Region, "polygon">[] = [
    { index: null, allocation: [0, 0], price: 0 },
    ...options.map(({ allocation, price }, index) => ({
      index,
      allocation: [allocation[0], allocation.at(1) ?? 0] as const,
      price,
    })),
  ];
  const items = menu.options.at(0)?.allocation.length ?? 2;
  return pieces.flatMap((piece) => {
    if (piece.length === 1) {
      const { index } = choose({ options, costs: menu.costs }, piece[0].slice(0, items));
      return [{ ...choices[(index ?? -1) + 1], polygon: piece }];
    }
    const least = Math.min(piece.length, 3);
    return choices.flatMap((choice) => {
      const [q1, q2] = choice.allocation;
      let polygon = piece;
      for (const { allocation, price } of choices) {
        polygon = clip(polygon, [allocation[0] - q1, allocation[1] - q2], price - choice.price);
        if (polygon.length < least) return [];
      }
      // A whole segment can lie on a tie, which goes to the larger margin.
      const middle = between(polygon[0], polygon[1], 0.5).slice(0, items);
      const loses =
        least === 2 && menu.costs && choose({ options, costs: menu.costs }, middle).index !== choice.index;
      return loses ? [] : [{ ...choice, polygon }];
    });
  });
}

/** Buyers who leave the same margin, and whose benchmark is `best·v − cost` for the same bundle. */
export interface Zone {
  readonly polygon: Polygon;
  readonly margin: number;
  readonly best: Point;
  readonly cost: number;
}

/** Splits a region by the bundle that is worth most above its cost: the one that a buyer would take at cost. */
export function zonesOf(region: Region, { costs, exclusive }: Pick<Menu, "costs" | "exclusive">): Zone[] {
  const { polygon, allocation, price } = region;
  if (!costs && !exclusive) return [{ polygon, margin: price, best: [1, 1], cost: 0 }];
  const padded = [costs?.[0] ?? 0, costs?.at(1) ?? 0];
  const margin = marginOf({ allocation, price }, { costs: padded });
  const bundles = costs?.length === 1 ? [[1, 0]] : [[1, 0], [0, 1], ...(exclusive ? [] : [[1, 1]])];
  const options = bundles.map((bundle) => ({ allocation: bundle, price: dot(bundle, padded) }));
  return regionsOf({ options }, [polygon]).map((part) => ({
    polygon: part.polygon,
    margin,
    best: part.allocation,
    cost: part.price,
  }));
}

export const benchmarksAtCorners = ({ polygon, best, cost }: Zone): number[] =>
  polygon.map((v) => dot(best, v) - cost);

export const outcomesAtCorners = (zone: Zone, outcome: Outcome): number[] =>
  benchmarksAtCorners(zone).map((benchmark) => outcome.value(zone.margin, benchmark));

/** Cuts a zone along the outcome's contours, which are straight, so that a heat map needs no pixels. */
export function contourBands(
  zone: Zone,
  outcome: Outcome,
  levels: readonly number[],
): { polygon: Polygon; value: number }[] {
  const values = outcomesAtCorners(zone, outcome);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const cuts = [least, ...levels.filter((level) => level > least && level < most), most];
  const sign = outcome.rising ? 1 : -1;
  const upTo = (polygon: Polygon, direction: number, level: number) =>
    clip(
      polygon,
      [direction * zone.best[0], direction * zone.best[1]],
      direction * (outcome.total(zone.margin, level) + zone.cost),
    );
  return cuts.slice(1).flatMap((to, k) => {
    let { polygon } = zone;
    if (k > 0) polygon = upTo(polygon, -sign, cuts[k]);
    if (to < most) polygon = upTo(polygon, sign, to);
    return polygon.length < Math.min(zone.polygon.length, 3) ? [] : [{ polygon, value: (cuts[k] + to) / 2 }];
  });
}
