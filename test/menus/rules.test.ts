import { describe, expect, it } from "vitest";
import { Clock } from "../../src/base/clock.js";
import { dot, filled, indicator, range, sum } from "../../src/base/vector.js";
import { Lotteries } from "../../src/game/lotteries.js";
import { designMenu, seededRandom, solve } from "../../src/index.js";
import { designList } from "../../src/menus/lists/design-list.js";
import { WeightedScenarios } from "../../src/menus/prices/scenarios.js";
import { rulesFor } from "../../src/menus/ruled/rules-of.js";
import { undercutIn } from "../../src/model/menu/price-list.js";
import { expectVerified } from "../cases/cases.js";

/** The margin that a buyer leaves, by trying every row or every set of rows. All numbers are halves, so ties are exact. */
function marginFrom(rows, v, { costs, combine, isExclusive }) {
  const baskets = combine
    ? rows.reduce((sets, row) => [...sets, ...sets.map((set) => [...set, row])], [[]])
    : [[], ...rows.map((row) => [row])];
  const outcomes = baskets.flatMap((basket) => {
    const gets = v.map((_, j) => Number(basket.some(({ allocation }) => allocation[j] === 1)));
    const price = sum(basket.map((row) => row.price));
    return isExclusive && gets[0] + gets[1] > 1 ? [] : [[dot(gets, v) - price, price - dot(gets, costs)]];
  });
  const most = Math.max(...outcomes.map(([utility]) => utility));
  return Math.max(...outcomes.filter(([utility]) => utility === most).map(([, margin]) => margin));
}

function scoreOf(rows, market) {
  const { points, costs, objective, isExclusive } = market;
  const margins = points.map((v) => marginFrom(rows, v, market));
  const surplus = points.map((v) => {
    const net = v.map((x, j) => Math.max(0, x - costs[j]));
    return sum(net) - (isExclusive ? Math.min(net[0], net[1]) : 0);
  });
  if (objective === "expected-revenue") return sum(margins) / points.length;
  return Math.min(...margins.map((m, i) => (objective === "ratio" ? m / surplus[i] : m - surplus[i])));
}

const tuples = (lists) => lists.reduce((some, list) => some.flatMap((t) => list.map((x) => [...t, x])), [[]]);

const RULES = [
  ["B >= 1.5 A", ([a, b]) => b >= 1.5 * a],
  ["C <= A + B - 1", ([a, b, c]) => c <= a + b - 1],
  ["C = A + 2", ([a, , c]) => c === a + 2],
  ["2 <= A <= 5", ([a]) => a >= 2 && a <= 5],
  ["C >= B", ([, b, c]) => c >= b],
  ["2 B = 3 A", ([a, b]) => 2 * b === 3 * a],
] as const;

