import { rowRates } from "../ladder/shadow-prices.js";
import type { Market } from "../menus/guarantee.js";
import { scoreUnit } from "../sets/goal.js";
import { bracketOf, type Bracketing } from "./bracket.js";
import type { Result, ShadowPrice, SolveOptions } from "./result.js";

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

/** What was left out, and why the bracket is open if it is. */
export function notesOn({ set, clock }: Market, bracketing: Bracketing, options: SolveOptions): string[] {
  const notes = set.pieces.flatMap((piece) =>
    "reason" in piece ? [`A piece of the set is empty and was left out: ${piece.reason}.`] : [],
  );
  if (clock.expired || (bracketing.wasCutShort && !bracketing.isClosed)) {
    notes.push(
      `${options.signal?.aborted ? "The solve was interrupted" : "The time limit was reached"}: these are the best results so far.`,
    );
  } else if (!bracketing.isClosed && (options.method ?? "auto") === "auto") {
    notes.push("The bracket stopped closing before it reached the tolerance. Both bounds still hold.");
  }
  return [...notes, ...[...bracketing.failures].map((failure) => `A step was left out: ${failure}.`)];
}
