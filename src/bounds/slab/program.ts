import { FLOAT } from "../../base/tolerances.js";
import { between, dot, range, type Vector } from "../../base/vector.js";
import type { AffineFloors } from "../../game/floors.js";
import { Lotteries } from "../../game/lotteries.js";
import { type Constraint, Linear, Model, type Variable } from "../../lp/model.js";
import { middleOf } from "../../lp/run.js";
import type { LpSolution } from "../../lp/solver.js";
import { allocationIn, withCosts } from "../../menus/menu.js";
import { withNothing } from "../../model/menu/choice.js";
import type { MenuOption } from "../../model/menu/option.js";

/** Buyers who are meant to share an option: their greatest sort key, the most that one can leave the seller, and the valuations known so far. */
export interface Cohort {
  readonly top: number;
  readonly size: number;
  readonly points: Vector[];
}

/** A buyer of one cohort who is tempted by the option of a rival cohort, or by nothing. */
export interface Flow {
  readonly cohort: number;
  readonly rival: number;
  readonly point: Vector;
}

/**
 * One option per cohort, priced for the cohort's greatest sort key:
 *
 *     max worth(floor)   s.t.   p_i ≥ floor(top_i),   q_i·v − p_i ≥ q_k·v − p_k   for v in cohort i and top_k < top_i, or k nothing
 *
 * There is an IC row for every `v`, so they are added as they are violated. With costs, `v` is net and `p` the margin.
 */
export class SlabProgram {
  readonly program = new Model("maximize");
  private readonly incentives: (Flow & { row: Constraint })[] = [];
  private readonly unit: number;
  private readonly worth: Linear;
  private readonly q: readonly Variable[][];
  private readonly p: readonly Variable[];
  private readonly known = new Set<string>();

  constructor(
    readonly cohorts: readonly Cohort[],
    floors: AffineFloors,
    private readonly lotteries: Lotteries,
  ) {
    const [{ program }, n] = [this, cohorts.length];
    this.unit = middleOf(cohorts.map(({ size }) => size));
    const top = cohorts.map((cohort) => cohort.top / this.unit);
    const size = cohorts.map((cohort) => cohort.size / this.unit);
    const { worth, scale, under } = floors.unknowns(program, [], this.unit, 1);
    this.q = range(n).map((i) => lotteries.unknowns(program, `q_${i}`));
    const p = (this.p = program.unknowns("p", n, (i) => ({ upper: size[i], unit: size[i] })));
    program.requireEach(
      "floor",
      n,
      (i) => p[i].atLeast(under([], top[i])),
      (i) => floors.rateAt(top[i]),
    );
    program.optimize(worth);
    this.worth = worth.times(scale);
  }

  /** Keeps the buyer `v` of cohort `i` from option `k`, where one past the last is nothing. False if already done. */
  forbid(i: number, k: number, v: Vector): boolean {
    const key = `${i} ${k} ${String(v)}`;
    if (this.known.has(key)) return false;
    this.known.add(key);
    const { q, p, unit } = this;
    const utility = (option: number) =>
      option < q.length
        ? Linear.dot(this.lotteries.net(v), q[option], 1 / unit).minus(p[option])
        : new Linear();
    const row = this.program.require(
      `ic_${this.known.size}`,
      utility(i).atLeast(utility(k)),
      this.cohorts[i].size / unit,
    );
    this.incentives.push({ row, cohort: i, rival: k, point: v });
    return true;
  }

  scoreIn(solution: LpSolution): number {
    return this.worth.valueIn(solution);
  }

  /** The cohorts' options, and then buying nothing. */
  options(solution: LpSolution): MenuOption[] {
    const options = this.q.map((q, i) =>
      withCosts(
        {
          allocation: allocationIn(solution, q),
          price: this.p[i].valueIn(solution) * this.unit,
        },
        this.lotteries,
      ),
    );
    return withNothing(options, this.q[0].length);
  }

  /** For each cohort, the options that its known buyers like best among those they must not take, most tempting first. */
  temptations(options: readonly MenuOption[], i: number): { rival: number; point: Vector; gain: number }[] {
    const { cohorts } = this;
    const found = cohorts[i].points.map((point) => {
      let [rival, best] = [cohorts.length, 0];
      for (let k = 0; k < cohorts.length; k++) {
        if (cohorts[k].top >= cohorts[i].top) continue;
        const utility = dot(options[k].allocation, point) - options[k].price;
        if (utility > best) [rival, best] = [k, utility];
      }
      return { rival, point, gain: best - dot(options[i].allocation, point) + options[i].price };
    });
    return found.sort((a, b) => b.gain - a.gain);
  }

  /** The IC rows with a positive dual. */
  binding({ duals }: LpSolution): (Flow & { weight: number })[] {
    return this.incentives
      .map((flow) => ({ ...flow, weight: -duals[flow.row] }))
      .filter(({ weight }) => weight > FLOAT.gain);
  }
}

/** For each pair of cohorts whose rows bind, the mean of those rows' valuations weighted by the duals. */
export function meanFlows(binding: readonly (Flow & { weight: number })[]): Flow[] {
  const pairs = new Map<string, Flow & { weight: number }>();
  for (const flow of binding) {
    const key = `${flow.cohort} ${flow.rival}`;
    const earlier = pairs.get(key) ?? { ...flow, weight: 0 };
    const weight = earlier.weight + flow.weight;
    pairs.set(key, { ...flow, weight, point: between(earlier.point, flow.point, flow.weight / weight) });
  }
  return [...pairs.values()];
}
