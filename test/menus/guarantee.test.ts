import { describe, expect, it } from "vitest";
import { dot, range, sum } from "../../src/base/vector.js";
import { evaluate, InputError, seededRandom } from "../../src/index.js";
import {
  box,
  expectOverlap,
  expectVerified,
  expectWithin,
  finite,
  hull,
  onInterval,
  option,
  quickly,
  rows,
  union,
} from "../cases/cases.js";
import { buyersByOption, corners, paid } from "./brute-force.js";

/** The optimum is not the subject here. */
const rated = (problem, options) => evaluate(problem, { options }, { tolerance: 0.5 });

/** Whole numbers and halves, so that ties on whole edges are common. */
function tiedCase(seed) {
  const random = seededRandom(seed);
  const whole = (least, most) => least + Math.floor(random() * (most - least + 1));
  const [x, y] = [whole(1, 3), whole(0, 2)];
  const polygon = [
    [-1, 0, -x],
    [0, -1, -y],
    [1, 0, x + whole(1, 4)],
    [0, 1, y + whole(0, 4)],
    [1, 2, x + 2 * y + whole(2, 8)],
  ];
  const more = range(whole(1, 4)).map(() => {
    const allocation = [whole(1, 2) / 2, whole(0, 2) / 2];
    return option(allocation, dot(allocation, [x, y]) + whole(0, 3) / 2);
  });
  const entry = [0.5, whole(0, 1) / 2];
  return { polygon, menu: [option(entry, dot(entry, [x, y])), ...more] };
}

describe("a menu's guarantee agrees with an enumeration of its regions' corners", () => {
  it.each(range(48))("seed %i", async (seed) => {
    const { polygon, menu } = tiedCase(seed);
    const set = seed % 3 === 0 ? hull(...corners(polygon).map((v) => v.map(Math.abs))) : rows(...polygon);
    const regions = buyersByOption(polygon, menu);
    const outcomes = regions.flatMap(({ price, buyers }) => buyers.map((v) => ({ price, whole: sum(v) })));
    if (seed % 4 === 0) {
      const regret = Math.max(...outcomes.map(({ price, whole }) => whole - price));
      const { guarantee } = await rated({ set, objective: "regret" }, menu);
      expectOverlap({ lower: guarantee - 1e-9, upper: guarantee }, regret);
    } else {
      const ratio = Math.min(...outcomes.map(({ price, whole }) => price / whole));
      const { guarantee, unused } = await rated({ set }, menu);
      expectOverlap({ lower: guarantee, upper: guarantee + 1e-9 }, ratio);
      expect(unused).toEqual(
        expect.arrayContaining(range(menu.length).filter((k) => regions[k].buyers.length === 0)),
      );
    }
  });
});

describe("ties", () => {
  it.each([
    ["the lowest buyer buys at his value", box([1], [4]), [option([1], 1)], 1 / 4],
    ["he does not buy a hair above it", box([1], [4]), [option([1], 1 + 1e-10)], 0],
    ["0.1 + 0.2 buys at 0.3", box([0.1, 0.2], [1, 1]), [option([1, 1], 0.3)], 0.15],
    ["0.1 + 0.7 buys at 0.8", finite([0.1, 0.7], [1, 1]), [option([1, 1], 0.8)], 0.4],
    [
      "a whole edge takes the dearer option",
      box([1, 1], [2, 1]),
      [option([1, 0], 1), option([1, 1], 2)],
      2 / 3,
    ],
    ["the worst buyer is a limit", box([1], [4]), [option([0.25], 0.25), option([1], 2.5)], 1 / 12],
    ["a set fifteen decades wide has no wide ties", box([1e-6], [1e9]), [option([1], 1e-5)], 0],
    ["an empty menu earns nothing", box([1], [4]), [], 0],
  ])("%s", async (_, set, menu, ratio) => {
    const { guarantee } = await rated({ set }, menu);
    expectOverlap({ lower: guarantee, upper: guarantee + 1e-9 }, ratio, 1e-15);
  });

  it("a buyer far under the top of a wide set is not taken for tied", async () => {
    const menu = [option([0.5], 0.5e-3), option([1], 1e-3 + 1e-8)];
    const { guarantee } = await rated({ set: box([1e-3], [1e6]) }, menu);
    expectWithin(guarantee, (1e-3 + 1e-8) / 1e6, 1e-15);
  });
});

