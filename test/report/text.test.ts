import stringWidth from "string-width";
import { describe, expect, it } from "vitest";
import type { GuaranteedMenu, Result } from "../../src/model/result.js";
import { beliefInWords } from "../../src/report/terms.js";
import { verificationText } from "../../src/report/text/verification.js";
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

const words = (changes: Partial<Result> = {}) =>
  resultText({ ...result, ...changes }, { verbose: true }).replace(/\s+/g, " ");

it("rounds each bound to the side on which it holds", () => {
  expect(words()).toContain("[0.50000011, 0.50000092]");
  expect(words()).toContain("0.5123457, only an upper bound");
  expect(words()).toContain("at least 0.2123456");
  expect(words()).toContain("at least 0.3123456");
  expect(words()).toContain("separable at least 0.4123456 [0.08765, 0.08766] (about 18 %)");
});

it("does not call a closed form without a certificate proved", () => {
  expect(words()).toContain("both bounds proved");
  expect(words({ method: "analytic" })).not.toContain("both bounds proved");
});

it("turns the sides round for regret", () => {
  const text = words({ problem: { ...result.problem, objective: "regret" }, mechanisms: {} });
  expect(text).toContain("0.5123456, only a lower bound");
  expect(text).toContain("a regret of at most 0.3123457");
});

it("claims no least distance for a mechanism whose worst ratio was not found", () => {
  expect(words()).toContain("partition at least 0.25 at most 0.251");
  expect(words()).toContain("{tea} {cake}, found by heuristic search");
});

it("calls separate selling worse only where its ceiling is below the bracket", () => {
  expect(words()).toContain("provably worse: no separable mechanism exceeds 0.4567891");
  expect(words({ optimum: { lower: 0.45, upper: 0.51 } })).not.toContain("provably");
});

it("shows a short menu in full, with its standing and what its restriction gives up", () => {
  expect(words()).toMatch(/best found.* 4 cake 7 every item/);
  expect(words({ menu: { ...menu, provedBest: true, unrestricted: 0.4 } })).toMatch(
    /proved best.*any prices and chances, the best menu found has a ratio of at least 0\.4\./,
  );
});

it("shows the largest shadow prices as estimates, and all on request", () => {
  expect(words().match(/bound \d/g)).toEqual(["bound 1", "bound 3", "bound 2"]);
  expect(resultText(result, { shadowPrices: true })).toMatch(/Estimates[^]*bound 0/);
});

it("keeps any names within 100 columns and free of control characters", () => {
  const name = `\u001b[2J\u009b\u202e\r\n${"茶".repeat(200)}`;
  const problem = { ...result.problem, name, items: [name, `${name}2`] };
  const lines = resultText({ ...result, problem, notes: [name] }).split("\n");
  expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(100);
  expect(lines.join("")).not.toMatch(/[\p{Cc}\u202e]/u);
});

