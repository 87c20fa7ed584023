import type { Random } from "../../base/random.js";
import type { Vector } from "../../base/vector.js";
import type { MenuOption } from "./option.js";

/** Plays an option's lottery: whether the buyer gets each item. The items of one `exclusive` group share a draw. */
export function drawLottery(
  option: MenuOption,
  random: Random,
  exclusive: readonly Vector[] = [],
): boolean[] {
  const drawn = option.allocation.map((chance) => random() < chance);
  for (const group of exclusive) {
    let left = random();
    for (const j of group) {
      drawn[j] = left >= 0 && left < option.allocation[j];
      left -= option.allocation[j];
    }
  }
  return drawn;
}
