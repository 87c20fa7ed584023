import { LIMITS } from "../../../base/limits.js";
import { gcd, Rational } from "../../../base/rational.js";
import { refuse } from "../../../base/refusal.js";
import { filled, type Vector } from "../../../base/vector.js";
import { doubleOf, outward } from "../outward.js";
import { isSpread, type Claim } from "./claim.js";

/** A belief as the solvers and the checker read it. Each number stands for its decimal exactly. */
export type Moment = {
  /** The belief in words, such as `mean of pro + support from 5 to 6`. */
  readonly label: string;
  /** Such as `beliefs.1`. */
  readonly path: string;
  /** `equal` sets both. A deviation or a variance has no `lower` of 0, which says nothing. */
  readonly lower?: number;
  readonly upper?: number;
  /**
   * The factor by which the quantity as written was multiplied. So were the bounds of a mean or a deviation. Those of
   * a variance were multiplied by its square, and those of a chance by nothing.
   */
  readonly scale: number;
} & (
  | /** `E weights·v`. */ { readonly kind: "mean"; readonly weights: Vector }
  | /** `E |weights·v − centre|`, or its square. */ {
      readonly kind: "deviation" | "variance";
      readonly weights: Vector;
      readonly centre: number;
    }
  | /** `P(least ≤ weights·v ≤ most)`. */ {
      readonly kind: "chance";
      readonly weights: Vector;
      readonly least?: number;
      readonly most?: number;
    }
);

const ENDS = ["lower", "upper", "around", "least", "most"] as const;
const BOUNDS_POWER = { chance: 0, mean: 1, deviation: 1, variance: 2 };

/** The claim about `scale` times its terms, with its constant folded into the bounds or the centre. */
function rescaled(claim: Claim, scale: Rational): Claim {
  const { kind, terms, constant, around, least, most } = claim;
  const unit = [Rational.ONE, scale, scale.times(scale)][BOUNDS_POWER[kind]];
  const bound = (x?: Rational) => (kind === "mean" ? x?.minus(constant) : x)?.times(unit);
  return {
    ...claim,
    terms: terms.map(([j, a]) => [j, a.times(scale)]),
    constant: Rational.ZERO,
    lower: isSpread(kind) && claim.lower?.sign === 0 ? undefined : bound(claim.lower),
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
  if (numbersOf(claim).some((x) => Math.abs(x.toNumber()) > LIMITS.magnitude))
    refuse(path, `a number is larger in size than the limit of ${LIMITS.magnitude}`);
  const weights = filled(items, 0);
  for (const [j, a] of terms) weights[j] = a.toNumber();
  const common = {
    label,
    path,
    ...(lower && { lower: outward(lower, -1) }),
    ...(upper && { upper: outward(upper, 1) }),
    scale: scale.toNumber(),
    weights,
  };
  const moment: Moment = isSpread(kind)
    ? { kind, ...common, centre: around?.toNumber() ?? 0 }
    : { kind, ...common, ...(least && { least: least.toNumber() }), ...(most && { most: most.toNumber() }) };
  return { moment, isRounded: !areDoubles(numbersOf(claim)) };
}
