import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { renderFigures, solve, type Problem } from "../../src/index.js";

const values = [
  [4, 10, 1],
  [6, 20, 3],
];
const problem: Problem = {
  items: ["Basic", "Pro", "Support"],
  set: { type: "points", points: values },
  exclusive: [["Basic", "Pro"]],
};
const buyers = { values };
const solved = await solve(problem, { buyers, grid: "none", compare: [] });
const options = [
  { allocation: [0, 1, 1], price: 20 },
  { allocation: [1, 0, 0], price: 3 },
];
const figures = await renderFigures({ ...solved, menu: { ...solved.menu!, options } }, { buyers });

function read(name: string) {
  const { svg, csv } = figures.find((figure) => figure.name === name)!;
  const { document } = parseHTML(svg);
  const all = (selector: string) => [...document.querySelectorAll(selector)];
  const texts = (group: string) => all(`[aria-label="${group}"] text`).map((text) => text.textContent);
  return {
    all,
    texts,
    rows: csv
      .trim()
      .split("\n")
      .map((row) => row.split(",")),
  };
}

test("exclusive items are not added up on an axis, and the data keep their columns", () => {
  const { texts, rows } = read("buyers-paying");
  expect(texts("x-axis label").join(" ")).toBe("Value of the best bundle that a buyer may get");
  // The best bundles are worth 11 and 23, where the sums are 15 and 29.
  expect(texts("x-axis tick label")).toEqual(["12", "14", "16", "18", "20", "22"]);
  expect(rows.map((row) => [row[0], row[7]])).toEqual([
    ["Total value", "Value of the best bundle that a buyer may get"],
    ["15", "11"],
    ["29", "23"],
  ]);
  expect(
    read("buyers-3")
      .rows.slice(1)
      .map((row) => row[7]),
  ).toEqual(["10", "20"]);
});

test("the menu's cells say which items each option holds, from the cheapest on", () => {
  const { all, texts } = read("menu-allocations");
  const meaning = new Map(
    all(".legend rect").map((key) => [key.getAttribute("fill"), key.parentElement?.textContent]),
  );
  const at = (cell: Element, axis: string) => Number(cell.getAttribute(axis));
  const held = all('[aria-label="cell"] rect')
    .sort((a, b) => at(a, "y") - at(b, "y") || at(a, "x") - at(b, "x"))
    .map((cell) => Number(meaning.get(cell.getAttribute("fill")) === "In the option"));
  expect([texts("x-axis tick label"), texts("y-axis tick label")]).toEqual([["3", "20"], problem.items]);
  expect(held).toEqual([1, 0, 0, 1, 0, 1]);
});

test.each([
  ["ratio", "0.1234"],
  ["regret", "0.1235"],
] as const)("under %s the figure beside a bar is rounded against the seller", async (objective, figure) => {
  const result = {
    ...solved,
    problem: { ...problem, objective },
    menu: { ...solved.menu!, guarantee: 0.12345 },
  };
  const { svg } = (await renderFigures(result)).find(({ name }) => name === "comparison")!;
  expect(svg).toContain(`>${figure}<`);
});
