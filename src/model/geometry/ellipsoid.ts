import { Undecided } from "../../base/errors.js";
import { exactDot, exactSum, exactVector, Rational, wholeNumbers } from "../../base/rational.js";
import { TRUSTED } from "../../base/trusted-tolerances.js";
import { dot, filled, range, type Vector } from "../../base/vector.js";

/** `(v − center)' shape⁻¹ (v − center) ≤ radius²`. A ball keeps its radius apart, since the square may be no double. */
export interface Ellipsoid {
  readonly type: "ellipsoid";
  readonly center: Vector;
  readonly shape: readonly Vector[];
  readonly radius: number;
}

/** Exact elimination on more items than this takes minutes. */
export const EXACT_ITEMS = 100;

/** `shape = L D L'`, with `L`'s rows given up to the diagonal, which is 1. */
interface Factors {
  readonly lower: readonly Rational[][];
  readonly pivots: readonly Rational[];
}

/** With the entries as text, since a matrix may be changed in place between two calls. */
const factored = new WeakMap<readonly Vector[], { entries: string; factors: Factors | null }>();

/** Only the symmetric part of the matrix counts, as in the support function. */
function exactEntry(shape: readonly Vector[], i: number, j: number): Rational {
  return Rational.of(shape[i][j]).plus(Rational.of(shape[j][i])).times(Rational.of(0.5));
}

/** Bareiss's elimination, whose pivots are the leading minors. Null unless all are positive (Sylvester). */
function eliminate(shape: readonly Vector[]): Factors | null {
  const n = shape.length;
  if (n > EXACT_ITEMS)
    throw new Undecided(`exact arithmetic on an ellipsoid is limited to ${EXACT_ITEMS} items`);
  const { whole, factor } = wholeNumbers(
    range(n * n).map((e) => exactEntry(shape, Math.floor(e / n), e % n)),
  );
  const lower = shape.map((): Rational[] => []);
  const pivots: Rational[] = [];
  for (let k = 0, last = 1n; k < n; last = whole[k * n + k], k++) {
    const minor = whole[k * n + k];
    if (minor <= 0n) return null;
    pivots.push(Rational.reduced(minor, last * factor));
    for (let i = k + 1; i < n; i++) {
      lower[i].push(Rational.reduced(whole[i * n + k], minor));
      for (let j = k + 1; j <= i; j++)
        whole[i * n + j] = (whole[i * n + j] * minor - whole[i * n + k] * whole[j * n + k]) / last;
    }
  }
  return { lower, pivots };
}

export function factorsOf(shape: readonly Vector[]): Factors | null {
  const [entries, known] = [String(shape), factored.get(shape)];
  const factors = known?.entries === entries ? known.factors : eliminate(shape);
  factored.set(shape, { entries, factors });
  return factors;
}

/** The Cholesky factor, in floating point, of the matrix scaled to a diagonal of `1 + shift`. Null if that fails. */
export function shiftedRoot(shape: readonly Vector[], shift: number): number[][] | null {
  const spreads = shape.map((row, i) => Math.sqrt(row[i]));
  const entry = (i: number, j: number) => (shape[i][j] + shape[j][i]) / 2 / (spreads[i] * spreads[j]);
  const correlations = shape.map((row, i) => row.map((_, j) => (i === j ? 1 + shift : entry(i, j))));
  if (!correlations.every((row) => row.every(Number.isFinite))) return null;
  const root: number[][] = [];
  for (const [i, entries] of correlations.entries()) {
    const row: number[] = [];
    for (let k = 0; k < i; k++) row.push((entries[k] - dot(row, root[k])) / root[k][k]);
    const pivot = entries[i] - dot(row, row);
    if (!(pivot > 0)) return null;
    root.push([...row, Math.sqrt(pivot), ...filled(shape.length - i - 1, 0)]);
  }
  return root;
}

/** Rounding moves the scaled matrix's eigenvalues by less than this (Higham, Accuracy and Stability, chapter 10). */
const doubtOf = ({ length }: readonly Vector[]): number => 4 * length * (length + 4) * Number.EPSILON;

/** Decided exactly: floating point answers only where a shift larger than its error does not change the answer. */
export function isPositiveDefinite(shape: readonly Vector[]): boolean {
  if (!shape.every((row, i) => row[i] > 0)) return false;
  if (shape.every((row, i) => row.every((x, j) => x === 0 || i === j))) return true;
  // Subnormal numbers have lost digits, so that the bound on the error does not hold.
  if (shape.every((row, i) => row[i] > TRUSTED.subnormal)) {
    if (shiftedRoot(shape, -doubtOf(shape))) return true;
    if (!shiftedRoot(shape, doubtOf(shape))) return false;
  }
  return factorsOf(shape) !== null;
}

/** Membership in exact arithmetic. */
export function inEllipsoid({ center, shape, radius }: Ellipsoid, v: readonly Rational[]): boolean {
  const offset = v.map((x, j) => x.minus(Rational.of(center[j])));
  const factors = shape.every((row, i) => row.every((x, j) => x === 0 || i === j))
    ? { lower: shape.map(() => []), pivots: exactVector(shape.map((row, i) => row[i])) }
    : factorsOf(shape);
  if (!factors) return false;
  const x: Rational[] = [];
  offset.forEach((entry, i) => x.push(entry.minus(exactDot(factors.lower[i], x)).over(Rational.ONE)));
  const square = exactSum(x.map((entry, i) => entry.times(entry).over(factors.pivots[i])));
  return !Rational.of(radius).times(Rational.of(radius)).isBelow(square);
}

/** `shape · c`, and fractions on either side of the greatest `c·(v − center)`. */
export function exactReach(
  { shape, radius }: Ellipsoid,
  c: readonly Rational[],
): { axis: Rational[]; reach: Rational[] } {
  const axis = c.map((_, i) =>
    exactDot(
      c,
      c.map((_, j) => exactEntry(shape, i, j)),
    ),
  );
  return {
    axis,
    reach: exactDot(c, axis)
      .root()
      .map((root) => root.times(Rational.of(radius))),
  };
}
