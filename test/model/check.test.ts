import { describe, expect, test } from "vitest";
import { checkProblem } from "../../src/model/problem/check.js";
import { refusal } from "../formats/refusal.js";

const box = { type: "box", lower: [1, 3], upper: [5, 9] };
const bundle = (...items: unknown[]) => ({ items, lower: 1, upper: 7 });
const ellipsoid = (shape: number[][]) => ({ set: { type: "ellipsoid", center: [4, 4], shape } });
const chances = (probabilities: number[]) => ({ set: { type: "points", points: [[1], [2]], probabilities } });
const nested = (levels: number): object => {
  let set: object = box;
  for (let k = 0; k < levels; k++) set = { type: "union", sets: [set] };
  return set;
};

describe("a valid problem comes back as written", () => {
  test.each<[string, object]>([
    [
      "a box with every field",
      {
        name: "n",
        items: ["a", "b"],
        set: box,
        objective: "worst-revenue",
        mean: [2, 4],
        known: { lower: 0, upper: 1, source: "s" },
      },
    ],
    ["overlapping bundles", { set: { type: "bundles", bundles: [bundle(0, 1), bundle(1, 2)] } }],
    ["equalities alone", { set: { type: "polytope", A: [], b: [], equalities: { A: [[1, 1]], b: [2] } } }],
    ["a ball of radius 0", { set: { type: "ball", center: [1], radius: 0, norm: "inf" } }],
    [
      "items eighteen decades apart",
      ellipsoid([
        [1e-18, 0.5],
        [0.5, 1e18],
      ]),
    ],
    ["rounded probabilities", { ...chances([0.3333333, 0.6666666]), objective: "expected-revenue" }],
    ["the deepest nesting", { set: nested(32) }],
    ["a custom set", { set: { type: "custom", dimension: 2, support: () => [1, 1] } }],
  ])("%s", (_, problem) => {
    expect(checkProblem(problem)).toEqual(problem);
  });
});

describe("names in bundles", () => {
  test.each([
    [
      [bundle("tea", "jam"), bundle("bun")],
      ["tea", "jam", "bun"],
    ],
    [
      [bundle("item 3", 0), bundle("item 2")],
      ["item 1", "item 2", "item 3"],
    ],
  ])("become the items, once and for all", (bundles, items) => {
    const checked = checkProblem({ set: { type: "partition", bundles } });
    expect(checked.items).toEqual(items);
    expect(JSON.stringify(checkProblem(checked))).toBe(JSON.stringify(checked));
  });
});

describe("a refusal names the place, the cause and the value", () => {
  test.each<[unknown, RegExp]>([
    [[], /an object with a "set", not a list/],
    [box, /this is a set/],
    [{ set: { type: "box", lowr: [1], upper: [2] } }, /^set.lowr: .*did you mean "lower"/],
    [{ set: { ...box, type: "elipsoid" } }, /^set.type: "elipsoid".*did you mean "ellipsoid"/],
    [{ set: box, objective: "Regret" }, /^objective: "Regret".*did you mean "regret"/],
    [{ set: { type: "box", lower: [1] } }, /^set.upper: missing/],
    [{ set: { ...box, upper: [5] } }, /two lower bounds, but one upper bound/],
    [{ set: { ...box, lower: [], upper: [] } }, /^set.lower: the list is empty/],
    [
      { items: ["a", "b"], set: { ...box, lower: [1, 10] } },
      /^set.lower.1: .* 10 of the second item \("b"\) is above .* 9/,
    ],
    [{ set: { ...box, lower: [-2, 3] } }, /^set.lower.0: .*-2 .* negative/],
    [{ set: { ...box, upper: [5, NaN] } }, /^set.upper.1: .*finite number, found NaN/],
    [{ set: { ...box, upper: [5, 1e101] } }, /^set.upper.1: 1e\+101 .* limit/],
    [{ items: ["a"], set: box }, /two numbers, but "items" has one name/],
    [{ items: ["a", "a"], set: box }, /^items.1: .*both named "a"/],
    [{ items: ["a", " "], set: box }, /^items.1: .*blank/],
    [{ set: { type: "hull", points: [[1, 2], [3]] } }, /^set.points.1: one number, but set has two items/],
    [{ set: { type: "hull", points: [[1, -2]] } }, /^set.points.0.1: the value -2/],
    [{ set: { type: "hull", points: [] } }, /needs a point/],
    [{ set: { type: "polytope", A: [[1]], b: [1, 2] } }, /^set.b: two numbers, but "A" has one row/],
    [
      { set: { type: "polytope", A: [[1]], b: [1], equalities: { A: [[1, 1]], b: [1] } } },
      /^set.equalities.A.0/,
    ],
    [
      { set: { type: "union", sets: [box, { type: "hull", points: [[1]] }] } },
      /^set.sets.1.points.0: .*set.sets.0 has two/,
    ],
    [{ set: { type: "union", sets: [] } }, /needs a set/],
    [
      { set: { type: "partition", bundles: [bundle(0, 1), bundle(1)] } },
      /second item is in both the first and the second/,
    ],
    [
      { set: { type: "bundles", bundles: [bundle(1, 2)] } },
      /first item is in no bundle \(indices start at 0\)/,
    ],
    [{ set: { type: "bundles", bundles: [bundle("a", 0)] } }, /in the first bundle twice/],
    [
      { items: ["coffee"], set: { type: "bundles", bundles: [bundle("cofee")] } },
      /items.0: .*did you mean "coffee"/,
    ],
    [{ items: ["a"], set: { type: "bundles", bundles: [bundle(0, 1)] } }, /no item with index 1/],
    [{ set: { type: "bundles", bundles: [bundle(1e12)] } }, /more than the limit/],
    [
      ellipsoid([
        [2, 1],
        [0, 2],
      ]),
      /^set.shape.0.1: .*not symmetric/,
    ],
    [
      ellipsoid([
        [1, 3],
        [3, 1],
      ]),
      /not positive definite/,
    ],
    [
      ellipsoid([
        [2, 2],
        [2, 2],
      ]),
      /not positive definite/,
    ],
    [{ set: { type: "ball", center: [1], radius: -1 } }, /radius -1 is negative/],
    [chances([1]), /one probability, but two points/],
    [chances([1.5, -0.5]), /^set.probabilities.1: .*-0.5/],
    [chances([0.5, 0.4]), /add up to 0.9, not 1/],
    [{ set: box, objective: "worst-revenue" }, /^mean: missing/],
    [{ set: box, mean: [1] }, /^mean: one number/],
    [{ set: box, objective: "expected-revenue" }, /needs a "points" set/],
    [{ set: { type: "custom", dimension: 2, support: "f" } }, /^set.support: expected a function/],
    [{ set: nested(33) }, /limit of 32 levels/],
  ])("%#: $1", (problem, message) => {
    expect(refusal(() => checkProblem(problem))).toMatch(message);
  });

  test("a set that holds itself", () => {
    const set = { type: "union", sets: [] as object[] };
    set.sets.push(set, set);
    expect(refusal(() => checkProblem({ set }))).toMatch(/limit/);
  });

  test("only the first of very many faults", () => {
    const many = <T>(entry: T): T[] => new Array<T>(300_000).fill(entry);
    expect(refusal(() => checkProblem({ set: { type: "hull", points: many(["x"]) } }))).toMatch(
      /^set.points.0.0/,
    );
    expect(refusal(() => checkProblem({ set: { type: "bundles", bundles: many({}) } }))).toMatch(
      /^set.bundles.0/,
    );
  });
});
