import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { withGame } from "../../src/game/open.js";
import { parseResult, verify } from "../../src/index.js";
import { withinBracket } from "../../src/mechanisms/within-bracket.js";
import { box, expectVerified, FIGURE_3, quickly, union } from "../cases/cases.js";
import { faultsOf } from "./invariants.js";

const stored = (name) =>
  parseResult(readFileSync(new URL(`../formats/fixtures/format-2/kinds/${name}.json`, import.meta.url)));
const failures = (result) => verify(result).checks.flatMap(({ holds, reason }) => (holds ? [] : reason));

describe("the label optimal", () => {
  it("is for a share of the answer, however large the largest total is", async () => {
    const set = union(box([1, 1], [2, 2]), box([5, 5], [5000, 5000]));
    const problem = { set, objective: "worst-revenue", mean: [4, 4] };
    const result = await quickly(problem, { tolerance: 0.01, timeLimit: 0 });
    const { lower, upper } = result.optimum;
    // One hundredth of the largest total would be 100, and nobody can earn more than 8.
    expect(upper - lower).toBeGreaterThan(0.01 * upper);
    expect(result).toMatchObject({ status: "open", tolerance: 0.01 * upper, relativeTolerance: 0.01 });
    expectVerified(result);
  });

  it("does not follow from a width that the result allows itself", async () => {
    const open = await quickly({ set: FIGURE_3.set }, { method: "grid", grid: "uniform:2" });
    expect(open.status).toBe("open");
    const forged = { ...open, status: "optimal", tolerance: 1 };
    expect(failures(forged)).toEqual([
      expect.stringMatching(/misses the tolerance of 0.000001 that was asked/),
    ]);
    expect(faultsOf({ ...forged, relativeTolerance: 1 })).toEqual(["optimal means narrow"]);
  });

  it("of an older result is vouched for only if its bracket is narrow", () => {
    const [narrow, wide] = ["money-narrow", "money-wide"].map((name) => verify(stored(name)));
    expect([narrow.valid, wide.valid]).toEqual([true, true]);
    expect(narrow.checked).toContain("status");
    expect(wide.checked).not.toContain("status");
    expect(wide.unchecked).toContain("status");
  });
});

describe("a mechanism that is rated above the seller's bound", () => {
  const bracket = { seller: { score: 0.4 }, nature: { score: 0.45 } };
  const held = (guarantee) =>
    withGame({ set: FIGURE_3.set }, {}, async (game) =>
      withinBracket(game, { separable: { guarantee, exact: true } }, bracket),
    );

  it("is shown at that bound", async () => {
    expect(await held(0.42)).toEqual({
      mechanisms: { separable: { guarantee: 0.4, exact: false } },
      notes: [expect.stringMatching(/about 0\.42.* shown at the proved lower bound/)],
    });
  });

  it.each([0.4501, NaN])(
    "is left out at %s, beyond nature's bound, and breaks an invariant",
    async (guarantee) => {
      const { mechanisms, notes } = await held(guarantee);
      expect(mechanisms).toEqual({});
      const result = await quickly({ set: FIGURE_3.set });
      expect(faultsOf({ ...result, mechanisms, notes })).toEqual([
        "no mechanism was rated above the upper bound",
      ]);
    },
  );
});