describe("the short answer", () => {
  const linesOf = (changes, view = {}) =>
    resultText({ ...result, ...changes }, view)
      .trimEnd()
      .split("\n");
  const flat = (changes, view = {}) => linesOf(changes, view).join(" ").replace(/\s+/g, " ");
  const posted = { ...menu, asked: { deterministic: true } };
  const bracket = (lower, upper) => ({ lower, upper, randomPrices: [{ for: ["tea", "cake"] }] });

  it("starts with the optimum, or with the menu if that was restricted", () => {
    expect(linesOf({})[0]).toMatch(/^Optimal ratio +\[0\.50000011, /);
    expect(linesOf({ menu: posted })[0]).toMatch(/^Menu +A price list of 2 rows .* at least 0\.3123456/);
  });

  it("fits 25 lines however long the list and the notes are, and says what it left out", () => {
    const items = Array.from({ length: 6 }, (_, j) => `the item with the number ${j}`);
    const options = Array.from({ length: 63 }, (_, k) => ({
      allocation: items.map((_, j) => ((k + 1) >> j) & 1),
      price: k + 1,
    }));
    const problem = { items, set: { type: "box", lower: items.map(() => 1), upper: items.map(() => 2) } };
    const long = { problem, mechanisms: {}, menu: { ...posted, options } };
    const notes = Array.from({ length: 30 }, (_, k) => `Remark ${k}.`);
    for (const changes of [long, { ...long, notes }]) {
      expect(linesOf(changes).length).toBeLessThanOrEqual(25);
      expect(flat(changes)).toMatch(/These are \d+ of the 63; --menu FILE\.csv saves them all\./);
    }
    const shown = flat({ ...long, notes }).match(/Remark/g).length;
    expect(linesOf({ ...long, notes }).at(-1)).toContain(`shows ${30 - shown} notes that did not fit`);
    const verbose = flat({ ...long, notes }, { verbose: true });
    expect(verbose.match(/Remark/g)).toHaveLength(30);
    expect(verbose).not.toContain("These are");
  });

  it("shows one of the paper's formulas only where it beats every class", () => {
    const classes = { bundle: bracket(0.3, 0.31), separable: bracket(0.35, 0.36) };
    const mechanisms = {
      decomposed: { guarantee: 0.2, exact: true },
      separable: { guarantee: 0.35, exact: true },
    };
    expect(flat({ classes, mechanisms })).not.toContain("paper's");
    const partition = { guarantee: 0.45, exact: true, bundles: [[0], [1]], search: "exhaustive" };
    expect(flat({ classes, mechanisms: { ...mechanisms, partition } })).toMatch(
      /partition at least 0\.45 about 10 % .* separable wins, and that is proved\. The paper's partition does better/,
    );
  });

  it("says why two figures seem to disagree", () => {
    const tied = { classes: { separable: bracket(0.3, 0.3), bundle: bracket(0.3, 0.3) } };
    expect(flat(tied)).toContain("The best separable and the best bundle tie, to within 0.001 %.");
    const overlapping = { classes: { separable: bracket(0.31, 0.32), bundle: bracket(0.3, 0.315) } };
    expect(flat(overlapping)).toContain(
      "do not tell whether the best separable or the best bundle is better",
    );
    expect(flat({ classes: { bundle: bracket(0, 0.5) } })).toContain("search of that class was limited");
    expect(flat({ menu: posted, status: "open", notes: Array(30).fill("Look.") })).toContain(
      "Open: the bracket",
    );
    const open = { optimum: { lower: 0.4, upper: 0.5 }, classes: { bundle: bracket(0.45, 0.46) } };
    expect(flat(open)).toContain("The best bundle mechanism narrows this: the optimum is at least 0.45.");
    const stating = (lower, upper) => ({
      problem: { ...result.problem, known: { lower, upper, source: "x" } },
    });
    expect(flat(stating(0.6, 0.7))).toContain("That lies outside the proved bracket.");
    expect(flat(stating(0.4, 0.7))).not.toContain("Known value");
  });

  it("prints a round guarantee as it is, says to how many digits, and gives the bound itself on request", () => {
    const round = { menu: { ...posted, guarantee: 0.2999999999999687 } };
    expect(flat(round)).toMatch(/at least 0\.3 for .* may be off in the 13th digit/);
    expect(flat(round, { digits: 14 })).toMatch(/at least 0\.29999999999996 for/);
    for (const text of [flat({}), flat(round, { digits: 14 })]) expect(text).not.toContain("13th digit");
  });

  it("writes a list in round prices, and what it earns, as money", () => {
    const options = [{ allocation: [1, 1], price: 7.5 }];
    const list = { ...menu, options, guarantee: 12.341, asked: { round: 0.5 } };
    const regret = { problem: { ...result.problem, objective: "regret" }, menu: list };
    expect(flat(regret)).toMatch(/regret of at most 12\.35 .* 7\.50 every item/);
    expect(flat(regret, { digits: 3 })).toContain("regret of at most 12.4 ");
  });

  it("ends a verification with the figure that was asked for, and hides no failure", () => {
    const checks = [{ claim: "it adds up", holds: true, reason: "" }];
    const passed = { valid: true, checks, checked: [], unchecked: [] };
    expect(verificationText(passed, result)).toMatch(/Verified: the optimum lies in \[0\.50000011, .*\n$/);
    expect(verificationText(passed, { ...result, menu: posted }).replace(/\s+/g, " ")).toMatch(
      /Verified: the price list of 2 rows has a ratio of at least 0\.3123456 for every buyer in the set\. $/,
    );
    const failed = { ...passed, valid: false, checks: [{ claim: "it is best", holds: false, reason: "no" }] };
    for (const verbose of [true, false])
      expect(verificationText(failed, result, { verbose })).toMatch(/FAILS +it is best: no\n\nNot verified/);
  });
});

it.each([
  ["chance of a >= 2 from 0.333333333333333 to 0.333333333333334", "chance of a >= 2 equal to 1/3"],
  ["chance of a >= 2 at most 0.285714285714286", "chance of a >= 2 at most 2/7"],
  ["mean of a from 20.9583333333333 to 20.9583333333334", "mean of a equal to about 20.95833"],
  ["mean of a from 0.25 to 0.333333333333334", "mean of a from 0.25 to 1/3"],
  ["variance of a around 1.5 at most 0.3333333", "variance of a around 1.5 at most 0.3333333"],
])("the belief %s is told in short", (label, told) => {
  expect(beliefInWords(label)).toBe(told);
});
