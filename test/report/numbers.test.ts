import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  amount,
  atLeast,
  atMost,
  decimalsFor,
  formatBracket,
  priceColumn,
  roundDown,
  roundNearest,
  roundUp,
} from "../../src/report/numbers.js";

/** The sign of `decimal − x`, in whole numbers alone. */
function compare(decimal: string, x: number): number {
  let [scaled, twos] = [x, 0n];
  for (; !Number.isInteger(scaled); twos++) scaled *= 2;
  const [mantissa, exponent = "0"] = decimal.split("e");
  const tens = Number(exponent) - (mantissa.split(".")[1]?.length ?? 0);
  const left = BigInt(mantissa.replace(".", "")) * 2n ** twos * 10n ** BigInt(Math.max(tens, 0));
  return Math.sign(Number(left - BigInt(scaled) * 10n ** BigInt(Math.max(-tens, 0))));
}

describe("outward rounding", () => {
  it.each([
    [0.5071993, 4, "0.5071", "0.5072"],
    [0.5, 3, "0.500", "0.500"],
    // The double 0.1 lies just above one tenth, and 0.3 just below three tenths.
    [0.1, 3, "0.100", "0.101"],
    [0.3, 3, "0.299", "0.300"],
    [0.99999, 3, "0.999", "1.00"],
    [-1.234, 2, "-1.3", "-1.2"],
    [1.234e-9, 2, "1.2e-9", "1.3e-9"],
    [1234567890, 3, "1230000000", "1240000000"],
    [-0, 3, "0", "0"],
  ])("%d to %d digits lies in [%s, %s]", (x, digits, down, up) => {
    expect([roundDown(x, digits), roundUp(x, digits)]).toEqual([down, up]);
  });

  it("encloses any double, within one unit of the last digit", () => {
    const edges = fc.tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -12, max: 12 }));
    const doubles = fc.oneof(
      edges.map(([digits, exponent]) => Number(`${digits}e${exponent}`)),
      fc.double({ min: 1e-100, max: 1e100, noNaN: true }),
    );
    const property = fc.property(doubles, fc.integer({ min: 1, max: 12 }), (x, digits) => {
      const [down, up] = [roundDown(x, digits), roundUp(x, digits)];
      expect(compare(down, x)).toBeLessThanOrEqual(0);
      expect(compare(up, x)).toBeGreaterThanOrEqual(0);
      expect(Number(up) - Number(down)).toBeLessThanOrEqual(1.001 * Math.abs(x) * 10 ** (1 - digits));
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

it.each([
  [0.507199012, 0.507199634, "[0.50719901, 0.50719964]"],
  [0.419634, 0.431671, "[0.4196, 0.4317]"],
  [2.5000001e-9, 2.50012345e-9, "[2.50000e-9, 2.50013e-9]"],
  [0.41905978419632, 0.41905978419711, "[0.4190597841963, 0.4190597841972]"],
  [0.41905978419632, 0.41905978419633, "[0.4190597841963, 0.4190597841964]"],
  [0.29999999999997, 0.3000004, "[0.3, 0.30000041]"],
  [8.999999999999075, 9.000000000000924, "9"],
  [0, 0, "0"],
])("the bracket from %d to %d shows its width", (lower, upper, text) => {
  expect(formatBracket({ lower, upper })).toBe(text);
});

it("writes other figures without needless digits", () => {
  expect([11.999999988, 0.25, 1500, -3.14159e-7].map((x) => roundNearest(x, 4))).toEqual([
    "12",
    "0.25",
    "1500",
    "-3.142e-7",
  ]);
});

it("takes a bound for a round figure only if the two agree to twelve digits", () => {
  expect([atLeast(0.29999999999997), atMost(6.0000000000006), atLeast(12345.669999999)]).toEqual([
    "0.3",
    "6",
    "12345.67",
  ]);
  expect([atLeast(0.29999999999), atMost(6.00000000006)]).toEqual(["0.2999999", "6.000001"]);
  expect([atLeast(0.34124999999999, { digits: 3 }), atMost(0.34124999999999, { digits: 3 })]).toEqual([
    "0.341",
    "0.342",
  ]);
});

it("writes money in cents, on the side on which a bound holds", () => {
  const cents = { decimals: decimalsFor(24) };
  expect([atLeast(15.208, cents), atMost(15.201, cents), atMost(9.999, cents)]).toEqual([
    "15.20",
    "15.21",
    "10.00",
  ]);
  expect([atLeast(10.199999999999, cents), atMost(0.00123, cents)]).toEqual(["10.20", "0.0013"]);
  expect([amount(15.208, cents), amount(-0.3, cents), amount(-0.001, cents)]).toEqual([
    "15.21",
    "-0.30",
    "0",
  ]);
  expect(amount(0.04126, { decimals: decimalsFor(0.04) })).toBe("0.0413");
  expect(
    [
      [19, 39],
      [15.5, 38],
      [1, 2.34664],
    ].map(priceColumn),
  ).toEqual([
    ["19", "39"],
    ["15.50", "38.00"],
    ["1.00000", "2.34664"],
  ]);
});
