import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { oneItem, sandbox } from "./cli/run.js";

// The page's blocks are marked `shell`, so that docs.test.ts does not run them a second time.
const PAGE = readFileSync(new URL("../docs/how-to.md", import.meta.url), "utf8");
const SECTIONS = PAGE.split(/^## /m)
  .slice(1)
  .map((text) => [text.split("\n")[0], text]);
const PAPER = "Put a sweep in a paper";
const CORRELATION = "See what correlation is worth";

const cellsOf = (csv: string) =>
  csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));

/** Runs a section's commands, checks the figures that it quotes, and returns their folder. */
function follow(text: string) {
  const [, script] = /^```shell\n(.*?)^```$/ms.exec(text);
  const folder = sandbox();
  const { status, stdout } = folder.shell(script.replace(/^maximin-menu /gm, "cli "));
  expect(status).toBe(0);
  const figures = [...text.matchAll(/`(\d+\.\d+)`/g)].map(([, figure]) => figure);
  expect(figures).not.toEqual([]);
  for (const figure of figures) expect(stdout).toContain(figure);
  return folder;
}

test.each(SECTIONS.filter(([title]) => title !== PAPER && title !== CORRELATION))(
  "%s: the command prints the figures that are quoted",
  (_, text) => void follow(text),
);

test("a sweep over an ellipsoid's correlation gives a labelled SVG and the LaTeX table that is quoted", () => {
  const [, text] = SECTIONS.find(([title]) => title === PAPER);
  const { read } = follow(text);
  expect(read("paper/sweep.svg")).toMatch(/>Worst-case ratio<.*>Correlation ρ</);
  expect(read("paper/ellipse.tex").replace(/^ {2}/gm, "")).toContain(/^```latex\n(.*?)^```$/ms.exec(text)[1]);
  const [header, ...rows] = cellsOf(read("paper/sweep.csv"));
  expect(rows.map(([rho]) => Number(rho))).toEqual([-0.8, -0.4, 0, 0.4, 0.8]);
  for (const row of rows) {
    // The total is one item, which lies within √(1'Σ1) of 8.
    const reach = Math.sqrt(5 + 4 * Number(row[0]));
    expect(Number(row[header.indexOf("bundle")])).toBeCloseTo(oneItem(8 - reach, 8 + reach), 6);
  }
});

test("a sweep over a bound on the correlation plots the optimum and the best of both classes", () => {
  const { read } = follow(SECTIONS.find(([title]) => title === CORRELATION)[1]);
  expect(read("correlation/sweep.svg")).toMatch(
    />Largest correlation<.*>optimum.*>best separable<.*>best bundle</,
  );
  const [header, ...rows] = cellsOf(read("correlation/sweep.csv"));
  const column = (name: string) => rows.map((row) => Number(row[header.indexOf(name)]));
  // The moments fix each item's chances at 1/4, 1/2 and 1/4, so the price 3 earns 3/4 of the mean.
  for (const x of [...column("best_separable_lower"), ...column("upper").slice(2)])
    expect(x).toBeCloseTo(0.75, 6);
  // The total has a variance of at most 0.4. So at most a twentieth of the buyers have the total 4, and refuse the price 6.
  expect(column("best_bundle_lower")[0]).toBeCloseTo(0.95, 6);
  expect(column("upper")[0]).toBeCloseTo(0.95, 6);
});
