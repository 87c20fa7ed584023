import { describe, expect, it, onTestFinished, vi } from "vitest";
import { range } from "../../src/base/vector.js";
import { choose, evaluate, formatMenuCsv, parseMenu, seededRandom, solve, verify } from "../../src/index.js";
import { HighsModel } from "../../src/lp/highs/model.js";
import { resultText } from "../../src/report/text/result.js";
import { box, casesOf, expectVerified, expectWithin, finite, option, quickly } from "../cases/cases.js";

const BUNDLES = [
  [1, 0],
  [0, 1],
  [1, 1],
];

/** What a buyer pays, by trying every row or every set of rows. All numbers are whole, so ties are exact. */
function paid(rows, [a, b], combine) {
  const baskets = range(2 ** rows.length)
    .map((mask) => rows.filter((_, k) => (mask >> k) & 1))
    .filter((basket) => combine || basket.length <= 1)
    .map((basket) => {
      const price = basket.reduce((total, row) => total + row.price, 0);
      const has = (j) => Number(basket.some((row) => row.allocation[j] === 1));
      return { price, utility: has(0) * a + has(1) * b - price };
    });
  const most = Math.max(...baskets.map(({ utility }) => utility));
  return Math.max(...baskets.filter(({ utility }) => utility === most).map(({ price }) => price));
}

const SCORES = {
  ratio: (points, pays) => Math.min(...points.map(([a, b], i) => pays[i] / (a + b))),
  regret: (points, pays) => -Math.max(...points.map(([a, b], i) => a + b - pays[i])),
  "expected-revenue": (points, pays) => pays.reduce((a, b) => a + b) / points.length,
};

function bestByEnumeration(points, objective, { options, round, combine }) {
  const prices = (most) => [null, ...range(Math.ceil(most / round) + 1).map((n) => n * round)];
  let best = -Infinity;
  for (const a of prices(12))
    for (const b of prices(12))
      for (const both of prices(24)) {
        const rows = [a, b, both].flatMap((price, k) => (price === null ? [] : [option(BUNDLES[k], price)]));
        if (rows.length > options) continue;
        best = Math.max(
          best,
          SCORES[objective](
            points,
            points.map((v) => paid(rows, v, combine)),
          ),
        );
      }
  return best;
}

const textOf = (result) => resultText(result, { verbose: true }).replace(/\s+/g, " ");

describe("on a finite set", () => {
  it.each(casesOf("menus"))("$name reaches the best menu", async ({ problem, flags, menuGuarantee }) => {
    const isList = flags[0] === "--deterministic";
    const result = await solve(problem, isList ? { deterministic: true } : { options: flags[1] });
    expectWithin(result.menu.guarantee, menuGuarantee, isList ? 1e-8 : 1e-6);
    if (isList) expect(result.menu.provedBest).toBe(true);
    expectVerified(result);
  });

  it.each(range(Number(process.env.PRICE_LISTS ?? 12)))(
    "price list %i is the best of all in whole steps",
    async (seed) => {
      const random = seededRandom(seed);
      const whole = (most) => 1 + Math.floor(random() * most);
      const points = range(2 + whole(7)).map(() => [whole(12), whole(13) - 1]);
      const objective = Object.keys(SCORES)[seed % 3];
      const rules = { options: whole(3), round: whole(2), combine: seed % 2 === 1 };
      const set = {
        ...finite(...points),
        ...(objective === "expected-revenue" && { probabilities: points.map(() => 1 / points.length) }),
      };
      const result = await solve({ set, objective }, { ...rules, deterministic: true });
      const { guarantee, options, provedBest } = result.menu;
      const best = bestByEnumeration(points, objective, rules);
      expectWithin(guarantee, Math.abs(best), 1e-9);
      expectWithin(
        SCORES[objective](
          points,
          points.map((v) => paid(options, v, rules.combine)),
        ),
        best,
        1e-9,
      );
      expect(options.length).toBeLessThanOrEqual(rules.options);
      expect(options.filter(({ price }) => price % rules.round !== 0)).toEqual([]);
      expect(provedBest).toBe(true);
      expectVerified(result);
    },
  );

  it("the solver's bound is labelled, and verify leaves it and what rests on it unchecked", async () => {
    const result = await solve({ set: finite([4, 0], [0, 4], [20, 20]) }, { deterministic: true });
    expectWithin(result.menu.search.bound, 0.6, 1e-6);
    expect(textOf(result)).toMatch(/proved best by the solver.*verify cannot recheck/);
    expect(verify(result).unchecked).toEqual(expect.arrayContaining(["menu.provedBest", "menu.search"]));
    expect(verify({ ...result, menu: { ...result.menu, search: { bound: 0.7 } } }).valid).toBe(false);
  });

  it("a search that the clock ends leaves a note, and no claim to be the best", async () => {
    // Whenever the search starts, the clock jumps past the menu's share of what is left, but not past the limit.
    let skipped = 0;
    const [now, { requireIntegers }] = [performance.now.bind(performance), HighsModel.prototype];
    onTestFinished(() => void vi.restoreAllMocks());
    vi.spyOn(HighsModel.prototype, "requireIntegers").mockImplementation(function (start) {
      skipped += 0.95 * (1_000_000 - skipped);
      vi.spyOn(performance, "now").mockImplementation(() => now() + skipped);
      requireIntegers.call(this, start);
    });
    const random = seededRandom(1);
    const points = range(12).map(() => range(3).map(() => Math.ceil(20 * random())));
    const set = { ...finite(...points), probabilities: points.map(() => 1 / 12) };
    const options = { deterministic: true, options: 2, round: 1, timeLimit: 1000 };
    const { menu, notes } = await solve({ set, objective: "expected-revenue" }, options);
    expect(menu.provedBest).toBe(false);
    expect(notes).toEqual([expect.stringContaining("its share of the time limit")]);
  });

  it("many buyers get a list that no item prices or bundle price beat, with no time at all", async () => {
    const random = seededRandom(5);
    const points = range(200).map(() => range(3).map(() => Math.ceil(20 * random() ** 3)));
    const set = { ...finite(...points), probabilities: points.map(() => 1 / 200) };
    const monopoly = (values) =>
      Math.max(...values.map((p) => (p * values.filter((x) => x >= p).length) / 200));
    const apart = range(3).reduce((total, j) => total + monopoly(points.map((v) => v[j])), 0);
    const together = monopoly(points.map(([a, b, c]) => a + b + c));
    const { menu } = await solve(
      { set, objective: "expected-revenue" },
      { deterministic: true, timeLimit: 0 },
    );
    expect(menu.guarantee).toBeGreaterThanOrEqual(Math.max(apart, together) - 1e-9);
  });
});

