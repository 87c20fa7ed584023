import type { Rational } from "../../../base/rational.js";
import { quote, refuse } from "../../../base/refusal.js";
import { multipleOf } from "../expressions/linear.js";
import type { Claim, Expression } from "../kinds/kind.js";

/** The mean square of an expression around its centre, if a belief fixes it. */
function varianceOf({ terms, constant, around }: Expression, claims: readonly Claim[]): Rational | undefined {
  for (const { kind, expressions, lower, upper } of claims) {
    const [other] = expressions;
    if (kind !== "variance" || !upper || !lower?.equals(upper) || !other.around) continue;
    const factor = multipleOf(terms, other.terms);
    if (factor && around?.minus(constant).equals(other.around.minus(other.constant).times(factor)))
      return upper.times(factor).times(factor);
  }
  return undefined;
}

/**
 * A correlation as bounds on the covariance, which is `per` times as large. Where that factor is no fraction, the bounds are
 * rounded outward. All the claims have their centres.
 */
export function asCovariance(claim: Claim, claims: readonly Claim[]): { claim: Claim; per: number } {
  const [first, second] = claim.expressions.map((expression) => {
    const [variance, name] = [varianceOf(expression, claims), quote(expression.text)];
    if (variance?.sign === 0) refuse(claim.path, `the variance of ${name} is 0, so it has no correlation`);
    return (
      variance ??
      refuse(
        claim.path,
        `a correlation needs a belief that the variance of ${name} around its mean is "equal" to a number; or bound the "covariance"`,
      )
    );
  });
  const [least, most] = first.times(second).root();
  const [lower, upper] = [
    claim.lower?.times(claim.lower.sign < 0 ? most : least),
    claim.upper?.times(claim.upper.sign < 0 ? least : most),
  ];
  return { claim: { ...claim, lower, upper }, per: least.toNumber() };
}
