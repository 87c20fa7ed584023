import { FLOAT, MENU } from "../../base/tolerances.js";

/** The prices that are allowed: `offset` and any whole number of steps more. Without a step, all are. */
export interface Lattice {
  readonly step?: number;
  readonly offset?: number;
}

/** `count` times `step`, without the binary noise: 3 × 0.1 is 0.3. */
export function multipleOf(step: number, count: number): number {
  return Number((count * step).toPrecision(15));
}

/** The largest multiple of `step` that is not above `price`, but for the discount that broke its ties. */
export function roundedDown(price: number, step: number, forgiven = MENU.forgiven): number {
  return multipleOf(step, Math.floor((price / step) * (1 + forgiven)));
}

const shifted = (price: number, offset: number): number =>
  offset ? multipleOf(Math.max(0, price) + offset, 1) : price;

/** The nearest price that is allowed, for one that is off by noise. */
export function nearestLegal(price: number, step?: number, offset = 0): number {
  return Math.max(
    0,
    step === undefined ? price : shifted(multipleOf(step, Math.round((price - offset) / step)), offset),
  );
}

/** The highest price that is allowed and not above this one, but for rounding. Under the `offset`, it is the offset. */
export function legalBelow(price: number, step?: number, offset = 0, forgiven = FLOAT.term): number {
  return step === undefined ? price : shifted(roundedDown(price - offset, step, forgiven), offset);
}
