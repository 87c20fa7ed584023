import { FLOAT, LP } from "../../base/tolerances.js";
import { bestBy, dot, filled, range, type Sparse, type Vector } from "../../base/vector.js";
import type { Stretch } from "../../check/informed.js";
import { STEEPEST } from "../../game/mixing.js";
import { withMultipliers, type MomentConstraint, signsOf, sizeIn } from "../../game/moment-constraints.js";
import { type Constraint, Linear, Model } from "../../lp/model.js";
import { middleOf, solveInTime, withSession } from "../../lp/run.js";
import type { LpSolution } from "../../lp/solver.js";
import { cleanChance } from "../../menus/menu.js";
import type { PriceEvidence } from "../../model/menu/evidence.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Job } from "../bracket.js";

/** What the program finds. `weights[r]` are nature's on the stretches, for the informed seller's price `r`. */
export interface PriceSolution {
  readonly estimate: number;
  readonly options: readonly MenuOption[];
  readonly evidence: PriceEvidence;
  readonly weights: readonly Sparse[];
}

/** The margin that a buyer with a given value pays: by a fixed menu, or else by one whose options begin at some `steps`. */
export type Payments = { readonly paid: (value: number) => number } | { readonly steps: Vector };

/** The buyer at step `x_j` moves up by the chance `Δ_j`, and pays `Δ_j x_j` more for it. */
function stairs(program: Model, steps: Vector, cost: number, unit: number) {
  const sizes = steps.map((step) => (step - cost) / unit);
  const rises = program.unknowns("rise", steps.length);
  const t = program.unknowns("t", steps.length, (j) => ({ unit: sizes[j] }));
  program.requireEach(
    "pays",
    steps.length,
    (j) => t[j].minus(j > 0 ? t[j - 1] : 0).equals(rises[j].times(sizes[j])),
    (j) => sizes[j],
  );
  program.require("one_item", Linear.sum(rises).atMost(1));
  return {
    paid: (value: number): Linear =>
      t[steps.findLastIndex((step) => step <= value * (1 + FLOAT.sum))] ?? new Linear(),
    optionsIn: (solution: LpSolution) => {
      let [chance, price] = [0, 0];
      return steps.flatMap((step, j) => {
        const rise = Math.min(1 - chance, rises[j].valueIn(solution));
        if (rise < LP.tolerance) return [];
        return { allocation: [cleanChance((chance += rise))], price: (price += rise * step) };
      });
    },
  };
}

/**
 * One item against the informed seller, who posts a price. For the prices up to each cut `r`, and every stretch of buyers:
 *
 *     max γ   s.t.   t(v) ≥ γ (r − κ) 1[v in the cell of r or above] + Σ_i λ_ri (g_i(v) − bound_i)
 *
 * Each price starts with the rows of a few stretches, and gains its most violated ones.
 */
export async function solvePrices(
  job: Job,
  cuts: Vector,
  stretches: readonly Stretch[],
  payments: Payments,
): Promise<PriceSolution> {
  const { set, features, lotteries, clock } = job;
  const [program, cost] = [new Model("maximize"), lotteries.costOf([1])];
  const unit = middleOf(cuts.map((cut) => Math.max(0, cut - cost)));
  const gamma = program.unknown("gamma", { cost: 1, upper: 1 });
  const menu =
    "steps" in payments
      ? stairs(
          program,
          payments.steps.filter((step) => step > cost),
          cost,
          unit,
        )
      : { paid: (value: number) => new Linear([], payments.paid(value) / unit), optionsIn: () => [] };
  const t = stretches.map(({ from }) => menu.paid(from));
  // A floor must hold at the worse end of a stretch, which depends on the multiplier's sign.
  const moments = features.moments.flatMap((moment): MomentConstraint[] =>
    moment.sign === 0
      ? [
          { ...moment, sign: 1 },
          { ...moment, sign: -1 },
        ]
      : [moment],
  );
  const beliefOf = ({ feature }: MomentConstraint) => feature - features.items - 1;
  const offsets = stretches.map(({ quantities }) =>
    moments.map((moment) => (quantities[beliefOf(moment)][moment.sign > 0 ? 1 : 0] - moment.bound) / unit),
  );
  const prices = cuts.map((cut, r) => ({
    gain: (cut - cost) / unit,
    rows: new Map<number, Constraint>(),
    lambda: program.unknowns(`lambda_${r}`, moments.length, (s) => {
      const most = STEEPEST / sizeIn(moments[s], unit);
      return {
        lower: Math.max(-most, signsOf(moments[s]).lower),
        upper: Math.min(most, signsOf(moments[s]).upper),
        unit: most / STEEPEST,
      };
    }),
  }));
  const demand = (r: number, k: number) => {
    const { gain, rows, lambda } = prices[r];
    const floor = Linear.dot(offsets[k], lambda).plus(stretches[k].cell >= r ? gamma.times(gain) : 0);
    if (!rows.has(k)) rows.set(k, program.require(`floor_${r}_${k}`, t[k].atLeast(floor), gain));
  };
  const live = range(cuts.length).filter((r) => prices[r].gain > 0);
  const ends = moments.flatMap((_, s) =>
    [1, -1].map((sign) => bestBy(range(stretches.length), (k) => sign * offsets[k][s])),
  );
  for (const r of live)
    for (const k of stretches.keys()) if (stretches[k].cell === r || ends.includes(k)) demand(r, k);

  return withSession(set.solver.open(program), async (session) => {
    for (;;) {
      const solution = await solveInTime(session, clock, "against a posted price");
      const [estimate, paid, before] = [
        gamma.valueIn(solution),
        t.map((each) => each.valueIn(solution)),
        program.rows.name.length,
      ];
      const multipliers = prices.map(({ lambda }) => lambda.map((each) => each.valueIn(solution)));
      for (const r of live) {
        const { gain, rows } = prices[r];
        const short = stretches.map(({ cell }, k) =>
          rows.has(k) ? 0 : dot(offsets[k], multipliers[r]) + (cell >= r ? estimate * gain : 0) - paid[k],
        );
        for (const buys of [true, false]) {
          const k = bestBy(range(short.length), (i) => (stretches[i].cell >= r === buys ? short[i] : 0));
          if (short[k] > LP.tolerance * gain) demand(r, k);
        }
      }
      if (program.rows.name.length > before) continue;
      const slopes = multipliers.map((lambda) =>
        withMultipliers(filled(features.size, 0), moments, lambda).slice(features.items + 1),
      );
      const weights = prices.map(({ rows }) =>
        [...rows].map(([k, row]) => [k, -solution.duals[row]] as const).filter(([, weight]) => weight > 0),
      );
      return { estimate, options: menu.optionsIn(solution), evidence: { cuts, slopes }, weights };
    }
  });
}
