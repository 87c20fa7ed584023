import { readFileSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readProblem, solve, sweep, type Problem, type SweepPlan } from "../../src/index.js";
import { blankDocument } from "../../src/report/document.js";
import { renderReport } from "../../src/report/page/result.js";
import { renderSweepReport } from "../../src/report/page/sweep.js";
import { FONT, textWidth } from "../../src/report/plots/lettering.js";
import { launchChromium } from "./chromium.js";
import { letteringFaults } from "./lettering.js";

const QUICKLY = { grid: "none", tolerance: 0.01, options: 6 } as const;
const LONG = "WWW Management Suite, MMXXVI edition";
const FOREIGN = ["高級緑茶の詰め合わせギフトセット特大サイズ箱入り限定品です", "Шоколадный торт 🎂 ΩΨ"];

let browser: Browser;
let page: Page;

beforeAll(async () => {
  browser = await launchChromium();
  page = await browser.newPage();
});
afterAll(() => browser.close());

const box = (items: string[], lower: number[], upper: number[]): Problem => ({
  items,
  set: { type: "box", lower, upper },
});

const reportOn = async (problem: Problem) =>
  renderReport(await solve(problem, QUICKLY), await blankDocument());

async function surveyReport(): Promise<string> {
  const { problem, buyers } = await readProblem(readFileSync("docs/data/survey.csv"), { format: "csv" });
  const plans = { ...problem, exclusive: [["Basic", "Pro", "Team"]] };
  const result = await solve(plans, { ...QUICKLY, buyers, options: 3, compare: [] });
  return renderReport(result, await blankDocument(), buyers);
}

const sweepReport = async (plan: SweepPlan) =>
  renderSweepReport(await sweep(plan, { tolerance: 0.01 }), await blankDocument());

const problem = box(["tea", "jam"], [1, 2], [4, 3]);
const label = "The highest value that any buyer in the market puts on the item, in euros";
const top = { path: "set.upper.0", from: 4, to: 4e5, count: 3, spacing: "log" } as const;

test.each<[string, () => Promise<string>]>([
  ["a flat set with long names", () => reportOn(box([`${LONG} A`, `${LONG} B`], [2, 4], [12, 6]))],
  ["three items in several scripts", () => reportOn(box([...FOREIGN, LONG], [1, 1, 1], [3, 9, 3]))],
  ["huge values that lie close", () => reportOn(box(["a", "b"], [1.25e9, 2e9], [1.2509e9, 2.0007e9]))],
  ["tiny values", () => reportOn({ ...box(["a", "b"], [1e-7, 2e-7], [5e-7, 9e-7]), objective: "regret" })],
  ["a survey with exclusive plans", surveyReport],
  ["a sweep of one number", () => sweepReport({ problem, vary: [top], label: [label] })],
  [
    "a sweep of two",
    () =>
      sweepReport({
        problem,
        vary: [{ path: "set.upper.1", from: 3, to: 9, count: 2 }, top],
        label: [label, label + "."],
      }),
  ],
])("all text in the plots of %s can be read on a desktop and on a phone", async (_, report) => {
  await page.setContent(await report());
  expect(await page.locator("figure text").count()).toBeGreaterThan(20);
  for (const width of [1280, 375]) {
    await page.setViewportSize({ width, height: 800 });
    expect(await letteringFaults(page)).toEqual([]);
  }
});

test("a text is measured as no narrower than it is drawn, and not much wider", async () => {
  const texts = [LONG, "the paper's separable", "illicit, little", "−0.25×10", "Шоколад", "Ωμέγα ρ ≤ é"];
  await page.setContent("<svg><text></text></svg>");
  const drawn = await page.$eval(
    "text",
    (element: SVGTextElement, { font, texts }) => {
      for (const [name, value] of Object.entries(font)) element.setAttribute(name, String(value));
      return texts.map((text) => {
        element.textContent = text;
        return element.getComputedTextLength();
      });
    },
    { font: FONT, texts },
  );
  texts.forEach((text, k) => {
    expect(textWidth(text) / drawn[k], text).toBeGreaterThanOrEqual(1);
    expect(textWidth(text) / drawn[k], text).toBeLessThan(1.35);
  });
});
