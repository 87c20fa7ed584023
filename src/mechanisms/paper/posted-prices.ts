import { seededRandom } from "../../base/random.js";
import { checkList, checkSample, checkWithin } from "./arguments.js";
import { separableLaws, separableRatio, type Box } from "./box.js";
import { timesExp } from "./logarithm.js";
import { chanceOfSale, type PriceLaw } from "./price-law.js";

/** A price that is drawn at random and then posted. */
export interface RandomPrice {
  readonly lowest: number;
  readonly highest: number;
  /** The probability that the price is exactly `lowest`. */
  readonly atom: number;
  /** The density of the rest: `γ / price` on `(lowest, highest]`, and 0 elsewhere. */
  density(price: number): number;
  /** The probability of a price this low or lower, which is the chance that a buyer with this value buys. */
  cdf(price: number): number;
  /** The least price in the range at which `cdf` reaches `probability`. */
  quantile(probability: number): number;
}

function randomPrice(law: PriceLaw): RandomPrice {
  const { lowest, highest, slope, atom } = law;
  return {
    lowest,
    highest,
    atom,
    density(price) {
      checkWithin("price", price, 0, Infinity);
      return price > lowest && price <= highest ? slope / price : 0;
    },
    cdf(price) {
      checkWithin("price", price, 0, Infinity);
      return price < lowest ? 0 : chanceOfSale(law, price);
    },
    quantile(probability) {
      checkWithin("probability", probability, 0, 1);
      return probability <= atom ? lowest : Math.max(lowest, timesExp(highest, (probability - 1) / slope));
    },
  };
}

/**
 * `M_γ` as one random price per item; by default `γ = γ*`. On a box of one item this is also the price of
 * equation 4, and on a box of bundles' totals the prices of equations 12 and 13.
 */
export function postedPrices(box: Box, gamma: number = separableRatio(box)): RandomPrice[] {
  return separableLaws(box, gamma).map(randomPrice);
}

/** `count` price lists, each price drawn independently. The same seed gives the same lists. */
export function samplePrices(prices: readonly RandomPrice[], count: number, seed: number): number[][] {
  checkList("prices", prices);
  checkSample(count, seed);
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => prices.map((price) => price.quantile(random())));
}
