// Random prices in floating point, as the search for their worst buyers sees them.
import { SET } from "../../base/tolerances.js";
import { indicator, largest, scaled, sum, type Vector } from "../../base/vector.js";
import { type Curve, type PricedLot, TIED } from "../../check/curves.js";
import type { Game } from "../../game/game.js";
import type { OwnBelief } from "../../model/floor-evidence.js";
import type { Lot } from "../../model/lots.js";
import type { Moment } from "../../model/problem/kinds/kind.js";
import { kindOf } from "../../model/problem/kinds/list.js";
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

/** Tangents over a spread that lowers a floor by `−a` times itself: on each side of its centre, and for a variance at these `worths`. */
function tangentsOf({ kind, centre = 0 }: Moment, factor: number, a: number, worths: Vector): Vector[] {
  const [middle, isSquared] = [centre / factor, kind === "variance"];
  const far = Math.abs(middle) + 1;
  const points = isSquared
    ? [...new Set([middle, ...worths])].sort((x, y) => x - y)
    : [middle - far, middle + far];
  return points.map((y, k) => [
    k > 0 ? (points[k - 1] + y) / 2 : y,
    a * (isSquared ? 2 * (factor * y - centre) : Math.sign(factor * y - centre)),
  ]);
}

/** The beliefs about one lot's worth that are not affine on the set's zones: spreads that lower this floor, and events that vary. */
export function ownBeliefsOf(
  { features, set }: Game,
  lots: readonly Lot[],
  slope: Vector,
  worths: readonly Vector[],
): OwnBelief[] {
  return features.beliefs.flatMap((moment, belief) => {
    const [{ isSpread, isEvent }, a] = [kindOf(moment), slope[features.items + 1 + belief]];
    const varies = set.parts.some((part) => !isEvent || part.set.zone?.events[belief] === undefined);
    if (!varies || !(isSpread ? a < 0 : isEvent && a !== 0)) return [];
    const factor = largest(moment.weights);
    const lot = lots.findIndex(
      (own) =>
        own.length === 1 && String(indicator(features.items, own[0], factor)) === String(moment.weights),
    );
    if (lot < 0 || !(factor > 0)) return [];
    return { belief, lot, tangents: isSpread ? tangentsOf(moment, factor, a, worths[lot]) : [] };
  });
}
