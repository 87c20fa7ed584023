import type { Random } from "../../base/random.js";
import { scaled, type Vector } from "../../base/vector.js";
import type { MenuOption } from "../../model/menu/option.js";
import { NO_ENTRY, NOTHING } from "./catalogue.js";
import type { List, Market } from "./market.js";
import { Repricing } from "./repricing.js";

/** The chances of the moves. What they leave of 1 goes to shifts of several prices. */
const MOVES = { win: 0.6, drop: 0.04, addOn: 0.06, shiftOne: 0.17 };

/** In a move that wins a buyer: the most offers that are compared, and the chances of its variants. */
const WIN = { offers: 7, manyOffers: 24, worstBuyer: 0.3, inPlace: 0.2, keepOthers: 0.5 };

/** The chances that he is offered another row, a given lottery or his favourite, and not his own with an item changed. */
const OFFER = { row: 0.2, given: 0.15, favourite: 0.15, furtherItem: 0.2 };

/** A price moves by a share of its margin between these two, evenly in the logarithm. */
const SHIFT = { least: 0.003, most: 0.5 };

/** The random changes by which a search goes from one list to the next. */
export class Moves {
  private readonly repricing: Repricing;
  /** Room for the buyers who lose their row, and for what each buyer would pay. */
  private readonly displaced: Int32Array;
  private readonly then: Float64Array;
  private readonly given: (number | undefined)[] = [];
  /** By buyer, the entry that is worth most to him above its cost. */
  private readonly favourites: (number | undefined)[] = [];

  /** Rows may have any of `lotteries`, and what comes of those by putting items in or leaving them out. */
  constructor(
    readonly market: Market,
    private readonly lotteries: readonly Vector[],
    private readonly random: Random,
  ) {
    this.repricing = new Repricing(market);
    this.displaced = new Int32Array(market.taken.length);
    this.then = new Float64Array(market.taken.length);
  }

  settled(options: readonly MenuOption[]): List {
    return this.repricing.listOf(options);
  }

  /** Makes `next` a neighbour of `list`, at its highest prices. It has no score if nobody changes his purchase. */
  change(list: List, next: List, isCold: boolean): void {
    const kind = list.length > 0 ? this.random() : 0;
    next.copyRows(list);
    next.score = -Infinity;
    if (kind < MOVES.win) this.win(list, next, isCold);
    else {
      if (kind < MOVES.win + MOVES.drop) next.drop(this.below(list.length));
      else if (kind < MOVES.win + MOVES.drop + MOVES.addOn && this.market.rules.combine) this.addOn(next);
      else this.shift(next, kind < MOVES.win + MOVES.drop + MOVES.addOn + MOVES.shiftOne);
      if (this.sells(list, next)) this.repricing.reprice(next);
    }
  }

  private sells({ gets }: List, next: List): boolean {
    if (!this.market.sell(next)) return false;
    for (let i = 0; i < gets.length; i++) if (gets[i] !== next.gets[i]) return true;
    return false;
  }

  private below(count: number): number {
    return Math.floor(this.random() * count);
  }

  /**
   * Offers one buyer another lottery, at the price that just wins him, and perhaps in place of a row. Of a few such offers it
   * makes the most promising. Those who would then pay less are let go, or else kept by lower prices for what they have.
   */
  private win(list: List, next: List, isCold: boolean): void {
    const { market, random, displaced } = this;
    const { scenarios, catalogue, rules } = market;
    const isInPlace = list.length > 0 && (list.length >= rules.count || random() < WIN.inPlace);
    let moved = 0;
    if (isInPlace) {
      next.drop(this.below(list.length));
      market.sell(next);
      for (let i = 0; i < displaced.length; i++) if (next.gets[i] !== list.gets[i]) displaced[moved++] = i;
    }
    const base = isInPlace ? next : list;
    const worst = random() < WIN.worstBuyer ? scenarios.worstAt(base.paid) : undefined;
    let buyer = 0;
    let entry = NOTHING;
    let price = 0;
    const isAmongMoved = moved > 0 && random() < 0.5;
    for (
      let tries = 1 + this.below(isInPlace || isCold ? WIN.manyOffers : WIN.offers), most = -Infinity;
      tries > 0;
      tries--
    ) {
      const i = worst ?? (isAmongMoved ? displaced[this.below(moved)] : this.below(displaced.length));
      const other = this.entryFor(list, i);
      // At a tie he comes only if the seller gains by it. With a lead he always does, which may free the price of his old row.
      const lead = random() < 0.5 ? 4 * scenarios.ties[i] : 0;
      const asked = market.legal(catalogue.values[other][i] - base.utility[i] - lead);
      if (other === NOTHING || other === base.gets[i] || asked < catalogue.costs[other]) continue;
      const promise = this.promiseOf(base, other, asked, isCold);
      if (promise > most) [most, buyer, entry, price] = [promise, i, other, asked];
    }
    if (entry === NOTHING) return;
    const k = next.rowOf(entry);
    next.put(entry, price, k < 0 ? undefined : k);
    if (!this.sells(list, next)) return;
    let pinned = NO_ENTRY;
    if (random() < WIN.keepOthers && !isCold)
      for (let i = 0; i < list.gets.length; i++) {
        const way = next.paid[i] < list.paid[i] && i !== buyer ? market.wayTo(list.gets[i]) : 0;
        if (way === 0) continue;
        market.taken[i] = way;
        pinned = entry;
      }
    this.repricing.reprice(next, pinned);
  }

