// How far a mechanism is from the optimum: the one measure for a sweep's rows and for the text of a solve.
import { PAPER } from "../base/tolerances.js";
import { smallest } from "../base/vector.js";
import type { Bracket, Mechanism } from "../model/result.js";

/** `a − b`, moved past the subtraction's own rounding: up for a `side` of 1, down for −1. Never negative. */
export function excess(a: number, b: number, side: 1 | -1): number {
  return Math.max(0, (a - b) * (1 + side * Number.EPSILON));
}

function behind(guarantee: number, { lower, upper }: Bracket, minimized: boolean): Bracket {
  return minimized
    ? { lower: excess(guarantee - PAPER.exactWithin, upper, -1), upper: excess(guarantee, lower, 1) }
    : { lower: excess(lower, guarantee + PAPER.exactWithin, -1), upper: excess(upper, guarantee, 1) };
}

/** Bounds on how much better the optimum is. A mechanism whose guarantee is not exact may do better than that. */
export function gapOf({ guarantee, exact }: Mechanism, optimum: Bracket, minimized: boolean): Bracket {
  const gap = behind(guarantee, optimum, minimized);
  return exact ? gap : { ...gap, lower: 0 };
}

/** Bounds on a distance from the optimum, each as a share of its end of the optimum's bracket. */
export function sharesOf({ lower, upper }: Bracket, optimum: Bracket, minimized: boolean): Bracket {
  const [near, far] = minimized ? [optimum.upper, optimum.lower] : [optimum.lower, optimum.upper];
  return { lower: lower / near, upper: upper / far };
}

/** The same for the distance of a guarantee. */
export const gapShares = (guarantee: number, optimum: Bracket, minimized: boolean): Bracket =>
  sharesOf(behind(guarantee, optimum, minimized), optimum, minimized);

/**
 * Bounds on how far the best of some bracketed values is from the optimum, as a share of the optimum. An optimum that may
 * be 0 has no shares.
 */
export function shortfallOf(
  values: readonly Bracket[],
  optimum: Bracket,
  minimized: boolean,
): Bracket | undefined {
  const [near, far] = minimized ? (["lower", "upper"] as const) : (["upper", "lower"] as const);
  const least = (end: keyof Bracket, side: keyof Bracket) =>
    smallest(values.map((value) => gapShares(value[end], optimum, minimized)[side]));
  const [lower, upper] = [least(near, "lower"), least(far, "upper")];
  return Number.isFinite(lower + upper) ? { lower, upper } : undefined;
}
