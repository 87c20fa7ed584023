import { filled, indicator, range, scaled, sum, type Vector } from "../../base/vector.js";
import { Lotteries } from "../../game/lotteries.js";
import type { MenuOption } from "../../model/menu/option.js";
import { bundlesOf } from "../prices/item-prices.js";
import { type Lattice, multipleOf, roundedDown } from "../prices/multiples.js";
import type { RuledList } from "../ruled/ruled-list.js";

/** What a menu is held to. */
export interface Rules extends Lattice {
  /** The most options. */
  readonly count: number;
  /** Chances are multiples of this. A price list has 1. */
  readonly chanceStep?: number;
  /** Whether a buyer may buy several rows. */
  readonly combine?: boolean;
  /** The lists that are allowed, if the seller has fixed the rows. */
  readonly list?: RuledList;
}

/** Up to as many bundles as this many items make, every one is a candidate. */
const ALL_BUNDLES = 6;

/** The largest chance that the rules allow. */
export const fullChance = ({ chanceStep = 1 }: Rules): number => roundedDown(1, chanceStep);

export const distinctLotteries = (list: readonly Vector[]): Vector[] => [
  ...new Map(list.filter((q) => sum(q) > 0).map((q) => [String(q), q])).values(),
];

export const hasFewBundles = ({ bundleCount }: Lotteries): boolean => bundleCount <= 2 ** ALL_BUNDLES;

/** Every bundle that has at most one item of each group. */
export const allBundles = ({ groups, groupOf }: Lotteries): Vector[] =>
  bundlesOf(groups).map((items) => indicator(groupOf.length, items));

/** The menu's lotteries, with their chances rounded as the rules ask, or down where that would overfill a group. */
export function roundedLotteries(
  lotteries: Lotteries,
  menu: readonly MenuOption[],
  rules: Rules,
  to = Math.round,
): Vector[] {
  const [{ chanceStep }, full] = [rules, fullChance(rules)];
  const rounded = (lottery: Vector, way: typeof to) =>
    chanceStep === undefined
      ? lottery
      : lottery.map((q) => Math.min(full, multipleOf(chanceStep, way(q / chanceStep))));
  return distinctLotteries(
    menu.map(({ allocation }) =>
      rounded(allocation, lotteries.allows(rounded(allocation, to)) ? to : Math.floor),
    ),
  );
}

/** The lotteries that a search tries: bundles, and those of `menu` as the rules allow them. Of many bundles, it has a largest and the single items. */
export function candidates(lotteries: Lotteries, menu: readonly MenuOption[], rules: Rules): Vector[] {
  const { length } = lotteries.groupOf;
  const bundles = hasFewBundles(lotteries)
    ? allBundles(lotteries)
    : [lotteries.bestFor(filled(length, 1)), ...range(length).map((j) => indicator(length, [j]))];
  return distinctLotteries([
    ...bundles.map((bundle) => scaled(bundle, fullChance(rules))),
    ...roundedLotteries(lotteries, menu, rules),
  ]);
}
