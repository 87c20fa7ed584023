import { attempt } from "../../base/attempt.js";
import { FLOAT, LP, MENU } from "../../base/tolerances.js";
import { bestBy, dot, range, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { choose } from "../../model/menu/choice.js";
import { marginOf, type MenuOption } from "../../model/menu/option.js";
import { mayBeat, rate, type RatedMenu } from "../guarantee.js";
import { legalBelow, multipleOf } from "../prices/multiples.js";
import type { Rules } from "./rules.js";

/** A search stops after rating about this many regions: a count, so that runs agree. */
const EFFORT = 4_000;

/** So many pairs of a buyer and an option take as long to rate as one region. */
const PAIRS_PER_REGION = 5_000;

/** The work of rating a menu of this length, in regions. */
export const ratingSize = ({ set, floors }: Game, length: number): number =>
  (set.parts.length * (length + 1) + (set.points.length * (length + 20)) / PAIRS_PER_REGION) *
  (floors.hasMoments ? 3 : 1);

/** How many menus of this length a search may rate. */
export const allowance = (game: Game, length: number, effort = EFFORT): number =>
  Math.min(20_000, effort / ratingSize(game, length));

/** Drops the option that is missed least until `count` are left. A menu too long for that is first thinned evenly. */
export async function thinned(game: Game, menu: RatedMenu, count: number): Promise<RatedMenu> {
  const most = Math.max(count, Math.floor(Math.sqrt(2 * allowance(game, menu.options.length) + count ** 2)));
  const { length } = menu.options;
  const spaced = range(most).map(
    (i) => menu.options[most === 1 ? 0 : Math.round((i * (length - 1)) / (most - 1))],
  );
  let best = length > most ? await rate(game, spaced, "none") : menu;
  while (best.options.length > count) {
    const shorter: RatedMenu[] = [];
    for (const k of best.options.keys()) shorter.push(await rate(game, best.options.toSpliced(k, 1), "none"));
    best = bestBy(shorter, ({ score }) => score);
    await game.clock.tick();
  }
  return best;
}

/** The price at which a buyer is indifferent between this lottery and the best of the others. */
function indifferentPrice(others: readonly MenuOption[], allocation: Vector, v: Vector): number {
  return dot(allocation, v) - choose({ options: others }, v).utility;
}

/**
 * Local search on a menu's prices, each rated exactly: one price or all from one upward move by a stride, or one
 * moves to where a known buyer is indifferent. While there is room, one of `extras` may join the menu, and it may
 * take the place of a menu's only option.
 */
export async function tunePrices(
  game: Game,
  start: RatedMenu,
  { count, step, offset }: Rules,
  extras: readonly Vector[] = [],
  effort?: number,
): Promise<RatedMenu> {
  const { set, floors, lotteries, clock } = game;
  const legal = (price: number) => Math.max(0, legalBelow(price, step, offset, FLOAT.gain));
  function* neighbours({ options, payers }: RatedMenu, stride: number): Generator<MenuOption[]> {
    const buyers = payers.filter((_, i) => i % Math.ceil(payers.length / 30) === 0).map(({ point }) => point);
    for (const [k, { allocation, price }] of options.entries()) {
      for (const move of [stride, -stride]) {
        yield options.with(k, { allocation, price: legal(price + move) });
        yield options.map((option) =>
          marginOf(option, lotteries) < marginOf(options[k], lotteries)
            ? option
            : { ...option, price: legal(option.price + move) },
        );
      }
    }
    const absent =
      options.length < count || count === 1
        ? extras.filter((extra) => !options.some(({ allocation }) => String(allocation) === String(extra)))
        : [];
    for (const [k, allocation] of [...options.map((option) => option.allocation), ...absent].entries()) {
      const others = count === 1 ? [] : options.toSpliced(k, 1);
      const prices = new Set(buyers.map((v) => legal(indifferentPrice(others, allocation, v))));
      for (const price of prices) if (price > 0) yield [...others, { allocation, price }];
    }
  }
  let best = start;
  let left = allowance(game, start.options.length, effort);
  const tried = new Set<string>();
  await attempt(clock, async () => {
    for (let stride = set.top / 8; left > 0 && stride > MENU.finestSearch * set.top;) {
      const before = best;
      const whole = step === undefined ? stride : multipleOf(step, Math.ceil(stride / step));
      for (const options of neighbours(before, whole)) {
        const key = JSON.stringify(options);
        if (tried.has(key)) continue;
        tried.add(key);
        if (left-- <= 0) break;
        await clock.tick();
        if (options.some((option) => marginOf(option, lotteries) < 0) || !mayBeat(game, options, best))
          continue;
        const rated = await rate(game, options);
        if (rated.score > best.score + LP.tolerance * floors.unit(set)) best = rated;
      }
      if (best !== before) continue;
      if (stride <= (step ?? 0)) break;
      stride /= 4;
    }
  });
  return best;
}
