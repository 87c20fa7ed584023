import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { sum } from "../../src/base/vector.js";
import { parseProblem, solve } from "../../src/index.js";
import {
  casesOf,
  expectClosed,
  expectOverlap,
  expectVerified,
  expectWithin,
  quickly,
} from "../cases/cases.js";

const NINE_DIGITS = 5e-10;

function expectCase(result, known, width) {
  expectOverlap(result.optimum, known.optimum, NINE_DIGITS);
  expectClosed(result, width);
  for (const name of ["separable", "decomposed", "bundle", "partition"].filter((name) => name in known))
    expectWithin(result.mechanisms[name].guarantee, known[name], 1e-7);
  expectVerified(result);
}

/** Money objectives close to a share of the largest total. */
function widthFor({ set, objective = "ratio" }) {
  if (set.type === "union") return 1e-2;
  return 1e-6 * (objective === "ratio" ? 1 : Math.max(...(set.points ?? [set.upper]).map(sum)));
}

describe.each(["paper", "polytopes"])("the cases in %s.json", (file) => {
  it.each(casesOf(file))("$name", async (known) => {
    const result = await solve(known.problem, { grid: "none", compare: [] });
    expectCase(result, known, 1e-6);
    expect(result.history.at(0).stage).toBe("ladder");
    expect(result.menu.options.length).toBeLessThanOrEqual(50);
    expect(result.menu.guarantee).toBeGreaterThan(known.optimum[1] - 0.01);
    expect(result.menu.guarantee).toBeLessThanOrEqual(known.optimum[1] + NINE_DIGITS);
  });
});

describe("the cases in grids.json", () => {
  it.each(casesOf("grids"))("$name", async (known) => {
    const result = await quickly(known.problem, { grid: known.grid ?? "auto" });
    expectCase(result, known, 1e-6);
    expectWithin(result.grid.value, known.gridValue ?? known.optimum[0], 1e-7);
    expect(result.grid.guarantee).toBeLessThanOrEqual(known.optimum[1] + NINE_DIGITS);
  });
});

describe("the cases in irregular.json", () => {
  it.each(casesOf("irregular"))("$name", async (known) => {
    expectCase(await quickly(known.problem), known, widthFor(known.problem));
  });
});

describe("the cases in objectives.json", () => {
  it.each(casesOf("objectives").filter((known) => !known.options))("$name", async (known) => {
    expectCase(await quickly(known.problem), known, widthFor(known.problem));
  });

  it.each(casesOf("objectives").filter((known) => known.options))("$name", async (known) => {
    const result = await quickly(known.problem, { options: known.options });
    expectCase(result, known, 1e-6);
    expect(result.menu.options.length).toBeLessThanOrEqual(known.options);
    // The posted menu has seven digits, which may cost 1e-4 of the guarantee. The trade-off is before that rounding.
    expect(result.menu.guarantee).toBeGreaterThanOrEqual(known.menuGuarantee * (1 - 1e-4));
    const { tradeOff } = await quickly(known.problem, { tradeOff: true });
    expect(tradeOff.find(({ options }) => options === known.options).guarantee).toBeGreaterThanOrEqual(
      known.menuGuarantee - 1e-7,
    );
  });
});

describe("the catalogue", () => {
  const folder = new URL("../../grids/", import.meta.url);

  // A variance is slow at the default tolerance, so catalogue.test.ts solves those examples to a wider one.
  it.each(readdirSync(folder).filter((file) => file.endsWith(".json") && !/\bvariance/.test(file)))(
    "%s",
    async (file) => {
      const { problem } = parseProblem(readFileSync(new URL(file, folder)));
      const result = await quickly(problem);
      // With no favourite item, or with events, the set is a union of zones.
      expectClosed(result, { "unit-demand.json": 1e-2, "medians.json": 0.07 }[file] ?? widthFor(problem));
      if (problem.known) expectOverlap(result.optimum, [problem.known.lower, problem.known.upper], 0);
      expectVerified(result);
    },
  );
});
