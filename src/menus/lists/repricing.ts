import type { MenuOption } from "../../model/menu/option.js";
import { NO_ENTRY } from "./catalogue.js";
import { List, type Market } from "./market.js";

/**
 * Given who takes what, finds the highest prices. All rows rise together, and one stops when a buyer of it would leave for
 * nothing or for rows that have stopped. Where each buyer takes one row this is Dijkstra's method, and solves the LP for the prices.
 */
export class Repricing {
  /** The rows that someone takes, at their old prices. One that has stopped has `NO_ENTRY`. */
  private readonly rising = new List(0);
  /** Who holds which row, as linked lists: by row the first holding, and by holding its buyer and the next one. */
  private readonly holdings = { length: 0, first: [0], buyer: [0], next: [0] };
  /** By way, the row that it has become. */
  private readonly rowOf: number[] = [];
  /** The buyers who hold a rising row. By buyer: his utility from his own rows, how many of them are rising, and one of them. */
  private readonly waiting: Int32Array;
  private readonly utility: Float64Array;
  private readonly rows: Int32Array;
  private readonly someRow: Int32Array;

  constructor(private readonly market: Market) {
    const { length } = market.taken;
    this.waiting = new Int32Array(length);
    this.utility = new Float64Array(length);
    this.rows = new Int32Array(length);
    this.someRow = new Int32Array(length);
  }

  /** These options as a list that is sold and repriced. */
  listOf(options: readonly MenuOption[]): List {
    const { market } = this;
    const list = new List(market.taken.length);
    for (const { allocation, price } of options) list.put(market.catalogue.entryOf(allocation), price);
    if (market.sell(list)) this.reprice(list);
    return list;
  }

  /**
   * Reprices and scores the list that was sold last, and drops the rows that nobody takes. The `pinned` entry keeps its price.
   * A buyer who was told to take a way that he does not prefer pulls its price down.
   */
  reprice(list: List, pinned = NO_ENTRY): void {
    const { market, rising, waiting, utility, rows } = this;
    const { scenarios } = market;
    let left = this.hold(list);
    const first = pinned === NO_ENTRY ? -1 : rising.rowOf(pinned);
    market.clear(list);
    list.length = 0;
    if (first >= 0) this.stop(list, first, 0, 0);
    for (const rival = list.utility; ;) {
      let least = Infinity;
      let keenest = -1;
      let kept = 0;
      for (let w = 0; w < left; w++) {
        const i = waiting[w];
        if (rows[i] === 0) continue;
        waiting[kept++] = i;
        const rise = rows[i] === 1 ? utility[i] - rival[i] : (utility[i] - rival[i]) / rows[i];
        if (rise >= least) continue;
        least = rise;
        keenest = i;
      }
      scenarios.effort += 3 * left;
      left = kept;
      if (keenest < 0) break;
      if (!this.stop(list, this.risingRowOf(keenest), least, scenarios.ties[keenest])) return;
    }
    list.score = scenarios.scoreOf(list.paid);
  }

  private risingRowOf(i: number): number {
    const { rising, holdings } = this;
    if (rising.entries[this.someRow[i]] !== NO_ENTRY) return this.someRow[i];
    for (let k = 0; ; k++)
      if (rising.entries[k] !== NO_ENTRY)
        for (let h = holdings.first[k]; h >= 0; h = holdings.next[h]) if (holdings.buyer[h] === i) return k;
  }

  /** Puts a row on sale at its old price plus `rise`. False if the rows then make up too many bundles. */
  private stop(list: List, k: number, rise: number, tie: number): boolean {
    const { market, rising, holdings } = this;
    const entry = rising.entries[k];
    const old = rising.prices[k];
    // A sum of prices with an ending has another ending.
    const price =
      Math.abs(rise) > tie ? market.legal(old + rise) : market.rules.offset ? market.legal(old) : old;
    rising.entries[k] = NO_ENTRY;
    for (let h = holdings.first[k]; h >= 0; h = holdings.next[h]) {
      this.rows[holdings.buyer[h]]--;
      this.utility[holdings.buyer[h]] -= price - old;
    }
    const way = market.wayTo(entry);
    const isNeedless = way > 0 && market.ways.price[way] <= price + tie;
    return isNeedless || price < market.catalogue.costs[entry] || market.offer(list, entry, price);
  }

  /**
   * Notes who holds which rows, and returns the number of buyers who hold any. If there is room, each bundle that is taken
   * becomes a row, so that its price no longer rests on rows that nobody takes alone. An ending rules that out.
   */
  private hold(list: List): number {
    const { market, rising, holdings, rowOf } = this;
    const { taken, ways, catalogue } = market;
    for (let way = 0; way < ways.length; way++) rowOf[way] = -1;
    rising.length = holdings.length = 0;
    for (let i = 0; i < taken.length; i++) {
      const way = taken[i];
      if (way > 0 && rowOf[way] < 0) rowOf[way] = rising.put(ways.entry[way], ways.price[way]);
    }
    const { count, offset, combine } = market.rules;
    const hasRoom = rising.length <= count && !(offset && combine);
    if (!hasRoom) rising.copyRows(list);
    for (let k = 0; k < rising.length; k++) holdings.first[k] = -1;
    let buyers = 0;
    for (let i = 0; i < taken.length; i++) {
      if (taken[i] === 0) continue;
      this.waiting[buyers++] = i;
      this.utility[i] = catalogue.values[ways.entry[taken[i]]][i] - ways.price[taken[i]];
      this.rows[i] = 0;
      for (let way = taken[i]; way > 0; way = hasRoom ? 0 : ways.rest[way]) {
        const k = (this.someRow[i] = hasRoom ? rowOf[way] : ways.row[way]);
        holdings.buyer[holdings.length] = i;
        holdings.next[holdings.length] = holdings.first[k];
        holdings.first[k] = holdings.length++;
        this.rows[i]++;
      }
    }
    market.scenarios.effort += 10 * buyers;
    return buyers;
  }
}
