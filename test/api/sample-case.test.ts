import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import {
  designMenu,
  evaluate,
  formatResult,
  parseProblem,
  parseResult,
  solve,
  verify,
} from "../../src/index.js";
import { evaluationPage } from "../../src/report/page/evaluation.js";
import { evaluationText } from "../../src/report/text/evaluation.js";
import { resultText } from "../../src/report/text/result.js";

const AVERAGE = { objective: "expected-revenue" } as const;
const TABLE = "tea,jam\n10,0\n10,6\n4,6\n12,12";
const row = (name: string, tea: number, jam: number, price: number) => ({
  name,
  allocation: [tea, jam],
  price,
});
const IN_USE = { options: [row("Box", 1, 1, 8)] };
const LIST = { options: [row("Tea", 1, 0, 9), row("<b>Jam", 0, 1, 6)] };
const flat = (text: string) => text.replace(/\s+/g, " ");

test("a list's rows, lower values and gain are those worked out by hand", async () => {
  const { problem, buyers } = parseProblem(TABLE, { ...AVERAGE, costs: [1, 2] });
  const evaluation = await evaluate(problem, LIST, { buyers, combine: true, against: IN_USE });
  const { rows, lowerValues, against, revenue, payments } = evaluation.sample!;
  // Three buy tea at a margin of 8, and three jam at 4. All four took the box, at a margin of 5.
  expect([revenue, payments, against!.revenue, against!.gain]).toEqual([9, 11.25, 5, 4]);
  expect(rows).toEqual([
    { buying: 0.75, revenue: 6, payments: 6.75 },
    { buying: 0.75, revenue: 3, payments: 4.5 },
  ]);
  // At 0.9 only the last buyer still takes jam, and at 0.8 only he takes anything.
  expect(lowerValues!.map(({ scale, revenue }) => [scale, revenue])).toEqual([
    [0.9, 7],
    [0.8, 3],
  ]);
  expect(against!.switching).toEqual([
    { from: [0], to: [0, 1], share: 0.5, gain: 3.5 },
    { from: [0], to: [0], share: 0.25, gain: 0.75 },
    { from: [0], to: [1], share: 0.25, gain: -0.25 },
  ]);
  // The gains are 3, 7, −1 and 7, whose variance is 44/3.
  expect(against!.interval![0]).toBeCloseTo(4 - 3.182 * Math.sqrt(44 / 3 / 4), 3);

  const page = evaluationPage(parseHTML("<html></html>").document, evaluation, problem, LIST, buyers);
  const { document } = parseHTML(page);
  expect(document.querySelector("b")).toBeNull();
  expect(document.querySelector('[aria-label="These buyers"]')!.textContent).toContain("<b>Jam675 %4.503.00");
  for (const text of [flat(evaluationText(evaluation, problem, LIST)), page]) {
    expect(text).toContain("The list in use earns more with values 20 % lower.");
    expect(text).not.toMatch(/outside the set|--validate|NaN|undefined/);
  }
});

test("a list that is rated as one row a buyer says what it earns if rows combine", async () => {
  const { problem, buyers } = parseProblem(TABLE, AVERAGE);
  const evaluation = await evaluate(problem, LIST, { buyers });
  expect([evaluation.sample!.revenue, evaluation.sample!.ifCombined!.revenue]).toEqual([7.5, 11.25]);
  expect(flat(evaluationText(evaluation, problem, LIST))).toContain("about 11.25 here, not 7.5");
});

test("under the ratio, the validation builds each fold's set anew", async () => {
  // One price is best at the lowest value. It is 6 without the first buyer, who refuses it, and 5 for the others.
  const { problem, buyers } = parseProblem("tea\n5\n6\n7\n8\n9");
  const options = { buyers, deterministic: true, options: 1, round: 1 };
  const { sample } = await designMenu(problem, { ...options, validate: true });
  expect([sample!.revenue, sample!.newBuyers!.revenue]).toEqual([5, 4]);
  expect(flat(resultText(await solve(problem, options), { verbose: true }))).toMatch(
    /fitted to these answers.*--validate.*--fit market/,
  );
});

