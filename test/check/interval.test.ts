import { describe, expect, it } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { range } from "../../src/base/vector.js";
import {
  add,
  decay,
  divide,
  growth,
  inner,
  interval,
  multiply,
  of,
  point,
  squareRoot,
  subtract,
} from "../../src/check/interval.js";
import { Refuted } from "../../src/check/refuted.js";

/** Every double is a whole multiple of 2^−1074. */
const UNIT = 1n << 1074n;

function exact(x) {
  const [bits] = new BigUint64Array(new Float64Array([Math.abs(x)]).buffer);
  const [exponent, fraction] = [bits >> 52n, bits & ((1n << 52n) - 1n)];
  const size = exponent === 0n ? fraction : (fraction | (1n << 52n)) << (exponent - 1n);
  return x < 0 ? -size : size;
}

/** Whether the interval holds `numerator / denominator`, for a positive denominator. */
const holds = ([lower, upper], numerator, denominator) =>
  exact(lower) * denominator <= numerator * UNIT && numerator * UNIT <= exact(upper) * denominator;

const width = ([lower, upper]) => (upper - lower) / Math.abs(upper);

/** `exp(x)` in units of 2^−1074, from below and to about 1,000 bits. */
function exponential(x) {
  let total = 0n;
  for (let term = UNIT, n = 1n; term > 0n; term = (term * exact(x)) / (UNIT * n++)) total += term;
  return total;
}

const random = seededRandom(1);
const draw = () => (random() - 0.5) * 10 ** (random() < 0.2 ? 450 * random() - 320 : 6 * random() - 3);
const PAIRS = range(1000).map(() => [draw(), draw()]);

describe("interval arithmetic holds the exact result", () => {
  it("of sums and differences", () => {
    expect(PAIRS.filter(([a, b]) => !holds(add(point(a), point(b)), exact(a) + exact(b), UNIT))).toEqual([]);
    expect(PAIRS.filter(([a, b]) => !holds(subtract(point(a), point(b)), exact(a) - exact(b), UNIT))).toEqual(
      [],
    );
  });

  it("of products at every corner, underflow included", () => {
    const missed = PAIRS.slice(1).filter((ends, i) => {
      const [a, b] = [ends, PAIRS[i]].map((pair) => pair.toSorted((x, y) => x - y));
      return !a.every((x) => b.every((y) => holds(multiply(a, b), exact(x) * exact(y), UNIT * UNIT)));
    });
    expect(missed).toEqual([]);
    expect(multiply(point(1e-200), point(1e-200))[1]).toBeGreaterThan(0);
  });

  it("of quotients", () => {
    const pairs = PAIRS.map(([a, b]) => [a, Math.abs(b)]).filter(([, b]) => b > 1e-150);
    expect(pairs.filter(([a, b]) => !holds(divide(point(a), point(b)), exact(a), exact(b)))).toEqual([]);
  });

  it("of roots", () => {
    const missed = PAIRS.map(([a]) => Math.abs(a)).filter((x) => {
      const [lower, upper] = squareRoot(point(x)).map(exact);
      return lower * lower > exact(x) * UNIT || upper * upper < exact(x) * UNIT;
    });
    expect(missed).toEqual([]);
  });

  it("of a dot product that cancels", () => {
    expect(holds(inner([1e16, 1, -1e16].map(point), [1, 1, 1].map(point)), 1n, 1n)).toBe(true);
  });

  it.each([1e-20, 1e-9, 0.1, 1, 2.5, 17.3, 64, 100])("of the exponentials at %s, tightly", (x) => {
    expect(holds(decay(point(x)), UNIT, exponential(x))).toBe(true);
    expect(holds(growth(point(x)), exponential(x) - UNIT, exact(x))).toBe(true);
    expect(width(decay(point(x)))).toBeLessThan(1e-12);
  });
});

it("a number from a file stands for its decimal too", () => {
  expect(range(999).filter((n) => !holds(of((n + 1) / 1000), BigInt(n + 1), 1000n))).toEqual([]);
  expect(holds(of(1e23), 10n ** 23n, 1n)).toBe(true);
  expect(of(12)).toEqual([12, 12]);
});

it.each([
  ["a divisor that may be zero", () => divide(point(1), interval(0, 1))],
  ["a negative divisor", () => divide(point(1), interval(-2, -1))],
  ["a quotient that overflows", () => divide(point(1), point(5e-324))],
  ["a sum that overflows", () => add(point(1e308), point(1e308))],
  ["a product that overflows", () => multiply(point(-1e200), point(1e200))],
  ["a long rung", () => growth(point(101))],
  ["a negative knot", () => decay(point(-1))],
  ["an infinite number", () => of(Infinity)],
  ["no number", () => point(NaN)],
])("refutes where it knows no finite bound: %s", (_, work) => {
  expect(work).toThrow(Refuted);
});
