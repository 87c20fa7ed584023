import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { interval, of, ONE } from "../../src/check/interval.js";
import { unlessRefuted } from "../../src/check/refuted.js";
import {
  decomposedMechanism,
  evaluate,
  grandBundleMechanism,
  InputError,
  postedPrices,
  separableMechanism,
  separableRatio,
} from "../../src/index.js";
import { enclose } from "../../src/mechanisms/formulas/enclosure.js";
import { parseFormula } from "../../src/mechanisms/formulas/parser.js";
import { range } from "../api/all-pairs.js";
import { box, expectOverlap, finite, hull, onInterval, quickly, rows } from "../cases/cases.js";

const shop = { items: ["tea", "jam"], set: box([2, 4], [12, 12]) };
const roughly = { tolerance: 0.1 };
const priced = (...randomPrices) => ({ randomPrices });

async function expectRated(problem, mechanism, known, options = {}) {
  const { bracket, guarantee, mayBeLoose, worst } = await evaluate(problem, mechanism, {
    ...roughly,
    ...options,
  });
  expectOverlap(bracket, known, 1e-12);
  expect(bracket.upper - bracket.lower).toBeLessThan(1e-5 * Math.max(1, bracket.upper));
  expect([[bracket.lower, bracket.upper].includes(guarantee), mayBeLoose]).toEqual([true, undefined]);
  return worst;
}

describe("evaluate rates", () => {
  test("a formula", async () => {
    const bundle = { for: ["tea", "jam"], from: 6, to: "4 * 6", cdf: "g (1 + ln(p / 6))" };
    await expectRated(shop, { parameters: { g: "1 / (1 + ln(4))" }, ...priced(bundle) }, onInterval(6, 24));
  });

  test("a table, and names the worst buyer", async () => {
    // A uniform price up to 24 earns `y² / 48` from the total `y`.
    const uniform = priced({
      for: "all",
      knots: [
        [0, 0],
        [24, 1],
      ],
    });
    expect(await expectRated(shop, uniform, 6 / 48)).toEqual([2, 4]);
  });

  test("prices that the lowest buyers only just pay", async () => {
    // Every buyer pays for one item at least, and one just under (1, 2) for no more.
    const set = rows([-1, -1, -2], [1, 0, 2], [0, 1, 2]);
    await expectRated({ set }, priced({ for: [0], knots: [[1, 1]] }, { for: [1], knots: [[1, 1]] }), 1 / 3);
  });

  test("a density without bound, and prices under cost", async () => {
    // The price 4 u², for a uniform u, earns `y^1.5 / 6 − √y / 2` above the cost of 1. At y = 4 that is 1/3 of 3.
    const problem = { set: box([0], [4]), costs: [1], objective: "regret" };
    await expectRated(problem, priced({ for: [0], from: 0, to: 4, cdf: "sqrt(p / 4)" }), 3 - 1 / 3);
  });

  test("under a known mean and a variance", async () => {
    // Cantelli: a value with the mean 5 and a variance of 1 is 3 or more with a chance of at least 4/5.
    const problem = {
      set: box([0], [20]),
      objective: "worst-revenue",
      mean: [5],
      beliefs: [{ variance: [1], upper: 1 }],
    };
    await expectRated(problem, priced({ for: [0], knots: [[3, 1]] }), 2.4);
  });

  test("the library's own mechanisms", async () => {
    const best = separableRatio(shop.set);
    await expectRated(shop, separableMechanism(shop.set), best);
    await expectRated(shop, postedPrices(shop.set), best);
    await expectRated(shop, grandBundleMechanism(6, 24), onInterval(6, 24));
    // The wider item has the lower ratio, so the worst buyer values it most and the other least.
    await expectRated(
      shop,
      decomposedMechanism(shop.set),
      (12 * onInterval(2, 12) + 4 * onInterval(4, 12)) / 16,
    );
  });

  test("with no time, by a bracket that holds", async () => {
    const { bracket } = await evaluate(shop, separableMechanism(shop.set), { signal: AbortSignal.abort() });
    expectOverlap(bracket, separableRatio(shop.set));
  });
});

