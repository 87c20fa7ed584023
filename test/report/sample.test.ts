import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { evaluate, solve, type Buyers, type Menu, type Result } from "../../src/index.js";
import { renderReport } from "../../src/report/page/result.js";
import { resultText } from "../../src/report/text/result.js";

/** A result on the hull of these buyers, with this menu in place of its own. */
async function posting(buyers: Buyers, items: string[], menu: Menu, restricted = true): Promise<Result> {
  const problem = { items, set: { type: "hull", points: buyers.values } } as const;
  const result = await solve(problem, { grid: "none", tolerance: 0.1, options: 1 });
  const { guarantee, sample, notes } = await evaluate(problem, menu, { buyers, tolerance: 0.1 });
  const asked = restricted ? result.menu?.asked : undefined;
  return { ...result, menu: { ...result.menu!, ...menu, guarantee, asked }, sample, notes };
}

async function pageOf(result: Result, buyers?: Buyers) {
  const text = await renderReport(result, parseHTML("<html></html>").document, buyers);
  expect(text).not.toMatch(/NaN|undefined|Infinity|⚠/);
  const { document } = parseHTML(text);
  const texts = (selector: string) =>
    [...document.querySelectorAll(selector)].map((node) => node.textContent);
  return { text, document, texts };
}

const BUYERS = {
  values: [
    [4, 1],
    [5, 0.5],
    [6, 6],
    [8, 11],
  ],
  labels: ["Ann", "Bo", "Cy", "Di"],
};
const LIST = {
  options: [
    { allocation: [1, 0], price: 3 },
    { allocation: [1, 1], price: 7 },
  ],
};

test("a restricted menu comes first in the text, and otherwise the optimum does", async () => {
  const text = resultText(await posting(BUYERS, ["tea", "jam"], LIST), { ...BUYERS, verbose: true });
  expect(text).toMatch(/^Menu[^]*^These buyers[^]*^Optimal ratio/m);
  // Two pay 3 and two pay 7. One price of 12 earns 6, and item prices of 4 and 6 earn 4 + 3. Cy is inside the others' hull.
  expect(text.replace(/\s+/g, " ")).toMatch(
    /100 % buy\. The average revenue is about 5\.00\..* bundle price 6\.00 at least 0 12 .* 7\.00 .* tea 4, jam 6 /,
  );
  // The guarantee is above 0, so it matters whom it leaves out.
  expect(text).toContain("An estimated 75 % of new buyers fall outside the set");
  expect(resultText(await posting(BUYERS, ["tea", "jam"], LIST, false))).toMatch(
    /^Optimal ratio[^]*^Menu[^]*^These buyers/m,
  );
});

test("the page starts with a restricted menu and its own guarantee, by the items' names", async () => {
  const result = await posting(BUYERS, ["tea", "jam"], LIST);
  const { texts } = await pageOf({ ...result, menu: { ...result.menu!, guarantee: 0.11111119 } }, BUYERS);
  expect(texts(".verdict")).toEqual([expect.stringMatching(/menu of 2 options .* at least 0\.1111111 /)]);
  expect(texts("h2").slice(0, 3)).toEqual([
    "On these buyers",
    "The menu",
    expect.stringContaining("Simple prices"),
  ]);
  expect(texts('[aria-label="Menu"] td')).toEqual(["3", "tea", "7", "tea + jam"]);

  const free = await pageOf(await posting(BUYERS, ["tea", "jam"], LIST, false));
  expect(free.texts(".verdict")[0]).toContain("no mechanism guarantees more");
  expect(free.texts("h2")).toContain("On these buyers");
});

test("buyers who take the same have the same colour", async () => {
  const { document, texts } = await pageOf(await posting(BUYERS, ["tea", "jam"], LIST), BUYERS);
  const dots = document.querySelector('[data-chart="buyers"] [aria-label="dot"]')!.children;
  const [a, b, c, d] = [...dots].map((dot) => dot.getAttribute("fill"));
  expect([dots.length, a === b, b === c, c === d]).toEqual([4, true, false, true]);
  expect(texts('[data-chart="buyers"] .legend text')).toEqual(
    expect.arrayContaining(["tea, at 3 (50 %)", "tea + jam, at 7 (50 %)"]),
  );
});

test.each([
  [1, 1],
  [3, 4],
  [7, 6],
])("on %d items a large table is thinned out in %d plots, and they say so", async (count, plots) => {
  const items = Array.from({ length: count }, (_, j) => `x${j}`);
  const values = Array.from({ length: 3000 }, (_, k) => items.map((_, j) => 3 + Math.sin(k * (j + 1) + j)));
  const menu = { options: [{ allocation: items.map(() => 1), price: 3 * count }] };
  const result = await posting({ values: values.slice(0, 10) }, items, menu);
  const { text, texts } = await pageOf({ ...result, sample: { ...result.sample!, binding: [] } }, { values });
  expect(texts('[data-chart^="buyers"] figcaption')).toEqual(
    Array(plots).fill(expect.stringContaining("1,000 of 3,000")),
  );
  expect(text.length).toBeLessThan(900_000);
});

test("names and labels stay text", async () => {
  const name = "</svg><b>\u001b[2J";
  const buyers = { ...BUYERS, labels: BUYERS.labels.map(() => name) };
  const result = await posting(buyers, [name, "<b>"], LIST);
  const { texts } = await pageOf(result, buyers);
  expect(texts("b")).toEqual([]);
  expect(texts("li").join()).toContain(name);
  expect(resultText(result, { ...buyers, verbose: true })).not.toContain("\u001b");
});
