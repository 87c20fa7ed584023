// The rows of a list under the seller's rules, and which of them share a price.
import { indicator, range, sum, type Vector } from "../../base/vector.js";
import { counted, listed, ordinal, quote, refuse } from "../../base/words.js";
import type { Lotteries } from "../../game/lotteries.js";
import { checkRows } from "../../model/menu/check.js";
import { cheapestUnions, isPriceList } from "../../model/menu/combine.js";
import { MOST_UNASKED } from "../../model/menu/price-list.js";
import { FORMS, type Row, type RuleOptions } from "../../model/menu/rules.js";
import { isRecord } from "../../model/problem/check-shape.js";
import { bundlesOf } from "../prices/item-prices.js";

/** One price, given or to be found, and the bundles that each sell for it. */
export interface Tier extends Omit<Row, "allocation"> {
  readonly bundles: readonly Vector[];
}

/** What is for sale. */
export interface Goods {
  readonly names: readonly string[];
  readonly lotteries: Lotteries;
}

/** Rows that combine may make up so many bundles, times their own number. */
const MOST_JOINS = 70_000;

function ownRows(rows: unknown, { names, lotteries }: Goods): Tier[] {
  if (!Array.isArray(rows) || rows.length === 0) refuse("rows", "give a list of at least one row");
  if (rows.length > MOST_UNASKED)
    refuse("rows", `${rows.length} rows are more than the limit of ${MOST_UNASKED}`);
  // A result records the rows as they were given.
  if (rows.some((row) => isRecord(row) && row.price !== undefined && typeof row.price !== "number"))
    refuse("rows", "a price is a number, or is left out to be found");
  const options = checkRows({ options: rows }, names);
  return options.map(({ name, allocation, price }, k) => {
    const row = name === undefined ? `the ${ordinal(k)} row` : `the row ${quote(name)}`;
    if (!isPriceList([{ allocation, price: 0 }]))
      refuse("rows", `${row} is a lottery; give 0 or 1 for each item`);
    const overfull = lotteries.groups
      .map((group) => group.filter((j) => allocation[j] > 0))
      .find(({ length }) => length > 1);
    if (overfull)
      refuse("rows", `${row} gives ${listed(overfull.map((j) => names[j]))}, which are exclusive`);
    if (name !== undefined && options.findIndex((other) => other.name === name) < k)
      refuse("rows", `two rows are called ${quote(name)}`);
    return { name, bundles: [allocation], price };
  });
}

function checkLength(form: string, bundles: number): void {
  if (bundles > MOST_UNASKED)
    refuse(
      "form",
      `${form} would need ${bundles} rows, but the limit is ${MOST_UNASKED}, which allows ten items`,
    );
}

const TIERS: Record<(typeof FORMS)[number], (goods: Goods) => Tier[]> = {
  items: ({ names }) => names.map((name, j) => ({ name, bundles: [indicator(names.length, [j])] })),
  bundle: ({ names, lotteries: { groups } }) => {
    checkLength(
      "bundle",
      groups.reduce((count, { length }) => count * length, 1),
    );
    const largest = groups.reduce<Vector[]>(
      (some, group) => some.flatMap((items) => group.map((j) => [...items, j])),
      [[]],
    );
    return [{ name: "bundle", bundles: largest.map((items) => indicator(names.length, items)) }];
  },
  "bundle-size": ({ names, lotteries: { groups, bundleCount } }) => {
    checkLength("bundle-size", bundleCount - 1);
    const bundles = bundlesOf(groups).map((items) => indicator(names.length, items));
    return range(groups.length).map((k) => ({
      name: `size${k + 1}`,
      bundles: bundles.filter((bundle) => sum(bundle) === k + 1),
    }));
  },
};

/** The tiers that the rules ask for, or none if the search may choose the rows. */
export function tiersOf({ rows, form }: RuleOptions, goods: Goods): Tier[] | undefined {
  if (form === undefined) return rows === undefined ? undefined : ownRows(rows, goods);
  if (!FORMS.includes(form)) refuse("form", `${quote(form)} is not one of ${FORMS.join(", ")}`);
  if (rows !== undefined)
    refuse(
      "form",
      `--form ${form} conflicts with --rows, since each names the rows; leave out one of the two`,
    );
  return TIERS[form](goods);
}

/** Refuses rows that make up too many bundles to rate, if a buyer may buy several. */
export function checkCombinable(tiers: readonly Tier[], { lotteries }: Goods, place: string): void {
  const options = tiers.flatMap(({ bundles }) => bundles.map((allocation) => ({ allocation, price: 0 })));
  const most = Math.min(MOST_UNASKED, Math.floor(MOST_JOINS / options.length));
  if (!cheapestUnions({ options, ...lotteries.terms }, most))
    refuse(
      place,
      `bought together, these ${counted(options.length, "row")} make up more bundles than the limit of ${most}`,
    );
}
