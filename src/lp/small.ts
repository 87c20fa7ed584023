import { LP } from "../base/tolerances.js";
import { residualOf } from "./check.js";
import { DenseSimplex } from "./dense-simplex.js";
import type { LinearProgram } from "./program.js";
import { limitedSession } from "./run.js";
import type { Basis, LpOutcome, LpRequest, LpSession, LpSolver } from "./solver.js";

/** Rows times variables. Up to this size a dense tableau takes less time than a call into WebAssembly. */
const MOST_CELLS = 30_000;

/** A solve that visits more cells than this is the last on the tableau, since the back end would have been quicker. */
const MOST_EFFORT = 1_000_000;

/** A solve counts as this much work, and one more unit for so many cells that it visits. */
const WORK = { least: 100, cells: 500 };

/** Solves on a dense tableau until the program outgrows it or an answer fails the check, and then on the back end for good. */
class SmallSession implements LpSession {
  private ownWork = 0;
  private simplex: DenseSimplex | null = null;
  private guess: Basis | null = null;
  private isHandedOver = false;

  constructor(
    private readonly program: LinearProgram,
    private readonly backEnd: LpSession,
    private readonly backEndsBasis: NonNullable<LpSession["warm"]>,
  ) {}

  readonly warm = {
    get: (): Basis => this.simplex?.basis ?? this.backEndsBasis.get(),
    set: (basis: Basis): void => {
      [this.guess, this.simplex] = [basis, null];
      this.backEndsBasis.set(basis);
    },
  };

  get work(): number {
    return this.ownWork + this.backEnd.work;
  }

  solve(seconds?: number, request?: LpRequest): LpOutcome {
    const { program, simplex: last } = this;
    const [m, n] = [program.rows.lower.length, program.variables.cost.length];
    const isOrdinary =
      program.units.rows.size +
        program.units.variables.size +
        program.integers.size +
        program.removed.size ===
      0;
    if (!this.isHandedOver && isOrdinary && m * n <= MOST_CELLS && (seconds ?? 1) > 0) {
      const simplex =
        last?.m === m && last.n === n ? last : new DenseSimplex(program, last?.basis ?? this.guess);
      const solution = simplex.solve();
      this.ownWork += WORK.least + Math.ceil(simplex.effort / WORK.cells);
      this.isHandedOver = simplex.effort > MOST_EFFORT;
      [this.simplex, simplex.effort] = [simplex, 0];
      if (solution && residualOf(program, solution).error <= LP.denseError) return solution;
    } else if (last) this.backEndsBasis.set(last.basis);
    [this.isHandedOver, this.simplex] = [true, null];
    return this.backEnd.solve(seconds, request);
  }

  readonly search: LpSession["search"] = (seconds, request) => this.backEnd.search(seconds, request);

  dispose(): void {
    this.backEnd.dispose();
  }
}

/**
 * A session that tries our own dense simplex method first, for callers that solve many small programs. Only the back end
 * ever reports a failure. One with no warm start is left as it is, since it is chosen to get a second opinion.
 */
export function openSmall(solver: LpSolver, program: LinearProgram): LpSession {
  const session = solver.open(program);
  if (!session.warm) return session;
  const small = new SmallSession(program, session, session.warm);
  return solver.clock ? limitedSession(small, solver.clock) : small;
}
