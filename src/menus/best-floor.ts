import { attempt } from "../base/attempt.js";
import { LP, MENU } from "../base/tolerances.js";
import { bestBy, dot, minus, range, scaled, smallest, sum, type Vector } from "../base/vector.js";
import type { Distribution } from "../game/beliefs.js";
import type { FloorGame } from "../game/game.js";
import { Mixing } from "../game/mixing.js";
import { withMultipliers, leastMean } from "../game/moment-constraints.js";
import type { Type } from "../sets/valuation-set.js";
import type { RatingGame } from "./regions.js";

/** Cutting planes on the slope take a few rounds per moment constraint. */
const MOST_SLOPES = 200;

/** Some buyers who leave at least `margin`, and a bound on `slope·φ(v)` among them. */
type Paying = Type & { readonly margin: number; readonly value: number };

/**
 * The score of the highest floor with this slope under these payers' margins, as the checker will find it. For a share,
 * the checker bounds the mean benchmark by the largest total. On a finite set, whose payers are its points in order, it
 * can use each buyer's own benchmark instead.
 */
export function scoreAlong(
  { set, floors, liftedSets, features }: FloorGame,
  slope: Vector,
  payers: readonly Omit<Paying, keyof Type>[],
): number {
  const span = { low: floors.spanOf(set).low, top: set.top };
  const checked = floors.isShare && floors.hasMoments ? floors.within({ features, span }) : floors;
  const intercept = smallest(payers.map(({ margin, value }) => margin - value));
  const score = checked.ofFloor(slope, intercept, set);
  if (!floors.isShare || set.kind !== "finite") return score;
  const worth = leastMean(floors.moments, slope);
  const others = minus(slope, scaled(features.benchmark, floors.factorIn(slope)));
  const shares = payers.map(({ margin }, i) => {
    const W = dot(features.benchmark, liftedSets.points[i]);
    const rest = margin + worth - dot(others, liftedSets.points[i]);
    return W > 0 ? rest / W : rest >= 0 ? Infinity : -Infinity;
  });
  return Math.max(Number.isNaN(score) ? -Infinity : score, smallest(shares));
}

/**
 * Under a known mean or beliefs, a menu's score is that of the best floor under its margins. Nature's cheapest mixture
 * of the buyers found so far proposes a slope, and the buyers whom `survey` finds farthest along it join the mixture.
 * It comes back as `against`. Any slope gives a true guarantee, so if time or the back end fails, the best so far stays.
 */
export async function bestFloor<S extends { readonly payers: readonly Paying[] }>(
  game: FloorGame & RatingGame,
  paidBy: (buyer: Type) => number,
  survey: (slope: Vector) => Promise<S>,
  first: Vector = scaled(game.features.benchmark, game.floors.fixed),
): Promise<S & { slope: Vector; score: number; against?: Distribution }> {
  const { set, floors, features, slaterPoint, moreSlopes = MOST_SLOPES } = game;
  const { benchmark } = features;
  const mixing = new Mixing(
    floors.moments,
    floors.moneyUnit(set) || set.top,
    set.solver,
    floors.isShare ? benchmark : undefined,
  );
  const [known, buyers] = [new Set<string>(), [] as Type[]];
  let against: Distribution | undefined;
  const join = (buyer: Type, margin: number) => {
    const at = features.of(buyer);
    const key = `${margin} ${String(at)}`;
    if (known.has(key)) return;
    mixing.add(at, margin - floors.fixed * dot(benchmark, at));
    known.add(key);
    buyers.push(buyer);
  };
  const along = async (slope: Vector) => {
    const found = await survey(slope);
    for (const payers of found.payers) join(payers, payers.margin);
    return { ...found, slope, score: scoreAlong(game, slope, found.payers) };
  };
  try {
    for (const buyer of slaterPoint?.types ?? []) join(buyer, paidBy(buyer));
    let best = await along(first);
    // A floor's negative intercept is divided by the least mean benchmark, which may be 0. A slightly smaller share avoids one.
    const shades = floors.isShare ? [...MENU.shades] : [0];
    const { refining } = game.clock;
    for (let [round, last] = [0, best.slope]; round < moreSlopes; round++) {
      const cheapest = mixing.solve();
      if (!cheapest) break;
      const used = range(buyers.length).filter((i) => cheapest.masses[i] > 0);
      const masses = used.map((i) => cheapest.masses[i]);
      if (cheapest.miss === 0)
        against = { types: used.map((i) => buyers[i]), masses: scaled(masses, 1 / sum(masses)) };
      const factor = floors.fixed + (floors.isShare ? cheapest.level : 0);
      const lessBy = (shade: number) =>
        withMultipliers(
          scaled(benchmark, factor - shade * Math.abs(factor)),
          floors.moments,
          cheapest.multipliers,
        );
      if (shades.length > 1 && String(lessBy(shades[0])) === String(last)) shades.shift();
      const slope = lessBy(shades[0]);
      const enough =
        (set.parts.some((part) => game.liftedSets.of(part.set).isCurved) && !features.isPlain
          ? MENU.reach
          : LP.tolerance) * floors.unit(set);
      if (cheapest.cost - best.score < enough || String(slope) === String(last) || refining.isLate) break;
      const { value: next } = await attempt(game.clock, () => along((last = slope)));
      if (!next) break;
      best = bestBy([best, next], ({ score }) => score);
    }
    return { ...best, against };
  } finally {
    mixing.dispose();
  }
}
