import { parseHTML } from "linkedom";
import stringWidth from "string-width";
import { expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { outcomeOf } from "../../src/report/objectives.js";
import { renderReport } from "../../src/report/page/result.js";
import { outlineSet } from "../../src/report/plots/outline.js";
import { outcomesAtCorners, regionsOf, zonesOf } from "../../src/report/plots/regions.js";
import { evaluationText } from "../../src/report/text/evaluation.js";
import { resultText } from "../../src/report/text/result.js";
import { describeChoice } from "../../src/web/choice.js";
import { listedShapes, setOfShapes, withSet } from "../../src/web/shapes.js";
import { box, finite, option, quickly } from "../cases/cases.js";

const verbosely = (result) => resultText(result, { verbose: true });
const flat = (text) => text.replace(/\s+/g, " ");
const pageOf = async (result) => renderReport(result, parseHTML("<html></html>").document);

const TIERS = { items: ["basic", "pro"], set: box([1, 2], [4, 9]), costs: [0.25, 1], exclusive: [[0, 1]] };
const MENU = {
  options: [option([0.5, 0.5], 1.5), option([0, 1], 6)],
  costs: TIERS.costs,
  exclusive: TIERS.exclusive,
};
const BELIEVED = { items: ["tea", "jam"], set: box([1, 1], [10, 2]), beliefs: [{ mean: "tea", lower: 5 }] };

test("the text and the page state costs and groups, and show margins", async () => {
  const solved = await quickly({ ...TIERS, objective: "worst-revenue", mean: [2, 5] }, { tolerance: 0.01 });
  const result = { ...solved, menu: { ...solved.menu, ...MENU } };
  const text = flat(verbosely(result));
  const page = parseHTML(await pageOf(result)).document.body;
  for (const shown of [text, page.textContent]) {
    expect(shown).toContain("basic = 0.25, pro = 1");
    expect(shown).toContain("at most one item of {basic, pro}");
    expect(shown).toContain("One draw decides among {basic, pro}");
    expect(shown).toContain("a random price for pro");
    expect(shown).toContain("mean of pro equal to 5");
    expect(shown).toContain("expected profit");
    expect(shown).not.toMatch(/revenue|NaN|undefined|Infinity/);
  }
  expect(text).toContain("price margin basic pro 1.50 0.875 0.5 0.5 6.00 5 0 1");
  const cells = page.querySelectorAll('[aria-label="Menu"] tbody td:nth-child(3)');
  expect([...cells].map((cell) => cell.textContent)).toEqual(["0.875", "5"]);
});

test("under beliefs the output says which ratio it is", async () => {
  const result = await quickly(BELIEVED, { tolerance: 0.01 });
  const other = { ...result, problem: { ...BELIEVED, benchmark: "optimal" } };
  for (const write of [verbosely, pageOf]) {
    const [surplus, optimal] = [flat(await write(result)), flat(await write(other))];
    expect(surplus).toContain("Expected revenue ÷ the expected total value");
    expect(surplus).toContain("A summary of the worst distribution");
    expect(surplus).toContain("Estimates, not bounds");
    expect(surplus).not.toContain("only lower bounds");
    expect(optimal).toContain("Expected revenue ÷ what the best mechanism for the distribution earns");
    expect(optimal).toContain("only lower bounds");
  }
});

test("a user's names in groups and beliefs stay text, within 100 columns", async () => {
  const name = `<img src=x>${"茶".repeat(60)}`;
  const problem = {
    items: [name, "b"],
    set: finite([1, 2], [4, 1], [3, 5]),
    costs: [0.5, 0],
    exclusive: [[0, 1]],
    beliefs: [{ mean: [1, 0], lower: 2 }],
  };
  const result = await quickly(problem);
  expect(parseHTML(await pageOf(result)).document.querySelector("img")).toBeNull();
  const widths = verbosely(result)
    .split("\n")
    .map((line) => stringWidth(line));
  expect(Math.max(...widths)).toBeLessThanOrEqual(100);
});

test("a regret in the comparison lies above the optimum", async () => {
  // Alone each item loses 3/4 on {1, 4}. The totals are all 5, so the bundle loses nothing.
  const result = await quickly({ set: finite([1, 4], [4, 1]), objective: "regret" }, { compare: undefined });
  expect(flat(verbosely(result))).toMatch(/above the optimum by best separable 1 1 .*the best bundle wins/);
});

test("an evaluation gives the worst buyer's margin", async () => {
  const problem = { ...TIERS, set: finite([2, 2], [3, 12]) };
  const menu = { options: MENU.options };
  const text = flat(evaluationText(await evaluate(problem, menu), problem, menu, { verbose: true }));
  // The second buyer gains 6 from either option, and the tie leaves 5 of 11. The first leaves 0.875 of 1.75.
  expect(text).toContain("a ratio of at least 0.4545454");
  expect(text).toContain("for 6 (margin 5)");
  expect(text).toContain("One draw decides");
});

test("a tie on a point or a whole segment goes to the larger margin", () => {
  const menu = { options: [option([1, 0], 2), option([0, 1], 3)], costs: [0, 2.5] };
  const pieces = [
    [[3, 4]],
    [
      [3, 4],
      [5, 6],
    ],
  ];
  expect(regionsOf(menu, pieces).map(({ index }) => index)).toEqual([0, 0]);
});

test("the map of the ratio divides the margin by the best item's surplus", () => {
  const polygon = [
    [2, 2],
    [4, 2],
    [4, 6],
    [2, 6],
  ];
  const zones = zonesOf({ polygon, index: 0, allocation: [0.5, 0.5], price: 1.5 }, MENU);
  expect(zones.map(({ best }) => best)).toEqual([
    [1, 0],
    [0, 1],
  ]);
  for (const zone of zones) {
    const expected = zone.polygon.map(([x, y]) => expect.closeTo(0.875 / Math.max(x - 0.25, y - 1), 12));
    expect(outcomesAtCorners(zone, outcomeOf(TIERS))).toEqual(expected);
  }
});

test("the outline is the whole set, though costs cut it into zones", async () => {
  const [{ pieces }] = await outlineSet({ ...TIERS, costs: [2, 3] }, [[0, 1]]);
  expect(pieces.map((piece) => piece.map(String).sort())).toEqual([["1,2", "1,9", "4,2", "4,9"]]);
});

test("the explorer's buyer leaves a margin, and an edit keeps the problem's terms", () => {
  expect(describeChoice({ problem: TIERS, menu: MENU }, [2, 2])).toBe(
    "Picks option 1: basic with chance 0.5, pro with chance 0.5 (one draw decides within an exclusive group). " +
      "Pays 1.5, which leaves a margin of 0.875, a share of about 0.5 of the surplus.",
  );
  const problem = {
    ...TIERS,
    parameters: { k: 2 },
    benchmark: "optimal",
    beliefs: [{ mean: "k pro", lower: 6 }],
  };
  expect(withSet(problem, setOfShapes(listedShapes(problem.set)))).toEqual(problem);
});
