// The two ends of the bracket on a class of simple mechanisms.
import { exactSum, exactVector, Rational } from "../base/rational.js";
import { filled, largest, range, smallest, type Vector } from "../base/vector.js";
import type { ClassDemand } from "../model/certificate.js";
import type { FloorEvidence } from "../model/floor-evidence.js";
import type { ClassName } from "../model/classes.js";
import { type Assortment, familiesOf, groupAsLot, groupsIn, isInClass, type Lot } from "../model/lots.js";
import type { StatedPrice } from "../model/random-prices.js";
import { curveOf, type PricedLot } from "./curves.js";
import { add, type Interval, point, positivePart, subtract, total, ZERO } from "./interval.js";
import { scoreOfNothing } from "./menu.js";
import { type PostedBounds, postedBounds } from "./posted-prices.js";
import { costOf, scoreOfCurves } from "./random-prices.js";
import { demand, demandVector } from "./refuted.js";
import type { CheckedSet } from "./support.js";

export const assortmentOf = ({ features, dimension }: CheckedSet): Assortment =>
  features?.terms ?? { groups: range(dimension).map((j) => [j]) };

/** The lots and curves of some random prices, which must not sell any group with a chance above 1. */
export function pricedLotsOf(set: CheckedSet, prices: readonly StatedPrice[]): PricedLot[] {
  const assortment = assortmentOf(set);
  const chances = assortment.groups.map((): number[] => []);
  const priced = prices.map((price) => {
    const items = price.for.map((name) => set.names.indexOf(name));
    demand(
      items.length > Number(price.pick ?? false) &&
        !items.includes(-1) &&
        new Set(items).size === items.length,
      "a random price must be for some of the problem's items, each once",
    );
    const lot = price.pick ? groupAsLot(items) : [items];
    const groups = groupsIn(assortment, lot);
    demand(
      groups.length === (price.pick ? 1 : items.length),
      "a random price must be for a bundle that can be delivered, or for a pick within one group",
    );
    const curve = curveOf(price, price.pick ? ZERO : costOf(set, items));
    for (const g of groups) chances[g].push(price.knots[price.knots.length - 1][1]);
    return { lot, curve };
  });
  demand(
    chances.every((own) => !Rational.ONE.isBelow(exactSum(exactVector(own)))),
    "the random prices sell an item or a group with chances that add up to more than 1",
  );
  return priced;
}

/** What a member of the class guarantees. Without evidence: as much as selling nothing, since no price makes a loss. */
export function memberScore(
  set: CheckedSet,
  name: ClassName,
  prices: readonly StatedPrice[],
  floor?: FloorEvidence,
): number {
  const priced = pricedLotsOf(set, prices);
  const lots = priced.map(({ lot }) => lot);
  demand(isInClass(name, assortmentOf(set), lots), `the random prices are not of the class ${name}`);
  return floor ? scoreOfCurves(set, priced, floor) : scoreOfNothing(set);
}

/** The same bounds, each of which is worked out once. */
export function remembering({ revenueOf, scoreOf }: PostedBounds): PostedBounds {
  const known = new Map<string, Interval>();
  return {
    scoreOf,
    revenueOf(items) {
      const revenue = known.get(String(items)) ?? revenueOf(items);
      known.set(String(items), revenue);
      return revenue;
    },
  };
}

/** Lemma 18: no mechanism that sells these lots earns more than `Σ worths + Σ (R_lot − the worths of its groups)⁺`. */
export function familyCeiling(
  set: CheckedSet,
  lots: readonly Lot[],
  { revenueOf, scoreOf }: PostedBounds,
  worths?: Vector,
): number {
  const assortment = assortmentOf(set);
  const paid = worths ?? filled(assortment.groups.length, 0);
  demandVector(paid, assortment.groups.length, "the groups' worths");
  demand(
    paid.every((worth) => worth >= 0),
    "a group's worth is negative",
  );
  const excesses = lots.map((lot) => {
    const used = worths ? groupsIn(assortment, lot).map((g) => point(paid[g])) : [];
    return positivePart(subtract(total(lot.map(revenueOf)), total(used)));
  });
  return scoreOf(add(total(paid.map(point)), total(excesses)));
}

/** The best score that no member of the class beats. `optimum` is such a bound for all mechanisms. */
export function classCeiling(
  set: CheckedSet,
  name: ClassName,
  demands: readonly ClassDemand[],
  optimum: number,
): number {
  if (demands.length === 0) return optimum;
  const families = familiesOf(name, assortmentOf(set));
  demand(families !== null, `the class ${name} has too many ways to sell to list them`);
  const bounds = demands.map(({ strategy }) => remembering(postedBounds(set, strategy)));
  const ceilings = families.map((lots) =>
    smallest(demands.map(({ worths }, k) => familyCeiling(set, lots, bounds[k], worths))),
  );
  return Math.min(optimum, largest(ceilings));
}
