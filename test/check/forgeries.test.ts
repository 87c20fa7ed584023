import { describe, expect, it } from "vitest";
import { formatResult, parseResult, verify } from "../../src/index.js";
import { box, expectVerified, FIGURE_3, finite, hull, quickly, union } from "../cases/cases.js";

const BUYERS = finite([1, 0], [0, 2], [3, 3]);
const PROBLEMS = {
  box: { set: FIGURE_3.set },
  hull: { set: hull([1, 1], [7, 1], [1, 4]) },
  disc: { set: { type: "ball", center: [3, 4], radius: 2 } },
  union: { set: union(box([1], [2]), box([3], [4])) },
  finite: { set: BUYERS },
  origin: { set: box([0, 0], [1, 2]) },
  regret: { set: box([2, 0], [3, 2]), objective: "regret" },
  "finite regret": { set: BUYERS, objective: "regret" },
  mean: { set: box([0, 0], [1, 2]), objective: "worst-revenue", mean: [0.5, 0.6] },
  "finite mean": { set: BUYERS, objective: "worst-revenue", mean: [1.5, 1.8] },
  expected: { set: { ...BUYERS, probabilities: [0.25, 0.25, 0.5] }, objective: "expected-revenue" },
};
const LADDERS = ["box", "hull", "disc", "regret", "mean"];
const FINITE = ["finite", "finite regret", "finite mean", "expected"];
const MENUS = ["union", ...FINITE];
const ALL = [...LADDERS, ...MENUS];

const saved = {};
for (const [name, problem] of Object.entries(PROBLEMS))
  saved[name] = formatResult(await quickly(problem, { options: 3 }));

const scale = (list, factor) => list.forEach((x, i) => (list[i] = x * factor));
const scaleWeights = (pairs, factor) => pairs.forEach((pair) => (pair[1] *= factor));
const isRegret = (r) => r.problem.objective === "regret";
const ladderRows = (r) => r.seller.multipliers.flat().flatMap(({ rows }) => rows);
const regions = (r) => r.menu.evidence.regions[0];

const SELLER_SHORT = /the seller's strategy proves .*not enough/;
const NATURE_SHORT = /nature's strategy proves .*not enough/;
const MENU_SHORT = /its evidence proves .*not enough/;
const WRONG_PRICE = /the seller's price \d+ is .*, but the allocations and multipliers give/;
const OUTSIDE = /nature's point \d+ .* is not in the set/;

