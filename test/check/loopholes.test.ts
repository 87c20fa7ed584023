import { describe, expect, it } from "vitest";
import { choose, formatResult, parseResult, verify } from "../../src/index.js";
import { box, hull, option, quickly, rows, union } from "../cases/cases.js";

/** The reasons for which a result fails once it has been through a file. */
function reasons(result) {
  const { checks } = verify(parseResult(JSON.stringify(result)));
  return checks
    .filter(({ holds }) => !holds)
    .map(({ reason }) => reason)
    .join("\n");
}

const editable = async (problem) => JSON.parse(formatResult(await quickly(problem)));

/** For one item, row 0 is the lower bound and row 1 the upper. */
const LOWER = { rows: [[0, 1]] };
const UPPER = { rows: [[1, 1]] };

const template = await editable({ set: box([1], [4]) });

/** A result that claims only the trivial bracket, and what `claims` adds. */
const bare = (set, claims) => ({
  ...template,
  problem: { set },
  status: "open",
  optimum: { lower: 0, upper: 1 },
  seller: null,
  nature: null,
  menu: null,
  totals: [{ top: UPPER, low: LOWER }],
  ...claims,
});

/** One option, and the claim that nobody prefers buying nothing to it. */
const soldToAll = (only, guarantee, takers = { rivals: [], multipliers: UPPER }) => ({
  ...template.menu,
  options: [only],
  guarantee,
  evidence: {
    regions: [[takers, { empty: true, rivals: [[0, 1]], multipliers: { rows: [[0, only.allocation[0]]] } }]],
  },
});

/** Adding both bounds of an item to the multipliers leaves them valid, and loosens the bound on the total. */
const LOOSE_TOP = [
  {
    top: {
      rows: [
        [1, 1e14 + 1],
        [0, 1e14],
      ],
    },
    low: LOWER,
  },
];

describe("ties", () => {
  it("go to the seller where they are ties", () => {
    expect(reasons(bare(box([1], [4]), { menu: soldToAll(option([1], 1), 0.2499999) }))).toBe("");
  });

  it("do not widen with a loose bound on the total", () => {
    const menu = soldToAll(option([1], 2), 0.4);
    menu.evidence.regions[0][0].multipliers = { rows: [[1, 1 + 1e-15]] };
    expect(choose(menu, [1]).price).toBe(0);
    expect(reasons(bare(box([1], [4]), { menu, totals: LOOSE_TOP }))).toMatch(
      /buying nothing is said to have no takers/,
    );
  });

  it("are measured against the buyer's own total on a wide set", () => {
    const menu = soldToAll(option([1], 1e-5), 9e-15);
    expect(choose(menu, [1e-6]).price).toBe(0);
    expect(reasons(bare(box([1e-6], [1e9]), { menu }))).toMatch(/buying nothing is said to have no takers/);
  });

  it("cannot sell nothing for a rounding error and call it a guarantee", () => {
    const menu = soldToAll(option([0], 1e-14), 0.99, { rivals: [[1, 1e20]], multipliers: UPPER });
    expect(reasons(bare(box([1], [4]), { menu }))).toMatch(/its evidence proves .*not enough/);
  });

  it("cannot move a buyer to an option and then be denied there", () => {
    const denial = { rivals: [[1, 1e20]], multipliers: { rows: [[1, 5e19]] } };
    const menu = soldToAll(option([0.5], 0.5 + 4e-14), 0.9, denial);
    expect(choose(menu, [1]).price).toBeLessThan(0.51);
    expect(reasons(bare(box([1], [1]), { menu }))).toMatch(/its evidence proves .*not enough/);
  });
});

describe("a loose bound on the total", () => {
  const loosened = () => ({
    ...structuredClone(template),
    totals: LOOSE_TOP,
    status: "open",
    optimum: { lower: -100, upper: 1 },
    menu: null,
  });

  it("does not excuse a wrong price", () => {
    const result = loosened();
    result.seller.prices.fill(1000);
    expect(reasons(result)).toMatch(/the seller's price 0 is 1000/);
  });

  it("does not excuse a point outside the set", () => {
    const result = { ...loosened(), seller: null };
    result.nature.points[0] = [0.5];
    expect(reasons(result)).toMatch(/nature's point 0 \(0.5\) is not in the set/);
  });
});

it("an empty set does not prove a share above one", () => {
  const seller = {
    type: "menu",
    options: [],
    evidence: {
      regions: [
        [
          {
            rivals: [],
            multipliers: {
              rows: [
                [0, 1],
                [1, 2],
              ],
            },
          },
        ],
      ],
    },
  };
  const result = bare(rows([-1, -9], [1, 4]), { seller, optimum: { lower: 5, upper: 1 } });
  expect(reasons(result)).toMatch(/more than the buyer's whole value/);
});

it("a piece is not excused by an underflow", () => {
  const shares = (share) => ({ rows: [], shapes: [[share]] });
  const { options, evidence } = soldToAll(option([1], 0.99), 0);
  const result = bare(union(box([1], [4]), hull([5e-324])), {
    seller: { type: "menu", options, evidence },
    optimum: { lower: 0.24, upper: 1 },
    totals: [
      { top: UPPER, low: LOWER },
      { top: shares(0.4), low: shares(-1) },
    ],
  });
  expect(reasons(result)).toMatch(/the menu needs evidence for each option/);
});

describe("a result that reads but makes no sense fails with a reason", () => {
  it("a piece that has totals and is also empty", () => {
    const totals = [{ top: UPPER, low: LOWER, empty: true }];
    expect(reasons(bare(box([1], [4]), { totals }))).toMatch(/said both to be empty and to have totals/);
  });

  it("a rung too long for the series of the exponential", async () => {
    const result = await editable({ set: box([0], [1]), objective: "worst-revenue", mean: [0.5] });
    Object.assign(result.nature, {
      knots: [0, 1e-300, 100],
      points: [[0], [1], [1]],
      witnesses: [0, 0, 0].map((piece) => ({ piece })),
    });
    expect(reasons(result)).toMatch(/two knots are more than 100 apart/);
  });

  it("nature's buyers who value nothing", () => {
    const nature = {
      type: "points",
      points: [[0]],
      witnesses: [{ piece: 0 }],
      probabilities: [1],
      flows: [[]],
    };
    expect(reasons(bare(box([0], [4]), { nature }))).toMatch(/nature's strategy proves no bound/);
  });
});