test("a list for the market is priced on the answers' steps, and its result is saved and verified", async () => {
  // Half answer 20, and a quarter each 5 and 25. The price 20 earns 15, and 25 earns 6.25.
  const answers = Array.from({ length: 40 }, (_, i) => [5, 20, 20, 25][i % 4]);
  const { problem, buyers } = parseProblem(["tea", ...answers].join("\n"), AVERAGE);
  const against = { options: [{ allocation: [1], price: 5 }] };
  const result = await solve(problem, { buyers, fit: "market", against });
  expect(result.menu!.options).toMatchObject([{ allocation: [1], price: 20 }]);
  expect(result.sample).toMatchObject({ fit: "market", newBuyers: { revenue: 15, against: { gain: 10 } } });
  const saved = parseResult(formatResult(result));
  expect([saved.sample, verify(saved).valid]).toEqual([result.sample, true]);

  const stopped = await solve(problem, { buyers, fit: "market", signal: AbortSignal.abort() });
  expect([stopped.sample!.revenue, stopped.sample!.newBuyers]).toEqual([15, undefined]);
});

test("a list for the market keeps the seller's rows, rules and ending, and so do the folds", async () => {
  // Each of two types answers alike. Basic sells at 19 to one, and Pro at 39 to the other, who gains 21 from Basic.
  const answers = Array.from({ length: 30 }, (_, i) => (i % 2 ? "20,21" : "40,65"));
  const { problem, buyers } = parseProblem(["a,b", ...answers].join("\n"), { ...AVERAGE, exclusive: "a,b" });
  const rows = [
    { name: "Basic", allocation: [1, 0] },
    { name: "Pro", allocation: [0, 1] },
  ];
  // Without the rule, Pro alone at 59 would earn 29.5.
  const options = { buyers, rows, price: ["Pro <= 2.1 Basic", "Basic <= 20"], ending: "9" };
  for (const way of [{ fit: "market" }, { validate: true }] as const) {
    const { menu, sample } = await designMenu(problem, { ...options, ...way });
    expect(menu!.options.map(({ name, price }) => `${name} ${price}`)).toEqual(["Basic 19", "Pro 39"]);
    expect(sample!.newBuyers!.revenue).toBeCloseTo(29, 12);
  }
});

test("options that need a table, or another objective, are refused", async () => {
  const { problem, buyers } = parseProblem(TABLE, { exclusive: "tea,jam" });
  await expect(solve(problem, { validate: true })).rejects.toThrow("validate: it needs a table");
  await expect(solve(problem, { buyers, fit: "market" })).rejects.toThrow("--objective expected-revenue");
  await expect(solve(problem, { buyers, against: IN_USE })).rejects.toThrow(
    /^against: .*exclude one another/,
  );
});

test("scale multiplies the values and not the costs, and where says that it restricts values", () => {
  const { problem, buyers } = parseProblem("tea,jam\n110,3\n10,7", {
    scale: 0.9,
    costs: [1, 2],
    where: "tea >= jam",
  });
  expect([buyers!.values.flat(), problem.costs]).toEqual([
    [99, 2.7, 9, 6.3],
    [1, 2],
  ]);
  expect(buyers!.warnings).toEqual([
    expect.stringContaining("multiplied by 0.9"),
    expect.stringContaining("restricts values, not prices"),
  ]);
  expect(parseProblem("", { box: "2:12", scale: 0.5 }).problem.set).toEqual({
    type: "box",
    lower: [1],
    upper: [6],
  });
  expect(() => parseProblem("", { where: "1 <= tea <= 2", scale: 2 })).toThrow("--scale takes a table");
  expect(() => parseProblem(TABLE, { scale: 0 })).toThrow("a positive number");
});
