import { Rational } from "../../../base/rational.js";
import { listed, refuse } from "../../../base/refusal.js";
import type { Scope } from "../expressions/scope.js";
import { exactOf } from "../fraction.js";
import type { Claim } from "../kinds/kind.js";
import { BELIEF_KINDS, kindOf } from "../kinds/list.js";
import type { Belief, KindName } from "../problem.js";

function nameOf(belief: Belief, path: string): KindName {
  const kinds = BELIEF_KINDS.filter((kind) => belief[kind] !== undefined);
  if (kinds.length === 0) refuse(path, `it is about nothing; give one of ${listed(BELIEF_KINDS)}`);
  if (kinds.length > 1)
    refuse(
      `${path}.${kinds[1]}`,
      `a belief has one kind, but this has ${listed(kinds)}; give each by itself`,
    );
  return kinds[0];
}

function boundsOf(belief: Belief, kind: KindName, path: string): Pick<Claim, "lower" | "upper"> {
  const [least, most] = kindOf({ kind }).range;
  const [lower, upper, equal] = (["lower", "upper", "equal"] as const).map((field) => {
    const [written, place] = [belief[field], `${path}.${field}`];
    if (written === undefined) return undefined;
    const bound = exactOf(written, place);
    if (most < Infinity && (bound.isBelow(Rational.of(least)) || Rational.of(most).isBelow(bound)))
      refuse(place, `the ${kind} ${written} is not between ${least} and ${most}`);
    if (least === 0 && bound.sign < 0) refuse(place, `the ${kind} ${written} is negative`);
    return bound;
  });
  if (!(lower ?? upper ?? equal)) refuse(path, 'it has no bound; give "lower", "upper" or "equal"');
  if (equal && (lower ?? upper)) refuse(`${path}.equal`, '"equal" goes with neither "lower" nor "upper"');
  if (lower && upper?.isBelow(lower))
    refuse(`${path}.lower`, `the lower bound ${belief.lower} is above the upper bound ${belief.upper}`);
  return { lower: lower ?? equal, upper: upper ?? equal };
}

function centresOf({ around }: Belief, kind: KindName, path: string): Rational[] {
  if (around === undefined) return [];
  const count = kind === "covariance" ? 2 : Number(kindOf({ kind }).isSpread);
  if (count === 0)
    refuse(path, `"around" is the centre of a deviation, a variance or a covariance, and a ${kind} has none`);
  if (typeof around === "object" ? count !== 2 || around.length !== 2 : count !== 1)
    refuse(
      path,
      `a ${kind} has ${count === 1 ? "one centre, which is a number" : "two centres, such as [2, 3]"}`,
    );
  return [around].flat().map((x) => exactOf(x, path));
}

/** Reads one belief, and refuses whatever is wrong with it alone. */
export function claimOf(belief: Belief, scope: Scope, path: string): Claim {
  const kind = nameOf(belief, path);
  const place = `${path}.${kind}`;
  const subject = kindOf({ kind }).read(belief[kind] ?? "", scope, place);
  if (subject.expressions.some(({ terms }) => terms.length === 0)) refuse(place, "it depends on no item");
  const centres = centresOf(belief, kind, `${path}.around`);
  const expressions = subject.expressions.map((expression, k) => ({ ...expression, around: centres.at(k) }));
  return { kind, path, ...subject, expressions, ...boundsOf(belief, kind, path) };
}
