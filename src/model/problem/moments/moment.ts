import { gcd, Rational } from "../../../base/rational.js";
import { refuse } from "../../../base/refusal.js";
import { filled } from "../../../base/vector.js";
import { doublesOf } from "../fraction.js";
import type { Argument, Claim, Moment } from "../kinds/kind.js";
import { kindOf } from "../kinds/list.js";
import { doubleOf, outward } from "../outward.js";

/** The claim about `scale` times its terms, with its constant folded into the bounds or the centre. */
function rescaled(claim: Claim, scale: Rational): Claim {
  const { power, isSpread, isProduct } = kindOf(claim);
  const unit = [Rational.ONE, scale, scale.times(scale)][power];
  const bound = (x?: Rational) =>
    (isSpread || isProduct ? x : x?.minus(claim.expressions[0].constant))?.times(unit);
  return {
    ...claim,
    lower: isSpread && claim.lower?.sign === 0 ? undefined : bound(claim.lower),
    upper: bound(claim.upper),
    expressions: claim.expressions.map(({ text, terms, constant, around, least, most }) => ({
      text,
      terms: terms.map(([j, a]) => [j, a.times(scale)]),
      constant: Rational.ZERO,
      around: around?.minus(constant).times(scale),
      least: least?.times(scale),
      most: most?.times(scale),
    })),
  };
}

const weightsOf = ({ expressions }: Claim): Rational[] =>
  expressions.flatMap(({ terms }) => terms.map(([, a]) => a));

function numbersOf(claim: Claim): Rational[] {
  const ends = claim.expressions.flatMap(({ around, least, most }) => [around, least, most]);
  return [...weightsOf(claim), claim.lower, claim.upper, ...ends].filter((x) => x !== undefined);
}

const areDoubles = (numbers: readonly Rational[]): boolean => numbers.every((x) => doubleOf(x) !== undefined);

/** The least whole number that makes decimals of these, or 1 if no double holds it. */
function clearing(numbers: readonly Rational[]): Rational {
  let multiple = 1n;
  for (const x of numbers) {
    let { denominator } = Rational.reduced(x.numerator, x.denominator);
    for (const prime of [2n, 5n]) while (denominator % prime === 0n) denominator /= prime;
    multiple *= denominator / gcd(multiple, denominator);
    if (multiple > Number.MAX_SAFE_INTEGER) return Rational.ONE;
  }
  return Rational.reduced(multiple, 1n);
}

/** The scale that makes all of a claim exact, or else at least its weights. */
function scaleOf(claim: Claim): Rational {
  const whole = clearing(numbersOf(rescaled(claim, Rational.ONE)));
  return areDoubles(numbersOf(rescaled(claim, whole))) ? whole : clearing(weightsOf(claim));
}

/** A claim in doubles. If no scale makes it exact, its bounds are rounded outward, and the rest to the nearest. */
export function momentOf(
  written: Claim,
  label: string,
  items: number,
): { moment: Moment; isRounded: boolean } {
  const scale = scaleOf(written);
  const claim = rescaled(written, scale);
  const { kind, path, lower, upper } = claim;
  const { isExact } = doublesOf(numbersOf(claim), (cause) => refuse(path, cause));
  const joint = claim.expressions.map(({ terms, around, least, most }): Argument => {
    const weights = filled(items, 0);
    for (const [j, a] of terms) weights[j] = a.toNumber();
    return {
      weights,
      ...(around && { centre: around.toNumber() }),
      ...(least && { least: least.toNumber() }),
      ...(most && { most: most.toNumber() }),
    };
  });
  const moment: Moment = {
    kind,
    label,
    path,
    ...(lower && { lower: outward(lower, -1) }),
    ...(upper && { upper: outward(upper, 1) }),
    scale: scale.toNumber(),
    ...(joint.length === 1 ? joint[0] : { weights: filled(items, 0), joint }),
  };
  return { moment, isRounded: !isExact };
}
