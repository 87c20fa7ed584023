import { attempt } from "../base/attempt.js";
import { ANSWER, FLOAT } from "../base/tolerances.js";
import { dot, mixed, scaled, sum } from "../base/vector.js";
import { correctionTo, type Distribution } from "../game/beliefs.js";
import type { FloorGame, Game } from "../game/game.js";
import type { Type } from "../sets/valuation-set.js";

/** Whether these masses meet every moment constraint, but for the rounding of their means. */
function isAllowed({ floors, features, lotteries }: FloorGame, { types, masses }: Distribution): boolean {
  const at = types.map((type) => features.of(type));
  return floors.moments.every(({ feature, bound, sign }) => {
    const values = at.map((all) => all[feature]);
    const over = dot(masses, values) - bound * sum(masses);
    const size = dot(masses, values.map(Math.abs)) + Math.abs(bound) + (lotteries.costs?.at(feature) ?? 0);
    return (sign === 0 ? Math.abs(over) : -sign * over) <= FLOAT.term * size;
  });
}

/** The distribution with the little masses that bring it back to the moment constraints, if some do. */
async function corrected(
  game: FloorGame,
  { types, masses }: Distribution,
): Promise<Distribution | undefined> {
  const { floors, features, slaterPoint, clock } = game;
  const chances = scaled(masses, 1 / sum(masses));
  const mean = mixed(
    types.map((type) => features.of(type)),
    chances,
  );
  const { value: more } = await attempt(clock, () =>
    correctionTo(
      game,
      floors.moments,
      { types: [...types, ...(slaterPoint?.types ?? [])], masses: [] },
      mean,
    ),
  );
  return more && { types: [...types, ...more.types], masses: [...chances, ...more.masses] };
}

/**
 * A menu's score against an allowed distribution, from what its buyers really pay: `worst` if it can be, or else the
 * Slater point. An LP meets the moment constraints only to its tolerance, and where they leave no room that can change the score altogether.
 */
export async function attainedUnderMoments(
  game: FloorGame,
  paidBy: (buyer: Type) => number,
  worst: Distribution | undefined,
): Promise<number | undefined> {
  const { floors, lotteries, slaterPoint } = game;
  for (const near of [worst, slaterPoint]) {
    const found = !near || isAllowed(game, near) ? near : await corrected(game, near);
    if (!found || !isAllowed(game, found)) continue;
    const meanOf = (figure: (buyer: Type) => number) =>
      dot(found.masses, found.types.map(figure)) / sum(found.masses);
    return floors.scoreOf(
      meanOf(paidBy),
      meanOf(({ point }) => lotteries.benchmark(point)),
    );
  }
  return undefined;
}

/**
 * Whether a menu's true guarantee may be above the `proved` score by more than rounding. It is not if some buyer or
 * allowed distribution holds the menu that low. Under the optimal benchmark this speaks of the share of the surplus only.
 */
export function mayBeLoose(
  { floors, set }: Pick<Game, "floors" | "set">,
  { attained = Infinity }: { readonly attained?: number },
  proved: number,
): boolean {
  const rounding = ANSWER.tight * Math.abs(proved) + ANSWER.ratingError.flat * floors.unit(set);
  return !(Number.isFinite(proved) && attained - proved <= rounding);
}
