import { counted, refuse } from "../../../base/refusal.js";
import { dot } from "../../../base/vector.js";
import { argumentsOf, type BeliefKind } from "./kind.js";
import { readExpression } from "./mean.js";

/** `g(v) = (weights·v − centre) (weights'·v − centre')`. */
const product = (most: number, description: string): BeliefKind => ({
  description,
  read(written, scope, path) {
    if (typeof written === "string" || written.length !== 2)
      refuse(
        path,
        `expected two expressions, such as ["tea", "jam"], found ${counted(written.length, "entry", "entries")}`,
      );
    const expressions = written.flatMap((each, k) => readExpression(each, scope, `${path}.${k}`).expressions);
    return { subject: expressions.map(({ text }) => text).join(" and "), expressions };
  },
  range: [-most, most],
  power: 2,
  isEvent: false,
  isSpread: false,
  isProduct: true,
  at: (belief, v) =>
    argumentsOf(belief).reduce((g, { weights, centre = 0 }) => g * (dot(weights, v) - centre), 1),
  // It has no weights of its own, so no line has a part of it.
  onLine: () => ({ bends: [], at: () => 0 }),
});

export const covariance = product(
  Infinity,
  "Two expressions, or two lists of weights, whose covariance is bounded.",
);
export const correlation = product(
  1,
  "The same, for their correlation. Both means and both variances must be known.",
);
