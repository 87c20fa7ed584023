// A formula's value and derivative over a range of prices, in interval arithmetic.
import {
  add,
  decay,
  divide,
  type Interval,
  interval,
  LAST_KNOT,
  logarithm,
  multiply,
  negate,
  of,
  ONE,
  point,
  squareRoot,
  subtract,
  ZERO,
} from "../../check/interval.js";
import { demand, unlessRefuted } from "../../check/refuted.js";
import type { Formula, Operation } from "./parser.js";

/** All values of a function on a range, and all slopes of its chords there, unless those have no bound. */
export interface Enclosure {
  readonly value: Interval;
  readonly slope?: Interval;
}

/** A whole exponent up to this size is multiplied out, so that its base may be negative. */
const WHOLE_POWERS = 64;

export const constant = (value: Interval): Enclosure => ({ value, slope: ZERO });

const hull = (a: Interval, b: Interval): Interval => interval(Math.min(a[0], b[0]), Math.max(a[1], b[1]));

const inverse = (x: Interval): Interval => (x[1] < 0 ? negate(divide(ONE, negate(x))) : divide(ONE, x));

function exponential(x: Interval): Interval {
  const at = (end: number) =>
    end > 0 ? divide(ONE, decay(point(end))) : decay(point(Math.min(-end, LAST_KNOT)));
  return interval(x[0] < -LAST_KNOT ? 0 : at(x[0])[0], at(x[1])[1]);
}

/** A function of `inner` that has this value, and whose own derivative may fail to be bounded. */
const chained = ({ slope }: Enclosure, value: Interval, derivative: () => Interval): Enclosure => ({
  value,
  slope: slope === ZERO ? ZERO : slope && unlessRefuted(() => multiply(derivative(), slope)),
});

const plus = (a: Enclosure, b: Enclosure): Enclosure => ({
  value: add(a.value, b.value),
  slope: a.slope && b.slope && add(a.slope, b.slope),
});

const negated = (a: Enclosure): Enclosure => chained(a, negate(a.value), () => negate(ONE));

const times = (a: Enclosure, b: Enclosure): Enclosure => ({
  value: multiply(a.value, b.value),
  slope: a.slope && b.slope && add(multiply(a.slope, b.value), multiply(a.value, b.slope)),
});

function reciprocal(a: Enclosure): Enclosure {
  const value = inverse(a.value);
  return chained(a, value, () => negate(multiply(value, value)));
}

const ln = (a: Enclosure): Enclosure => chained(a, logarithm(a.value), () => inverse(a.value));

function exp(a: Enclosure): Enclosure {
  const value = exponential(a.value);
  return chained(a, value, () => value);
}

/** Rounding may take a base that is 0 a little under it, so only one that is surely negative has no power. */
function power(base: Enclosure, exponent: Enclosure): Enclosure {
  const [n, most] = exponent.value;
  if (n === most && exponent.slope === ZERO && Number.isInteger(n) && Math.abs(n) <= WHOLE_POWERS) {
    let product = constant(ONE);
    for (let k = 0; k < Math.abs(n); k++) product = times(product, base);
    return n < 0 ? reciprocal(product) : product;
  }
  const [low, high] = base.value;
  if (low > 0) return exp(times(exponent, ln(base)));
  demand(high >= 0 && n > 0, "it has no value");
  return {
    value: high > 0 ? hull(ZERO, exponential(multiply(exponent.value, logarithm(point(high))))) : ZERO,
  };
}

function greater(a: Enclosure, b: Enclosure): Enclosure {
  if (a.value[0] >= b.value[1]) return a;
  if (b.value[0] >= a.value[1]) return b;
  const value = interval(Math.max(a.value[0], b.value[0]), Math.max(a.value[1], b.value[1]));
  return { value, slope: a.slope && b.slope && hull(a.slope, b.slope) };
}

const OPERATIONS: Record<Operation, (a: Enclosure, b: Enclosure) => Enclosure> = {
  "+": plus,
  "-": (a, b) => plus(a, negated(b)),
  "*": times,
  "/": (a, b) => times(a, reciprocal(b)),
  "^": power,
  ln,
  exp,
  sqrt(a) {
    demand(a.value[1] >= 0, "it has no value");
    const value = squareRoot(a.value);
    return chained(a, value, () => inverse(add(value, value)));
  },
  max: greater,
  min: (a, b) => negated(greater(negated(a), negated(b))),
};

/** Throws `Refuted` where the formula may have no finite value. */
export function enclose(formula: Formula, meaningOf: (name: string) => Enclosure): Enclosure {
  if (typeof formula === "number") return constant(of(formula));
  if (typeof formula === "string") return meaningOf(formula);
  const [operation, first, second = 0] = formula;
  return OPERATIONS[operation](enclose(first, meaningOf), enclose(second, meaningOf));
}

export const widthOf = (x: Interval): number => subtract(point(x[1]), point(x[0]))[1];
