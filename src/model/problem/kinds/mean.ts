import { Rational } from "../../../base/rational.js";
import { counted, refuse } from "../../../base/refusal.js";
import { dot } from "../../../base/vector.js";
import { termsOf, type Terms } from "../expressions/linear.js";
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

export function readExpression(written: Exact | readonly unknown[], scope: Scope, path: string): Subject {
  const { items } = scope;
  const about = (text: string, terms: Terms, constant: Rational) => ({
    subject: text,
    expressions: [{ text, terms, constant }],
  });
  if (typeof written !== "object") {
    const form = parseExpression(scope.passageAt(String(written), path), scope);
    return about(String(written).trim(), termsOf(form, items.length), form.constant);
  }
  if (written.length !== items.length)
    refuse(
      path,
      `${counted(written.length, "weight")}, but the problem has ${counted(items.length, "item")}`,
    );
  const weights = written.filter((x) => typeof x === "number" || typeof x === "string");
  const terms = weights.flatMap((x, j) => (x === 0 ? [] : [[j, exactOf(x, `${path}.${j}`)] as const]));
  return about(weightsInWords(weights, items), terms, Rational.ZERO);
}

/** `g(v) = weights·v`. */
export const mean: BeliefKind = {
  description: "An expression, or a weight per item, whose mean is bounded.",
  read: readExpression,
  range: [-Infinity, Infinity],
  power: 1,
  isEvent: false,
  isSpread: false,
  isProduct: false,
  at: ({ weights }, v) => dot(weights, v),

  onLine: (_, factor, placeOf) => {
    const origin = placeOf(0);
    return { bends: [], at: ({ p, q }) => factor * ((p + q) / 2 - origin) };
  },
};
