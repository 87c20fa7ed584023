import { describe, expect, it } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { Rational, solveExactly } from "../../src/base/rational.js";
import { range } from "../../src/base/vector.js";

const { of } = Rational;
const fraction = (n, d) => of(n).over(of(d));
const equals = ({ numerator, denominator }, n, d) => denominator > 0n && numerator * d === n * denominator;
const equation = (coefficients, bound) => ({
  terms: coefficients.map((a, j) => [j, of(a)]),
  bound: of(bound),
});

describe("Rational", () => {
  it.each([
    [0.1, 1n, 10n],
    [-12.75, -51n, 4n],
    [-0, 0n, 1n],
    [1e23, 10n ** 23n, 1n],
    [5e-324, 5n, 10n ** 324n],
    [0.1 + 0.2, 30000000000000004n, 10n ** 17n],
  ])("reads %s as its decimal", (x, n, d) => {
    expect(equals(of(x), n, d)).toBe(true);
  });

  it("agrees with cross-multiplication in BigInt", () => {
    const random = seededRandom(2);
    const whole = () => Math.round((random() - 0.5) * 10 ** (1 + 14 * random())) || 1;
    for (const numbers of range(500).map(() => range(4).map(whole))) {
      const [x, y] = [fraction(numbers[0], numbers[1]), fraction(numbers[2], numbers[3])];
      const [a, b, c, d] = numbers.map(BigInt);
      expect([
        equals(x.plus(y), a * d + c * b, b * d),
        equals(x.minus(y), a * d - c * b, b * d),
        equals(x.times(y), a * c, b * d),
        equals(x.over(y), a * d, b * c),
      ]).toEqual([true, true, true, true]);
      expect(x.sign).toBe(Math.sign(numbers[0] * numbers[1]));
      expect(x.toNumber()).toBe(numbers[0] / numbers[1]);
    }
  });

  it("adds decimals as they are written", () => {
    expect(of(0.1).plus(of(0.2)).minus(of(0.3)).sign).toBe(0);
    expect(of(1e100).plus(of(1e-100)).minus(of(1e100)).toNumber()).toBe(1e-100);
  });

  it.each([5e-324, -Number.MAX_VALUE, Math.PI, 1 / 3])("gives %s back", (x) => {
    expect(of(x).toNumber()).toBe(x);
  });
});

describe("solveExactly", () => {
  const solved = (equations, start, room) =>
    solveExactly(equations, start.map(of), room)?.map((x) => x.toNumber());

  it("inverts the Hilbert matrix of order 6", () => {
    const equations = range(6).map((i) => ({
      terms: range(6).map((j) => [j, fraction(1, i + j + 1)]),
      bound: of(i === 0 ? 1 : 0),
    }));
    expect(solved(equations, [0, 0, 0, 0, 0, 0], [1, 1, 1, 1, 1, 1])).toEqual([
      36, -630, 3360, -7560, 7560, -2772,
    ]);
  });

  it("moves the unknown with the most room, and no other", () => {
    expect(solved([equation([1, 1], 1)], [0.3, 0.3], [1, 2])).toEqual([0.3, 0.7]);
    expect(solved([equation([1, 1], 1)], [0.3, 0.3], [2, 1])).toEqual([0.7, 0.3]);
  });

  it("tells a repeated equation from one that conflicts in the last digit", () => {
    expect(solved([equation([1, 2], 0.1), equation([3, 6], 0.3)], [0, 0], [9, 1])).toEqual([0.1, 0]);
    expect(solved([equation([1, 2], 0.1), equation([3, 6], 0.1 + 0.2)], [0, 0], [9, 1])).toBeUndefined();
  });
});
