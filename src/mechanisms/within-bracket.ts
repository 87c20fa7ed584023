import { ANSWER, PAPER } from "../base/tolerances.js";
import { type ProvedBracket, sizeOf } from "../bounds/bracket.js";
import type { Game } from "../game/game.js";
import type { Classes } from "../model/classes.js";
import { type Mechanism, type Mechanisms, MECHANISMS } from "../model/result.js";
import { figureOf } from "../model/score.js";

/**
 * The simple mechanisms are rated in floating point, so they are held against the proved bracket. None is credited with
 * more than the seller's bound. One that beats nature's bound was rated wrongly, and is left out.
 */
export function withinBracket(
  game: Game,
  found: Mechanisms,
  bracket: ProvedBracket,
): { mechanisms: Mechanisms; notes: string[] } {
  const [{ seller, nature }, size] = [bracket, sizeOf(game, bracket)];
  const [verb, side] = game.sense > 0 ? ["earns", "lower"] : ["loses", "upper"];
  const notes: string[] = [];
  const kept = MECHANISMS.flatMap((name): [string, Mechanism][] => {
    const mechanism = found[name];
    if (!mechanism) return [];
    const score = figureOf(game, mechanism.guarantee);
    if (score <= seller.score) return [[name, mechanism]];
    const rating = `The ${name} mechanism ${verb} about ${mechanism.guarantee.toPrecision(7)} in floating point`;
    if (!(score <= nature.score + ANSWER.uncertified * size)) {
      notes.push(
        `${rating}, which contradicts the proved optimum. It is left out; please report this fault.`,
      );
      return [];
    }
    const lead = score - seller.score;
    // The bracket catches up with the paper's mechanisms. One that a search found has its own figure among the classes.
    if (lead > PAPER.exactWithin && mechanism.provedBest === undefined)
      notes.push(`${rating}. It is shown at the proved ${side} bound.`);
    const exact = mechanism.exact && lead <= PAPER.exactWithin / 2;
    return [[name, { ...mechanism, guarantee: figureOf(game, seller.score), exact }]];
  });
  return { mechanisms: Object.fromEntries(kept), notes };
}

/** Where the paper's separable mechanism is not optimal, it carries the bound on its whole class. */
export function withCeiling(
  { isPapers }: Game,
  mechanisms: Mechanisms,
  classes: Classes,
  { seller }: ProvedBracket,
): Mechanisms {
  const [{ separable }, ceiling] = [mechanisms, classes.separable?.upper];
  return isPapers && separable && ceiling !== undefined && separable.guarantee < seller.score - ANSWER.width
    ? { ...mechanisms, separable: { ...separable, ceiling } }
    : mechanisms;
}
