import stringWidth from "string-width";
import { expect, it } from "vitest";
import type { GuaranteedMenu, Result } from "../../src/model/result.js";
import { resultText } from "../../src/report/text/result.js";

const menu = {
  options: [
    { allocation: [1, 1], price: 7 },
    { allocation: [0, 1], price: 4 },
  ],
  guarantee: 0.31234567891,
  worst: null,
  provedBest: false,
} as unknown as GuaranteedMenu;

const result: Result = {
  format: 1,
  problem: { items: ["tea", "cake"], set: { type: "box", lower: [1, 2], upper: [3, 4] } },
  method: "auto",
  status: "optimal",
  tolerance: 1e-6,
  optimum: { lower: 0.500000119, upper: 0.500000911 },
  seller: null,
  nature: null,
  totals: [],
  menu,
  grid: { points: 225, value: 0.51234561, guarantee: 0.21234569 },
  mechanisms: {
    separable: { guarantee: 0.41234569, exact: true, ceiling: 0.45678901 },
    partition: { guarantee: 0.25, exact: false, bundles: [[0], [1]], search: "heuristic" },
  },
  structure: { kind: "none", theorem: null, reason: "No theorem applies." },
  shadowPrices: [1, -5, 3, 4].map((rate, i) => ({ label: `bound ${i}`, path: `set.b.${i}`, rate })),
  history: [],
  notes: [],
};

const words = (changes: Partial<Result> = {}) => resultText({ ...result, ...changes }).replace(/\s+/g, " ");

it("rounds each bound to the side on which it holds", () => {
  expect(words()).toContain("[0.50000011, 0.50000092]");
  expect(words()).toContain("0.5123457, an upper bound");
  expect(words()).toContain("at least 0.2123456");
  expect(words()).toContain("at least 0.3123456");
  expect(words()).toContain("separable 0.4123456 [0.08765, 0.08766] about 18 %");
});

it("does not call a closed form without a certificate proved", () => {
  expect(words()).toContain("both bounds proved");
  expect(words({ method: "analytic" })).not.toContain("both bounds proved");
});

it("turns the sides round for regret", () => {
  const text = words({ problem: { ...result.problem, objective: "regret" }, mechanisms: {} });
  expect(text).toContain("0.5123456, a lower bound");
  expect(text).toContain("a regret of at most 0.3123457");
});

it("claims no least distance for a mechanism whose worst ratio was not found", () => {
  expect(words()).toContain("partition 0.2500000 at most 0.251");
  expect(words()).toContain("heuristic search: {tea} {cake}");
});

it("calls separate selling worse only where its ceiling is below the bracket", () => {
  expect(words()).toContain("provably worse: no separable mechanism exceeds 0.4567891");
  expect(words({ optimum: { lower: 0.45, upper: 0.51 } })).not.toContain("provably");
});

it("shows a short menu in full, with its standing and the price of its restriction", () => {
  expect(words()).toMatch(/best found.* 4 cake 7 every item/);
  expect(words({ menu: { ...menu, provedBest: true, unrestricted: 0.4 } })).toMatch(
    /proved best.*costs about 0\.0877/,
  );
});

it("shows the largest shadow prices as estimates, and all on request", () => {
  expect(words().match(/bound \d/g)).toEqual(["bound 1", "bound 3", "bound 2"]);
  expect(resultText(result, { allShadowPrices: true })).toMatch(/Estimated[^]*bound 0/);
});

it("keeps any names within 100 columns and free of control characters", () => {
  const name = `\u001b[2J\u009b\u202e\r\n${"茶".repeat(200)}`;
  const problem = { ...result.problem, name, items: [name, `${name}2`] };
  const lines = resultText({ ...result, problem, notes: [name] }).split("\n");
  expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(100);
  expect(lines.join("")).not.toMatch(/[\p{Cc}\u202e]/u);
});
