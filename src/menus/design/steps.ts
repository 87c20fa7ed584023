import { attempt } from "../../base/attempt.js";
import { MENU } from "../../base/tolerances.js";
import type { Game } from "../../game/game.js";
import type { RatedMenu } from "../guarantee.js";

/** A step from the best menu so far to another, if it finds one. */
export type MenuStep = (best: RatedMenu) => Promise<RatedMenu | null>;

/** Whether no search could gain anything that counts. */
export const reaches = ({ score }: RatedMenu, ceiling: number): boolean =>
  Number.isFinite(ceiling) && ceiling - score <= MENU.searchGap * Math.abs(ceiling);

/**
 * The best menu that the steps lead to in turn, until one reaches `ceiling`. A step that fails or runs out of time
 * leaves the menu as it was.
 */
export async function improved(
  { clock }: Game,
  start: RatedMenu,
  steps: readonly MenuStep[],
  ceiling = Infinity,
): Promise<RatedMenu> {
  let best = start;
  for (const step of steps) {
    if (reaches(best, ceiling)) break;
    const { value: menu } = await attempt(clock, () => step(best));
    if (menu && menu.score > best.score) best = menu;
  }
  return best;
}
