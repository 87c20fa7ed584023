// What a menu sells to a table's buyers: row by row, at lower values, and beside the list in use.
import { SAMPLE_WORK } from "../base/budget.js";
import type { Clock } from "../base/clock.js";
import { SAMPLE } from "../base/tolerances.js";
import { dot, scaled, type Vector } from "../base/vector.js";
import { choicesOf, isPriceList } from "../model/menu/combine.js";
import type { Menu } from "../model/menu/option.js";
import { canCombine } from "../model/menu/price-list.js";
import type { Buyers } from "../model/options.js";
import type { Against, Sales, Switch, Takings } from "../model/result.js";
import { type Alike, weightOf } from "./buyers.js";
import { estimateOf, headCount } from "./people.js";
import { type Purchase, purchasesFrom } from "./purchase.js";

/** People tend to state more than they will pay, so a menu is also tried at these shares of their values. */
const SCALES = [0.9, 0.8];

/** The combinations of more rows than this take seconds to list, so they are not tried unasked. */
export const FEW_ROWS = 127;

/** Adds up purchases, each with its buyer's weight. */
class Till {
  private revenue = 0;
  private payments = 0;
  private buying = 0;

  add(weight: number, { allocation, paid, margin }: Omit<Purchase, "options">): void {
    this.revenue += weight * margin;
    this.payments += weight * paid;
    if (allocation.some((q) => q > 0)) this.buying += weight;
  }

  takings({ costs }: Menu, whole: number): Takings {
    const [revenue, payments, buying] = [this.revenue, this.payments, this.buying].map((x) => x / whole);
    return { revenue, buying, ...(costs && { payments }) };
  }
}

/** The takings of a menu and of each row. An item that two of a buyer's rows hold is a cost of the first. */
function takingsOf(menu: Menu, buyers: readonly Alike[], scale = 1): { all: Takings; rows: Takings[] } {
  const [purchaseOf, { options, costs }] = [purchasesFrom(menu), menu];
  const [all, rows] = [new Till(), options.map(() => new Till())];
  for (const { values, weight } of buyers) {
    const purchase = purchaseOf(scaled(values, scale));
    all.add(weight, purchase);
    let owed: Vector = purchase.allocation;
    for (const k of purchase.options) {
      const { allocation, price } = options[k];
      const given = owed.map((q, j) => Math.min(q, allocation[j]));
      rows[k].add(weight, { allocation, paid: price, margin: price - (costs ? dot(given, costs) : 0) });
      owed = owed.map((q, j) => q - given[j]);
    }
  }
  const whole = weightOf(buyers);
  return { all: all.takings(menu, whole), rows: rows.map((row) => row.takings(menu, whole)) };
}

/** The mean profit, and the share of the weight that takes something. */
export const earningsOf = (menu: Menu, buyers: readonly Alike[]): Takings => takingsOf(menu, buyers).all;

/** On a large table, the figures for other values and for rows that combine are left out once the time is up. */
export function salesOf(menu: Menu, buyers: readonly Alike[], clock: Clock): Sales {
  const { all, rows } = takingsOf(menu, buyers);
  const hasTime = (tried: Menu) =>
    choicesOf(tried).length * buyers.length * buyers[0].values.length <= SAMPLE_WORK.anyTime ||
    !clock.expired;
  const lowerValues =
    hasTime(menu) && SCALES.map((scale) => ({ scale, ...takingsOf(menu, buyers, scale).all }));
  const combined = { ...menu, combine: true };
  const mayCombine =
    !menu.combine &&
    menu.options.length <= FEW_ROWS &&
    isPriceList(menu.options) &&
    canCombine(menu) &&
    hasTime(combined);
  const ifCombined = mayCombine ? earningsOf(combined, buyers) : all;
  const isOther = Math.abs(ifCombined.revenue - all.revenue) > SAMPLE.clearlyOther * Math.abs(all.revenue);
  return { ...all, rows, ...(lowerValues && { lowerValues }), ...(isOther && { ifCombined }) };
}

/** The list in use beside a new menu. Each buyer chooses from both, so the gain's interval is that of paired differences. */
export function againstOf(
  inUse: Menu,
  menu: Menu,
  buyers: Buyers,
  all: readonly Alike[],
  clock: Clock,
): Against {
  const [before, after, whole] = [purchasesFrom(inUse), purchasesFrom(menu), weightOf(all)];
  const [switching, amounts] = [new Map<string, Switch>(), buyers.values.map(() => 0)];
  for (const { values, weight, rows } of all) {
    const [from, to] = [before(values), after(values)];
    const key = `${String(from.options)}:${String(to.options)}`;
    const { share = 0, gain = 0 } = switching.get(key) ?? {};
    switching.set(key, {
      from: from.options,
      to: to.options,
      share: share + weight / whole,
      gain: gain + (weight / whole) * (to.margin - from.margin),
    });
    for (const i of rows) amounts[i] = to.margin - from.margin;
  }
  const { mean, interval } = estimateOf(buyers, [{ buyers, amounts }]);
  return {
    options: inUse.options,
    ...(inUse.combine && { combine: true }),
    ...salesOf(inUse, all, clock),
    gain: mean,
    ...(headCount(buyers) > 1 && { interval }),
    switching: [...switching.values()].sort((a, b) => b.share - a.share),
  };
}
