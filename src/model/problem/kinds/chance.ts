import { Rational } from "../../../base/rational.js";
import { quote, refuse } from "../../../base/refusal.js";
import { largest, scaled, smallest, sparse, type Vector } from "../../../base/vector.js";
import { meets } from "../../geometry/piece.js";

import { difference, isConstant, multipleOf, termsOf } from "../expressions/linear.js";
import { parseEvent } from "../expressions/parser.js";
import type { Scope } from "../expressions/scope.js";
import { argumentsOf, type BeliefKind, type Expression, type Moment, type Subject } from "./kind.js";

/** An event as a range for each of some expressions: in `3 <= a` and in `a >= 3`, that is `a`. */
function eventOf(text: string, scope: Scope, path: string): Subject {
  const expressions: Expression[] = [];
  for (const { left, relation, right } of parseEvent(scope.passageAt(text, path), scope)) {
    const isTurned = isConstant(left);
    const form = isTurned ? difference(right, left) : difference(left, right);
    const terms = termsOf(form, scope.items.length);
    if (isTurned && isConstant(right) && expressions.length === 0)
      refuse(path, `${quote(text)} names no item`);
    if (terms.length === 0) refuse(path, `a comparison in ${quote(text)} depends on no item`);
    const known = expressions.findIndex((other) => multipleOf(terms, other.terms));
    const k = known >= 0 ? known : expressions.push({ text, terms, constant: Rational.ZERO }) - 1;
    const factor = multipleOf(terms, expressions[k].terms) ?? Rational.ONE;
    const sense = { "<=": 1, "=": 0, ">=": -1 }[relation] * (isTurned ? -1 : 1) * factor.sign;
    const end = form.constant.negated.over(factor);
    let { least, most } = expressions[k];
    if (sense <= 0) least = least?.max(end) ?? end;
    if (sense >= 0) most = most?.min(end) ?? end;
    if (least && most?.isBelow(least)) refuse(path, `${quote(text)} never holds, since its ends are crossed`);
    expressions[k] = { ...expressions[k], least, most };
  }
  return { subject: text.trim(), expressions };
}

/** Whether a buyer is in a belief's event, decided exactly. */
function isIn(belief: Moment, v: Vector): boolean {
  const { label, path } = belief;
  const holds = (weights: Vector, sign: number, end?: number) =>
    end === undefined ||
    meets({ terms: sparse(scaled(weights, sign)), bound: sign * end, equality: false, label, path }, v);
  return argumentsOf(belief).every(
    ({ weights, least, most }) => holds(weights, -1, least) && holds(weights, 1, most),
  );
}

/** `g(v)` is 1 if `least ≤ weights·v ≤ most` for each of its arguments, and else 0. */
export const chance: BeliefKind = {
  description: 'An event whose chance is bounded, such as "2 <= tea <= 5 and jam >= 3".',
  read: (written, scope, path) => eventOf(String(written), scope, path),
  range: [0, 1],
  power: 0,
  isEvent: true,
  isSpread: false,
  isProduct: false,
  at: (belief, v, inEvent) => Number(inEvent ?? isIn(belief, v)),

  onLine: ({ least = -Infinity, most = Infinity }, _, placeOf) => {
    const ends = [least, most].map(placeOf);
    const [first, last] = [smallest(ends), largest(ends)];
    return { bends: ends.filter(Number.isFinite), at: ({ from, to }) => Number(first <= from && to <= last) };
  },
};
