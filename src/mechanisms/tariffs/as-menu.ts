import { LOTS } from "../../base/tolerances.js";
import { filled, sum, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { withCosts } from "../../menus/menu.js";
import type { MenuOption } from "../../model/menu/option.js";
import { marginOf, pickOf } from "./lot.js";
import type { Sale, Tariff } from "./tariff.js";

/** What a buyer gets of one lot, and the margin that he pays. */
interface Purchase {
  readonly member: Vector;
  readonly chance: number;
  readonly margin: number;
}

/** A tariff's options at the knots where it has risen, after buying nothing. */
function stepsOf({ knots, chances, payments }: Tariff): { knot: number; chance: number; margin: number }[] {
  const steps = [{ knot: -Infinity, chance: 0, margin: 0 }];
  knots.forEach((knot, k) => {
    const [chance, margin] = [Math.min(1, chances[2 * k + 1]), payments[2 * k + 1]];
    if (chance > steps[steps.length - 1].chance + LOTS.straight) steps.push({ knot, chance, margin });
  });
  return steps;
}

/** The tariffs' options at their knots as one menu: those that a finite set takes, or else all. Null if they exceed `most`. */
export function menuOf(game: Game, { lots, tariffs }: Sale, most: number): MenuOption[] | null {
  const { set, lotteries } = game;
  const steps = tariffs.map(stepsOf);
  let baskets: Purchase[][] = [[]];
  if (set.kind === "finite") {
    baskets = set.points.map((v) => {
      const x = lotteries.net(v);
      return lots.map((lot, l) => {
        const worth = marginOf(game, lot, x);
        return { ...(steps[l].findLast(({ knot }) => knot <= worth) ?? steps[l][0]), member: pickOf(lot, x) };
      });
    });
  } else {
    for (const [l, lot] of lots.entries()) {
      const purchases = steps[l].flatMap((step, k) =>
        lot.slice(0, k === 0 ? 1 : undefined).map((member) => ({ ...step, member })),
      );
      if (baskets.length * purchases.length > most + 1) return null;
      baskets = baskets.flatMap((basket) => purchases.map((purchase) => [...basket, purchase]));
    }
  }
  const options = new Map<string, MenuOption>();
  for (const basket of baskets) {
    const allocation = filled(set.dimension, 0);
    for (const { member, chance } of basket) for (const j of member) allocation[j] += chance;
    options.set(String(allocation), { allocation, price: sum(basket.map(({ margin }) => margin)) });
  }
  options.delete(String(filled(set.dimension, 0)));
  return options.size > most ? null : [...options.values()].map((option) => withCosts(option, lotteries));
}
