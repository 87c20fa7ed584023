import { LinearProgram } from "./program.js";
import type { LpOutcome, LpSession, LpSolver } from "./solver.js";

/** A copy of a program in which each variable and each row is measured in its own unit. */
class Mirror {
  readonly program: LinearProgram;

  constructor(private readonly source: LinearProgram) {
    this.program = new LinearProgram(source.sense);
  }

  /** Brings the copy up to date. */
  refresh(): void {
    const { variables, rows, entries } = this.source;
    const copy = this.program;
    variables.name.forEach((name, j) => {
      const unit = this.ofVariable(j);
      copy.variables.name[j] = name;
      copy.variables.cost[j] = variables.cost[j] * unit;
      copy.variables.lower[j] = variables.lower[j] / unit;
      copy.variables.upper[j] = variables.upper[j] / unit;
    });
    rows.name.forEach((name, i) => {
      copy.rows.name[i] = name;
      copy.rows.lower[i] = rows.lower[i] / this.ofRow(i);
      copy.rows.upper[i] = rows.upper[i] / this.ofRow(i);
    });
    for (let e = copy.entries.row.length; e < entries.row.length; e++) {
      const [i, j] = [entries.row[e], entries.variable[e]];
      copy.entries.row.push(i);
      copy.entries.variable.push(j);
      copy.entries.value.push((entries.value[e] * this.ofVariable(j)) / this.ofRow(i));
    }
  }

  /** The copy's outcome in the source's terms. */
  restore(outcome: LpOutcome): LpOutcome {
    if (outcome.status !== "optimal") return outcome;
    return {
      ...outcome,
      values: outcome.values.map((value, j) => value * this.ofVariable(j)),
      duals: outcome.duals.map((dual, i) => dual / this.ofRow(i)),
    };
  }

  private ofVariable(j: number): number {
    return this.source.units.variables.get(j) ?? 1;
  }

  private ofRow(i: number): number {
    return this.source.units.rows.get(i) ?? 1;
  }
}

/** Works on the program itself until it has a unit, and from then on on its mirror. */
class SessionInUnits implements LpSession {
  readonly warm: LpSession["warm"];
  private inner: LpSession;
  private mirror: Mirror | null = null;
  private earlierWork = 0;

  constructor(
    private readonly solver: LpSolver,
    private readonly program: LinearProgram,
  ) {
    this.inner = solver.open(program);
    const { warm } = this.inner;
    this.warm = warm && {
      get: () => (this.inner.warm ?? warm).get(),
      set: (basis) => this.current().warm?.set(basis),
    };
  }

  get work(): number {
    return this.earlierWork + this.inner.work;
  }

  solve(...limits: Parameters<LpSession["solve"]>): LpOutcome {
    const outcome = this.current().solve(...limits);
    return this.mirror?.restore(outcome) ?? outcome;
  }

  dispose(): void {
    this.inner.dispose();
  }

  private current(): LpSession {
    const { variables, rows } = this.program.units;
    if (!this.mirror && variables.size + rows.size > 0) {
      this.earlierWork = this.inner.work;
      this.inner.dispose();
      this.mirror = new Mirror(this.program);
      this.inner = this.solver.open(this.mirror.program);
    }
    this.mirror?.refresh();
    return this.inner;
  }
}

/**
 * The back end, shown each program in the units that its builder states. Tolerances are absolute, and HiGHS drops
 * entries under 1e-12, refuses those over 1e15 and reads 1e20 as infinite, so what matters must be near 1.
 */
export function withUnits(solver: LpSolver): LpSolver {
  return { ...solver, open: (program) => new SessionInUnits(solver, program) };
}