/** A small market with rules, and every list that those allow up to prices that nobody pays. */
function caseOf(seed) {
  const random = seededRandom(seed);
  const pick = (length) => Math.floor(random() * length);
  const kind = ["rows", "rows", "items", "bundle-size", "bundle", "any"][seed % 6];
  const items = kind === "any" ? 2 : 3;
  const market = {
    points: range(4).map((i) => range(items).map((j) => (j === 0 ? 2 + i : pick(5)))),
    costs: range(items).map(() => (seed % 4 === 1 ? pick(2) : 0)),
    objective: ["expected-revenue", "ratio", "regret"][pick(3)],
    isExclusive: items === 3 && pick(3) === 0,
    combine: kind === "items" || (kind !== "bundle-size" && pick(2) === 0),
  };
  const isHalf = kind === "any" || pick(2) === 0;
  const prices = range(17).map((k) => k + (isHalf ? 0.5 : 0));
  const bundles = tuples(filled(items, 0).map(() => [0, 1])).filter(
    (q) => sum(q) > 0 && !(market.isExclusive && q[0] + q[1] > 1),
  );
  const options = { combine: market.combine, ...(isHalf ? { ending: ".5" } : { round: 1 }) };
  if (kind === "any") {
    const lists = tuples(bundles.map(() => [null, ...prices.slice(0, 10)]))
      .map((p) => bundles.flatMap((allocation, b) => (p[b] === null ? [] : { allocation, price: p[b] })))
      .filter(({ length }) => length <= 2);
    return { market, options: { ...options, options: 2 }, lists };
  }
  const sizes = market.isExclusive ? 2 : 3;
  if (kind === "bundle" || kind === "bundle-size") {
    const offered = bundles.filter((q) => kind !== "bundle" || sum(q) === sizes);
    const lists = tuples(
      range(kind === "bundle" ? 1 : sizes).map((k) => prices.slice(0, kind === "bundle" ? 17 : 6 + 4 * k)),
    ).map((p) =>
      offered.map((allocation) => ({ allocation, price: p[kind === "bundle" ? 0 : sum(allocation) - 1] })),
    );
    return { market, options: { ...options, form: kind }, lists };
  }
  const rules = [RULES[pick(5)], RULES[pick(6)]];
  const given = kind === "rows" && pick(2) === 0 ? 2 * pick(2) : undefined;
  const rows = ["A", "B", "C"].map((name, k) => ({
    name,
    allocation: kind === "items" ? indicator(3, [k]) : bundles[pick(bundles.length)],
    ...(k === 0 && given !== undefined && { price: given }),
  }));
  const lists = tuples([given === undefined ? prices.slice(0, 11) : [given], prices, prices])
    .filter((p) => rules.every(([, holds]) => holds(p)))
    .map((p) => rows.map(({ allocation }, k) => ({ allocation, price: p[k] })));
  const price = rules.map(([text]) => text);
  return { market, options: { ...options, price, ...(kind === "items" ? { form: kind } : { rows }) }, lists };
}

const problemOf = ({ points, costs, objective, isExclusive }) => ({
  items: ["A", "B", "C"].slice(0, costs.length),
  set: {
    type: "points",
    points,
    ...(objective === "expected-revenue" && { probabilities: filled(4, 0.25) }),
  },
  objective,
  costs,
  ...(isExclusive && { exclusive: [["A", "B"]] }),
});

const keyOf = (rows) => String(rows.map(({ allocation, price }) => `${allocation.join("")}:${price}`).sort());

