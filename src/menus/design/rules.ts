import { filled, indicator, range, scaled, sum, type Vector } from "../../base/vector.js";
import type { MenuOption } from "../option.js";
import { multipleOf, roundedDown } from "./multiples.js";

/** What a menu is held to. */
export interface Rules {
  /** The most options. */
  readonly count: number;
  /** Prices are multiples of this. */
  readonly step?: number;
  /** Chances are multiples of this. A price list has 1. */
  readonly chanceStep?: number;
}

/** Up to this many items, every bundle is a candidate. */
export const ALL_BUNDLES = 6;
/** Beyond, this many nested ones are. */
const NESTED_BUNDLES = 12;

/** The largest chance that the rules allow. */
export const fullChance = ({ chanceStep = 1 }: Rules): number => roundedDown(1, chanceStep);

export const distinctLotteries = (list: readonly Vector[]): Vector[] => [
  ...new Map(list.filter((q) => sum(q) > 0).map((q) => [String(q), q])).values(),
];

export const allBundles = (dimension: number): Vector[] =>
  range(2 ** dimension - 1).map((mask) => range(dimension).map((j) => ((mask + 1) >> j) & 1));

/** Bundles, small to large, that take in the items in the order in which `menu` sells them. */
export function nestedBundles(dimension: number, menu: readonly MenuOption[]): Vector[] {
  const sold = menu.reduce(
    (totals, { allocation }) => totals.map((x, j) => x + allocation[j]),
    filled(dimension, 0),
  );
  const order = range(dimension).sort((i, j) => sold[j] - sold[i]);
  const sizes = new Set(range(NESTED_BUNDLES).map((i) => Math.ceil(((i + 1) * dimension) / NESTED_BUNDLES)));
  return [...sizes].map((size) => indicator(dimension, order.slice(0, size)));
}

/** The menu's lotteries, with their chances rounded as the rules ask. */
export function roundedLotteries(menu: readonly MenuOption[], rules: Rules, to = Math.round): Vector[] {
  const [{ chanceStep }, full] = [rules, fullChance(rules)];
  const nearest = (q: number) =>
    chanceStep === undefined ? q : Math.min(full, multipleOf(chanceStep, to(q / chanceStep)));
  return distinctLotteries(menu.map(({ allocation }) => allocation.map(nearest)));
}

/** The lotteries that a search tries: bundles, and those of `menu` as the rules allow them. */
export function candidates(dimension: number, menu: readonly MenuOption[], rules: Rules): Vector[] {
  const bundles =
    dimension <= ALL_BUNDLES
      ? allBundles(dimension)
      : [...nestedBundles(dimension, menu), ...range(dimension).map((j) => indicator(dimension, [j]))];
  return distinctLotteries([
    ...bundles.map((bundle) => scaled(bundle, fullChance(rules))),
    ...roundedLotteries(menu, rules),
  ]);
}
