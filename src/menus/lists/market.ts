import { FLOAT } from "../../base/tolerances.js";
import { range } from "../../base/vector.js";
import type { MenuOption } from "../../model/menu/option.js";
import { MOST_UNASKED } from "../../model/menu/price-list.js";
import { type Lattice, nearestLegal } from "../prices/multiples.js";
import type { Scenarios } from "../prices/scenarios.js";
import { Catalogue, NO_ENTRY, NOTHING } from "./catalogue.js";

/** What a list is held to. */
export interface ListRules extends Lattice {
  /** The most rows. */
  readonly count: number;
  /** The largest chance. */
  readonly full: number;
  /** Whether a buyer may buy several rows. */
  readonly combine?: boolean;
}

/** Rows, each an entry of a catalogue with its price. Once a market has sold from it, it also has each buyer's purchase. */
export class List {
  length = 0;
  score = -Infinity;
  readonly entries: number[] = [];
  readonly prices: number[] = [];
  /** For each buyer: the entry that he gets, his utility, and the margin that he pays. */
  readonly gets: Int32Array;
  readonly utility: Float64Array;
  readonly paid: Float64Array;

  constructor(buyers: number) {
    this.gets = new Int32Array(buyers);
    this.utility = new Float64Array(buyers);
    this.paid = new Float64Array(buyers);
  }

  /** The row that has this entry, or −1. */
  rowOf(entry: number): number {
    const k = this.entries.indexOf(entry);
    return k < this.length ? k : -1;
  }

  /** Writes a row, by default a new one, and returns its place. */
  put(entry: number, price: number, k = this.length++): number {
    this.entries[k] = entry;
    this.prices[k] = price;
    return k;
  }

  /** The last row takes the place of this one. */
  drop(k: number): void {
    this.length--;
    this.put(this.entries[this.length], this.prices[this.length], k);
  }

  copyRows({ length, entries, prices }: List): void {
    for (this.length = 0; this.length < length;) this.put(entries[this.length], prices[this.length]);
  }
}

/** Rows that combine make up no more bundles than have so many values to all buyers. */
const MOST_VALUES = 2e7;

/** The effort of a step that is not part of a loop over the buyers. */
const PER_STEP = 8;

/**
 * Sells lists to some buyers, in floating point. A *way* to an entry is a row, or where rows combine a row and the `rest`,
 * which is an earlier way. Way 0 leads to nothing.
 */
export class Market {
  readonly catalogue: Catalogue;
  /** The ways of the list that was sold last, and the one that each buyer takes. */
  readonly ways = { length: 1, entry: [NOTHING], price: [0], row: [-1], rest: [0] };
  readonly taken: Int32Array;
  /** The first `stocked` of these entries are to be had. By entry, the cheapest way to it, or 0. */
  private readonly open: number[] = [];
  private stocked = 0;
  private readonly cheapest: number[] = [];

  constructor(
    readonly scenarios: Scenarios,
    readonly rules: ListRules,
  ) {
    this.catalogue = new Catalogue(scenarios, rules.full);
    this.taken = new Int32Array(scenarios.points.length);
  }

  /** The highest price that is allowed and not above this one, but for rounding. Every price of a search comes from here. */
  legal(price: number): number {
    const { step, offset = 0 } = this.rules;
    return step === undefined
      ? price
      : offset + step * Math.floor(((price - offset) / step) * (1 + FLOAT.term));
  }

  optionsOf({ length, entries, prices }: List): MenuOption[] {
    return range(length).map((k) => ({
      allocation: this.catalogue.allocations[entries[k]],
      price: nearestLegal(prices[k], this.rules.step, this.rules.offset),
    }));
  }

  /** The cheapest way to an entry, or 0 if there is none. */
  wayTo(entry: number): number {
    while (this.cheapest.length <= entry) this.cheapest.push(0);
    return this.cheapest[entry];
  }

  /** Lets the buyers choose from a list. False if its rows make up too many bundles. */
  sell(list: List): boolean {
    this.clear(list);
    for (let k = 0; k < list.length; k++) if (!this.stock(list, k)) return false;
    this.show(list, 1);
    return true;
  }

  /** Takes all rows off sale. */
  clear(list: List): void {
    while (this.stocked > 0) this.cheapest[this.open[--this.stocked]] = 0;
    this.ways.length = 1;
    this.taken.fill(0);
    list.gets.fill(NOTHING);
    list.utility.fill(0);
    list.paid.fill(0);
    list.score = -Infinity;
    this.scenarios.effort += 5 * this.taken.length + 30 * PER_STEP;
  }

  /** Adds a row to the list that is on sale, and lets the buyers choose again. False as for `sell`. */
  offer(list: List, entry: number, price: number): boolean {
    const first = this.ways.length;
    if (!this.stock(list, list.put(entry, price))) return false;
    this.show(list, first);
    return true;
  }

  /** Adds the ways that end in a row. */
  private stock({ entries, prices }: List, k: number): boolean {
    const { open, ways, catalogue, cheapest } = this;
    const entry = entries[k];
    const others = this.rules.combine ? this.stocked : 0;
    this.addWay(entry, prices[k], k, 0);
    for (let c = 0; c < others; c++) {
      const rest = cheapest[open[c]];
      const union = catalogue.unionOf(entry, open[c]);
      if (union !== NO_ENTRY) this.addWay(union, prices[k] + ways.price[rest], k, rest);
    }
    this.scenarios.effort += PER_STEP * (others + 2);
    return others === 0 || this.stocked <= Math.min(MOST_UNASKED, MOST_VALUES / this.taken.length);
  }

  private addWay(entry: number, price: number, row: number, rest: number): void {
    const { ways } = this;
    const known = this.wayTo(entry);
    if (known === 0) this.open[this.stocked++] = entry;
    else if (ways.price[known] <= price) return;
    const way = (this.cheapest[entry] = ways.length++);
    ways.entry[way] = entry;
    ways.price[way] = price;
    ways.row[way] = row;
    ways.rest[way] = rest;
  }

  /** Whoever prefers one of the ways from `first` on to his own takes it. In a tie he takes the larger margin. */
  private show({ gets, utility, paid }: List, first: number): void {
    const { taken, ways, catalogue, scenarios } = this;
    const { ties } = scenarios;
    for (let way = first; way < ways.length; way++) {
      const entry = ways.entry[way];
      if (this.cheapest[entry] !== way) continue;
      const values = catalogue.values[entry];
      const price = ways.price[way];
      const margin = price - catalogue.costs[entry];
      for (let i = 0; i < values.length; i++) {
        const gain = values[i] - price - utility[i];
        if (gain < -ties[i] || (gain <= ties[i] && margin <= paid[i])) continue;
        if (gain > 0) utility[i] = values[i] - price;
        taken[i] = way;
        gets[i] = entry;
        paid[i] = margin;
      }
      scenarios.effort += 2 * values.length + PER_STEP;
    }
  }
}
