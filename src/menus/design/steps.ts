import { attempt } from "../../base/attempt.js";
import type { Game } from "../../game/game.js";
import type { RatedMenu } from "../guarantee.js";

/** A step from the best menu so far to another, if it finds one. */
export type MenuStep = (best: RatedMenu) => Promise<RatedMenu | null>;

/** The best menu that the steps lead to in turn. One that fails or runs out of time leaves the menu as it was. */
export async function improved(
  { clock }: Game,
  start: RatedMenu,
  steps: readonly MenuStep[],
): Promise<RatedMenu> {
  let best = start;
  for (const step of steps) {
    const { value: menu } = await attempt(clock, () => step(best));
    if (menu && menu.score > best.score) best = menu;
  }
  return best;
}
