import { expect, test } from "vitest";
import { formatLatex, renderFigures, sweep, sweepProblems } from "../../src/index.js";
import { Course } from "../../src/sweep/course.js";
import { familyOf } from "../../src/sweep/plan.js";
import { sweepResult } from "../../src/sweep/result.js";

const BOX = { items: ["a", "b"], set: { type: "box", lower: [1, 1], upper: [2, 2] } } as const;
const PATHS = ["set.lower.a", "set.lower.b", "set.upper.a", "set.upper.b"];

/** A search over [−2, 3] in four numbers, in which the gap is a formula, or NaN where a point fails. */
function searched(gap: (point: readonly number[]) => number, seed = 1) {
  const vary = PATHS.map((path) => ({ path, from: -2, to: 3 }));
  const family = familyOf({ problem: BOX, vary, maximize: "gap", evaluations: 600, seed });
  const course = new Course(family);
  while (course.next) {
    const share = gap(course.next);
    course.add(Number.isNaN(share) ? {} : { shortfall_lower: share, shortfall_upper: share });
  }
  return sweepResult(family, course.rows);
}

test.each([1, 2, 3])(
  "it climbs a ridge to a top on the edge of the ranges, past points that fail: seed %i",
  (seed) => {
    const ridge = ([a, b, c, d]: readonly number[]) =>
      a + c < 0 ? NaN : 1 / (1 + 3 * Math.abs(a - b) + (a + b - 2) ** 2 + (c - 0.5) ** 2 + (3 - d));
    const { rows, best } = searched(ridge, seed);
    expect(rows).toHaveLength(600);
    expect(rows.flatMap(({ point }) => point).filter((x) => !(x >= -2 && x <= 3))).toEqual([]);
    expect(best?.point).toEqual([1, 1, 0.5, 3].map((x) => expect.closeTo(x, 0.5)));
    expect(best?.shortfall?.lower).toBeGreaterThan(0.97);
  },
);

test("the seed alone decides the points, also where every gap is 0", () => {
  const points = (seed: number) => searched(() => 0, seed).rows.map(({ point }) => point);
  expect(points(5)).toEqual(points(5));
  expect(points(5)[0]).not.toEqual(points(6)[0]);
});

test("it finds the box on which the bundle loses most, and proves that loss", async () => {
  // On [1, 2] × [1, top] separate selling is optimal (Theorem 3.9), and the bundle's loss grows with the top.
  const loss = (top: number) => 1 - (1 + Math.log(2 * top) / 2) / (1 + Math.log((2 + top) / 2));
  const plan = {
    problem: BOX,
    vary: [{ path: "set.upper.b", from: 2, to: 8 }],
    maximize: "gap",
    evaluations: 12,
  } as const;
  const found = await sweep(plan, { compare: ["bundle"], tolerance: 1e-3 });
  const { point, shortfall, index } = found.best;
  expect(point[0]).toBeGreaterThan(7.5);
  expect(shortfall.lower).toBeLessThanOrEqual(loss(point[0]));
  expect(shortfall.upper).toBeGreaterThanOrEqual(loss(point[0]));
  expect(shortfall.upper - shortfall.lower).toBeLessThan(0.01);
  expect(sweepProblems(plan, found.rows)[index].set).toMatchObject({ upper: [2, point[0]] });
  expect(formatLatex(found)).toContain(`The largest proved gap is in row ${index + 1}`);
  expect((await renderFigures(found)).map(({ name }) => name)).toEqual(["search", "search-1"]);
  await expect(sweep(plan, { compare: [] })).rejects.toThrow(/compare cannot be none/);
});
