import { FLOAT, MENU } from "../../base/tolerances.js";

/** `count` times `step`, without the binary noise: 3 × 0.1 is 0.3. */
export function multipleOf(step: number, count: number): number {
  return Number((count * step).toPrecision(15));
}

/** The largest multiple of `step` that is not above `price`, but for the discount that broke its ties. */
export function roundedDown(price: number, step: number, forgiven = MENU.forgiven): number {
  return multipleOf(step, Math.floor((price / step) * (1 + forgiven)));
}

/** The nearest price that is allowed, for one that is off by noise. */
export function nearestLegal(price: number, step?: number): number {
  return Math.max(0, step === undefined ? price : multipleOf(step, Math.round(price / step)));
}

/** The highest price that is allowed and not above this one, but for rounding. */
export function legalBelow(price: number, step?: number): number {
  return step === undefined ? price : roundedDown(price, step, FLOAT.term);
}
