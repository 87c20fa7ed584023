import { InputError } from "../base/errors.js";
import { fullChance } from "../menus/design/rules.js";
import { hasRules, priceRulesIn } from "../model/menu/rules.js";
import type { SolveOptions } from "../model/options.js";
import type { Asked } from "../model/result.js";

export function askedIn(asked: SolveOptions): Asked {
  const { options, round, roundChances, deterministic, combine, rows, ending, form } = asked;
  const price = priceRulesIn(asked);
  return {
    ...(options !== undefined && { options }),
    ...(round !== undefined && { round }),
    ...(roundChances !== undefined && { roundChances }),
    ...(deterministic && { deterministic }),
    ...(combine && { combine }),
    ...(rows && { rows }),
    ...(price.length > 0 && { price }),
    ...(ending !== undefined && { ending: String(ending) }),
    ...(form && { form }),
  };
}

/** A price list's chances are 0 and 1, so it meets any step that divides 1, and no other. */
export function checkRestrictions(options: SolveOptions): void {
  const { roundChances, deterministic, combine } = options;
  const cause = combine
    ? "--combine"
    : deterministic
      ? "--deterministic"
      : hasRules(options) && "a rule for a price list";
  if (!cause || fullChance({ count: 1, chanceStep: roundChances }) === 1) return;
  throw new InputError(
    `round chances: ${cause} asks for whole bundles, but a chance of 1 is not a ` +
      `multiple of ${String(roundChances)}; leave out one of the two`,
  );
}
