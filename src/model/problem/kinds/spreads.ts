import { dot } from "../../../base/vector.js";
import type { BeliefKind } from "./kind.js";
import { readExpression } from "./mean.js";

/** `g(v) = |weights·v − centre|^power`. */
const spread = (power: 1 | 2, description: string): BeliefKind => ({
  description,
  read: readExpression,
  range: [0, Infinity],
  power,
  isEvent: false,
  isSpread: true,
  isProduct: false,
  at: ({ weights, centre = 0 }, v) => Math.abs(dot(weights, v) - centre) ** power,

  onLine: ({ centre = 0 }, factor, placeOf) => {
    const c = placeOf(centre);
    return {
      bends: [c],
      at: ({ p, q }) =>
        power === 1 ? Math.abs(factor * ((p + q) / 2 - c)) : factor ** 2 * (p - c) * (q - c),
    };
  },
});

export const deviation = spread(1, "The same, for its mean absolute distance from a centre.");
export const variance = spread(2, "The same, for its mean squared distance from a centre.");
