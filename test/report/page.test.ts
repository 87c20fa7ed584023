import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { solve } from "../../src/api/solve.js";
import type { SolveOptions } from "../../src/model/options.js";
import type { Problem } from "../../src/model/problem/problem.js";
import type { Result } from "../../src/model/result.js";
import { renderReport } from "../../src/report/page/result.js";

const example = (name: string) => JSON.parse(readFileSync(`grids/${name}.json`, "utf8")) as Problem;
const quickly = (problem: Problem, options?: SolveOptions) =>
  solve(problem, { grid: "none", tolerance: 0.05, options: 6, ...options });

async function read(result: Result) {
  const text = await renderReport(result, parseHTML("<html></html>").document);
  const { document } = parseHTML(text);
  const charts = [...document.querySelectorAll("figure")].map((figure) => figure.getAttribute("data-chart"));
  return { text, document, charts };
}

const MAPS = ["set", "regions", "allocation-1", "allocation-2", "outcome", "comparison"];

test.each<[string, SolveOptions, string[]]>([
  ["figure-3", {}, [...MAPS, "ladder-allocations", "ladder-values", "bracket"]],
  ["figure-3", { method: "grid", grid: "uniform:5" }, MAPS],
  ["figure-3", { method: "analytic" }, MAPS],
  ["one-item", {}, ["set", "regions", "allocation-1", "outcome"]],
  ["price-gap", {}, ["set", "regions", "allocation-1", "outcome"]],
  ["two-segments", {}, MAPS],
  ["tilted-ellipse", {}, MAPS],
  ["six-buyers", {}, MAPS],
  ["regret", {}, MAPS],
  ["worst-revenue", {}, MAPS],
  ["expected-revenue", {}, MAPS],
  ["five-items", {}, ["ladder-allocations", "ladder-values", "projection-1-2", "projection-4-5"]],
])("%s under %o has its plots and its menu, and no broken number", async (name, options, expected) => {
  const result = await quickly(example(name), options);
  const { text, document, charts } = await read(result);
  expect(charts).toEqual(expect.arrayContaining(expected));
  expect(text).not.toMatch(/NaN|undefined|Infinity|⚠/);
  expect(text).not.toMatch(/(src|href)="(?!data:)/);
  expect(document.querySelectorAll('[aria-label="Menu"] tbody tr')).toHaveLength(
    result.menu?.options.length ?? NaN,
  );
});

test("a set that reaches the origin is said to guarantee nothing", async () => {
  const { text } = await read(await quickly({ set: { type: "box", lower: [0, 0], upper: [1, 2] } }));
  expect(text).toContain("No mechanism can guarantee a positive share");
  expect(text).not.toMatch(/NaN|undefined|Infinity|⚠/);
});

test.each([
  ["figure-3", /share of 0\.1234567 .* more than 0\.2345672\./, "at least 0.1111111"],
  ["regret", /regret to 0\.2345672 .* below 0\.1234567\./, "at most 0.1111112"],
])("%s rounds against the seller", async (name, verdict, guarantee) => {
  const result = await quickly(example(name));
  const menu = result.menu && { ...result.menu, guarantee: 0.11111115, asked: undefined };
  const { document, text } = await read({
    ...result,
    menu,
    optimum: { lower: 0.12345679, upper: 0.23456711 },
  });
  expect(document.querySelector(".verdict")?.textContent).toMatch(verdict);
  expect(text).toContain(guarantee);
});

test("a union's plot of the bracket leaves out the rounds in which nature has no bound", async () => {
  const solved = await quickly(example("two-segments"));
  // A solve that has no time for its first grid starts with such a round.
  const result = { ...solved, history: [{ ...solved.history[0], upper: 1 }, ...solved.history] };
  const trivial = result.history.filter(({ upper }) => upper === 1);
  expect(trivial.length).toBeGreaterThan(0);
  const { document } = await read(result);
  const dots = document.querySelectorAll('[data-chart="bracket"] [aria-label="dot"] circle');
  expect(dots).toHaveLength(2 * result.history.length - trivial.length);
});

test("names stay text", async () => {
  const name = '</title></svg><b id="x">&amp;';
  const { document } = await read(
    await quickly({ ...example("figure-3"), name, description: name, items: [name, '"><b>'] }),
  );
  expect(document.querySelectorAll("b")).toHaveLength(0);
  expect(document.querySelector("h1")?.textContent).toBe(name);
});

test("fifty items, or a hull of 100,000 points, still make a small page", async () => {
  const lower = Array.from({ length: 50 }, (_, j) => 1 + j / 10);
  const box = await quickly(
    { set: { type: "box", lower, upper: lower.map((x, j) => x * (2 + (j % 7))) } },
    { method: "analytic", options: 50 },
  );
  expect((await read(box)).text.length).toBeLessThan(600_000);

  const points = Array.from({ length: 100_000 }, (_, k) => [3 + Math.cos(k), 3 + Math.sin(k)]);
  const disc = await quickly({ set: { type: "ball", center: [3, 3], radius: 1 } });
  expect((await read({ ...disc, problem: { set: { type: "hull", points } } })).text.length).toBeLessThan(
    300_000,
  );
});

test("more items than an LP can take get a verdict, and no drawing of the set", async () => {
  const lower = new Array<number>(200_000).fill(1);
  const set = { type: "box", lower, upper: lower.map(() => 4) } as const;
  const { text } = await read(await solve({ set }, { method: "analytic" }));
  expect(text).toContain(`share of ${(1 / (1 + Math.log(4))).toFixed(5).slice(0, 6)}`);
  expect(text).toContain("too many items to draw");
  expect(text).toContain("closed form in floating point");
  expect(text).not.toMatch(/\bproved\b/i);
  expect(text.length).toBeLessThan(600_000);
});
