import { LinearProgram } from "./program.js";
import type { LpOutcome, LpRequest, LpSession, LpSolver, SearchOutcome, SearchRequest } from "./solver.js";

/** A copy costs about half a solve, so it is made only for a unit that is further from 1 than this factor. */
const BEARABLE = 2048;

function needsUnits({ units }: LinearProgram): boolean {
  for (const each of [units.variables, units.rows])
    for (const unit of each.values()) if (unit > BEARABLE || unit < 1 / BEARABLE) return true;
  return false;
}

/** Works on the program itself until it needs units, and from then on on a copy with everything in its own unit. */
class SessionInUnits implements LpSession {
  readonly warm: LpSession["warm"];
  private inner: LpSession;
  private copy: LinearProgram | null = null;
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

  solve(seconds?: number, request?: LpRequest): LpOutcome {
    const outcome = this.current().solve(seconds, request);
    if (!this.copy || outcome.status !== "optimal") return outcome;
    const duals = outcome.duals.map((dual, i) => dual / this.ofRow(i));
    return { ...outcome, values: this.fromUnits(outcome.values), duals };
  }

  search(seconds?: number, request: SearchRequest = {}): SearchOutcome {
    const session = this.current();
    if (!this.copy) return session.search(seconds, request);
    const start = request.start && Float64Array.from(request.start, (x, j) => x / this.ofVariable(j));
    const outcome = session.search(seconds, { ...request, start });
    return { ...outcome, best: outcome.best && this.fromUnits(outcome.best) };
  }

  dispose(): void {
    this.inner.dispose();
  }

  private current(): LpSession {
    if (!this.copy && needsUnits(this.program)) {
      this.earlierWork = this.inner.work;
      this.inner.dispose();
      this.copy = new LinearProgram(this.program.sense);
      this.inner = this.solver.open(this.copy);
    }
    if (this.copy) this.refresh(this.copy);
    return this.inner;
  }

  private refresh(copy: LinearProgram): void {
    const { variables, rows, entries, removed } = this.program;
    const firstNew = this.program.firstEntryAfter(copy.rows.name.length, copy.variables.name.length);
    variables.name.forEach((name, j) => {
      const unit = this.ofVariable(j);
      copy.variables.name[j] = name;
      if (this.program.integers.has(j)) copy.integers.add(j);
      copy.variables.cost[j] = variables.cost[j] * unit;
      copy.variables.lower[j] = variables.lower[j] / unit;
      copy.variables.upper[j] = variables.upper[j] / unit;
    });
    rows.name.forEach((name, i) => {
      copy.rows.name[i] = name;
      copy.rows.lower[i] = rows.lower[i] / this.ofRow(i);
      copy.rows.upper[i] = rows.upper[i] / this.ofRow(i);
    });
    for (let e = firstNew; e < entries.row.length; e++) {
      const [i, j] = [entries.row[e], entries.variable[e]];
      copy.entries.row.push(i);
      copy.entries.variable.push(j);
      copy.entries.value.push((entries.value[e] * this.ofVariable(j)) / this.ofRow(i));
    }
    if (removed.size > copy.removed.size) copy.removeRows([...removed]);
  }

  private fromUnits(values: Float64Array): Float64Array {
    return values.map((value, j) => value * this.ofVariable(j));
  }

  private ofVariable(j: number): number {
    return this.program.units.variables.get(j) ?? 1;
  }

  private ofRow(i: number): number {
    return this.program.units.rows.get(i) ?? 1;
  }
}

/**
 * The back end, shown each program in the units that its builder states. Tolerances are absolute, and HiGHS drops
 * entries under 1e-12, refuses those over 1e15 and reads 1e20 as infinite, so what matters must be near 1.
 */
export function withUnits(solver: LpSolver): LpSolver {
  return { ...solver, open: (program) => new SessionInUnits(solver, program) };
}
