// Files as the command line saved them in formats 1 and 2. Users hold such files, so these are never written again.
import { readdirSync, readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import {
  evaluate,
  formatLatex,
  formatMenuCsv,
  formatProblem,
  formatResult,
  parseMenu,
  parseProblem,
  parseResult,
  verify,
  type Result,
} from "../../src/index.js";
import { renderReport } from "../../src/report/page/result.js";
import { checkReportable } from "../../src/report/reportable.js";
import { resultText } from "../../src/report/text/result.js";
import { refusal } from "./refusal.js";

const stored = (name: string) => readFileSync(new URL(`fixtures/format-1/${name}`, import.meta.url), "utf8");
const ITEMS = ["tea", "jam"];

test("a problem opens whole", () => {
  const text = stored("problem.json");
  const { problem, notes } = parseProblem(text);
  expect({ problem, notes }).toEqual({ problem: JSON.parse(text), notes: [] });
  expect(JSON.parse(formatProblem(problem))).toEqual(JSON.parse(text));
});

describe.each(["polytope", "ellipsoid", "union", "mean", "points"])("the result for %s", (kind) => {
  const text = stored(`result-${kind}.json`);

  test("opens whole", () => {
    expect(parseResult(text)).toEqual(JSON.parse(text));
    expect(JSON.parse(formatResult(parseResult(text)))).toEqual(JSON.parse(text));
  });

  test("verifies, and does not once its bracket is narrowed", () => {
    const result = parseResult(text);
    expect(verify(result).checks.filter(({ holds }) => !holds)).toEqual([]);
    const { lower, upper } = result.optimum;
    expect(verify({ ...result, optimum: { lower: upper, upper } }).valid).toBe(false);
    expect(verify({ ...result, optimum: { lower, upper: lower } }).valid).toBe(false);
  });
});

test.each(["menu.csv", "menu.json", "result-polytope.json"])(
  "the menu in %s keeps its digits and its guarantee",
  async (name) => {
    const saved = JSON.parse(stored("result-polytope.json"));
    const { menu, notes } = parseMenu(stored(name), ITEMS);
    expect({ options: menu.options, notes }).toEqual({ options: saved.menu.options, notes: [] });
    expect(formatMenuCsv(menu, ITEMS)).toBe(stored("menu.csv"));
    const { guarantee } = await evaluate(saved.problem, menu, { tolerance: 0.1 });
    expect(guarantee).toBeCloseTo(saved.menu.guarantee, 9);
  },
);

test("a newer format is refused by name, as a result and as a menu", () => {
  const newer = stored("result-polytope.json").replace('"format": 1', '"format": 4');
  expect(refusal(() => parseResult(newer))).toMatch(/format 4, newer than format 3/);
  expect(refusal(() => parseMenu(newer, ITEMS))).toMatch(/format 4, newer than format 3/);
});

test("a result saved again in UTF-16 opens, and one in a code page is refused", () => {
  const text = stored("result-polytope.json").replaceAll('"tea"', '"thé"');
  expect(parseResult(Buffer.from(`\uFEFF${text}`, "utf16le")).problem.items).toEqual(["thé", "jam"]);
  expect(refusal(() => parseResult(Buffer.from(text, "latin1")))).toMatch(
    /^line 4: .*save the file as UTF-8$/,
  );
});

describe("format 2", () => {
  const folder = new URL("fixtures/format-2/", import.meta.url);
  const read = (name: string) => readFileSync(new URL(name, folder), "utf8");
  const has = (part: unknown, field: string) => JSON.stringify(part).includes(`"${field}":`);
  const widthOf = ({ optimum }: Result) => (optimum.upper - optimum.lower) / optimum.upper;

  /** What each saved result is there for. */
  const KINDS: Record<string, (result: Result) => boolean> = {
    "any-nature": (r) => r.nature === null && r.anyNature !== undefined,
    "best-by-bounds": (r) => r.menu.provedBest && !r.menu.search && !r.menu.limit,
    "best-by-limit": (r) => r.menu.provedBest && r.menu.limit !== undefined,
    "best-by-search": (r) => r.menu.provedBest && r.menu.search !== undefined,
    combine: (r) => r.menu.combine === true,
    constraints: (r) => r.problem.set.type === "constraints",
    "informed-corners": (r) => has(r.seller, "corners") && r.nature.type === "blend",
    "informed-prices": (r) => has(r.seller, "cuts") && r.nature.type === "blend",
    "ladder-costs": (r) => r.seller.type === "ladder" && !r.seller.picks && r.nature.type === "path",
    "ladder-least-benchmark": (r) => r.seller.type === "ladder" && has(r.leastBenchmark, "slope"),
    "ladder-picks": (r) => r.seller.type === "ladder" && r.seller.picks === true,
    "ladder-tilts": (r) =>
      r.seller.type === "ladder" && has(r.seller, "tilts") && has(r.nature, "correction"),
    "menu-points": (r) => r.seller.type === "menu" && r.nature.type === "points" && r.totals.length === 0,
    "menu-zones": (r) => r.seller.type === "menu" && r.seller.evidence.regions.length > 1,
    // Both were given a tolerance of 0.02 or less, which was then a share of the largest total value.
    "money-narrow": (r) => r.status === "optimal" && widthOf(r) < 0.01,
    "money-wide": (r) => r.status === "optimal" && widthOf(r) > 0.5,
    origin: (r) => r.nature.type === "origin",
    parameters: (r) => r.problem.parameters.rho === "1/3",
    table: (r) => r.sample !== undefined && r.problem.beliefs.length > 0,
  };

  test("every saved result is of a listed kind", () => {
    const files = Object.keys(KINDS).flatMap((kind) => [`${kind}.csv`, `${kind}.json`]);
    expect(readdirSync(new URL("kinds/", folder)).sort()).toEqual(files.sort());
  });

  test("a problem opens whole", () => {
    const text = read("problem.json");
    const { problem, notes } = parseProblem(text);
    expect({ problem, notes }).toEqual({ problem: JSON.parse(text), notes: [] });
    expect(JSON.parse(formatProblem(problem))).toEqual(JSON.parse(text));
  });

  test("a table states the problem that it stated", () => {
    const flags = { weights: "weight", costs: "tea=0.5,jam=1", beliefs: "deviation", as: "points" } as const;
    const saved = JSON.parse(read("kinds/table.json"));
    expect(parseProblem(read("problem.csv"), flags).problem).toEqual(saved.problem);
  });

  test("a menu in JSON opens with its rows combined", () => {
    const { options } = JSON.parse(read("kinds/combine.json")).menu;
    expect(parseMenu(read("menu.json"), ITEMS)).toEqual({ menu: { options, combine: true }, notes: [] });
  });

  describe.each(Object.entries(KINDS))("the result %s", (kind, isOfKind) => {
    const [text, csv] = [read(`kinds/${kind}.json`), read(`kinds/${kind}.csv`)];
    const saved = JSON.parse(text) as Result;
    const { items } = saved.problem;

    test("opens whole", () => {
      expect([saved.format, isOfKind(saved)]).toEqual([2, true]);
      expect(parseResult(text)).toEqual(saved);
      expect(JSON.parse(formatResult(parseResult(text)))).toEqual(saved);
    });

    test("verifies, and does not once its bracket is moved", () => {
      const result = parseResult(text);
      expect(verify(result).checks.filter(({ holds }) => !holds)).toEqual([]);
      for (const to of [result.optimum.lower - 1e-3, result.optimum.upper + 1e-3])
        expect(verify({ ...result, optimum: { lower: to, upper: to } }).valid).toBe(false);
    });

    test("has a menu that keeps its digits and its guarantee", async () => {
      expect(parseMenu(csv, items).menu.options).toEqual(saved.menu.options);
      const { menu } = parseMenu(text, items);
      expect(menu.options).toEqual(saved.menu.options);
      expect(formatMenuCsv(menu, items)).toBe(csv);
      const { guarantee } = await evaluate(saved.problem, menu, { tolerance: 0.5 });
      expect(guarantee).toBeCloseTo(saved.menu.guarantee, 6);
    });

    test("is reported as text, as a page and in LaTeX", async () => {
      const result = parseResult(text);
      checkReportable(result);
      const page = await renderReport(result, parseHTML("<html></html>").document);
      const shown = parseHTML(page).document.querySelector("body").textContent;
      expect(resultText(result).trimEnd().split("\n").length).toBeLessThanOrEqual(result.tradeOff ? 36 : 25);
      for (const report of [resultText(result, { verbose: true }), shown, formatLatex(result)]) {
        expect(report).toMatch(/optimum|optimal/i);
        expect(report).not.toMatch(/\bNaN\b|\bundefined\b/);
      }
    });
  });
});
