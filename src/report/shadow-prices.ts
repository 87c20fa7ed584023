import { FLOAT } from "../base/tolerances.js";
import { magnitude } from "../base/vector.js";
import type { Result, ShadowPrice } from "../model/result.js";

/** The largest first. A result saved by an earlier release may hold rounding noise, which is shown as 0. */
export function rankedShadowPrices({ shadowPrices = [] }: Result): ShadowPrice[] {
  const noise = FLOAT.sum * magnitude(shadowPrices.map(({ rate }) => rate));
  return shadowPrices
    .map((price) => (Math.abs(price.rate) < noise ? { ...price, rate: 0 } : price))
    .sort((a, b) => Math.abs(b.rate) - Math.abs(a.rate));
}
