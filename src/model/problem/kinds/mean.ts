import { Rational } from "../../../base/rational.js";
import { counted, refuse } from "../../../base/refusal.js";
import { dot, sparse } from "../../../base/vector.js";
import { termsOf } from "../expressions/linear.js";
import { parseExpression } from "../expressions/parser.js";
import type { Scope } from "../expressions/scope.js";
import { nameInText } from "../expressions/tokens.js";
import { exactOf } from "../fraction.js";
import type { Exact } from "../problem.js";
import type { BeliefKind, Subject } from "./kind.js";

const MOST_TERMS = 12;

/** `[2, -1]` as `2 tea - jam`. */
export function weightsInWords(weights: readonly Exact[], items: readonly string[]): string {
  const terms = weights.flatMap((weight, j) => {
    const size = String(weight).replace(/^-/, "");
    const sign = size === String(weight) ? "+" : "-";
    return weight === 0 ? [] : [`${sign} ${size === "1" ? "" : `${size} `}${nameInText(items[j])}`];
  });
  const shown = terms.length > MOST_TERMS ? [...terms.slice(0, MOST_TERMS), "+ …"] : terms;
  return shown.join(" ").replace(/^\+ /, "").replace(/^- /, "-");
}

export function readExpression(written: string | readonly Exact[], scope: Scope, path: string): Subject {
  const { items } = scope;
  if (typeof written === "string") {
    const form = parseExpression(scope.passageAt(written, path), scope);
    return { subject: written.trim(), terms: termsOf(form, items.length), constant: form.constant };
  }
  if (written.length !== items.length)
    refuse(
      path,
      `${counted(written.length, "weight")}, but the problem has ${counted(items.length, "item")}`,
    );
  const terms = written.flatMap((x, j) => (x === 0 ? [] : [[j, exactOf(x, `${path}.${j}`)] as const]));
  return { subject: weightsInWords(written, items), terms, constant: Rational.ZERO };
}

/** `g(v) = weights·v`. */
export const mean: BeliefKind = {
  description: "An expression, or a weight per item, whose mean is bounded.",
  read: readExpression,
  range: [-Infinity, Infinity],
  power: 1,
  isEvent: false,
  isSpread: false,
  at: ({ weights }, v) => dot(weights, v),
  onZone: ({ weights }) => ({ weights: sparse(weights), constant: 0 }),
  onLine: (_, factor, placeOf) => {
    const origin = placeOf(0);
    return { bends: [], at: ({ p, q }) => factor * ((p + q) / 2 - origin) };
  },
};
