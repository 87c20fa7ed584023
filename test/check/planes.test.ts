// Whatever a certificate's tilts are, the checker's plane must lie above the floor's direction at every buyer of the zone.
import { expect, test } from "vitest";
import { CheckedFeatures } from "../../src/check/features.js";
import { interval, point } from "../../src/check/interval.js";
import { unlessRefuted } from "../../src/check/refuted.js";
import { seededRandom } from "../../src/index.js";
import { checkProblem } from "../../src/model/problem/check.js";
import { termsIn } from "../../src/model/problem/terms.js";
import { dot, range, sum } from "../api/all-pairs.js";
import { box } from "../cases/cases.js";

const [LOWER, UPPER, COSTS] = [
  [1, 2, 0],
  [5, 4, 3],
  [2, 1, 1],
];
const CORNERS = range(8).map((i) => LOWER.map((x, j) => ((i >> j) & 1 ? UPPER[j] : x)));
const BUYERS = range(5 ** 3).map((i) =>
  LOWER.map((x, j) => x + ((UPPER[j] - x) * (Math.floor(i / 5 ** j) % 5)) / 4),
);

const BELIEFS = [
  [{ variance: "a", around: 2, lower: 1 }, ([a]) => (a - 2) ** 2],
  [{ variance: "b - c", around: 1, equal: 1 }, ([, b, c]) => (b - c - 1) ** 2],
  [{ covariance: ["a", "b - c"], around: [2, 1], upper: 0 }, ([a, b, c]) => (a - 2) * (b - c - 1)],
  [{ deviation: "a + c", around: 4, lower: 1 }, ([a, , c]) => Math.abs(a + c - 4)],
  [{ chance: "2 <= a <= 4 and b >= 3", equal: 0.5 }, ([a, b]) => Number(2 <= a && a <= 4 && b >= 3)],
];

const problem = checkProblem({
  items: ["a", "b", "c"],
  set: box(LOWER, UPPER),
  costs: COSTS,
  exclusive: [["a", "b"]],
  beliefs: BELIEFS.map(([belief]) => belief),
});

function featuresAt(v, picks) {
  const x = v.map((value, j) => value - COSTS[j]);
  const best = [Math.max(0, x[0], x[1]), Math.max(0, x[2])];
  return [...(picks ? [best[0], best[0], best[1]] : x), sum(best), ...BELIEFS.map(([, g]) => g(v))];
}

function ranges(weights) {
  const values = CORNERS.map((v) => sum(weights.map(([j, a]) => a * v[j])));
  return interval(Math.min(...values), Math.max(...values));
}

const features = new CheckedFeatures(termsIn(problem), []);
const zoneOf = (corners) => ({
  whole: 0,
  varies: { corners },
  events: [false, false, false, false, undefined],
  open: [],
});

/** The tilts that are weights. Two squares have three tilts each, the beliefs seven, and each item two. */
const WEIGHTS_AT = [1, 4, 13, 15, 17];

test.each([
  ["its box", undefined],
  ["its corners", CORNERS],
])("on a zone where the best items and an event vary, by %s", (_, corners) => {
  const random = seededRandom(1);
  // Most entries are 0, so that no term's error hides in the slack of the others.
  const draw = () => (random() < 0.7 ? 0 : 4 * random() - 2);
  let least = Infinity;
  for (const round of range(400)) {
    const [c, picks] = [range(9).map(draw), round % 2 === 0];
    const tilts = range(19).map((i) => (WEIGHTS_AT.includes(i) ? Math.abs(draw()) : draw()));
    for (const slope of [2, 5]) if (tilts[slope - 1] === 0) tilts[slope] = 0;
    const { direction, constant } = features.over(zoneOf(corners), c.map(point), tilts, picks, ranges);
    const slopes = direction.map(([, top]) => top);
    for (const v of BUYERS)
      least = Math.min(least, dot(slopes, v) + constant[1] - dot(c, featuresAt(v, picks)));
  }
  expect(least).toBeGreaterThan(-1e-12);
  expect(least).toBeLessThan(1e-12);
});

test("a negative weight, a square's slope without its weight, a tilt too many and a missing range each refute", () => {
  const over = (tilts, known = ranges) =>
    unlessRefuted(() =>
      features.over(
        zoneOf(),
        range(9).map(() => point(1)),
        tilts,
        false,
        known,
      ),
    );
  const none = range(19).map(() => 0);
  expect(over(none)).toBeDefined();
  for (const place of WEIGHTS_AT) expect(over(none.with(place, -1))).toBeUndefined();
  expect(over(none.with(2, 1))).toBeUndefined();
  expect(over([...none, 0])).toBeUndefined();
  expect(
    unlessRefuted(() =>
      features.over(
        zoneOf(),
        range(9).map(() => point(1)),
      ),
    ),
  ).toBeUndefined();
});