describe("a result's optimal mechanism", async () => {
  const own = { items: ["a", "b"], set: hull([1, 1], [6, 1], [1, 3]) };
  const result = await quickly(own);
  const use = { use: "seller" };

  /** What a buyer pays who picks among 400 options on each rung. */
  function paidBy([a, b]) {
    const { knots, allocations: q, prices } = result.seller;
    let best = { utility: -1e-9, price: 0 };
    for (const k of range(knots.length - 1)) {
      const d = knots[k + 1] - knots[k];
      for (const s of range(401).map((i) => i / 400)) {
        const price = prices[k] + ((prices[k + 1] - prices[k]) * Math.expm1(s * d)) / Math.expm1(d);
        const utility =
          (1 - s) * (q[k][0] * a + q[k][1] * b) + s * (q[k + 1][0] * a + q[k + 1][1] * b) - price;
        if (utility > best.utility) best = { utility, price };
      }
    }
    return best.price;
  }

  test("is optimal on its own set, whatever the order of the items", async () => {
    const swapped = { items: ["b", "a"], set: hull([1, 1], [1, 6], [3, 1]) };
    await expectRated(swapped, result, [result.optimum.lower - 1e-7, result.optimum.upper], use);
  });

  test.each([
    [
      "a ball",
      { type: "ball", center: [4, 3], radius: 2 },
      range(90).map((k) => [4 + 2 * Math.cos(k / 14), 3 + 2 * Math.sin(k / 14)]),
    ],
    [
      "points",
      finite([1, 1], [3, 3], [2, 1.5]),
      [
        [1, 1],
        [3, 3],
        [2, 1.5],
      ],
    ],
  ])("earns on %s what its worst buyer pays", async (_, set, buyers) => {
    const least = Math.min(...buyers.map((v) => paidBy(v) / (v[0] + v[1])));
    await expectRated({ ...own, set }, result, [least - 5e-4, least + 1e-4], use);
  });

  test("is refused under other costs, and a menu has none", async () => {
    await expect(evaluate({ ...own, costs: [0.5, 0] }, result, use)).rejects.toThrow(/other costs/);
    await expect(evaluate(own, result.menu, use)).rejects.toThrow(/only a saved result/);
  });
});

const onTea = (cdf, more = {}) => priced({ for: ["tea"], from: 2, to: 12, cdf, ...more });

test.each([
  [
    onTea("0.9 - max(0, p - 5) / 100"),
    /randomPrices\.0\.cdf: it falls from 0\.9 at the price \S+ to \S+ at the price 5/,
  ],
  [onTea("p / 10"), /cdf: it is 1\.\d+ at the price 1[012].*not between 0 and 1/],
  [onTea("ln(p - 3) / 5"), /cdf: it has no finite value at the price 2$/],
  [
    priced({
      for: ["tea"],
      knots: [
        [2, 0.6],
        [5, 0.5],
      ],
    }),
    /knots\.1: it falls from 0\.6/,
  ],
  [
    priced({
      for: ["tea"],
      knots: [
        [5, 0.5],
        [2, 0.6],
      ],
    }),
    /knots\.1: the price 2 is under the 5/,
  ],
  [
    priced({ for: ["tea"], knots: [[2, 0.8]] }, { for: "all", knots: [[9, 0.3]] }),
    /"tea" add up to 1\.1.*randomPrices\.0, randomPrices\.1/,
  ],
  [onTea("process.exit(1)"), /column 1 .*nothing has this name/],
  [onTea("log(p)"), /the functions are "ln", "exp"/],
  [onTea("0,5 p"), /column 2 .*decimal point/],
  [onTea("p/12 (1)"), /multiply or divide/],
  [onTea("(".repeat(40) + "p" + ")".repeat(40)), /deeper than the limit of 32/],
  [onTea("0 + ".repeat(600) + "1"), /longer than the limit of 2000/],
  [onTea("1", { for: ["tee"] }), /randomPrices\.0\.for: "tee" is not an item/],
  [onTea("1", { to: 1 }), /randomPrices\.0\.to: the price 1 is under the 2/],
  [{ parameters: { g: "h", h: "2 g" }, ...onTea("g") }, /g → h → g/],
])("a faulty mechanism is refused with its place (%#)", async (mechanism, message) => {
  await expect(evaluate(shop, mechanism)).rejects.toThrow(message);
});

