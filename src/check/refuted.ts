import type { Vector } from "../base/vector.js";

/** A certificate does not prove what it is meant to. */
export class Refuted extends Error {
  override readonly name = "Refuted";
}

export function demand(condition: boolean, reason: string): asserts condition {
  if (!condition) throw new Refuted(reason);
}

export function demandVector(vector: Vector, length: number, what: string): void {
  demand(
    vector.length === length && vector.every(Number.isFinite),
    `${what} must be ${length} finite numbers`,
  );
}

/** A score on its way out of the checker. It is −∞ if a loss has no limit, and +∞ as the least of no buyers' scores. */
export function finiteScore(score: number): number {
  demand(score > -Infinity, "it proves no bound");
  demand(score < Infinity, "it proves more than the buyer's whole value: the problem has no buyer");
  return score;
}

export function demandIndex(index: number, length: number, what: string): void {
  demand(Number.isInteger(index) && index >= 0 && index < length, `${what} ${index} does not exist`);
}

export function demandChances(allocation: Vector, length: number, what: string): void {
  demandVector(allocation, length, what);
  demand(
    allocation.every((q) => q >= 0 && q <= 1),
    `${what} has a chance outside [0, 1]`,
  );
}

export function demandKnots(knots: Vector, whose: string, last: number): void {
  const rising = knots.every((knot, k) => (k === 0 ? knot === 0 : knot > knots[k - 1] && knot <= last));
  demand(knots.length > 0 && rising, `${whose} knots must rise from 0 to at most ${last}`);
}

export function unlessRefuted<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refuted) return undefined;
    throw error;
  }
}
