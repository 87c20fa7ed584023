import { InputError } from "../base/errors.js";
import { ordinal } from "../base/words.js";
import type { Game } from "../game/game.js";
import { offered } from "../menus/menu.js";
import { checkMenu } from "../model/menu/check.js";
import { choicesOf } from "../model/menu/combine.js";
import type { Menu } from "../model/menu/option.js";

/** The option `against` as a menu of this game. Its rows combine if it says so, or if those of the new menu do. */
export function listInUse({ set, lotteries }: Game, against: unknown, combine?: boolean): Menu {
  try {
    const checked = checkMenu(against, set.names);
    const k = checked.options.findIndex(({ allocation }) => !lotteries.allows(allocation));
    if (k >= 0) throw new InputError(`the ${ordinal(k)} option has items that exclude one another`);
    const menu = offered({ lotteries, combine: combine === true || checked.combine }, checked.options);
    // This refuses rows that cannot be combined, before any time is spent.
    choicesOf(menu);
    return menu;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`against: ${error.message}`) : error;
  }
}
