import { checkDeadline } from "./deadline.js";
import { Undecided } from "./errors.js";
import { Rational, wholeNumbers, type ExactRow } from "./rational.js";
import { bestBy, range } from "./vector.js";

/** Each verdict comes with its witness. Multipliers are by row, and are not negative. */
export type ExactOutcome =
  | { readonly status: "optimal"; readonly point: Rational[]; readonly multipliers: Rational[] }
  /** A Farkas vector: `y'A ≥ 0` and `y'b < 0`. */
  | { readonly status: "infeasible"; readonly multipliers: Rational[] }
  /** `A ray ≤ 0` and `c·ray > 0`, and `point` is feasible. */
  | { readonly status: "unbounded"; readonly point: Rational[]; readonly ray: Rational[] };

/** Entries updated in one solve, each counted by its length in words: a few seconds. */
const MOST_WORK = 4e7;

/**
 * `max c·x` over `A x ≤ b`, `x ≥ 0` in whole numbers, for small programs. The dictionary's rows read
 * `D x_basic + Σ T_j x_j = T_last`, so each pivot divides exactly (Edmonds). Variables from `n` on are slacks.
 */
export class ExactSimplex {
  private readonly table: bigint[][];
  private readonly factors: bigint[];
  private readonly basic: number[];
  private readonly free: number[];
  private determinant = 1n;
  private work = 0;

  constructor(
    private readonly n: number,
    rows: readonly ExactRow[],
  ) {
    this.spend(20 * rows.length * n);
    const scaled = rows.map(({ terms, bound }) => {
      const entries = new Array<Rational>(n).fill(Rational.ZERO);
      for (const [j, a] of terms) entries[j] = a;
      return wholeNumbers([...entries, bound]);
    });
    this.table = scaled.map(({ whole }) => whole);
    this.factors = scaled.map(({ factor }) => factor);
    this.basic = rows.map((_, i) => n + i);
    this.free = range(n);
  }

  /**
   * Starts from the last basis. `c` may be shorter than `x`.
   *
   * @throws {Undecided} if the program is too large.
   */
  maximize(c: readonly Rational[]): ExactOutcome {
    const { n, table, basic, free } = this;
    this.work = 0;
    const conflict = this.becomeFeasible();
    if (conflict) return { status: "infeasible", multipliers: conflict };

    const { whole, factor } = wholeNumbers(c);
    const cost = (variable: number) => whole.at(variable) ?? 0n;
    const losses = range(n + 1).map((j) =>
      table.reduce(
        (total, row, i) => total + cost(basic[i]) * row[j],
        j < n ? -this.determinant * cost(free[j]) : 0n,
      ),
    );
    for (let isStuck = false; ;) {
      // Bland's rule cannot cycle, but is slow. It takes over wherever a pivot gains nothing.
      const s = this.entering(losses, isStuck);
      if (s === undefined)
        return {
          status: "optimal",
          point: this.column(n, 1n),
          multipliers: this.multipliers(losses, factor),
        };
      const limits = range(table.length).filter((i) => table[i][s] > 0n);
      if (limits.length === 0) {
        const ray = this.column(s, -1n).map((x, j) => (j === free[s] ? Rational.ONE : x));
        return { status: "unbounded", point: this.column(n, 1n), ray };
      }
      const r = limits.reduce((a, b) => {
        const lead = table[b][n] * table[a][s] - table[a][n] * table[b][s];
        return lead < 0n || (lead === 0n && basic[b] < basic[a]) ? b : a;
      });
      isStuck = table[r][n] === 0n;
      this.pivot(r, s, losses);
    }
  }

  /** The dual method with no objective. Returns a Farkas vector if some row cannot be mended. */
  private becomeFeasible(): Rational[] | null {
    const { n, table, basic } = this;
    for (let pivots = 0; ; pivots++) {
      const short = range(table.length).filter((i) => table[i][n] < 0n);
      if (short.length === 0) return null;
      const r = bestBy(short, (i) => -basic[i]);
      const s = this.entering(table[r], pivots > table.length);
      if (s === undefined) return this.multipliers(table[r], 1n, basic[r]);
      this.pivot(r, s);
    }
  }

  /** A column with a negative entry: the most negative, or by Bland's rule that of the first variable. */
  private entering(row: readonly bigint[], byBland: boolean): number | undefined {
    const columns = range(this.n).filter((j) => row[j] < 0n);
    if (columns.length === 0) return undefined;
    return columns.reduce((a, b) => ((byBland ? this.free[b] < this.free[a] : row[b] < row[a]) ? b : a));
  }

  private pivot(r: number, s: number, ...more: bigint[][]): void {
    const { n, table, determinant } = this;
    this.spend(table.length * n * (1 + determinant.toString(16).length / 16));
    const lead = table[r];
    const sign = lead[s] < 0n ? -1n : 1n;
    for (let j = 0; j <= n; j++) lead[j] *= sign;
    for (const row of [...table, ...more]) {
      if (row === lead) continue;
      const entry = row[s];
      for (let j = 0; j <= n; j++) row[j] = (row[j] * lead[s] - entry * lead[j]) / determinant;
      row[s] = -sign * entry;
    }
    [this.determinant, lead[s]] = [lead[s], sign * determinant];
    [this.basic[r], this.free[s]] = [this.free[s], this.basic[r]];
  }

  /** A column of the dictionary as a vector over `x`. */
  private column(j: number, sign: bigint): Rational[] {
    const x = new Array<Rational>(this.n).fill(Rational.ZERO);
    this.basic.forEach((variable, i) => {
      if (variable < this.n) x[variable] = Rational.reduced(sign * this.table[i][j], this.determinant);
    });
    return x;
  }

  /** The weights of the program's rows in a row of the dictionary, whose own variable is `basic`. */
  private multipliers(row: readonly bigint[], divisor: bigint, basic?: number): Rational[] {
    const entries = new Map(this.free.map((variable, j) => [variable, row[j]]));
    if (basic !== undefined) entries.set(basic, this.determinant);
    return this.factors.map((factor, i) =>
      Rational.reduced(factor * (entries.get(this.n + i) ?? 0n), this.determinant * divisor),
    );
  }

  private spend(work: number): void {
    checkDeadline(work / 10);
    this.work += work;
    if (this.work > MOST_WORK) throw new Undecided("the set is too large for exact arithmetic");
  }
}
