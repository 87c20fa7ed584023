import { InputError } from "../base/errors.js";
import { fullChance } from "../menus/design/rules.js";
import type { SolveOptions } from "../model/options.js";
import type { Asked } from "../model/result.js";

export function askedIn({ options, round, roundChances, deterministic, combine }: SolveOptions): Asked {
  return {
    ...(options !== undefined && { options }),
    ...(round !== undefined && { round }),
    ...(roundChances !== undefined && { roundChances }),
    ...(deterministic && { deterministic }),
    ...(combine && { combine }),
  };
}

/** A price list's chances are 0 and 1, so it meets any step that divides 1, and no other. */
export function checkRestrictions({ roundChances, deterministic, combine }: SolveOptions): void {
  if (!(deterministic || combine) || fullChance({ count: 1, chanceStep: roundChances }) === 1) return;
  throw new InputError(
    `round chances: --${combine ? "combine" : "deterministic"} asks for whole bundles, but a chance of 1 is not a ` +
      `multiple of ${String(roundChances)}; leave out one of the two`,
  );
}