/** What is forged, in which results, the reason that must be given, and the change. */
const FORGERIES = [
  [
    "the seller's bound",
    ALL,
    SELLER_SHORT,
    (r) => (isRegret(r) ? (r.optimum.upper -= 1e-12) : (r.optimum.lower += 1e-12)),
  ],
  [
    "nature's bound",
    ALL,
    NATURE_SHORT,
    (r) => (isRegret(r) ? (r.optimum.lower += 1e-12) : (r.optimum.upper -= 1e-12)),
  ],
  ["the status", ALL, /it is .* wide/, (r) => (r.optimum.lower -= 0.1)],
  ["a missing seller", ALL, SELLER_SHORT, (r) => (r.seller = null)],
  ["a missing nature", ALL, NATURE_SHORT, (r) => (r.nature = null)],

  ["a ladder's allocation", LADDERS, WRONG_PRICE, (r) => (r.seller.allocations.at(-1)[0] -= 0.01)],
  [
    "a chance above one",
    LADDERS,
    /allocation 0 has a chance outside/,
    (r) => (r.seller.allocations[0][0] = 1.001),
  ],
  ["a short allocation", LADDERS, /allocation 1 must be 2 finite/, (r) => r.seller.allocations[1].pop()],
  ["a ladder's price", LADDERS, WRONG_PRICE, (r) => (r.seller.prices[1] += 1e-6)],
  ["a ladder's slope", LADDERS, SELLER_SHORT, (r) => scale(r.seller.slope, 1.01)],
  ["a ladder's knots", LADDERS, WRONG_PRICE, (r) => scale(r.seller.knots, 1.01)],
  ["the order of knots", LADDERS, /the seller's knots must rise/, (r) => r.seller.knots.reverse()],
  ["a missing rung", LADDERS, /lists must match its knots/, (r) => r.seller.multipliers.pop()],
  ["a row's multiplier", ["box", "regret", "mean"], WRONG_PRICE, (r) => scaleWeights(ladderRows(r), 0.9)],
  [
    "a multiplier's sign",
    ["box", "regret", "mean"],
    /multiplier of .* is negative/,
    (r) => (ladderRows(r)[0][1] = -1),
  ],
  ["a multiplier's row", ["box"], /row 99 does not exist/, (r) => (ladderRows(r)[0][0] = 99)],
  [
    "a shape's multiplier",
    ["hull", "disc"],
    WRONG_PRICE,
    (r) => scale(r.seller.multipliers[0][0].shapes[0], 0.5),
  ],

  ["the seller's prices", MENUS, SELLER_SHORT, (r) => r.seller.options.forEach((o) => (o.price *= 0.99))],
  [
    "the seller's lotteries",
    MENUS,
    /not enough|said to have no takers/,
    (r) => r.seller.options.forEach((o) => scale(o.allocation, 0.9)),
  ],
  [
    "a negative price",
    MENUS,
    /price of option 0 must be finite and not negative/,
    (r) => (r.seller.options[0].price = -1),
  ],
  ["the floor's slope", ["finite mean"], SELLER_SHORT, (r) => scale(r.seller.evidence.slope, 50)],
  [
    "a missing slope",
    ["finite mean"],
    /the menu's slope must be 2 finite/,
    (r) => delete r.seller.evidence.slope,
  ],

  ["nature's point", ALL, OUTSIDE, (r) => (r.nature.points[0][0] += 20)],
  ["a point just outside", ["box"], OUTSIDE, (r) => (r.nature.points[0] = [1.9999, 4])],
  ["a negative value", ["regret", "mean"], OUTSIDE, (r) => (r.nature.points[0][1] = -0.01)],
  ["a point in the gap", ["union"], OUTSIDE, (r) => (r.nature.points[0] = [2.5])],
  [
    "a point within the set",
    ["box", "disc", "regret"],
    NATURE_SHORT,
    (r) => r.nature.points.fill(r.nature.points.at(-1)),
  ],
  ["nature's knots", ["box", "hull", "disc", "regret"], NATURE_SHORT, (r) => scale(r.nature.knots, 0.9)],
  ["nature's first knot", LADDERS, /nature's knots must rise/, (r) => (r.nature.knots[0] = -1)],
  ["a missing witness", ALL, /a witness for each/, (r) => r.nature.witnesses.pop()],
  ["a witness's piece", ["union"], OUTSIDE, (r) => (r.nature.witnesses[0].piece ^= 1)],
  ["a piece that is not there", LADDERS, /piece 7 does not exist/, (r) => (r.nature.witnesses[0].piece = 7)],
  ["a witness's weights", ["hull"], OUTSIDE, (r) => (r.nature.witnesses[0].mixtures[0].weights = [[1, 1]])],
  ["missing weights", ["hull"], /needs weights for each hull/, (r) => delete r.nature.witnesses[0].mixtures],
  [
    "a path across the gap",
    ["union"],
    /must stay in one convex piece/,
    (r) =>
      (r.nature = {
        type: "path",
        knots: [0, 1],
        points: [[1], [4]],
        witnesses: [{ piece: 0 }, { piece: 1 }],
      }),
  ],
  [
    "the flows",
    ["union", "finite", "finite regret", "expected"],
    NATURE_SHORT,
    (r) => r.nature.flows.fill([]),
  ],
  ["a flow's sign", MENUS, /flows is negative/, (r) => r.nature.flows[0].push([1, -1])],
  ["a flow's end", MENUS, /point 9999 does not exist/, (r) => r.nature.flows[0].push([9999, 1])],
  [
    "nature's probabilities",
    ["union", "finite", "finite regret"],
    NATURE_SHORT,
    (r) => (r.nature.probabilities[0] += 5),
  ],
  ["a probability's sign", MENUS, /probabilities is negative/, (r) => (r.nature.probabilities[0] = -0.1)],
  ["every probability", MENUS, /probabilities are all zero/, (r) => r.nature.probabilities.fill(0)],
  ["the prior", ["expected"], /must be the problem's/, (r) => r.nature.probabilities.reverse()],
  ["the origin", ["origin"], /must be the origin/, (r) => (r.nature.points[0] = [0.1, 0.1])],
  ["the origin's partner", ["origin"], /and the second not/, (r) => (r.nature.points[1] = [0, 0])],
  ["the origin's objective", ["origin"], /the ratio objective only/, (r) => (r.problem.objective = "regret")],

  ["a missing correction", ["mean", "finite mean"], /needs a correction/, (r) => delete r.nature.correction],
  [
    "a share above one",
    ["mean", "finite mean"],
    /share must be between 0 and 1/,
    (r) => (r.nature.correction.share = 1.1),
  ],
  [
    "the correction's share",
    ["mean", "finite mean"],
    NATURE_SHORT,
    (r) => (r.nature.correction.share *= 0.9),
  ],
  [
    "the correction's point",
    ["mean", "finite mean"],
    OUTSIDE,
    (r) => (r.nature.correction.points[0] = [9, 9]),
  ],
  [
    "the correction's masses",
    ["mean", "finite mean"],
    /masses must be \d+ finite/,
    (r) => r.nature.correction.masses.pop(),
  ],

  ["the menu's guarantee", ALL, MENU_SHORT, (r) => (r.menu.guarantee += isRegret(r) ? -1e-12 : 1e-12)],
  ["the menu's low prices", ALL, MENU_SHORT, (r) => r.menu.options.forEach((o) => (o.price *= 0.9))],
  [
    "the menu's entry price",
    ["box", "hull", "disc", "union"],
    /buying nothing is said to have no takers/,
    (r) => r.menu.options.forEach((o) => (o.price += 0.1)),
  ],
  ["the menu's chances", ALL, /option 0 has a chance outside/, (r) => (r.menu.options[0].allocation[0] = 2)],
  [
    "an added giveaway",
    [...LADDERS, "union"],
    /evidence for each option/,
    (r) => r.menu.options.push({ ...r.menu.options[0], price: 0 }),
  ],
  ["an added giveaway", FINITE, MENU_SHORT, (r) => r.menu.options.push({ allocation: [1, 1], price: 0 })],
  [
    "an empty region",
    ["box", "regret", "union"],
    /no takers|is not dearer/,
    (r) => (regions(r)[0].empty = true),
  ],
  [
    "a cheaper rival",
    ["box"],
    /is not dearer/,
    (r) => Object.assign(regions(r)[1], { empty: true, rivals: [[0, 1]] }),
  ],
  ["a rival's weight", ["box", "regret"], /negative weight/, (r) => regions(r)[0].rivals.push([1, -1])],
  ["the menu's items", ["box"], /items are not the problem's/, (r) => r.menu.items.reverse()],

  [
    "the largest total",
    ["box", "union"],
    /do not bound the largest total/,
    (r) => (r.totals[0].top.rows = []),
  ],
  ["an empty piece", ["union"], /said to be empty/, (r) => (r.totals[0] = { empty: r.totals[0].top })],
  ["a piece's totals", ["union"], /one entry per piece/, (r) => r.totals.pop()],
  ["a wider box", ["box", "regret", "mean"], WRONG_PRICE, (r) => scale(r.problem.set.upper, 1.1)],
  ["a narrower box", ["box", "regret"], OUTSIDE, (r) => scale(r.problem.set.upper, 0.9)],
  ["a wider disc", ["disc"], WRONG_PRICE, (r) => (r.problem.set.radius += 0.01)],
  ["a narrower disc", ["disc"], OUTSIDE, (r) => (r.problem.set.radius -= 0.01)],
  ["one more corner", ["hull"], WRONG_PRICE, (r) => r.problem.set.points.push([9, 9])],
  ["one more buyer", ["finite", "finite regret"], SELLER_SHORT, (r) => r.problem.set.points.push([90, 90])],
  ["the problem's prior", ["expected"], SELLER_SHORT, (r) => r.problem.set.probabilities.reverse()],
  ["a lower mean", ["mean", "finite mean"], SELLER_SHORT, (r) => scale(r.problem.mean, 0.9)],
  [
    "a higher mean",
    ["mean", "finite mean"],
    /does not have the problem's mean/,
    (r) => scale(r.problem.mean, 1.1),
  ],
  ["the objective", ["box"], /needs the slope 1/, (r) => (r.problem.objective = "regret")],
];

describe("a genuine result", () => {
  it.each(Object.keys(PROBLEMS))("is accepted: %s", (name) => {
    expectVerified(parseResult(saved[name]));
  });

  it("has the kinds of strategy that the forgeries are meant for", () => {
    const kinds = (name) => ["seller", "nature"].map((side) => JSON.parse(saved[name])[side].type);
    expect(LADDERS.map(kinds)).toEqual(LADDERS.map(() => ["ladder", "path"]));
    expect(MENUS.map(kinds)).toEqual(MENUS.map(() => ["menu", "points"]));
  });
});

describe("a forgery fails with its reason", () => {
  const each = FORGERIES.flatMap(([what, names, reason, forge]) =>
    names.map((name) => [what, name, reason, forge]),
  );

  it.each(each)("%s, in %s", (_, name, reason, forge) => {
    const forged = JSON.parse(saved[name]);
    forge(forged);
    const { valid, checks } = verify(parseResult(JSON.stringify(forged)));
    expect(
      checks
        .filter(({ holds }) => !holds)
        .map((check) => check.reason)
        .join("\n"),
    ).toMatch(reason);
    expect(valid).toBe(false);
  });
});

describe("any one number out of place", () => {
  function* places(node) {
    for (const [key, child] of Object.entries(node).slice(0, Array.isArray(node) ? 2 : undefined)) {
      if (typeof child === "number") yield [node, key];
      else if (child && typeof child === "object") yield* places(child);
    }
  }

  it.each(["box", "hull", "finite mean", "expected"])("gives a verdict and never a crash: %s", (name) => {
    const result = JSON.parse(saved[name]);
    const { seller, nature, totals, menu } = result;
    const verdicts = new Set();
    for (const [node, key] of places({ seller, nature, totals, menu })) {
      const genuine = node[key];
      for (const value of [-1, 5e-324, Number.MAX_VALUE]) {
        node[key] = value;
        verdicts.add(verify(result).valid);
      }
      node[key] = genuine;
    }
    expect(verdicts).toContain(false);
  });
});
