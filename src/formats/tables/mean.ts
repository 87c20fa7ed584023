import { exactDot, exactSum, exactVector, Rational, solveExactly } from "../../base/rational.js";
import { filled, range, type Vector } from "../../base/vector.js";
import type { Buyers } from "./buyers.js";

type Exact = readonly Rational[];

/** Exact elimination on more items takes too long. */
const MOST_ITEMS = 30;
/** Shares with fewer decimals would move the mean by more than a solve's tolerance. */
const FEWEST_DECIMALS = 7;

const less = (a: Exact, b: Exact): Rational[] => a.map((x, j) => x.minus(b[j]));

/** The line, plane or space through some points, as steps from the first. */
class Flat {
  readonly steps: Exact[] = [];
  private readonly echelon: { pivot: number; row: Exact }[] = [];

  constructor(readonly origin: Exact) {}

  /** What is left of the step to `point` once the flat's directions are taken out. */
  private rest(point: Exact): Rational[] {
    return this.echelon.reduce(
      (left, { pivot, row }) => left.map((x, j) => x.minus(left[pivot].times(row[j]))),
      less(point, this.origin),
    );
  }

  contains(point: Exact): boolean {
    return this.rest(point).every((x) => x.sign === 0);
  }

  add(point: Exact): void {
    const rest = this.rest(point);
    const pivot = rest.findIndex((x) => x.sign !== 0);
    if (pivot < 0) return;
    this.steps.push(less(point, this.origin));
    this.echelon.push({ pivot, row: rest.map((x) => x.over(rest[pivot])) });
  }
}

/** Doubles near `mean` that lie exactly in the flat: decimal shares of decimal steps give decimals. */
function decimalPoint({ origin, steps }: Flat, mean: Exact): Vector | undefined {
  const along = (j: number): Rational[] => steps.map((step) => step[j]);
  const equations = less(mean, origin).map((bound, j) => ({ terms: [...along(j).entries()], bound }));
  const shares =
    solveExactly(
      equations,
      steps.map(() => Rational.ZERO),
      filled(steps.length, 1),
    ) ?? [];
  for (let decimals = 16; decimals >= FEWEST_DECIMALS; decimals--) {
    const rounded = exactVector(shares.map((share) => Number(share.toNumber().toFixed(decimals))));
    const point = origin.map((x, j) => x.plus(exactDot(rounded, along(j))));
    if (point.every((x) => Rational.of(x.toNumber()).equals(x))) return point.map((x) => x.toNumber());
  }
  return undefined;
}

/**
 * The buyers' weighted mean. It is inside their hull, but where that is flat the nearest doubles may not be, and
 * the solver decides exactly. With `inHull`, the mean then moves in its last digits to a point that is.
 */
export function meanOf({ values, weights }: Buyers, inHull: boolean, notes: string[]): Vector {
  const masses = exactVector(weights ?? filled(values.length, 1));
  const total = exactSum(masses);
  const items = range(values[0].length);
  const exact = items.map((j) => exactDot(masses, exactVector(values.map((v) => v[j]))).over(total));
  const nearest = exact.map((x) => x.toNumber());
  if (!inHull || items.length > MOST_ITEMS) return nearest;
  const varying = items.filter((j) => values.some((v) => v[j] !== values[0][j])).length;
  const flat = new Flat(exactVector(values[0]));
  for (let i = 1; i < values.length && flat.steps.length < varying; i++) flat.add(exactVector(values[i]));
  if (flat.contains(exactVector(nearest))) return nearest;
  const point = decimalPoint(flat, exact);
  if (point) return point;
  notes.push(
    "The buyers lie on a line or plane, and have so many digits that their rounded mean is off it. " +
      "Round the values, or set --as box.",
  );
  return nearest;
}
