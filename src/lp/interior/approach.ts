import type { Clock } from "../../base/clock.js";
import { SolverError } from "../../base/errors.js";
import { INTERIOR, LP } from "../../base/tolerances.js";
import type { LinearProgram } from "../program.js";
import type { LpSolution } from "../solver.js";
import type { Order } from "./fronts.js";
import { type Inequalities, inequalitiesOf } from "./inequalities.js";
import { InteriorPoint } from "./method.js";
import type { Rows } from "./rows.js";

/** Some dozens are usual. */
const MOST_STEPS = 150;
/** The first iterate gives each row at least this share of its range as slack. */
const START = 0.3;

/** Whether the method suits a program: it maximizes, and no equation keeps its points from having room all round. */
export const hasInterior = ({ sense, rows, variables }: LinearProgram): boolean =>
  sense === "maximize" &&
  [rows, variables].every(({ lower, upper }) => lower.every((least, i) => least < upper[i]));

/** How far each variable can move: between its bounds, or else about as far as the others in its rows. */
function rangesOf({ variables }: LinearProgram, { count, start, variable, value }: Rows): Float64Array {
  const own = Float64Array.from(variables.upper, (upper, j) => upper - variables.lower[j]);
  const ranges = own.map((range) => (range < Infinity ? range : 0));
  for (let r = 0; r < count; r++) {
    let widest = 0;
    for (let e = start[r]; e < start[r + 1]; e++)
      if (own[variable[e]] < Infinity) widest = Math.max(widest, Math.abs(value[e]) * own[variable[e]]);
    for (let e = start[r]; e < start[r + 1]; e++)
      if (own[variable[e]] === Infinity)
        ranges[variable[e]] = Math.max(ranges[variable[e]], widest / Math.abs(value[e]));
  }
  return ranges.map((range) => range || 1);
}

/** A whole program under the interior-point method. Its costs may change between solves, which go on where they were. */
export class Approach {
  private readonly inequalities: Inequalities;
  private readonly method: InteriorPoint;
  private readonly costs: Float64Array;
  private readonly ranges: Float64Array;
  private steps = 0;

  constructor(
    private readonly program: LinearProgram,
    order?: Order,
  ) {
    const { lower, upper, cost } = program.variables;
    const { rows } = (this.inequalities = inequalitiesOf(program));
    const ranges = (this.ranges = rangesOf(program, rows));
    for (let r = 0; r < rows.count; r++) {
      let square = 0;
      for (let e = rows.start[r]; e < rows.start[r + 1]; e++)
        square += (rows.value[e] * ranges[rows.variable[e]]) ** 2;
      rows.unit[r] = Math.sqrt(square) || 1;
    }
    const x = ranges.map((range, j) =>
      lower[j] > -Infinity ? lower[j] + range / 2 : Math.min(0, upper[j] - range / 2),
    );
    this.costs = new Float64Array(cost);
    this.method = new InteriorPoint(rows, this.costs, x, order);
    const stake = ranges.reduce((total, range, j) => total + range * Math.abs(cost[j]), 0);
    this.method.admit((stake || 1) / rows.count, (slack, unit) => Math.max(slack, START * unit));
  }

  /** The duality gap. The optimum is about half of it above the iterate's objective. */
  get gap(): number {
    return this.method.mu * this.method.rows.count;
  }

  /**
   * Goes on until the duality gap and what the residuals can cost are together at most `error`, in the objective's
   * unit. Duals under `faint` are given as 0.
   */
  async solve(clock: Clock, error: number, faint = 0): Promise<LpSolution> {
    const { method, inequalities } = this;
    this.costs.set(this.program.variables.cost);
    while (!this.isWithin(error)) {
      if (this.steps++ === MOST_STEPS || this.gap < INTERIOR.exhausted)
        throw new SolverError("the interior-point method did not converge");
      await clock.tick();
      method.step(clock);
    }
    const dualOf = (row: number) => (row >= 0 && method.y[row] >= faint ? method.y[row] : 0);
    const duals = Float64Array.from(
      inequalities.upper,
      (row, i) => dualOf(row) - dualOf(inequalities.lower[i]),
    );
    return { status: "optimal", values: method.x.slice(), duals };
  }

  /** Once the gap is far below `error`, the residuals are at their floor of rounding, and need only be tolerable. */
  private isWithin(error: number): boolean {
    const { method, ranges, gap } = this;
    if (!(gap <= error)) return false;
    const { rows, x, y } = method;
    let total = method.unpaid(y).reduce((cost, rest, j) => cost + Math.abs(rest) * ranges[j], gap);
    // A row that is missed counts as if it could spoil the whole answer.
    for (let r = 0; r < rows.count; r++) total += Math.max(0, -rows.slackOf(r, x)) / rows.unit[r];
    return total <= (gap < INTERIOR.overshoot * error ? Math.max(error, LP.tolerable) : error);
  }
}
