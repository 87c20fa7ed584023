import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import {
  box,
  casesOf,
  expectOverlap,
  expectWithin,
  FIGURE_3,
  finite,
  hull,
  intersection,
  onInterval,
  quickly,
  rows,
  union,
} from "../cases/cases.js";
import { rootOfPhi } from "./reference.js";

const structureOf = async (set) => (await quickly({ set }, { method: "analytic" })).structure;
const cut = (...list) => intersection(FIGURE_3.set, rows(...list));

/** Items 0 and 2 form one bundle, and item 1 the other. */
const PARTITION = [
  [1, 0, 1, 9],
  [-2, 0, -2, -0.2],
  [0, 1, 0, 4],
  [0, -1, 0, -3],
];

describe("a box is recognized", () => {
  it.each(
    Object.entries({
      "as scaled and redundant rows": rows([3, 0, 36], [-0.5, 0, -1], [0, 7, 84], [0, -1, -4], [1, 1, 24]),
      "as a hull": hull([2, 4], [12, 4], [6, 6], [2, 12], [12, 12]),
      "inside a disc": intersection(FIGURE_3.set, { type: "ball", center: [7, 8], radius: 7 }),
      "as a union with a part of itself": union(box([3, 5], [4, 6]), FIGURE_3.set),
    }),
  )("%s", async (_, set) => {
    const { kind, theorem, value } = await structureOf(set);
    expect([kind, theorem]).toEqual(["box", "Theorem 3.9"]);
    expectWithin(value, FIGURE_3.optimum, 1e-9);
  });
});

describe("a partition is recognized", () => {
  const corners = [0.1, 9].flatMap((total) =>
    [3, 4].flatMap((y) => [
      [total, y, 0],
      [0, y, total],
    ]),
  );

  it.each([
    ["as rows", rows(...PARTITION)],
    ["as a hull", hull(...corners)],
  ])("%s", async (_, set) => {
    const { kind, theorem, value, bundles } = await structureOf(set);
    expect([kind, theorem, bundles]).toEqual(["partition", "Corollary 3.13", [[0, 2], [1]]]);
    expectWithin(value, rootOfPhi({ lower: [0.1, 3], upper: [9, 4] }), 1e-9);
  });
});

// Nature's path on Figure 3's box runs from (2, 4) to (6, 12), and on to (12, 12).
describe("a subset that holds nature's path is recognized", () => {
  it.each([
    ["half of the box", cut([1, -1, 0])],
    ["the path's hull", hull([2, 4], [6, 12], [12, 12])],
    ["the path alone", union(hull([2, 4], [6, 12]), hull([6, 12], [12, 12]))],
    ["a box that lacks a sliver of one corner", cut([1, -1, 8 - 1e-5])],
  ])("%s", async (_, set) => {
    const { kind, theorem, value } = await structureOf(set);
    expect([kind, theorem]).toEqual(["path", "Corollary 3.11"]);
    expectWithin(value, FIGURE_3.optimum, 1e-9);
  });
});

describe("a ρ-scaled set is recognized, with its ρ", () => {
  it.each([
    ["a triangle", rows([-1, 0, -2], [0, -1, -1], [1, 1, 9]), 2 / 3, 3, 9],
    ["a disc", { type: "ball", center: [3, 3], radius: Math.SQRT2 }, 1 / 2, 4, 8],
    ["two faces that share one ray", hull([1, 3], [0.5, 3.5], [3, 9], [8, 4]), 1 / 4, 4, 12],
  ])("%s", async (_, set, share, low, top) => {
    const { kind, theorem, value, rho } = await structureOf(set);
    expect([kind, theorem]).toEqual(["scaled", "Theorem 4.3"]);
    expectWithin(value, onInterval(low, top), 1e-9);
    expectWithin(rho[0], share, 1e-7);
  });
});

it.each([
  ["box", ["figure-1", "figure-3", "figure-7-box"]],
  ["path", ["figure-4a", "figure-4b", "figure-4c"]],
  ["partition", ["figure-5", "two-pairs"]],
  ["scaled", ["figure-6", "figure-7-ball", "example-4-4"]],
  ["none", ["streaming-bundle"]],
])("the catalogue's examples of the kind %s are %j", async (kind, names) => {
  for (const name of names) {
    const { set, items } = JSON.parse(
      readFileSync(new URL(`../../grids/${name}.json`, import.meta.url), "utf8"),
    );
    expect((await quickly({ set, items }, { method: "analytic" })).structure.kind, name).toBe(kind);
  }
});

describe("a near miss is not claimed", () => {
  it.each([
    ["the path's bend is cut off", cut([-1, 1, 6 - 1e-5])],
    ["the path's start is cut off", cut([-1, -1, -6 - 1e-5])],
    ["the path has a gap", union(hull([2, 4], [6, 12]), hull([6.001, 12], [12, 12]))],
    ["a partition's top is cut off", rows(...PARTITION, [1, 1, 1, 13 - 1e-4])],
    ["the two faces just fail to share a ray", hull([1, 3], [0.5, 3.5], [3.0001, 8.9999], [8, 4])],
    ["a disc just off the diagonal", { type: "ball", center: [3, 3.01], radius: 1 }],
    ["an interval with a narrow gap", union(box([1], [2]), box([2.0001], [4]))],
    ["a box's corners alone", finite([2, 4], [12, 4], [2, 12], [12, 12])],
  ])("%s", async (_, set) => {
    expect(await structureOf(set)).toMatchObject({ kind: "none", theorem: null });
  });

  it("nor is a theorem under another objective", async () => {
    const { structure } = await quickly({ set: FIGURE_3.set, objective: "regret" }, { tolerance: 0.1 });
    expect(structure).toMatchObject({ kind: "unchecked", theorem: null });
  });
});

it("without a theorem, it brackets the optimum's lead over the best mechanism", async () => {
  // On two items the only partitions are the separable mechanism and the bundle.
  const { problem, optimum, separable, bundle } = casesOf("polytopes").find(({ name }) =>
    name.startsWith("random 0"),
  );
  const { advantage } = (await quickly(problem)).structure;
  expectOverlap(
    advantage,
    optimum.map((bound) => bound - Math.max(separable, bundle)),
    1e-9,
  );
  expect(advantage.upper - advantage.lower).toBeLessThan(1.2e-6);
});
