import { checkDeadline } from "./deadline.js";
import { bestBy, type Vector } from "./vector.js";

export function gcd(a: bigint, b: bigint): bigint {
  for (let steps = 1; b !== 0n; steps++) {
    if (steps % 256 === 0) checkDeadline(100);
    [a, b] = [b, a % b];
  }
  return a < 0n ? -a : a;
}

const POWERS: bigint[] = [];
const tenTo = (power: number): bigint => (POWERS[power] ??= 10n ** BigInt(power));

function quotient(a: bigint, b: bigint): number {
  const shift = Math.max(0, 42 + Math.ceil(Math.log10(16) * (b.toString(16).length - a.toString(16).length)));
  return Number(`${(a * tenTo(shift)) / b}e-${shift}`);
}

const lcm = (a: bigint, b: bigint): bigint => (a % b === 0n ? a : (a / gcd(a, b)) * b);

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
    return quotient(this.numerator, this.denominator);
  }
}

export const exactVector = (v: Vector): Rational[] => v.map((x) => Rational.of(x));

export const exactSum = (list: readonly Rational[]): Rational =>
  list.reduce((total, x) => total.plus(x), Rational.ZERO);

export const exactDot = (a: readonly Rational[], b: readonly Rational[]): Rational =>
  exactSum(a.map((x, j) => x.times(b[j])));

/** The same proportions in whole numbers, and the factor that gives them. */
export function wholeNumbers(list: readonly Rational[]): { whole: bigint[]; factor: bigint } {
  const factor = list.reduce((common, { denominator }) => lcm(common, denominator), 1n);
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
 * Moves `start` so that it meets the equations exactly, and then each inequality that fails, tightly; null if they
 * conflict. Each row moves the unknown with the largest `|coefficient| · room`, and the others stay where they are.
 * This is Gaussian elimination in whole numbers, in which every division is exact (Bareiss).
 */
export function solveExactly(
  equations: readonly ExactRow[],
  start: readonly Rational[],
  room: readonly number[],
  inequalities: readonly ExactRow[] = [],
): Rational[] | null {
  const [n, rows] = [start.length, [...equations, ...inequalities]];
  // Unknown `j` moves in steps of `units[j] / factor`, which makes every number whole.
  const units = start.map(() => 1n);
  for (const { terms } of rows) for (const [j, a] of terms) units[j] = lcm(units[j], a.denominator);
  const { whole: slacks, factor } = wholeNumbers(rows.map((row) => slackOf(row, start)));
  const terms = rows.map((row) =>
    row.terms.map(([j, a]) => [j, (a.numerator * units[j]) / a.denominator] as const),
  );
  const pivots: { unknown: number; row: bigint[] }[] = [];
  let determinant = 1n;
  const admit = (i: number): boolean => {
    let [row, divisor] = [[...start.map(() => 0n), slacks[i]], 1n];
    for (const [j, a] of terms[i]) row[j] = a;
    for (const { unknown, row: other } of pivots) {
      const [entry, lead] = [row[unknown], other[unknown]];
      if (entry === 0n) continue;
      checkDeadline(n);
      [row, divisor] = [row.map((a, j) => (a * lead - entry * other[j]) / divisor), lead];
    }
    const left = [...start.keys()].filter((j) => row[j] !== 0n);
    if (left.length === 0) return row[n] === 0n;
    const unknown = bestBy(left, (j) => Math.abs(quotient(row[j], divisor * units[j])) * room[j]);
    if (divisor !== determinant) row = row.map((a) => (a * determinant) / divisor);
    determinant = row[unknown];
    return pivots.push({ unknown, row }) > 0;
  };
  if (!equations.every((_, i) => admit(i))) return null;
  for (;;) {
    checkDeadline(rows.length);
    const size = determinant < 0n ? -determinant : determinant;
    const moves = start.map(() => 0n);
    for (const { unknown, row } of pivots.toReversed())
      moves[unknown] = moves.reduce((rest, move, j) => rest - row[j] * move, size * row[n]) / row[unknown];
    const failing = terms.findIndex(
      (row, i) => row.reduce((rest, [j, a]) => rest - a * moves[j], size * slacks[i]) < 0n,
    );
    if (failing < 0)
      return start.map((x, j) =>
        moves[j] === 0n ? x : x.plus(Rational.reduced(units[j] * moves[j], size * factor)),
      );
    if (!admit(failing)) return null;
  }
}

/** Unknowns near `start` that are nonnegative and meet the rows exactly. */
export function repair(
  start: Vector,
  room: Vector,
  equations: readonly ExactRow[],
  inequalities: readonly ExactRow[],
): Rational[] | null {
  const signs = start.map((_, j): ExactRow => ({ terms: [[j, Rational.ONE.negated]], bound: Rational.ZERO }));
  return solveExactly(equations, exactVector(start), room, [...signs, ...inequalities]);
}
