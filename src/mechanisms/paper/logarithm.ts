import { FLOAT } from "../../base/tolerances.js";

/** `ln(a/b)` for `a, b ≥ 0`, accurate where the quotient is near 1 or out of range. It is 0 for `a = b = 0`. */
export function logRatio(a: number, b: number): number {
  if (a === b) return 0;
  const quotient = a / b;
  if (quotient > 0.5 && quotient < 2) return Math.log1p((a - b) / b);
  return quotient > FLOAT.subnormal && quotient < 1e300 ? Math.log(quotient) : Math.log(a) - Math.log(b);
}

/** `a e^x`, in two steps because `e^x` alone may be out of range where the product is not. */
export function timesExp(a: number, x: number): number {
  const half = Math.exp(x / 2);
  return a === 0 ? 0 : a * half * half;
}

/**
 * Lambert's `W(e^y)`: the `w` with `w + ln w = y`. Taking the logarithm keeps huge arguments in range. The left
 * side is concave, so Newton's method converges from the first step on, quadratically from these guesses.
 */
export function lambertOfExp(y: number): number {
  // Here W(x) = x − x² + … equals x to the last bit.
  if (y < -40) return Math.exp(y);
  let w = y > 1 ? y - Math.log(y) : Math.log1p(Math.exp(y));
  for (let step = 0; step < 6; step++) w += ((y - w - Math.log(w)) * w) / (1 + w);
  return w;
}
