import { rowRates } from "../ladder/shadow-prices.js";
import type { Market } from "../menus/guarantee.js";
import { scoreUnit } from "../game/goal.js";
import { bracketOf, type Bracketing } from "./bracket.js";
import { EXACT_WITHIN } from "./compare.js";
import { MECHANISMS } from "../sweep/family.js";
import type { Mechanisms, Result, ShadowPrice, SolveOptions } from "./result.js";

/** How fast the score improves as each bound of a convex set is tightened. */
export function shadowPricesOf(
  { set, goal }: Market,
  { refinement }: Bracketing,
): Pick<Result, "shadowPrices"> {
  if (!set.isConvex || !refinement?.seller || set.hull.set.constraints.rows.length === 0) return {};
  const rates = rowRates(set.hull.set, goal, refinement.seller.ladder);
  // The sides of a ball share its radius.
  const byPath = new Map<string, ShadowPrice>();
  set.hull.set.constraints.rows.forEach(({ label, path }, i) => {
    const earlier = byPath.get(path);
    byPath.set(path, { label: earlier ? "radius" : label, path, rate: rates[i] + (earlier?.rate ?? 0) });
  });
  return { shadowPrices: [...byPath.values()] };
}

/** For a union, the bracket on its hull and what knowing the gaps adds. */
export function hullOf({ set, goal }: Market, { refinement, evidence }: Bracketing): Pick<Result, "hull"> {
  if (set.parts.length < 2 || !refinement?.seller || !refinement.nature) return {};
  // The hull's own bounds are recomputed in floating point. This margin is far above their error.
  const margin = 1e-8 * scoreUnit(goal, set);
  const [seller, nature] = [refinement.seller.ladder.score - margin, refinement.nature.score + margin];
  const worthOfGaps = {
    lower: Math.max(0, evidence.seller.score - nature),
    upper: Math.max(0, evidence.nature.score - seller),
  };
  return { hull: { optimum: bracketOf(goal, seller, nature), worthOfGaps } };
}

/** The mechanisms that are shown at the seller's proved bound, though they earn clearly more. */
export function notesOnCaps(found: Mechanisms, shown: Mechanisms): string[] {
  return MECHANISMS.flatMap((name) => {
    const guarantee = found[name]?.guarantee ?? 0;
    return guarantee - (shown[name]?.guarantee ?? 0) > EXACT_WITHIN
      ? [
          `The ${name} mechanism earns about ${guarantee.toPrecision(7)} in floating point. It is shown at the proved lower bound.`,
        ]
      : [];
  });
}

/** What was left out, and why the bracket is open if it is. */
export function notesOn({ set, clock }: Market, bracketing: Bracketing, options: SolveOptions): string[] {
  const notes = set.pieces.flatMap((piece) =>
    "reason" in piece ? [`A piece of the set is empty and was left out: ${piece.reason}.`] : [],
  );
  const bestSoFar = "these are the best results so far.";
  if (options.signal?.aborted) notes.push(`The solve was interrupted: ${bestSoFar}`);
  else if (clock.expired) notes.push(`The time limit was reached: ${bestSoFar}`);
  else if (clock.wasCutShort) notes.push(`A step used up its share of the time limit: ${bestSoFar}`);
  else if (!bracketing.isClosed && (options.method ?? "auto") === "auto")
    notes.push("The bracket stopped closing before it reached the tolerance. Both bounds still hold.");
  return [...notes, ...[...bracketing.failures].map((failure) => `A step was left out: ${failure}.`)];
}
