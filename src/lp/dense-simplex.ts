import { LP } from "../base/tolerances.js";
import type { LinearProgram } from "./program.js";
import { type Basis, type LpSolution, Standing } from "./solver.js";

/** Pivots per row and variable, far more than a program takes that does not cycle. */
const MOST_PIVOTS = 3;

/**
 * The primal simplex method with bounds, on a dense tableau. The `n` variables are numbered first, and then the rows'
 * sums `a_i·x`. Each line of the tableau gives one basic unknown as a combination of the `n` that are not basic,
 * and one more line gives the objective.
 */
export class DenseSimplex {
  /** About how many cells were visited so far. */
  effort = 0;
  readonly m: number;
  readonly n: number;
  /** The tableau, line by line. */
  private readonly cells: Float64Array;
  private readonly basic: number[] = [];
  private readonly nonbasic: number[] = [];
  private readonly standing: number[] = [];
  private lower: number[] = [];
  private upper: number[] = [];
  private readonly x: Float64Array;
  /** Room for one line's gains, and for the columns in which a line is not 0. */
  private readonly spare: Float64Array;
  private readonly support: number[] = [];

  /** Starts from as much of `start` as is a basis. */
  constructor(
    private readonly program: LinearProgram,
    start: Basis | null,
  ) {
    const { basic, nonbasic, standing } = this;
    const { variables, rows, entries } = program;
    const [m, n] = [(this.m = rows.lower.length), (this.n = variables.cost.length)];
    const cells = (this.cells = new Float64Array((m + 1) * n));
    [this.x, this.spare] = [new Float64Array(n + m), new Float64Array(n)];
    for (let j = 0; j < n; j++) standing[(nonbasic[j] = j)] = Standing.atLower;
    for (let i = 0; i < m; i++) standing[(basic[i] = n + i)] = Standing.basic;
    for (let e = 0; e < entries.row.length; e++)
      cells[entries.row[e] * n + entries.variable[e]] = entries.value[e];
    if (start) this.adopt(start);
  }

  get basis(): Basis {
    const all = new Int32Array(this.standing);
    return { variables: all.subarray(0, this.n), rows: all.subarray(this.n) };
  }

  /** A solution for the program's present costs and bounds, which is not checked. Null if none was found. */
  solve(): LpSolution | null {
    const { m, n, nonbasic, program } = this;
    const sign = program.sense === "maximize" ? 1 : -1;
    this.lower = program.variables.lower.concat(program.rows.lower);
    this.upper = program.variables.upper.concat(program.rows.upper);
    this.settle();
    const costs = this.price(sign);
    for (let pivots = MOST_PIVOTS * (m + n); pivots >= 0; pivots--) {
      const gains = this.repairs() ?? costs;
      const column = this.entering(gains);
      if (column >= 0 && this.move(column, Math.sign(gains[column]))) continue;
      if (column >= 0 || gains !== costs) break;
      this.settle();
      const duals = new Float64Array(m);
      for (let j = 0; j < n; j++) if (nonbasic[j] >= n) duals[nonbasic[j] - n] = sign * gains[j] + 0;
      return { status: "optimal", values: this.x.slice(0, n), duals };
    }
    return null;
  }

  private adopt({ variables, rows }: Basis): void {
    const { m, n, cells, basic, standing } = this;
    for (let j = 0; j < variables.length; j++) {
      if (variables[j] === Standing.atUpper) standing[j] = Standing.atUpper;
      if (variables[j] !== Standing.basic) continue;
      let row = -1;
      let most = LP.densePivot;
      for (let i = 0; i < rows.length && i < m; i++) {
        const size = Math.abs(cells[i * n + j]);
        if (size <= most || basic[i] < n || rows[i] === Standing.basic) continue;
        row = i;
        most = size;
      }
      if (row >= 0) this.pivot(row, j, rows[row]);
    }
  }

  /** Puts each unknown that is not basic at a bound, or at 0 if it has none, and computes the basic ones from those. */
  private settle(): void {
    const { m, n, cells, basic, nonbasic, standing, x, lower, upper } = this;
    x.fill(0);
    for (let j = 0; j < n; j++) {
      const k = nonbasic[j];
      const isUp = upper[k] < Infinity && (standing[k] === Standing.atUpper || lower[k] === -Infinity);
      const value = (x[k] = isUp ? upper[k] : lower[k] === -Infinity ? 0 : lower[k]);
      standing[k] = isUp ? Standing.atUpper : Standing.atLower;
      if (value !== 0) for (let i = 0; i < m; i++) x[basic[i]] += cells[i * n + j] * value;
    }
  }

