import { choicesOf } from "../../menus/combine.js";
import { choose, type Menu } from "../../menus/menu.js";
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
  const offers: Omit<Region, "polygon">[] = [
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
      const { index } = choose({ options }, piece[0].slice(0, items));
      return [{ ...offers[(index ?? -1) + 1], polygon: piece }];
    }
    const least = Math.min(piece.length, 3);
    return offers.flatMap((offer) => {
      const [q1, q2] = offer.allocation;
      let polygon = piece;
      for (const { allocation, price } of offers) {
        polygon = clip(polygon, [allocation[0] - q1, allocation[1] - q2], price - offer.price);
        if (polygon.length < least) return [];
      }
      return [{ ...offer, polygon }];
    });
  });
}

export function outcomesAtCorners({ polygon, price }: Region, outcome: Outcome): number[] {
  return polygon.map(([x, y]) => outcome.value(price, x + y));
}

/** Cuts a region along the outcome's contours, which are straight, so that a heat map needs no pixels. */
export function contourBands(
  region: Region,
  outcome: Outcome,
  levels: readonly number[],
): { polygon: Polygon; value: number }[] {
  const values = outcomesAtCorners(region, outcome);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const cuts = [least, ...levels.filter((level) => level > least && level < most), most];
  const sign = outcome.rising ? 1 : -1;
  return cuts.slice(1).flatMap((to, k) => {
    let { polygon } = region;
    if (k > 0) polygon = clip(polygon, [-sign, -sign], -sign * outcome.total(region.price, cuts[k]));
    if (to < most) polygon = clip(polygon, [sign, sign], sign * outcome.total(region.price, to));
    return polygon.length < Math.min(region.polygon.length, 3)
      ? []
      : [{ polygon, value: (cuts[k] + to) / 2 }];
  });
}
