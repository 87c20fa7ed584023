import { Rational } from "../../../base/rational.js";
import { quote, refuse } from "../../../base/refusal.js";
import { largest, scaled, smallest, sparse, type Vector } from "../../../base/vector.js";
import { meets } from "../../geometry/piece.js";
import { linksOf } from "../constraints.js";
import { difference, isConstant, termsOf, type Terms } from "../expressions/linear.js";
import type { Scope } from "../expressions/scope.js";
import type { BeliefKind, Moment, Subject } from "./kind.js";

/** The factor that takes `base` to `terms`, if one does. */
function multipleOf(terms: Terms, base: Terms): Rational | undefined {
  if (terms.length !== base.length) return undefined;
  const factor = terms[0][1].over(base[0][1]);
  return terms.every(([j, a], k) => j === base[k][0] && a.equals(factor.times(base[k][1])))
    ? factor
    : undefined;
}

/** An event as a range of one expression: in `3 <= a` and in `a >= 3`, that is `a`. */
function eventOf(text: string, scope: Scope, path: string): Subject {
  const rows = linksOf(text, scope, path).map(({ left, relation, right }) => {
    const isTurned = isConstant(left);
    const form = isTurned ? difference(right, left) : difference(left, right);
    const sense = { "<=": 1, "=": 0, ">=": -1 }[relation] * (isTurned ? -1 : 1);
    return { terms: termsOf(form, scope.items.length), end: form.constant.negated, sense };
  });
  if (rows.some(({ terms }) => terms.length === 0))
    refuse(path, `a comparison in ${quote(text)} depends on no item`);
  const [{ terms }] = rows;
  let least: Rational | undefined;
  let most: Rational | undefined;
  for (const row of rows) {
    const factor =
      multipleOf(row.terms, terms) ??
      refuse(
        path,
        `${quote(text)} bounds two expressions, but an event is a range of one, such as "2 <= a + b <= 5"`,
      );
    const [end, sense] = [row.end.over(factor), row.sense * factor.sign];
    if (sense <= 0) least = least?.max(end) ?? end;
    if (sense >= 0) most = most?.min(end) ?? end;
  }
  if (least && most?.isBelow(least)) refuse(path, `${quote(text)} never holds, since its ends are crossed`);
  return { subject: text.trim(), terms, constant: Rational.ZERO, least, most };
}

/** Whether a buyer is in a belief's event, decided exactly. */
function isIn({ weights, least, most, label, path }: Moment, v: Vector): boolean {
  const holds = (sign: number, end?: number) =>
    end === undefined ||
    meets({ terms: sparse(scaled(weights, sign)), bound: sign * end, equality: false, label, path }, v);
  return holds(-1, least) && holds(1, most);
}

/** `g(v)` is 1 if `least ≤ weights·v ≤ most`, and else 0. */
export const chance: BeliefKind = {
  description: 'An event whose chance is bounded, such as "2 <= tea <= 5".',
  read: (written, scope, path) => eventOf(String(written), scope, path),
  range: [0, 1],
  power: 0,
  isEvent: true,
  isSpread: false,
  at: (belief, v, inEvent) => Number(inEvent ?? isIn(belief, v)),
  onZone: (_, inEvent) => ({ weights: [], constant: Number(inEvent) }),
  onLine: ({ least = -Infinity, most = Infinity }, _, placeOf) => {
    const ends = [least, most].map(placeOf);
    const [first, last] = [smallest(ends), largest(ends)];
    return { bends: ends.filter(Number.isFinite), at: ({ from, to }) => Number(first <= from && to <= last) };
  },
};
