import { Rational } from "../../../base/rational.js";
import { counted, listed, quote, refuse } from "../../../base/refusal.js";
import { linksOf } from "../constraints.js";
import { difference, isConstant, termsOf, type Terms } from "../expressions/linear.js";
import { parseExpression } from "../expressions/parser.js";
import type { Scope } from "../expressions/scope.js";
import { exactOf } from "../fraction.js";
import { BELIEF_KINDS, type Belief, type Exact } from "../problem.js";
import { weightsInWords } from "./label.js";

/** A belief in exact numbers, about the quantity `terms·v + constant` as it was written. */
export interface Claim {
  readonly kind: (typeof BELIEF_KINDS)[number];
  readonly path: string;
  /** The quantity or the event in words. */
  readonly subject: string;
  readonly terms: Terms;
  readonly constant: Rational;
  readonly lower?: Rational;
  readonly upper?: Rational;
  readonly around?: Rational;
  /** The ends of a chance's event, on `terms·v`. */
  readonly least?: Rational;
  readonly most?: Rational;
}

type Subject = Pick<Claim, "subject" | "terms" | "constant" | "least" | "most">;

function kindOf(belief: Belief, path: string): Claim["kind"] {
  const kinds = BELIEF_KINDS.filter((kind) => belief[kind] !== undefined);
  if (kinds.length === 0) refuse(path, `it is about nothing; give one of ${listed(BELIEF_KINDS)}`);
  if (kinds.length > 1)
    refuse(
      `${path}.${kinds[1]}`,
      `a belief has one kind, but this has ${listed(kinds)}; give each by itself`,
    );
  return kinds[0];
}

function quantityOf(written: string | readonly Exact[], scope: Scope, path: string): Subject {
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
    const side = { "<=": 1, "=": 0, ">=": -1 }[relation] * (isTurned ? -1 : 1);
    return { terms: termsOf(form, scope.items.length), end: form.constant.negated, side };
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
    const [end, side] = [row.end.over(factor), row.side * factor.sign];
    if (side <= 0) least = least?.max(end) ?? end;
    if (side >= 0) most = most?.min(end) ?? end;
  }
  if (least && most?.isBelow(least)) refuse(path, `${quote(text)} never holds, since its ends are crossed`);
  return { subject: text.trim(), terms, constant: Rational.ZERO, least, most };
}

function boundsOf(belief: Belief, kind: Claim["kind"], path: string): Pick<Claim, "lower" | "upper"> {
  const [lower, upper, equal] = (["lower", "upper", "equal"] as const).map((side) => {
    const [written, place] = [belief[side], `${path}.${side}`];
    if (written === undefined) return undefined;
    const bound = exactOf(written, place);
    if (kind === "chance" && (bound.sign < 0 || Rational.ONE.isBelow(bound)))
      refuse(place, `the chance ${written} is not between 0 and 1`);
    if (kind !== "mean" && bound.sign < 0) refuse(place, `the ${kind} ${written} is negative`);
    return bound;
  });
  if (!(lower ?? upper ?? equal)) refuse(path, 'it has no bound; give "lower", "upper" or "equal"');
  if (equal && (lower ?? upper)) refuse(`${path}.equal`, '"equal" goes with neither "lower" nor "upper"');
  if (lower && upper?.isBelow(lower))
    refuse(`${path}.lower`, `the lower bound ${belief.lower} is above the upper bound ${belief.upper}`);
  return { lower: lower ?? equal, upper: upper ?? equal };
}

export const isSpread = (kind: Claim["kind"]): kind is "deviation" | "variance" =>
  kind === "deviation" || kind === "variance";

/** Reads one belief, and refuses whatever is wrong with it alone. */
export function claimOf(belief: Belief, scope: Scope, path: string): Claim {
  const kind = kindOf(belief, path);
  const place = `${path}.${kind}`;
  const subject =
    kind === "chance"
      ? eventOf(belief.chance ?? "", scope, place)
      : quantityOf(belief[kind] ?? "", scope, place);
  if (subject.terms.length === 0) refuse(place, "it depends on no item");
  const { around } = belief;
  if (around !== undefined && !isSpread(kind))
    refuse(`${path}.around`, `"around" is the centre of a deviation or a variance, and a ${kind} has none`);
  return {
    kind,
    path,
    ...subject,
    ...boundsOf(belief, kind, path),
    ...(around !== undefined && { around: exactOf(around, `${path}.around`) }),
  };
}
