import { InputError } from "../../base/errors.js";
import { seededRandom } from "../../base/random.js";
import { sum, type Vector } from "../../base/vector.js";
import { checkAmounts, checkBox, checkSample, checkWithin } from "./arguments.js";
import { separableRatio, thresholds, type Box } from "./box.js";
import { CappedRay } from "./ray.js";

/** A distribution of valuations that lie on one rising path, indexed by a random number `ξ`. */
export interface PathDistribution {
  /** The most that any mechanism earns against it, as the mean of `t(v) / 1'v`: an upper bound on the optimum. */
  readonly ratio: number;
  /** The path's first point. Posting it as prices is a best response. */
  readonly start: Vector;
  /** The valuation at `ξ`. Outside the range of `ξ` it is the nearer end of the path. */
  path(xi: number): number[];
  /** The probability of an index this low or lower. */
  cdf(xi: number): number;
  /** `count` independent valuations. The same seed gives the same ones. */
  sample(count: number, seed: number): number[][];
}

/**
 * Nature's distribution along `v_j = min(ω_j ξ, upper_j)`, `ξ ≥ 1`, from any nonzero point `ω` of the box
 * (equations 7 to 9). Proposition 3.4 is the case of two items with `ω = (ω₁, lower₂)`.
 */
export function natureFrom(box: Box, omega: Vector): PathDistribution {
  checkBox(box);
  checkAmounts("omega", omega, box.lower.length);
  omega.forEach((start, j) => {
    checkWithin(`omega.${j}`, start, box.lower[j], box.upper[j]);
  });
  if (sum(omega) === 0)
    throw new InputError("omega: every threshold is 0, so the path never leaves the origin");
  const ray = new CappedRay([...omega], [...box.upper]);
  const tauOf = (xi: number) => {
    checkWithin("xi", xi, 0, Infinity);
    return Math.max(0, Math.log(xi));
  };
  return {
    ratio: ray.ratio,
    start: [...omega],
    path: (xi) => ray.at(tauOf(xi)),
    cdf: (xi) => ray.cdf(tauOf(xi)),
    sample(count, seed) {
      checkSample(count, seed);
      const random = seededRandom(seed);
      return Array.from({ length: count }, () => ray.at(ray.draw(random)));
    },
  };
}

/**
 * Nature's distribution `F_η`, which starts at the thresholds of equation 10 (Proposition 3.6). With the default
 * `η = γ*` it is the worst case, and its ratio is `γ*` (Proposition 3.8).
 */
export function boxNature(box: Box, eta?: number): PathDistribution {
  if (eta !== undefined) checkWithin("eta", eta, 0, 1);
  const omega = thresholds(box, eta ?? separableRatio(box));
  if (sum(omega) === 0)
    throw new InputError("lower: every bound is 0, so the optimum is 0 and no distribution attains it");
  return natureFrom(box, omega);
}
