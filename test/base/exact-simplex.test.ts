import { expect, it } from "vitest";
import { ExactSimplex } from "../../src/base/exact-simplex.js";
import { seededRandom } from "../../src/base/random.js";
import { exactDot, exactVector, Rational, slackOf } from "../../src/base/rational.js";

it("each verdict on 400 random programs comes with a witness that proves it", () => {
  const random = seededRandom(1);
  const seen = { optimal: 0, infeasible: 0, unbounded: 0 };
  const numbers = (length) =>
    exactVector(Array.from({ length }, () => Math.floor(7 * random() - 3) * (random() < 0.1 ? 1e-12 : 1)));
  for (let trial = 0; trial < 200; trial++) {
    const [n, m] = [1 + (trial % 4), 1 + (trial % 7)];
    const [A, b] = [Array.from({ length: m }, () => numbers(n)), numbers(m)];
    const rows = A.map((a, i) => ({ terms: [...a.entries()], bound: b[i] }));
    const simplex = new ExactSimplex(n, rows);
    for (const c of [numbers(n), numbers(n)]) {
      const { status, point = [], ray = [], multipliers: y = [] } = simplex.maximize(c);
      const combined = () =>
        c.map((_, j) =>
          exactDot(
            y,
            A.map((a) => a[j]),
          ),
        );
      seen[status]++;
      expect([...point, ...ray, ...y].every((x) => x.sign >= 0)).toBe(true);
      if (status !== "infeasible") expect(rows.every((row) => slackOf(row, point).sign >= 0)).toBe(true);
      const proofs = {
        optimal: () =>
          combined().every((x, j) => !x.isBelow(c[j])) && exactDot(y, b).equals(exactDot(c, point)),
        infeasible: () => combined().every((x) => x.sign >= 0) && exactDot(y, b).sign < 0,
        unbounded: () => A.every((a) => exactDot(a, ray).sign <= 0) && exactDot(c, ray).sign > 0,
      };
      expect(proofs[status]()).toBe(true);
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(30);
});

it("a square root is exact where it can be, and else enclosed", () => {
  expect(
    Rational.of(2.25e-300)
      .root()
      .map((x) => x.equals(Rational.of(1.5e-150))),
  ).toEqual([true, true]);
  const [lower, upper] = Rational.of(2).root();
  expect([
    lower.times(lower).isBelow(Rational.of(2)),
    Rational.of(2).isBelow(upper.times(upper)),
    lower.toNumber(),
  ]).toEqual([true, true, Math.SQRT2]);
});
