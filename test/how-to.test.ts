import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { oneItem, sandbox } from "./cli/run.js";

// The page's blocks are marked `shell`, so that docs.test.ts does not run them a second time.
const PAGE = readFileSync(new URL("../docs/how-to.md", import.meta.url), "utf8");
const SECTIONS = PAGE.split(/^## /m)
  .slice(1)
  .map((text) => [text.split("\n")[0], text]);
const PAPER = "Put a sweep in a paper";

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

test.each(SECTIONS.filter(([title]) => title !== PAPER))(
  "%s: the command prints the figures that are quoted",
  (_, text) => void follow(text),
);

test("a sweep over an ellipsoid's correlation gives a labelled SVG and the LaTeX table that is quoted", () => {
  const [, text] = SECTIONS.find(([title]) => title === PAPER);
  const { read } = follow(text);
  expect(read("paper/sweep.svg")).toMatch(/>Worst-case ratio<.*>Correlation ρ</);
  expect(read("paper/ellipse.tex").replace(/^ {2}/gm, "")).toContain(/^```latex\n(.*?)^```$/ms.exec(text)[1]);
  const [header, ...rows] = read("paper/sweep.csv")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(rows.map(([rho]) => Number(rho))).toEqual([-0.8, -0.4, 0, 0.4, 0.8]);
  for (const row of rows) {
    // The total is one item, which lies within √(1'Σ1) of 8.
    const reach = Math.sqrt(5 + 4 * Number(row[0]));
    expect(Number(row[header.indexOf("bundle")])).toBeCloseTo(oneItem(8 - reach, 8 + reach), 6);
  }
});
