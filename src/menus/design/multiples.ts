import { MENU } from "../../base/tolerances.js";

/** `count` times `step`, without the binary noise: 3 × 0.1 is 0.3. */
export function multipleOf(step: number, count: number): number {
  return Number((count * step).toPrecision(15));
}

/** The largest multiple of `step` that is not above `price`, but for the discount that broke its ties. */
export function roundedDown(price: number, step: number, forgiven = MENU.forgiven): number {
  return multipleOf(step, Math.floor((price / step) * (1 + forgiven)));
}