describe("lists under rules", () => {
  it.each(range(12))("match enumeration, with the seed %i", async (seed) => {
    const { market, options, lists } = caseOf(seed);
    const designed = designMenu(problemOf(market), options);
    if (lists.length === 0) return expect(designed).rejects.toThrow(/conflict/);
    const { menu } = await designed;
    const best = Math.max(...lists.map((rows) => scoreOf(rows, market)));
    expect(scoreOf(menu.options, market)).toBeCloseTo(best, 9);
    expect(menu.guarantee).toBeCloseTo(market.objective === "regret" ? -best : best, 6);
    // A price that nobody pays may be beyond the enumeration.
    if (menu.options.every(({ price }) => price <= 5))
      expect(lists.map(keyOf)).toContain(keyOf(menu.options));
    const prices = menu.options.map(({ price }) => price);
    for (const [text, holds] of RULES) if (options.price?.includes(text)) expect(holds(prices)).toBe(true);
    prices.forEach((price, k) => {
      const given = options.rows?.[k].price;
      if (given === undefined) expect(price % 1).toBe(options.ending ? 0.5 : 0);
      else expect(price).toBe(given);
    });
  });

  const BOX = { items: ["A", "B"], set: { type: "box", lower: [10, 10], upper: [40, 20] } };
  const rows = [
    { name: "Free", allocation: [0, 0], price: 0 },
    { name: "Basic", allocation: [1, 0] },
    { name: "Pro", allocation: [1, 1] },
  ];

  it.each([{ timeLimit: 0 }, { signal: AbortSignal.abort() }])("hold at a stop: %o", async (stop) => {
    const result = await solve(BOX, { rows, price: "Pro >= 2 Basic", ending: 9, ...stop });
    const [free, basic, pro] = result.menu.options;
    expect([free, basic.price % 10, pro.price % 10]).toEqual([rows[0], 9, 9]);
    expect(pro.price).toBeGreaterThanOrEqual(2 * basic.price);
    expect(result.menu.asked).toEqual({ rows, price: ["Pro >= 2 Basic"], ending: "9" });
    await expectVerified(result);
  });

  it("is proved best under the same rules, on a continuum", async () => {
    // The lowest buyer has a total of 20, so the price is 19, and the highest buyer has 60.
    const { menu } = await designMenu(BOX, { form: "bundle", ending: 9 });
    expect(menu).toMatchObject({ options: [{ price: 19 }], provedBest: true });
    expect(menu.guarantee).toBeCloseTo(19 / 60, 6);
  });

  it("keeps an equation exactly where prices have no steps", async () => {
    const points = [
      [10, 0],
      [0, 10],
    ];
    const problem = {
      items: ["A", "B"],
      set: { type: "points", points, probabilities: [0.5, 0.5] },
      objective: "expected-revenue",
    };
    const { menu } = await designMenu(problem, { form: "items", price: "B = 1.3 A" });
    const [a, b] = menu.options.map(({ price }) => Math.round(price * 1e8));
    expect(10 * b).toBe(13 * a);
    expect(menu.guarantee).toBeCloseTo((10 + 10 / 1.3) / 2, 4);
  });

  const trade = (items) => ({
    names: range(items).map((j) => "ABCDEFGHIJK"[j]),
    lotteries: Lotteries.unrestricted(items),
    low: 1,
    top: 100,
  });

  it("prices each size of ten items", async () => {
    // One buyer wants one item for 30, and one wants all ten at 5 each. Each can be made to pay all that.
    const points = [indicator(10, [3], 30), filled(10, 5)];
    const scenarios = new WeightedScenarios(trade(10).lotteries, points, [1, 1]);
    const rules = rulesFor({ form: "bundle-size", round: 1 }, trade(10));
    const list = await designList(scenarios, rules, [], { share: 0.2, clock: new Clock() });
    expect(list).toHaveLength(1023);
    expect(points.map((v) => marginFrom(list, v, { costs: filled(10, 0) }))).toEqual([30, 50]);
    // Any two rows cost more than the dearest one.
    expect(
      undercutIn({ options: list.map(({ allocation }) => ({ allocation, price: 10 + sum(allocation) })) }),
    ).toBeUndefined();
  });

  it.each([
    [
      { form: "items", price: ["A >= 2 B", "C <= 9", "B >= A + 1"] },
      /conflict: "A >= 2 B" and "B >= A \+ 1"$/,
    ],
    [{ form: "items", price: "A = 2 B", ending: 9 }, /conflict: "A = 2 B" and --ending 9$/],
    [{ form: "items", price: "10 <= A <= 18", ending: 9 }, /"10 <= A", "A <= 18" and --ending 9$/],
    [
      { rows: [{ name: "X", allocation: [1, 0, 0], price: 5 }], price: "X >= 6" },
      /"X >= 6" and the price 5 of "X"$/,
    ],
    [{ ending: 9, round: 5 }, /--ending 9 conflicts with --round 5/],
    [{ ending: "nine" }, /not the last digits/],
    [{ form: "items", options: 2 }, /--options 2 conflicts with --form items/],
    [{ form: "items", rows: [] }, /conflicts with --rows/],
    [{ form: "items", price: "AA >= 1" }, /no row has this name/],
    [{ price: "A >= 1" }, /add --rows or --form/],
    [{ rows: [{ allocation: [1, 0.5, 0] }] }, /first row is a lottery/],
  ])("refuses %j", (options, message) => {
    expect(() => rulesFor(options, trade(3))).toThrow(message);
  });

  it("meets an ending and a step together", () => {
    expect(rulesFor({ ending: 9, round: 3 }, trade(3))).toMatchObject({ offset: 9, step: 30 });
  });
});
