import { bestBy, type Vector } from "./vector.js";

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

const POWERS: bigint[] = [];
const tenTo = (power: number): bigint => (POWERS[power] ??= 10n ** BigInt(power));

/** An exact fraction, with a positive denominator. */
export class Rational {
  static readonly ZERO = new Rational(0n, 1n);
  static readonly ONE = new Rational(1n, 1n);

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  static reduced(numerator: bigint, denominator: bigint): Rational {
    const divisor = gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
    return new Rational(numerator / divisor, denominator / divisor);
  }

  /** The decimal that JSON writes for `x`: 0.1 is one tenth, as its author meant. */
  static of(x: number): Rational {
    if (Number.isSafeInteger(x)) return new Rational(BigInt(x), 1n);
    const [mantissa, exponent] = x.toExponential().split("e");
    const power = Number(exponent) - (mantissa.split(".").at(1)?.length ?? 0);
    return Rational.decimal(BigInt(mantissa.replace(".", "")), power);
  }

  static decimal(digits: bigint, power: number): Rational {
    return power < 0 ? new Rational(digits, tenTo(-power)) : new Rational(digits * tenTo(power), 1n);
  }

  get sign(): number {
    return this.numerator > 0n ? 1 : this.numerator < 0n ? -1 : 0;
  }

  plus(other: Rational): Rational {
    const [a, b] = [this.denominator, other.denominator];
    // Sums of decimals take this way, which needs no greatest common divisor.
    if (a % b === 0n) return new Rational(this.numerator + other.numerator * (a / b), a);
    if (b % a === 0n) return other.plus(this);
    return Rational.reduced(this.numerator * b + other.numerator * a, a * b);
  }

  get negated(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  minus(other: Rational): Rational {
    return this.plus(other.negated);
  }

  isBelow(other: Rational): boolean {
    return this.numerator * other.denominator < other.numerator * this.denominator;
  }

  equals(other: Rational): boolean {
    return this.numerator * other.denominator === other.numerator * this.denominator;
  }

  min(other: Rational): Rational {
    return other.isBelow(this) ? other : this;
  }

  max(other: Rational): Rational {
    return this.isBelow(other) ? other : this;
  }

  /** Fractions on either side of the square root, 1e-40 of it apart, or twice the root if that is a fraction. */
  root(): [lower: Rational, upper: Rational] {
    const [square, denominator] = [
      this.numerator * this.denominator * 10n ** 80n,
      this.denominator * 10n ** 40n,
    ];
    let floor = square === 0n ? 0n : 1n << BigInt(2 * square.toString(16).length);
    while (floor * floor > square) floor = (floor + square / floor) / 2n;
    return [
      new Rational(floor, denominator),
      new Rational(floor * floor === square ? floor : floor + 1n, denominator),
    ];
  }

  times(other: Rational): Rational {
    return new Rational(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  over(other: Rational): Rational {
    return Rational.reduced(this.numerator * other.denominator, this.denominator * other.numerator);
  }

  /** Within one unit in the last place. */
  toNumber(): number {
    const shift = Math.max(0, 40 + this.denominator.toString().length - this.numerator.toString().length);
    return Number(`${(this.numerator * 10n ** BigInt(shift)) / this.denominator}e-${shift}`);
  }
}

export const exactVector = (v: Vector): Rational[] => v.map((x) => Rational.of(x));

export const exactSum = (list: readonly Rational[]): Rational =>
  list.reduce((total, x) => total.plus(x), Rational.ZERO);

export const exactDot = (a: readonly Rational[], b: readonly Rational[]): Rational =>
  exactSum(a.map((x, j) => x.times(b[j])));

/** The same proportions in whole numbers, and the factor that gives them. */
export function wholeNumbers(list: readonly Rational[]): { whole: bigint[]; factor: bigint } {
  const factor = list.reduce(
    (common, { denominator }) => (common / gcd(common, denominator)) * denominator,
    1n,
  );
  return { whole: list.map((x) => x.numerator * (factor / x.denominator)), factor };
}

/** `Σ coefficient · x[index] = bound`, or `≤ bound`. */
export interface ExactRow {
  readonly terms: readonly (readonly [number, Rational])[];
  readonly bound: Rational;
}

/** `bound − Σ coefficient · x[index]`. */
export function slackOf(row: ExactRow, x: readonly Rational[]): Rational {
  return row.terms.reduce((slack, [j, a]) => slack.minus(a.times(x[j])), row.bound);
}

/**
 * Moves `start` so that it meets the equations exactly, by Gaussian elimination; null if they conflict. Each
 * equation moves the unknown with the largest `|coefficient| · room`, and the others stay where they are.
 */
export function solveExactly(
  equations: readonly ExactRow[],
  start: readonly Rational[],
  room: readonly number[],
): Rational[] | null {
  const pivots: { unknown: number; terms: Map<number, Rational>; step: Rational }[] = [];
  for (const equation of equations) {
    const terms = new Map(equation.terms);
    let step = slackOf(equation, start);
    for (const pivot of pivots) {
      const factor = terms.get(pivot.unknown);
      if (!factor || factor.sign === 0) continue;
      for (const [j, a] of pivot.terms) terms.set(j, (terms.get(j) ?? Rational.ZERO).minus(factor.times(a)));
      step = step.minus(factor.times(pivot.step));
    }
    const left = [...terms].filter(([, a]) => a.sign !== 0);
    if (left.length === 0) {
      if (step.sign !== 0) return null;
      continue;
    }
    const [unknown, lead] = bestBy(left, ([j, a]) => Math.abs(a.toNumber()) * room[j]);
    pivots.push({ unknown, terms: new Map(left.map(([j, a]) => [j, a.over(lead)])), step: step.over(lead) });
  }
  const moves = start.map(() => Rational.ZERO);
  for (const { unknown, terms, step } of pivots.reverse()) {
    moves[unknown] = slackOf({ terms: [...terms], bound: step }, moves);
  }
  return start.map((x, j) => x.plus(moves[j]));
}

/** Unknowns near `start` that are nonnegative and meet the rows exactly. Each row that fails is made to hold tightly. */
export function repair(
  start: Vector,
  room: Vector,
  equations: readonly ExactRow[],
  inequalities: readonly ExactRow[],
): Rational[] | null {
  const signs = start.map((_, j): ExactRow => ({ terms: [[j, Rational.ONE.negated]], bound: Rational.ZERO }));
  const tight = [...equations];
  for (;;) {
    const x = solveExactly(tight, exactVector(start), room);
    const failing = x && [...signs, ...inequalities].find((row) => slackOf(row, x).sign < 0);
    if (!failing) return x;
    tight.push(failing);
  }
}