  /** The score if each buyer whom this offer tempts takes it. Unless the search is cold, he may be kept by a discount for him alone. */
  private promiseOf({ utility, paid }: List, entry: number, price: number, isCold: boolean): number {
    const { scenarios, catalogue } = this.market;
    const { then } = this;
    const values = catalogue.values[entry];
    const margin = price - catalogue.costs[entry];
    for (let i = 0; i < values.length; i++) {
      const gain = values[i] - price - utility[i];
      then[i] = gain < -scenarios.ties[i] ? paid[i] : isCold ? margin : Math.max(margin, paid[i] - gain);
    }
    scenarios.effort += 5 * values.length;
    return scenarios.scoreOf(then);
  }

  private entryFor({ length, entries, gets }: List, i: number): number {
    const { market, given, random } = this;
    const { scenarios, catalogue, rules } = market;
    const { lotteries, points } = scenarios;
    const kind = random();
    if (kind < OFFER.row && length > 0) return entries[this.below(length)];
    if (kind < OFFER.row + OFFER.given && this.lotteries.length > 0) {
      const n = this.below(this.lotteries.length);
      return (given[n] ??= catalogue.entryOf(this.lotteries[n]));
    }
    let entry =
      kind > 1 - OFFER.favourite || (gets[i] === NOTHING && random() < 0.5)
        ? (this.favourites[i] ??= catalogue.entryOf(
            scaled(lotteries.bestFor(lotteries.net(points[i])), rules.full),
          ))
        : catalogue.toggled(gets[i], this.below(points[i].length));
    while (random() < OFFER.furtherItem) entry = catalogue.toggled(entry, this.below(points[i].length));
    return entry;
  }

  /** Sells one item by itself, at some buyer's value for it. Half the time it also leaves the rows that have it, which get that much cheaper. */
  private addOn(next: List): void {
    const { market, random } = this;
    const { catalogue, scenarios, rules } = market;
    const values = scenarios.points[this.below(scenarios.points.length)];
    const j = this.below(values.length);
    const [alone, price, leaves] = [catalogue.toggled(NOTHING, j), market.legal(values[j]), random() < 0.5];
    for (let k = next.length - 1; k >= 0; k--) {
      if (next.entries[k] === alone) next.drop(k);
      else if (leaves && catalogue.allocations[next.entries[k]][j] > 0) {
        const rest = catalogue.toggled(next.entries[k], j);
        const isKept = next.rowOf(rest) < 0 && next.prices[k] - price >= catalogue.costs[rest];
        if (isKept) next.put(rest, market.legal(next.prices[k] - price), k);
        else next.drop(k);
      }
    }
    if (price >= catalogue.costs[alone])
      next.put(alone, price, next.length < rules.count ? undefined : this.below(next.length));
  }

  /** Moves the price of one row, or else those of all rows that have some item, or of all from some margin up. */
  private shift({ length, entries, prices }: List, isAlone: boolean): void {
    const { market, random } = this;
    const { allocations, costs } = market.catalogue;
    const k = this.below(length);
    const margin = prices[k] - costs[entries[k]];
    const size = Math.max(
      market.rules.step ?? 0,
      margin * SHIFT.most * (SHIFT.least / SHIFT.most) ** random(),
    );
    const amount = random() < (isAlone ? 0.8 : 0.5) ? size : -size;
    const item = random() < 0.5 ? this.below(allocations[0].length) : -1;
    for (let l = 0; l < length; l++) {
      const isMoved = isAlone
        ? l === k
        : item < 0
          ? prices[l] - costs[entries[l]] >= margin
          : allocations[entries[l]][item] > 0;
      if (isMoved && prices[l] + amount > costs[entries[l]]) prices[l] = market.legal(prices[l] + amount);
    }
  }
}
