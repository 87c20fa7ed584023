import { attempt } from "../../base/attempt.js";
import { MENU } from "../../base/tolerances.js";
import { bestBy, dot, filled, largest, minus, range, sum, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { Lotteries } from "../../game/lotteries.js";
import { withNothing } from "../../model/menu/choice.js";
import { isPriceList } from "../../model/menu/combine.js";
import { type MenuOption, marginOf } from "../../model/menu/option.js";
import { discounted, type Payers, rate, type RatedMenu, survey } from "../guarantee.js";
import { tidy } from "../menu.js";

/** A double holds no more decimal digits for certain. */
const MOST_DIGITS = 15;

/** On more items, each one's largest value is not worth an LP. */
const MOST_ITEMS = 12;

const nearest = (x: number, digits: number): number => Number(x.toPrecision(digits));

function below(x: number, digits: number): number {
  const near = nearest(x, digits);
  return x <= 0
    ? 0
    : near <= x
      ? near
      : nearest(near - 10 ** (Math.floor(Math.log10(x)) + 1 - digits), digits);
}

export const withChances = (
  options: readonly MenuOption[],
  lotteries: Lotteries,
  digits: number = MENU.digits,
): MenuOption[] =>
  options.map(({ allocation, price }) => ({
    allocation: lotteries.within(
      allocation.map((q) => nearest(q, digits)),
      digits,
    ),
    price,
  }));

/** The fewest significant digits, from seven up, that write every number of the menu. */
export function digitsOf(options: readonly MenuOption[]): number {
  const numbers = options.flatMap(({ allocation, price }) => [...allocation, price]);
  let digits = MENU.digits;
  while (numbers.some((x) => nearest(x, digits) !== x)) digits++;
  return digits;
}

/**
 * The menu with its chances rounded, and then each price, from the cheapest up, rounded down so far that whoever took
 * that option still prefers it to every cheaper one. A taker is one buyer, or a region with a bound on its benchmark, which
 * with the items' `upper` values bounds how far the rounding of the chances moves a utility.
 */
function repriced(
  { set, lotteries }: Game,
  options: readonly MenuOption[],
  takers: readonly Payers[],
  upper: Vector,
  digits: number,
): MenuOption[] {
  const [old, rounded] = [options, withChances(options, lotteries, digits)].map((menu) =>
    withNothing(menu, set.dimension),
  );
  const errors = rounded.map(({ allocation }, k) => minus(allocation, old[k].allocation));
  const prices = new Map([[options.length, 0]]);
  const byOption = options.map((): Payers[] => []);
  for (const payer of takers) if (payer.option !== null) byOption[payer.option].push(payer);
  // The benchmark counts the best item of each group, less its cost, and so bounds the total.
  const [widest, costs] = [largest(lotteries.groups.map(({ length }) => length)), sum(lotteries.costs ?? [])];
  const margins = old.map((option) => marginOf(option, lotteries));
  for (const k of range(options.length).sort((a, b) => margins[a] - margins[b])) {
    let most = old[k].price;
    for (const { point, value, part } of byOption[k]) {
      const total = value > 0 ? Math.min(set.top, widest * value + costs) : set.top;
      for (const [l, price] of prices) {
        const lead = () => {
          if (!part) return dot(minus(rounded[k].allocation, rounded[l].allocation), point);
          const drift = minus(errors[l], errors[k]).map((e) => Math.max(0, e));
          return old[k].price - old[l].price - Math.min(largest(drift) * total, dot(drift, upper));
        };
        most = Math.min(most, price + lead() - MENU.discount * margins[k]);
      }
    }
    prices.set(k, below(most, digits));
  }
  return options.map((_, k) => ({ allocation: rounded[k].allocation, price: prices.get(k) ?? 0 }));
}

/**
 * The menu with numbers short enough to be typed, rated as it then stands. `proved` is the checker's score. A price list
 * keeps round prices that rest on a tie; other menus rest on none.
 */
export async function typeable(
  game: Game,
  menu: RatedMenu,
  proved: (menu: RatedMenu) => number,
): Promise<RatedMenu> {
  const { set, lotteries, features, clock } = game;
  if (digitsOf(menu.options) === MENU.digits) return menu;
  const exact = proved(menu);
  const keeps = (rated: RatedMenu, share: number) => proved(rated) >= exact - share * Math.abs(exact);
  const { value } = await attempt(clock, async () => {
    // A menu by formula lists only its worst buyer, and under moment constraints the payers bound no totals.
    const { payers } = menu.isSurveyed
      ? menu
      : await survey(game, menu.options, features.benchmark, "seller");
    const upper =
      set.dimension > MOST_ITEMS ? filled(set.dimension, set.top) : (await set.extent(clock)).upper;
    for (let digits = MENU.digits; digits <= MOST_DIGITS; digits++) {
      const pricedBy = (round: typeof nearest, discount = 0) =>
        withChances(discounted(menu.options, discount, lotteries), lotteries, digits).map(
          ({ allocation, price }) => ({
            allocation,
            price: round(price, digits),
          }),
        );
      const plain = pricedBy(nearest);
      const ways = [
        ...(isPriceList(plain) ? [plain] : []),
        ...(menu.combine ? [] : [repriced(game, menu.options, payers, upper, digits)]),
        ...[0.1, 0.7].map((share) => pricedBy(below, share * MENU.typing)),
      ];
      const tried: RatedMenu[] = [];
      for (const [way, options] of ways.entries()) {
        const rated = await rate(game, tidy(options, lotteries));
        tried.push(rated);
        if (keeps(rated, way === 0 && isPriceList(options) ? MENU.searchGap : MENU.typing)) break;
      }
      const best = bestBy(tried, proved);
      if (keeps(best, MENU.typing)) return best;
    }
    return menu;
  });
  return value ?? menu;
}
