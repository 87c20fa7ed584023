import fc from "fast-check";
import { expect, test } from "vitest";
import { parseProblem } from "../../src/formats/problem.js";
import { beliefsOf } from "../../src/model/problem/beliefs.js";
import { refusal } from "./refusal.js";

test("a table gives its weighted means, and the spreads of its items and their total", () => {
  const table = "tea,ice cream,n\n1,2,1\n4,2,2\n";
  const { problem } = parseProblem(table, { weights: "n", beliefs: "deviation", objective: "worst-revenue" });
  expect(problem.mean).toBeUndefined();
  expect(problem.beliefs).toEqual([
    { mean: "tea", equal: 3 },
    { mean: '"ice cream"', equal: 2 },
    { deviation: "tea", around: 3, upper: 1.33333333333334 },
    { deviation: '"ice cream"', around: 2, upper: 0 },
    { deviation: "total", around: 5, upper: 1.33333333333334 },
  ]);
});

test("a buyer whom the set leaves out does not count", () => {
  const { problem, notes } = parseProblem("tea\n0\n2\n6\n", { beliefs: "variance" });
  expect(problem.beliefs).toEqual([
    { mean: "tea", equal: 4 },
    { variance: "tea", around: 4, upper: 4 },
  ]);
  expect(notes.at(-1)).toMatch(/2 of 3 buyers/);
});

test("beliefs come from tables only, and not under expected revenue", () => {
  const options = { beliefs: "variance", objective: "expected-revenue" } as const;
  expect(refusal(() => parseProblem("tea\n2\n6\n", options))).toMatch(/^--beliefs: .*no beliefs/);
  expect(refusal(() => parseProblem("", { box: "1:2", beliefs: "variance" }))).toMatch(/tables only/);
});

/** A decimal of up to 40 places, in units of the last. */
function fixed(x: number): bigint {
  const [mantissa, exponent] = x.toExponential().split("e");
  const [whole, decimals = ""] = mantissa.split(".");
  return BigInt(whole + decimals) * 10n ** BigInt(40 + Number(exponent) - decimals.length);
}

test.each(["deviation", "variance"] as const)(
  "any table meets its own beliefs on the %s exactly",
  (beliefs) => {
    const cents = fc.integer({ min: 1, max: 99_999 }).map((x) => x / 100);
    const rows = fc.array(fc.tuple(cents, cents, fc.integer({ min: 1, max: 7 })), {
      minLength: 1,
      maxLength: 6,
    });
    fc.assert(
      fc.property(rows, (buyers) => {
        const table = ["tea,jam,n", ...buyers.map(String)].join("\n");
        const moments = beliefsOf(
          parseProblem(table, { beliefs, columns: ["tea", "jam"], weights: "n" }).problem,
        );
        expect(moments).toHaveLength(5);
        const mass = BigInt(buyers.reduce((total, [, , n]) => total + n, 0));
        for (const moment of moments) {
          const total = buyers.reduce((sum, [tea, jam, n]) => {
            const x = BigInt(moment.weights[0]) * fixed(tea) + BigInt(moment.weights[1]) * fixed(jam);
            const gap = x - ("centre" in moment ? fixed(moment.centre) : 0n);
            return (
              sum +
              BigInt(n) *
                (gap < 0n ? -gap : gap) *
                (moment.kind === "variance" ? (gap < 0n ? -gap : gap) : fixed(1))
            );
          }, 0n);
          const [lower, upper] = [moment.lower ?? 0, moment.upper ?? NaN].map(
            (x) => fixed(x) * fixed(1) * mass,
          );
          expect([lower <= total, total <= upper, upper - total <= upper / 10n ** 13n]).toEqual([
            true,
            true,
            true,
          ]);
        }
      }),
      { seed: 14, numRuns: 100 },
    );
  },
);
