import { FLOAT, MENU } from "../../base/tolerances.js";
import { dot, minus, range, type Vector } from "../../base/vector.js";
import { Linear, Model } from "../../lp/model.js";
import { solveInTime, withSession } from "../../lp/run.js";
import { allocationIn, type MenuOption } from "../menu.js";
import type { Climb } from "./climb.js";
import { multipleOf, roundedDown } from "./multiples.js";

/** Lists up to this long also try each price a step up and down. */
const SHORT_LIST = 8;

/**
 * Lotteries with which these rising prices earn `score`, if there are any. Every buyer who has outgrown a price
 * must gain by moving up to the next:
 *
 *     max t   s.t.   (q_k − q_{k−1})·v ≥ t (p_k − p_{k−1})   for the v that have outgrown p_{k−1}
 *
 * and `t ≥ 1` is enough. `buyers` keeps the valuations that were binding, for the next call.
 */
async function lotteriesFor(
  climb: Climb,
  prices: Vector,
  score: number,
  buyers: Vector[][],
): Promise<MenuOption[] | null> {
  const { set, lotteries, clock } = climb.game;
  const program = new Model("maximize");
  const t = program.unknown("t", { cost: 1, upper: 1.001 });
  const q = prices.map((_, k) => lotteries.unknowns(program, `q_${k}`));
  const below = [0, ...prices];
  const demand = (k: number, v: Vector) => {
    const gain = Linear.dot(v, q[k], 1 / prices[k]).minus(k > 0 ? Linear.dot(v, q[k - 1], 1 / prices[k]) : 0);
    program.require(`climbs_${program.rows.name.length}`, gain.atLeast(t.times(1 - below[k] / prices[k])));
  };
  prices.forEach((_, k) => {
    buyers[k] = (buyers.at(k) ?? []).filter(
      (v) => dot(climb.slope, v) > climb.outgrown(score, below[k]) - FLOAT.sum * set.top,
    );
    for (const v of buyers[k]) demand(k, v);
  });
  return withSession(set.solver.open(program), async (session) => {
    for (let round = 0; round < 50 * set.dimension; round++) {
      const solution = await solveInTime(session, clock, "for lotteries at rounded prices");
      if (t.valueIn(solution) < 1 - FLOAT.term) return null;
      const allocations = q.map((row) => allocationIn(solution, row));
      const stuck = prices.filter((price, k) => {
        const step = k > 0 ? minus(allocations[k], allocations[k - 1]) : allocations[k];
        const v = climb.leastKeen(step, score, below[k]);
        if (dot(step, v) >= price - below[k] - FLOAT.term * price) return false;
        buyers[k].push(v);
        demand(k, v);
        return true;
      });
      if (stuck.length === 0) return prices.map((price, k) => ({ allocation: allocations[k], price }));
    }
    return null;
  });
}

/**
 * Menus with prices in multiples of `step`, each better than the one before and than `floor`. The prices come from
 * `menu`, or are all the multiples if there are few, and the lotteries are found afresh for them.
 */
export async function* roundedMenus(
  climb: Climb,
  menu: readonly MenuOption[],
  step: number,
  count: number,
  floor: number,
  ceiling: number,
): AsyncGenerator<MenuOption[]> {
  let best = { score: floor, multiples: [] as Vector };
  const tried = new Set<string>();
  const improve = async (list: Vector) => {
    const multiples = [...new Set(list)].filter((n) => n > 0).sort((a, b) => a - b);
    if (tried.has(String(multiples))) return null;
    tried.add(String(multiples));
    const buyers: Vector[][] = [];
    const found = await climb.highestBuildable(best.score, ceiling, MENU.finestSearch, async (score) => {
      // The list ends at the first price that is enough for the highest buyer.
      const last = Math.ceil((climb.topPrice(score) / step) * (1 + FLOAT.sum));
      const used = [...multiples.filter((n) => n < last).slice(0, count - 1), last].filter((n) => n > 0);
      const options = await lotteriesFor(
        climb,
        used.map((n) => multipleOf(step, n)),
        score,
        buyers,
      );
      return options && { score, multiples: used, options };
    });
    if (found) best = found;
    return found?.options ?? null;
  };
  const exact = menu.map(({ price }) => price / step);
  const entry = Math.round(roundedDown(menu.at(0)?.price ?? 0, step) / step);
  const highest = Math.ceil(climb.topPrice(ceiling) / step);
  // A further price can only help, so no list beats the one with every multiple.
  const lists =
    highest <= count
      ? [range(highest + 1)]
      : [Math.round, Math.floor, Math.ceil].map((to) => [Math.max(1, entry), ...exact.slice(1).map(to)]);
  for (let queue = lists; queue.length > 0;) {
    const before = best;
    for (const list of queue) {
      const options = await improve(list);
      if (options) yield options;
    }
    const { multiples } = best;
    const searching =
      best !== before && highest > count && multiples.length <= SHORT_LIST && tried.size < 100;
    queue = searching
      ? multiples.slice(0, -1).flatMap((n, k) => [n - 1, n + 1].map((moved) => [...multiples.with(k, moved)]))
      : [];
  }
}
