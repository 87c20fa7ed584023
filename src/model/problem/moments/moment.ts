import { gcd, Rational } from "../../../base/rational.js";
import { refuse } from "../../../base/refusal.js";
import { filled } from "../../../base/vector.js";
import { doublesOf } from "../fraction.js";
import type { Claim, Moment } from "../kinds/kind.js";
import { kindOf } from "../kinds/list.js";
import { doubleOf, outward } from "../outward.js";

const ENDS = ["lower", "upper", "around", "least", "most"] as const;

/** The claim about `scale` times its terms, with its constant folded into the bounds or the centre. */
function rescaled(claim: Claim, scale: Rational): Claim {
  const [{ terms, constant, around, least, most }, { power, isSpread }] = [claim, kindOf(claim)];
  const unit = [Rational.ONE, scale, scale.times(scale)][power];
  const bound = (x?: Rational) => (isSpread ? x : x?.minus(constant))?.times(unit);
  return {
    ...claim,
    terms: terms.map(([j, a]) => [j, a.times(scale)]),
    constant: Rational.ZERO,
    lower: isSpread && claim.lower?.sign === 0 ? undefined : bound(claim.lower),
    upper: bound(claim.upper),
    around: around?.minus(constant).times(scale),
    least: least?.times(scale),
    most: most?.times(scale),
  };
}

const weightsOf = ({ terms }: Claim): Rational[] => terms.map(([, a]) => a);
const numbersOf = (claim: Claim): Rational[] => [
  ...weightsOf(claim),
  ...ENDS.flatMap((end) => claim[end] ?? []),
];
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
  const { kind, path, terms, lower, upper, around, least, most } = claim;
  const { isExact } = doublesOf(numbersOf(claim), (cause) => refuse(path, cause));
  const weights = filled(items, 0);
  for (const [j, a] of terms) weights[j] = a.toNumber();
  const moment: Moment = {
    kind,
    label,
    path,
    ...(lower && { lower: outward(lower, -1) }),
    ...(upper && { upper: outward(upper, 1) }),
    scale: scale.toNumber(),
    weights,
    ...(around && { centre: around.toNumber() }),
    ...(least && { least: least.toNumber() }),
    ...(most && { most: most.toNumber() }),
  };
  return { moment, isRounded: !isExact };
}
