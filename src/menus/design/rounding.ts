import { FLOAT, MENU } from "../../base/tolerances.js";
import { dot, minus, range, sum, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { Linear, Model } from "../../lp/model.js";
import { solveInTime, withSession } from "../../lp/run.js";
import { type MenuOption, marginOf } from "../../model/menu/option.js";
import type { RatedMenu } from "../guarantee.js";
import { allocationIn } from "../menu.js";
import { multipleOf, roundedDown } from "../prices/multiples.js";
import type { Climb } from "./climb.js";
import { withChances } from "./digits.js";

/** Lists up to this long also try each price a step up and down. */
const SHORT_LIST = 8;

/**
 * Lotteries with which these rising prices earn `score`, if there are any. Every buyer who has outgrown a price
 * must gain by moving up to the next:
 *
 *     max min t_k   s.t.   (q_k − q_{k−1})·v ≥ t_k (p_k − p_{k−1})   for the v that have outgrown p_{k−1}
 *
 * and `t ≥ 1` is enough. Each `t_k` also counts a little, which leaves room to round the chances.
 * `buyers` keeps the valuations that were binding, for the next call.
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
  const room = program.unknowns("t", prices.length, { cost: 0.01 / prices.length, upper: 1.001 });
  program.requireEach("least", prices.length, (k) => room[k].atLeast(t));
  const q = prices.map((_, k) => lotteries.unknowns(program, `q_${k}`));
  const below = [0, ...prices];
  const demand = (k: number, v: Vector) => {
    const gain = Linear.dot(v, q[k], 1 / prices[k]).minus(k > 0 ? Linear.dot(v, q[k - 1], 1 / prices[k]) : 0);
    program.require(
      `climbs_${program.rows.name.length}`,
      gain.atLeast(room[k].times(1 - below[k] / prices[k])),
    );
  };
  prices.forEach((_, k) => {
    buyers[k] = (buyers.at(k) ?? []).filter(
      (v) => climb.heightOf({ point: v }) > climb.outgrown(score, below[k]) - FLOAT.sum * set.top,
    );
    for (const v of buyers[k]) demand(k, v);
  });
  return withSession(set.solver.open(program), async (session) => {
    for (let round = 0; round < 50 * set.dimension; round++) {
      const solution = await solveInTime(session, clock, "for lotteries at rounded prices");
      if (t.valueIn(solution) < 1 - FLOAT.term) return null;
      const exact = prices.map((price, k) => ({ allocation: allocationIn(solution, q[k]), price }));
      const options = withChances(exact, lotteries);
      const stepIn = (menu: readonly MenuOption[], k: number) =>
        k > 0 ? minus(menu[k].allocation, menu[k - 1].allocation) : menu[k].allocation;
      const stays = (menu: readonly MenuOption[], k: number, v: Vector) =>
        dot(stepIn(menu, k), v) < prices[k] - below[k] - FLOAT.term * prices[k];
      const stuck = prices.flatMap((_, k) => {
        const v = climb.leastKeen(stepIn(options, k), score, below[k]);
        return stays(options, k, v) ? { k, v } : [];
      });
      if (stuck.length === 0) return options;
      // Whoever is stuck only by the rounding shows that this score leaves too little room.
      if (!stuck.some(({ k, v }) => stays(exact, k, v))) return null;
      for (const { k, v } of stuck) {
        buyers[k].push(v);
        demand(k, v);
      }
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

/**
 * For a finite set: the same prices and picks, with lotteries that leave each buyer room for the chances' rounding:
 *
 *     max Σ s_il   s.t.   q_k·v_i − p_k ≥ q_l·v_i − p_l + s_il W_i   for the option k of buyer i,   0 ≤ s_il ≤ room
 */
export async function withRoom({ set, lotteries, clock }: Game, menu: RatedMenu): Promise<MenuOption[]> {
  const program = new Model("maximize");
  const q = menu.options.map((_, k) => lotteries.unknowns(program, `q_${k}`));
  const { costs } = lotteries;
  if (costs)
    program.requireEach("no_costlier", q.length, (k) =>
      Linear.dot(costs, q[k], 1 / set.top).atMost(lotteries.costOf(menu.options[k].allocation) / set.top),
    );
  for (const { option: k, point, margin } of menu.payers) {
    if (k === null) continue;
    const utility = (l: number) =>
      Linear.dot(point, q[l], 1 / sum(point)).minus(menu.options[l].price / sum(point));
    const cheaper = range(q.length).filter((l) => marginOf(menu.options[l], menu) < margin);
    for (const rival of [new Linear(), ...cheaper.map(utility)]) {
      const s = program.unknown("s", { cost: 1, upper: 1 }).times(MENU.room);
      program.require("prefers", utility(k).atLeast(rival.plus(s)));
    }
  }
  const solution = await withSession(set.solver.open(program), (session) =>
    solveInTime(session, clock, "for lotteries at rounded prices"),
  );
  return withChances(
    menu.options.map(({ price }, k) => ({ allocation: allocationIn(solution, q[k]), price })),
    lotteries,
  );
}
