// Random prices in floating point, as the search for their worst buyers sees them.
import { SET } from "../../base/tolerances.js";
import { indicator, largest, range, scaled, sum, type Vector } from "../../base/vector.js";
import type { Curve } from "../../check/curves.js";
import { type PricedLot, TIED } from "../../check/random-prices.js";
import type { Game } from "../../game/game.js";
import type { OwnSpread } from "../../model/class-evidence.js";
import type { Lot } from "../../model/lots.js";
import type { Type } from "../../sets/valuation-set.js";
import type { Payer } from "./rate.js";

/** A bundle's value, or the best net value in a group. */
export const worthAt = ({ lotteries }: Game, lot: Lot, v: Vector): number =>
  lot.length === 1
    ? TIED * sum(lot[0].map((j) => v[j]))
    : largest(lot.map(([j]) => TIED * v[j] - (lotteries.costs?.[j] ?? 0)));

export function heightAt(curve: Curve, worth: number): number {
  let [next, end] = [0, curve.length];
  while (next < end) {
    const middle = (next + end) >> 1;
    if (curve[middle][0] > worth) end = middle;
    else next = middle + 1;
  }
  if (next === 0) return 0;
  const [[from, low], [to, high]] = [curve[next - 1], curve.at(next) ?? [Infinity, curve[next - 1][1]]];
  return low + ((high - low) * (worth - from)) / (to - from);
}

/** A buyer who comes from an LP may lie just outside his part, and must not miss a price by that. */
export function payerOf(game: Game, priced: readonly PricedLot[], { point, part }: Type): Payer {
  const paidAt = (v: Vector) => sum(priced.map(({ lot, curve }) => heightAt(curve, worthAt(game, lot, v))));
  const paid = part ? Math.max(paidAt(point), paidAt(scaled(point, 1 + SET.near))) : paidAt(point);
  return { point, part, at: game.features.of({ point, part }), paid };
}

/**
 * The deviations and variances that lower this floor and depend on one lot's worth alone. A variance gets a tangent at
 * each of that lot's `worths`.
 */
export function ownSpreadsOf(
  { features }: Game,
  lots: readonly Lot[],
  slope: Vector,
  worths: readonly Vector[],
): OwnSpread[] {
  return features.beliefs.flatMap(({ kind, weights, centre = 0 }, belief) => {
    const a = slope[features.items + 1 + belief];
    if (!(a < 0 && (kind === "deviation" || kind === "variance"))) return [];
    const factor = weights.find((weight) => weight !== 0) ?? 0;
    const lot = lots.findIndex(
      (own) => own.length === 1 && String(indicator(features.items, own[0], factor)) === String(weights),
    );
    if (lot < 0) return [];
    const middle = centre / factor;
    const far = Math.abs(middle) + 1;
    const points =
      kind === "deviation"
        ? [middle - far, middle + far]
        : [...new Set([middle, ...worths[lot]])].sort((x, y) => x - y);
    const tiltAt = (y: number) =>
      a * (kind === "deviation" ? Math.sign(factor * y - centre) : 2 * (factor * y - centre));
    const starts = range(points.length).map((k) => (k > 0 ? (points[k - 1] + points[k]) / 2 : points[0]));
    const tangents = points.flatMap((y, k) => (starts[k] === starts[k + 1] ? [] : [[starts[k], tiltAt(y)]]));
    return { belief, lot, tangents };
  });
}
