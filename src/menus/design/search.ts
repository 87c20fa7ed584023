import { attempt } from "../../base/attempt.js";
import { FLOAT, LP, MENU } from "../../base/tolerances.js";
import { bestBy, dot, range, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { choose } from "../../model/menu/choice.js";
import { marginOf, type MenuOption } from "../../model/menu/option.js";
import { mayBeat, rate, type RatedMenu } from "../guarantee.js";
import { multipleOf, roundedDown } from "../prices/multiples.js";

/** A search stops after rating about this many regions or buyers: a count, so that runs agree. */
const EFFORT = { regions: 4_000, buyers: 20_000_000 };

/** How many menus of this length a search may rate. */
function allowance({ set, floors }: Game, length: number): number {
  const ratings =
    set.kind === "finite"
      ? EFFORT.buyers / set.points.length / (length + 20)
      : EFFORT.regions / set.parts.length / (length + 1);
  return Math.min(20_000, ratings / (floors.hasMoments ? 3 : 1));
}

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
 * moves to where a known buyer is indifferent. While there is room, one of `extras` may join the menu.
 */
export async function tunePrices(
  game: Game,
  start: RatedMenu,
  count: number,
  step?: number,
  extras: readonly Vector[] = [],
): Promise<RatedMenu> {
  const { set, floors, lotteries, clock } = game;
  const legal = (price: number) =>
    Math.max(0, step === undefined ? price : roundedDown(price, step, FLOAT.gain));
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
      options.length < count
        ? extras.filter((extra) => !options.some(({ allocation }) => String(allocation) === String(extra)))
        : [];
    for (const [k, allocation] of [...options.map((option) => option.allocation), ...absent].entries()) {
      const others = options.toSpliced(k, 1);
      const prices = new Set(buyers.map((v) => legal(indifferentPrice(others, allocation, v))));
      for (const price of prices) if (price > 0) yield [...others, { allocation, price }];
    }
  }
  let best = start;
  let left = allowance(game, start.options.length);
  await attempt(clock, async () => {
    for (let stride = set.top / 8; left > 0 && stride > MENU.finestSearch * set.top;) {
      const before = best;
      const whole = step === undefined ? stride : multipleOf(step, Math.ceil(stride / step));
      for (const options of neighbours(before, whole)) {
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
