import { ANSWER, FLOAT, MENU } from "../base/tolerances.js";
import { magnitude } from "../base/vector.js";
import { bracketOf, type Job, type ProvedBracket } from "../bounds/bracket.js";
import { rowRates } from "../bounds/ladder/shadow-prices.js";
import type { Game } from "../game/game.js";
import { digitsOf } from "../menus/design/digits.js";
import type { Menu } from "../model/menu/option.js";
import type { SolveOptions } from "../model/options.js";
import type { Stopped, Result, ShadowPrice } from "../model/result.js";
import type { EmptyPiece } from "../sets/emptiness.js";

/** How fast the score improves as each bound of a convex set is tightened. */
export function shadowPricesOf(game: Game, { refinement }: ProvedBracket): Pick<Result, "shadowPrices"> {
  const { set } = game;
  if (set.kind !== "convex" || !refinement?.seller || set.hull.set.constraints.rows.length === 0) return {};
  const rates = rowRates(set.hull.set, game, refinement.seller.ladder);
  if (!rates.every(Number.isFinite)) return {};
  const noise = (FLOAT.sum * game.floors.unit(set)) / set.top;
  // The sides of a ball share its radius.
  const byPath = new Map<string, ShadowPrice>();
  set.hull.set.constraints.rows.forEach(({ terms, label, path, scale = 1 }, i) => {
    const key = path.endsWith(".radius") ? path : `${i}`;
    const earlier = byPath.get(key);
    // Times its largest weight, a row's rate is per unit of value, however the row is scaled.
    const isNoise = Math.abs(rates[i]) * magnitude(terms.map(([, weight]) => weight)) < noise;
    const rate = (isNoise ? 0 : scale * rates[i]) + (earlier?.rate ?? 0);
    byPath.set(key, { label: earlier ? "radius" : label, path, rate });
  });
  return { shadowPrices: [...byPath.values()] };
}

/** For a union, the bracket on its hull and what knowing the gaps adds. */
export function hullOf(game: Game, bracket: ProvedBracket): Pick<Result, "hull"> {
  const [{ set, floors }, { refinement }] = [game, bracket];
  if (set.kind !== "union" || !game.features.isPlain || !refinement?.seller || !refinement.nature) return {};
  // The hull's own bounds are recomputed in floating point. This margin is far above their error.
  const margin = ANSWER.uncertified * floors.unit(set);
  const [seller, nature] = [refinement.seller.ladder.score - margin, refinement.nature.score + margin];
  const worthOfGaps = {
    lower: Math.max(0, bracket.seller.score - nature),
    upper: Math.max(0, bracket.nature.score - seller),
  };
  return { hull: { optimum: bracketOf(game, seller, nature), worthOfGaps } };
}

/** That the menu could not be rounded as far as usual. */
export function notesOnDigits(menu: Menu | null): string[] {
  const digits = digitsOf(menu?.options ?? []);
  return digits > MENU.digits
    ? [`The menu has numbers of ${digits} significant digits. Its guarantee is for those: do not round them.`]
    : [];
}

/** What was left out, and why the bracket is open if it is. */
export function notesOn(job: Job, stopped: Stopped, options: SolveOptions): string[] {
  const { set, clock } = job;
  // An empty zone is no news, unless all of its piece's are.
  const isNews = ({ zone }: EmptyPiece, i: number) =>
    !zone ||
    set.pieces.every((other, k) => other.zone?.whole !== zone.whole || ("reason" in other && k >= i));
  const notes = set.pieces.flatMap((piece, i) =>
    "reason" in piece && isNews(piece, i)
      ? [`A piece of the set is empty and was left out: ${piece.reason}.`]
      : [],
  );
  const bestSoFar = "these are the best results so far.";
  if (options.signal?.aborted) notes.push(`The solve was interrupted: ${bestSoFar}`);
  else if (clock.expired) notes.push(`The time limit was reached: ${bestSoFar}`);
  else if (clock.setbacks.wasCutShort)
    notes.push(`Part of the search used up its share of the time limit: ${bestSoFar}`);
  else if (stopped !== "closed" && (options.method ?? "auto") === "auto") {
    const cause = stopped === "too-large" ? ", since its next program would be too large" : "";
    notes.push(
      `The bracket stopped closing before it reached the tolerance${cause}. Both bounds still hold.`,
    );
  }
  return [...notes, ...[...clock.setbacks.failures].map((failure) => `A step was left out: ${failure}.`)];
}