describe("evaluate", () => {
  it("names the worst buyer, his option, the unused options and the distance to the optimum", async () => {
    const options = [option([1], 3), option([0.25], 0.25), option([0.2], 0.5), option([1], 2.5)];
    const found = await evaluate({ set: box([1], [4]) }, { options });
    expectWithin(found.worst[0], 3, 1e-6);
    expect([found.worstOption, found.unused]).toEqual([1, [0, 2]]);
    expectOverlap(found.optimum, onInterval(1, 4));
    expectOverlap(found.distance, onInterval(1, 4) - 1 / 12);
    expect(found.distance.upper - found.distance.lower).toBeLessThan(1.1e-6);
  });

  it("an option that only ever ties with a dearer one is unused", async () => {
    expect((await rated({ set: box([1], [4]) }, [option([0.5], 0.5), option([1], 1)])).unused).toEqual([0]);
  });

  it("skips the buyers in a union's gap", async () => {
    const menu = [option([0.25], 0.25), option([1], 2.5)];
    expectWithin((await rated({ set: union(box([1], [2]), box([3], [4])) }, menu)).guarantee, 1 / 8, 1e-9);
  });

  it("is a lower bound within 1e-6 on a disc", async () => {
    // Those who stay with the first item value the second at under 3. The richest of them is at (5, 3).
    const set = { type: "ball", center: [3, 3], radius: 2 };
    const { guarantee } = await rated({ set }, [option([1, 0], 0.9), option([1, 1], 3.9)]);
    expectOverlap({ lower: guarantee, upper: guarantee + 1e-6 }, 0.9 / 8);
  });

  it("takes the expectation under a prior", async () => {
    const set = { ...finite([1], [2], [5]), probabilities: [0.5, 0.3, 0.2] };
    expectWithin((await rated({ set, objective: "expected-revenue" }, [option([1], 2)])).guarantee, 1, 1e-12);
  });

  it("gives Markov's bound for a posted price under a known mean", async () => {
    const problem = { set: box([0], [1]), objective: "worst-revenue", mean: [0.5] };
    expectWithin((await rated(problem, [option([1], 0.3)])).guarantee, (0.3 * (0.5 - 0.3)) / (1 - 0.3), 1e-9);
  });

  it("matches items by name", async () => {
    const problem = { items: ["a", "b"], set: box([1, 0], [2, 2]) };
    const options = [option([0, 1], 1)];
    expectWithin((await evaluate(problem, { items: ["b", "a"], options })).guarantee, 1 / 4, 1e-9);
    await expect(evaluate(problem, { items: ["b", "c"], options })).rejects.toThrow(InputError);
  });
});

describe("no sampled buyer pays less than the guarantee, and the worst buyer attains it", () => {
  const random = seededRandom(5);
  const point = (items) => range(items).map(() => 0.2 + 5 * random());
  const inBox = ({ lower, upper }) =>
    lower.map((least, j) => least + (upper[j] - least) * Math.min(1, Math.max(0, 1.4 * random() - 0.2)));
  const pick = (list) => list[Math.floor(random() * list.length)];
  const randomBox = (items) => {
    const lower = point(items);
    return box(
      lower,
      lower.map((x) => x + 4 * random()),
    );
  };
  const KINDS = {
    box: [randomBox, inBox],
    union: [(items) => union(randomBox(items), randomBox(items)), ({ sets }) => inBox(pick(sets))],
    points: [(items) => finite(...range(12).map(() => point(items))), ({ points }) => pick(points)],
    hull: [
      (items) => hull(...range(6).map(() => point(items))),
      ({ points }) => {
        const weights = points.map(() => random() ** 8);
        return points[0].map(
          (_, j) =>
            dot(
              weights,
              points.map((v) => v[j]),
            ) / sum(weights),
        );
      },
    ],
    ball: [
      (items) => ({ type: "ball", center: point(items).map((x) => x + 1), radius: 1 }),
      ({ center }) => {
        const direction = center.map(() => random() - 0.5);
        return center.map(
          (x, j) => x + (direction[j] / Math.hypot(...direction)) * Math.min(1, 2 * random()),
        );
      },
    ],
  };
  const cases = Object.entries(KINDS).flatMap(([kind, [make, sample]]) =>
    [2, 3].map((items) => {
      const set = make(items);
      return { kind, items, set, buyers: range(3000).map(() => sample(set)) };
    }),
  );

  it.each(cases)("$kind of $items items", async ({ kind, items, set, buyers }) => {
    const objective = items === 2 ? "ratio" : "regret";
    const result = await quickly({ set, objective }, { options: 4, tolerance: 2e-2 });
    const { options, guarantee, worst } = result.menu;
    const [sign, outcome] =
      objective === "ratio" ? [1, (v) => paid(options, v) / sum(v)] : [-1, (v) => sum(v) - paid(options, v)];
    expect(buyers.filter((v) => sign * outcome(v) < sign * guarantee - 1e-14)).toEqual([]);
    expectWithin(outcome(worst), guarantee, (kind === "ball" ? 1e-6 : 1e-7) * (sign > 0 ? 1 : sum(worst)));
    expectVerified(result);
  });
});
