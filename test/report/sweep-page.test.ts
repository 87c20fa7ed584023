import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { renderSweepReport, type SweepTable } from "../../src/report/page/sweep.js";

const RESULTS = ["lower", "upper", "separable", "decomposed", "bundle", "partition", "status", "error"];
const FAILED = [null, null, null, null, null, null, "failed", "<b>empty</b>"];

function solved(lower: number, separable: number, bundle: number, partition = Math.max(separable, bundle)) {
  return [lower, lower + 1e-6, separable, 0.1, bundle, partition, "optimal", null];
}

function read(leading: string[], varied: string[], rows: SweepTable["rows"]) {
  const text = renderSweepReport(
    { columns: [...leading, ...RESULTS], varied, rows },
    parseHTML("<html></html>").document,
  );
  expect(text).not.toMatch(/NaN|undefined|⚠/);
  const { document } = parseHTML(text);
  const all = (selector: string) => [...document.querySelectorAll(selector)];
  return { all, texts: (selector: string) => all(selector).map((element) => element.textContent) };
}

test("one varied number gives curves, with a gap and a reason where a point failed", () => {
  const rows = [1, 2, 3, 4, 5].map((x) => [x, ...(x === 3 ? FAILED : solved(0.5 + x / 100, 0.5, 0.4))]);
  const { all, texts } = read(["set.lower.0"], ["set.lower.0"], rows);
  const curves = all('[data-chart="sweep"] [aria-label="line"] path');
  expect(curves.map((curve) => curve.getAttribute("d")?.match(/M/g)?.length)).toEqual([2, 2, 2, 2, 2]);
  expect(texts("tbody tr > *")).toEqual(["set.lower.0 = 3", "<b>empty</b>"]);
});

test("two give a map on which each cell has its winner's colour", () => {
  const rows = [
    [1, 1, ...solved(0.5, 0.5, 0.4)],
    [1, 2, ...solved(0.5, 0.4, 0.5)],
    [2, 1, ...solved(0.5, 0.5, 0.5)],
    [2, 2, ...solved(0.6, 0.4, 0.4, 0.5)],
    [3, 1, ...FAILED],
  ];
  const { all } = read(["a", "b"], ["a", "b"], rows);
  const map = '[data-chart="sweep-winner"]';
  const names = new Map(
    all(`${map} .legend rect`).map((swatch) => [
      swatch.getAttribute("fill"),
      swatch.parentElement?.textContent,
    ]),
  );
  expect(all(`${map} [aria-label="rect"] rect`).map((cell) => names.get(cell.getAttribute("fill")))).toEqual([
    "separable",
    "bundle",
    "separable and bundle tie",
    "partition",
    "no value",
  ]);
  expect(all(`${map} [aria-label="dot"] circle`)).toHaveLength(1);
});

test("a random family gives the advantage by items", () => {
  const rows = [0.5, 0.55, 0.6].map((lower, seed) => [seed, 2, ...solved(lower, 0.5, 0.25)]);
  const { texts } = read(["seed", "items"], [], [...rows, [3, 10, ...solved(0.51, 0.25, 0.5)]]);
  expect(texts("tbody tr:nth-child(1) > *")).toEqual(["the best", "2", "3", "2", "10%", "20%"]);
  expect(texts("tbody tr:nth-child(2) > *")).toEqual(["the best", "10", "1", "1", "2%", "2%"]);
});

test("another objective has the optimum alone, and a sweep with no answer has no plot", () => {
  const regret = [1, 1, 2, 2, null, null, null, null, "optimal", null];
  expect(read(["a", "b"], ["a", "b"], [regret]).texts("h3")).toEqual(["The optimum"]);
  expect(read(["a"], ["a"], [[1, ...FAILED]]).all("svg")).toHaveLength(0);
});
