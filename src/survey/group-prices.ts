import { SAMPLE_WORK } from "../base/budget.js";
import { FLOAT, MENU } from "../base/tolerances.js";
import { bestBy, range, sum, type Vector } from "../base/vector.js";

/** Buyers who take at most one of some items: each one's values less the costs, and his weight. */
export interface Market {
  readonly net: readonly Vector[];
  readonly weights: Vector;
  /** For each buyer, the difference in utility that is a tie. */
  readonly ties: Vector;
}

/** A margin for each item, and the weighted sum of what the buyers then leave. */
interface Margins {
  readonly margins: Vector;
  readonly profit: number;
}

/** The best few starts are improved until no single margin gains, which takes a few rounds. */
const [BEST_STARTS, MOST_ROUNDS] = [5, 20];

/** A tie within one group. Those of all groups together are still a tie in a menu. */
export const tieFor = (values: Vector): number => (MENU.tie * sum(values)) / values.length;

/** The item that a buyer takes, or −1: of those within a tie of his best, the one with the largest margin. */
export function pickOf(net: Vector, margins: Vector, tie: number, except = -1): number {
  let [best, pick] = [0, -1];
  for (let j = 0; j < net.length; j++) if (j !== except) best = Math.max(best, net[j] - margins[j]);
  for (let j = 0; j < net.length; j++)
    if (j !== except && net[j] - margins[j] >= best - tie && (pick < 0 || margins[j] > margins[pick]))
      pick = j;
  return pick;
}

/** The best margin for one item while the others stay. It is the most at which some buyer still takes it, or 0. */
function withBest({ net, weights, ties }: Market, margins: Vector, j: number): Margins {
  const buyers = net.map((x, i) => {
    const k = pickOf(x, margins, ties[i], j);
    const most = x[j] - (k < 0 ? 0 : x[k] - margins[k]);
    return { most: Math.max(0, most), wants: most >= -ties[i], otherwise: k < 0 ? 0 : margins[k], i };
  });
  let kept = sum(buyers.map(({ otherwise, i }) => weights[i] * otherwise));
  const keen = buyers.filter(({ wants }) => wants).sort((a, b) => b.most - a.most);
  let [best, taking] = [{ margin: 0, profit: keen.length > 0 ? -Infinity : kept }, 0];
  for (let first = 0, next = 0; first < keen.length; first = next) {
    const margin = keen[first].most;
    let profit = kept + margin * taking;
    // Those who are indifferent take whichever leaves more.
    for (; next < keen.length && margin - keen[next].most <= ties[keen[next].i]; next++) {
      const { otherwise, i } = keen[next];
      profit += weights[i] * Math.max(0, margin - otherwise);
      kept -= weights[i] * otherwise;
      taking += weights[i];
    }
    if (profit > best.profit) best = { margin, profit };
  }
  return { margins: margins.with(j, best.margin), profit: best.profit };
}

const inTurn = (market: Market, from: Margins, items: Vector): Margins =>
  items.reduce((found, j) => withBest(market, found.margins, j), from);

function improved(market: Market, from: Margins, rounds = MOST_ROUNDS): Margins {
  const next = inTurn(market, from, range(from.margins.length));
  return rounds > 1 && next.profit > from.profit * (1 + FLOAT.gain)
    ? improved(market, next, rounds - 1)
    : next;
}

/**
 * The margins that earn most from buyers who take one item at most. At the best ones some buyer is left nothing, or
 * else all could rise. So each start holds one item at one buyer's value, and finds the others' margins in turn, from
 * `alone`. With two items and every such start that is exact. With more, the problem is NP-hard.
 */
export function bestMargins(market: Market, alone: Vector): { margins: Vector; isExact: boolean } {
  const items = range(alone.length);
  const most = Math.max(1, Math.floor(SAMPLE_WORK.groupPrices / (market.net.length * items.length ** 3)));
  const levels = items.map((j) =>
    [...new Set(market.net.map((x) => Math.max(0, x[j])))].sort((a, b) => a - b),
  );
  const starts = levels.flatMap((all, j) => {
    const count = Math.min(most, all.length);
    return range(count).map((k) => {
      const margins = alone.with(j, all[Math.floor(((k + 0.5) * all.length) / count)]);
      return inTurn(market, { margins, profit: 0 }, items.toSpliced(j, 1));
    });
  });
  const leading = starts.sort((a, b) => b.profit - a.profit).slice(0, BEST_STARTS);
  const { margins } = bestBy(
    [...leading, { margins: alone, profit: 0 }].map((start) => improved(market, start)),
    ({ profit }) => profit,
  );
  return { margins, isExact: items.length === 2 && levels.every(({ length }) => length <= most) };
}
