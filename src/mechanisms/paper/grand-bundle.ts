import { InputError } from "../../base/errors.js";
import { SET } from "../../base/tolerances.js";
import { clamp, filled, scaled, sum, type Vector } from "../../base/vector.js";
import { checkAmounts, checkInterval, checkWithin } from "./arguments.js";
import type { AnalyticMechanism } from "./box.js";
import { itemRatio } from "./decomposed.js";
import { logRatio } from "./logarithm.js";
import { natureFrom, type PathDistribution } from "./nature.js";
import { chanceOfSale, expectedPayment, priceLaw, tableOf } from "./price-law.js";

/**
 * All items together at one random price (equation 13), for totals from `lower` to `upper`. It earns the same
 * share of every such buyer's value, and is optimal on a ρ-scaled invariant set (Theorem 4.3).
 */
export function grandBundleMechanism(lower: number, upper: number): AnalyticMechanism {
  const ratio = itemRatio(lower, upper);
  const law = priceLaw(lower, upper, ratio);
  const total = (valuation: Vector) => {
    checkAmounts("valuation", valuation);
    return sum(valuation);
  };
  return {
    ratio,
    randomPrices: [tableOf(law, "all")],
    allocation(valuation) {
      const chance = chanceOfSale(law, total(valuation));
      return filled(valuation.length, chance);
    },
    payment: (valuation) => expectedPayment(law, total(valuation)),
  };
}

/**
 * The worst case of Theorem 4.3: valuations `ξ ρ`, where the shares `ρ` sum to 1 and the total `ξ` has
 * `G(ξ) = ratio · ln(ξ/lower)` below `upper` and the remaining probability at `upper`.
 */
export function grandBundleNature(lower: number, upper: number, rho: Vector): PathDistribution {
  checkInterval(lower, upper);
  checkAmounts("rho", rho);
  if (Math.abs(sum(rho) - 1) > SET.near) throw new InputError(`rho: the shares sum to ${sum(rho)}, not to 1`);
  if (lower === 0) throw new InputError("lower: it is 0, so the optimum is 0 and no distribution attains it");
  const shares = [...rho];
  const totals = natureFrom({ lower: [lower], upper: [upper] }, [lower]);
  return {
    ratio: totals.ratio,
    start: scaled(shares, lower),
    path(xi) {
      checkWithin("xi", xi, 0, Infinity);
      return scaled(shares, clamp(xi, lower, upper));
    },
    cdf(xi) {
      checkWithin("xi", xi, 0, Infinity);
      return xi >= upper ? 1 : totals.ratio * logRatio(Math.max(xi, lower), lower);
    },
    sample: (count, seed) => totals.sample(count, seed).map(([total]) => scaled(shares, total)),
  };
}