describe("rows bought together", () => {
  const problem = { items: ["tea", "jam"], set: finite([4, 0], [0, 4], [20, 20]) };
  const list = { options: [option([1, 0], 4), option([0, 1], 4), option([1, 1], 24)] };

  it("undercut a third, which is a warning with the guarantee then", async () => {
    const result = await solve(problem, { deterministic: true });
    expect(result.menu.undercut).toMatchObject({ row: 2, by: [0, 1] });
    expectWithin(result.menu.undercut.guarantee, 8 / 40, 1e-9);
    expect(textOf(result)).toMatch(
      /one row only\. Warning: tea for 4 and jam for 4 together undercut every item for 24/,
    );
    expectWithin((await evaluate(problem, list)).undercut.guarantee, 8 / 40, 1e-9);
  });

  it("are rated on request", async () => {
    expectWithin((await evaluate(problem, list)).guarantee, 24 / 40, 1e-9);
    const combined = await evaluate(problem, list, { combine: true });
    expectWithin(combined.guarantee, 8 / 40, 1e-9);
    expect(combined.unused).toEqual([2]);
    expect(choose({ ...list, combine: true }, [20, 20])).toMatchObject({
      rows: [0, 1],
      price: 8,
      allocation: [1, 1],
    });
  });

  it("are rated on a box too", async () => {
    // Both items for 2 + 4, from a buyer whose total is 24.
    const items = { options: [option([1, 0], 2), option([0, 1], 4)], combine: true };
    expectWithin(
      (await evaluate({ set: box([2, 4], [12, 12]) }, items, { tolerance: 0.1 })).guarantee,
      6 / 24,
      1e-9,
    );
  });

  it("count in verify", async () => {
    const result = await solve(problem, { deterministic: true });
    expect(verify({ ...result, menu: { ...result.menu, combine: true } }).valid).toBe(false);
  });

  it("must be bundles", async () => {
    await expect(evaluate(problem, { options: [option([0.5, 0], 1)] }, { combine: true })).rejects.toThrow(
      /has a lottery/,
    );
  });
});

describe("a menu as it is typed", () => {
  it.each([
    [{ set: box([2, 4], [12, 12]) }],
    [{ set: box([0.001, 300], [0.07, 9000]) }],
    [{ set: box([1, 0], [5, 2]), objective: "regret" }],
    [{ set: box([0, 0], [4, 6]), objective: "worst-revenue", mean: [1.5, 2] }],
    [{ set: { type: "ball", center: [3, 4], radius: 2 } }],
    [{ set: finite([1 / 3, 7], [Math.PI, 1], [10, 11]) }],
  ])("has seven digits and holds its guarantee: %j", async (problem) => {
    const { menu, tradeOff } = await quickly(problem, { options: 20, tradeOff: true });
    const typed = (x) => Number(x.toPrecision(7));
    const options = menu.options.map(({ allocation, price }) => option(allocation.map(typed), typed(price)));
    expect(options).toEqual(menu.options);
    const saved = parseMenu(formatMenuCsv({ options }, menu.items), menu.items).menu;
    expectWithin((await evaluate(problem, saved, { tolerance: 0.5 })).guarantee, menu.guarantee, 1e-7);
    expectWithin(menu.guarantee, tradeOff.find((row) => row.options === 20).guarantee, 1e-4 * menu.guarantee);
  });

  it("keeps more digits, and says so, where seven would cost too much", async () => {
    // One price at the lowest value loses the width of the interval.
    const round = await quickly({ set: box([1000], [1001.5]), objective: "regret" }, { options: 1 });
    expect([round.menu.options[0].price, round.notes]).toEqual([1000, []]);
    const fine = await quickly({ set: box([1000.00045], [1000.001]), objective: "regret" }, { options: 1 });
    expect(fine.menu.options[0].price).toBe(1000.00045);
    expect(fine.notes.join()).toMatch(/9 significant digits/);
  });

  it.each([
    [0.25, 0.5],
    [0.4, 0.4],
    [0.2, 0.6],
  ])("has chances in steps of %s", async (roundChances, ratio) => {
    // Buyers at 1 and 3. A chance q for q and the full chance f for q + 3 (f − q) earn the lesser of q and f − 2q/3.
    const result = await solve({ set: finite([1], [3]) }, { roundChances });
    const chances = result.menu.options.flatMap(({ allocation }) => allocation);
    expect(chances.filter((q) => Math.abs(q / roundChances - Math.round(q / roundChances)) > 1e-9)).toEqual(
      [],
    );
    expectWithin(result.menu.guarantee, ratio, 1e-6);
    expectVerified(result);
  });
});