  /** Writes the objective's line, which the pivots keep up to date. */
  private price(sign: number): Float64Array {
    const { m, n, basic, nonbasic } = this;
    const [{ cost }, line] = [this.program.variables, this.cells.subarray(m * n)];
    for (let j = 0; j < n; j++) line[j] = nonbasic[j] < n ? sign * cost[nonbasic[j]] : 0;
    for (let i = 0; i < m; i++) if (basic[i] < n) this.add(line, sign * cost[basic[i]], i);
    return line;
  }

  /** How fast each column lessens the sum of the bounds' violations. Null if there are none. */
  private repairs(): Float64Array | null {
    const { m, basic, x, lower, upper } = this;
    let gains: Float64Array | null = null;
    for (let i = 0; i < m; i++) {
      const k = basic[i];
      const pull = x[k] < lower[k] - LP.denseSlack ? 1 : x[k] > upper[k] + LP.denseSlack ? -1 : 0;
      if (pull !== 0) this.add((gains ??= this.spare.fill(0)), pull, i);
    }
    return gains;
  }

  private add(target: Float64Array, factor: number, row: number): void {
    if (factor === 0) return;
    const { n, cells } = this;
    for (let j = 0; j < n; j++) target[j] += factor * cells[row * n + j];
    this.effort += n;
  }

  /** The column that gains most among those that have room to move, or −1. */
  private entering(gains: Float64Array): number {
    const { x, lower, upper } = this;
    let best = -1;
    let most = LP.denseSlack;
    for (let j = 0; j < gains.length; j++) {
      const k = this.nonbasic[j];
      if (Math.abs(gains[j]) <= most || x[k] === (gains[j] > 0 ? upper[k] : lower[k])) continue;
      best = j;
      most = Math.abs(gains[j]);
    }
    return best;
  }

  /**
   * Moves a column's unknown up (`way` is 1) or down until a bound is met, and says whether one was. Of the lines that
   * meet theirs first, to within rounding, the one with the largest pivot leaves the basis (Harris's ratio test).
   */
  private move(column: number, way: number): boolean {
    const { m, n, cells, basic, x, lower, upper } = this;
    const entering = this.nonbasic[column];
    const blocking: { row: number; size: number; bound: number; step: number }[] = [];
    const own = way > 0 ? upper[entering] : lower[entering];
    let limit = Infinity;
    for (let row = 0; row < m; row++) {
      const rate = way * cells[row * n + column];
      const size = Math.abs(rate);
      if (size <= LP.densePivot) continue;
      const k = basic[row];
      const isUnder = x[k] < lower[k] - LP.denseSlack;
      const isOver = x[k] > upper[k] + LP.denseSlack;
      if (rate > 0 ? isOver : isUnder) continue;
      const bound = isUnder || (rate < 0 && !isOver) ? lower[k] : upper[k];
      const step = (bound - x[k]) / rate;
      limit = Math.min(limit, step + LP.denseSlack / 2 / size);
      if (step <= limit) blocking.push({ row, size, bound, step });
    }
    let best = { row: -1, size: 0, bound: own, step: way * (own - x[entering]) };
    if (best.step > limit)
      for (const each of blocking) if (each.step <= limit && each.size > best.size) best = each;
    if (!Number.isFinite(best.step)) return false;
    x[entering] += way * best.step;
    for (let i = 0; i < m; i++) x[basic[i]] += way * best.step * cells[i * n + column];
    const stopped = best.row < 0 ? entering : basic[best.row];
    x[stopped] = best.bound;
    this.standing[stopped] = best.bound === lower[stopped] ? Standing.atLower : Standing.atUpper;
    if (best.row >= 0) this.pivot(best.row, column, this.standing[stopped]);
    return true;
  }

  private pivot(row: number, column: number, leavesAt: number): void {
    const { m, n, cells, basic, nonbasic, standing, support } = this;
    const own = row * n;
    const inverse = -1 / cells[own + column];
    cells[own + column] = -1;
    let count = 0;
    for (let j = 0; j < n; j++) if (cells[own + j] !== 0) cells[own + (support[count++] = j)] *= inverse;
    this.effort += 4 * (m + n);
    for (let i = 0; i <= m; i++) {
      const line = i * n;
      const factor = cells[line + column];
      if (i === row || factor === 0) continue;
      cells[line + column] = 0;
      for (let s = 0; s < count; s++) cells[line + support[s]] += factor * cells[own + support[s]];
      this.effort += count;
    }
    const leaving = basic[row];
    standing[(basic[row] = nonbasic[column])] = Standing.basic;
    standing[(nonbasic[column] = leaving)] = leavesAt;
  }
}
