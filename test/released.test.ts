// What commit 3b35df0 offered, and files that it saved. These lists and files only ever grow.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createProgram } from "../src/cli/program.js";
import * as library from "../src/index.js";

const words = (text) => text.trim().split(/\s+/);

const EXPORTS = `
  InputError SolverError bestPartitionOf boxNature bundlewiseMechanism checkSaddle choose decomposedMechanism
  drawLottery evaluate exportProgram formatMenuCsv formatProblem formatResult grandBundleMechanism grandBundleNature
  itemRatio natureFrom parseMenu parseProblem parseResult postedPrices randomPolytope samplePrices seededRandom
  separableMechanism separableRatio solve thresholds twoItemRatio verify zeroLowerBoundRatios`;

const READING = "example box as columns decimal encoding delimiter header no-header";
const SOLVING = `${READING} format tolerance time-limit solver`;
const FLAGS = {
  solve: `${SOLVING} method grid options round deterministic trade-off shadow-prices json out menu report`,
  evaluate: `${SOLVING} json`,
  verify: "json",
  sweep: `${SOLVING} vary random items seed workers shard out report`,
  export: `${READING} input-format program grid knots tolerance format out`,
  examples: "json",
  explore: `${READING} format port copy-to`,
};

test("the library keeps its exports", () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(words(EXPORTS)));
});

test.each(Object.entries(FLAGS))("%s keeps its flags", (name, flags) => {
  const { options } = createProgram().commands.find((command) => command.name() === name);
  expect(options.map(({ long }) => long.slice(2))).toEqual(expect.arrayContaining(words(flags)));
});

const FOLDER = new URL("formats/fixtures/format-1/kinds/", import.meta.url);
const read = (name) => readFileSync(new URL(name, FOLDER), "utf8");

/** The names of the fields, down to the lists. */
const fieldsOf = (value, path = "") =>
  value && typeof value === "object" && !Array.isArray(value)
    ? Object.entries(value).flatMap(([key, part]) => [path + key, ...fieldsOf(part, `${path}${key}.`)])
    : [];

describe.each(readdirSync(FOLDER).filter((name) => name.endsWith(".json")))("the saved %s", (name) => {
  const saved = JSON.parse(read(name));

  test("opens whole and verifies", () => {
    const result = library.parseResult(read(name));
    expect(result).toEqual(saved);
    expect(library.verify(result).checks.filter(({ holds }) => !holds)).toEqual([]);
  });

  test("has a menu that opens as it was", () => {
    const { menu } = library.parseMenu(read(name.replace(".json", ".csv")), saved.menu.items);
    expect(menu.options).toEqual(saved.menu.options);
  });

  test("agrees with a new solve, which has its fields", async () => {
    const result = await library.solve(saved.problem, { grid: "none", options: 2, tolerance: 0.05 });
    expect(Math.max(result.optimum.lower, saved.optimum.lower)).toBeLessThanOrEqual(
      Math.min(result.optimum.upper, saved.optimum.upper),
    );
    const always = fieldsOf(saved).filter(
      (field) => !/^(seller|nature|grid|structure|mechanisms)\.|unrestricted/.test(field),
    );
    expect(fieldsOf(result)).toEqual(expect.arrayContaining(always));
  });
});
