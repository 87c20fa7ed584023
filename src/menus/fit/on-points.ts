import { FIT, FLOAT } from "../../base/tolerances.js";
import { bestBy, dot, range, sum, type Vector } from "../../base/vector.js";
import type { FloorGame } from "../../game/game.js";
import type { Constraint } from "../../lp/model.js";
import { type Draft, FitProgram, FLOOR, valueAt } from "./program.js";
import { solveLazily, type Step } from "./step.js";

/** So many products are a unit of LP work. */
const PRODUCTS = 500;

/** Of the options that pay this much, the one that a buyer likes best, with his utility; and the same of the others. */
function choiceOf({ options }: Draft, at: Vector, least: number) {
  const found = { own: -1, utility: -Infinity, rival: -1, temptation: -Infinity };
  for (let k = 0; k < options.length; k++) {
    const utility = dot(options[k].allocation, at) - options[k].price;
    if (options[k].price >= least) {
      if (utility > found.utility) [found.own, found.utility] = [k, utility];
    } else if (utility > found.temptation) [found.rival, found.temptation] = [k, utility];
  }
  return found;
}

/**
 * A step on a finite set. Each buyer is given the option that he likes best among those that pay his floor. The LP then has
 * his floor, and his preference over any option that would tempt him to pay less, as far as those are found to matter.
 */
export function stepOnPoints(game: FloorGame): Step {
  const { set, liftedSets, clock } = game;
  const { points } = liftedSets;
  const slack = set.points.map((v) => FLOAT.gain * sum(v));
  return async (from, ceiling) => {
    const fit = new FitProgram(game, from.options.length - 1, ceiling);
    const dearest = bestBy(range(from.options.length), (k) => from.options[k].price);
    const owns = points.map((at) => {
      const { own } = choiceOf(from, at, valueAt(from.floor, at) - FIT.paysEnough * set.top);
      return own < 0 ? dearest : own;
    });
    const [rows, known] = [[] as { i: number; rival: number; row: Constraint }[], new Set<string>()];
    /** For each pair of options, adds the row that is violated most, or at the start the one that is tightest. */
    const addRows = async (draft: Draft, isStart = false) => {
      const worst = new Map<number, { i: number; rival: number; miss: number }>();
      const note = (i: number, rival: number, miss: number) => {
        const pair = owns[i] * (draft.options.length + 1) + rival + 1;
        if (miss > (worst.get(pair)?.miss ?? (isStart ? -Infinity : slack[i])) && !known.has(`${i} ${rival}`))
          worst.set(pair, { i, rival, miss });
      };
      for (const [i, at] of points.entries()) {
        if (i % 256 === 0) await clock.tick();
        const [floor, own] = [valueAt(draft.floor, at), draft.options[owns[i]]];
        const { utility, rival, temptation } = choiceOf(draft, at, floor - slack[i]);
        if (!isStart && utility >= temptation - slack[i]) continue;
        note(i, FLOOR, floor - own.price);
        if (rival >= 0 && rival !== owns[i]) note(i, rival, temptation - dot(own.allocation, at) + own.price);
      }
      clock.spend((points.length * draft.options.length * (set.dimension + 10)) / PRODUCTS);
      for (const { i, rival } of worst.values()) {
        known.add(`${i} ${rival}`);
        const [option, rivals] = rival === FLOOR ? [owns[i], [FLOOR]] : [rival, [owns[i]]];
        rows.push({ i, rival, row: fit.require({ option, rivals, weights: [1] }, points[i]) });
      }
      return worst.size > 0;
    };
    await addRows(from, true);
    const solution = await solveLazily(game, fit, (draft) => addRows(draft));
    const draft = fit.draftIn(solution);
    // A buyer who pays more than his floor, and must be kept from a cheaper option, could have one of his own between the two.
    const gaps = rows.flatMap(({ i, rival, row }) => {
      if (rival === FLOOR) return [];
      const [low, high] = [draft.options[rival].price, draft.options[owns[i]].price];
      const least = Math.max(valueAt(draft.floor, points[i]), low);
      return {
        from: rival,
        to: owns[i],
        share: (least - low) / (high - low),
        gain: -solution.duals[row] * (high - least),
      };
    });
    return { ...draft, score: fit.scoreIn(solution), gaps };
  };
}