describe("the parser", () => {
  const seeded = { seed: 22, numRuns: 1_000 };

  test("reads any text, or refuses it as input", () => {
    const piece = fc.constantFrom(
      ..."p g 1 .5 2e 1e999 ( ) ( ) , + - * / ^ ** ln max __proto__ ; ` \n √".split(" "),
      " ",
    );
    const texts = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.array(piece).map((pieces) => pieces.join("")),
    );
    const readsOrRefuses = (text) => {
      try {
        return parseFormula(text, ["p", "g"], "cdf") !== undefined;
      } catch (error) {
        return error instanceof InputError && error.message.startsWith("cdf: ");
      }
    };
    fc.assert(fc.property(texts, readsOrRefuses), seeded);
  });

  test("binds as mathematics does", () => {
    const at3 = (text) => enclose(parseFormula(text, ["p"], ""), () => ({ value: of(3) })).value[0];
    const texts = ["-p^2", "2^-1", "2^p^2", "1/2 p", "2 p^2", "1 - p - 1", "max(1, p, 2)(p + 1)"];
    expect(texts.map((text) => Number(at3(text).toFixed(6)))).toEqual([-9, 0.5, 512, 1.5, 18, -3, 12]);
  });

  test("leads to enclosures that hold each value and each chord's slope", () => {
    const binary = {
      "+": (a, b) => a + b,
      "-": (a, b) => a - b,
      "*": (a, b) => a * b,
      "/": (a, b) => a / b,
      "^": Math.pow,
    };
    const { formula } = fc.letrec((tie) => ({
      formula: fc.oneof(
        { maxDepth: 4 },
        fc.constant(["p", (p) => p]),
        fc.constantFrom(0.5, 2, 3).map((x) => [String(x), () => x]),
        fc
          .tuple(fc.constantFrom(...Object.keys(binary)), tie("formula"), tie("formula"))
          .map(([sign, [a, f], [b, g]]) => [`(${a}) ${sign} (${b})`, (p) => binary[sign](f(p), g(p))]),
        fc
          .tuple(fc.constantFrom("ln", "exp", "sqrt"), tie("formula"))
          .map(([name, [a, f]]) => [`${name}(${a})`, (p) => Math[name === "ln" ? "log" : name](f(p))]),
        fc
          .tuple(fc.constantFrom("min", "max"), tie("formula"), tie("formula"))
          .map(([name, [a, f], [b, g]]) => [`${name}(${a}, ${b})`, (p) => Math[name](f(p), g(p))]),
      ),
    }));
    let checked = 0;
    const holds = ([text, f], tenths) => {
      const [from, to] = [tenths / 10, tenths / 10 + 0.25];
      const found = unlessRefuted(() =>
        enclose(parseFormula(text, ["p"], ""), () => ({ value: interval(from, to), slope: ONE })),
      );
      if (!found?.slope || !Number.isFinite(f(from) + f(to))) return true;
      checked++;
      const isIn = ([low, high], x, room) => low - room <= x && x <= high + room;
      const room = 1e-11 * (1 + Math.abs(f(from)) + Math.abs(f(to)));
      return isIn(found.value, f(from), room) && isIn(found.slope, (f(to) - f(from)) / (to - from), room);
    };
    fc.assert(fc.property(formula, fc.integer({ min: 1, max: 40 }), holds), seeded);
    expect(checked).toBeGreaterThan(700);
  });
});
