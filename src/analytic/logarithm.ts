/** `ln(a/b)` for `a, b ≥ 0`, accurate where the quotient is near 1 or out of range. It is 0 for `a = b = 0`. */
export function logRatio(a: number, b: number): number {
  if (a === b) return 0;
  const quotient = a / b;
  if (quotient > 0.5 && quotient < 2) return Math.log1p((a - b) / b);
  return quotient > 1e-300 && quotient < 1e300 ? Math.log(quotient) : Math.log(a) - Math.log(b);
}

/** `a e^x`, in two steps because `e^x` alone may be out of range where the product is not. */
export function timesExp(a: number, x: number): number {
  const half = Math.exp(x / 2);
  return a === 0 ? 0 : a * half * half;
}
