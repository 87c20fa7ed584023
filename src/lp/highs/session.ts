import { LP } from "../../base/tolerances.js";
import { flawOf } from "../check.js";
import type { LinearProgram } from "../program.js";
import { lifted } from "../scale.js";
import { trivialOutcome, unmetRequest } from "../screen.js";
import type {
  Basis,
  LpOutcome,
  LpRequest,
  LpSession,
  LpSolver,
  SearchOutcome,
  SearchRequest,
} from "../solver.js";
import { confirmed } from "../verdicts.js";
import { runOther } from "./algorithms.js";
import { droppedEntries, fitted, HighsModel, PAUSED, refusalOf } from "./model.js";
import { Runtime } from "./runtime.js";
import { search } from "./search.js";
import { iterationWork, Simplex, type Start } from "./simplex.js";

const ABLE = {
  name: "highs",
  abilities: { algorithms: ["simplex", "interior-point", "first-order"], warmStart: true, integers: true },
} as const;

/** From this work for one iteration on, asking after each whether to stop costs next to nothing. */
const SLOW_ITERATION = 100;

class HighsSession implements LpSession {
  work = 0;
  /** Made on demand, and made again from the program after any throw. */
  private model: HighsModel | null = null;
  private guess: Basis | null = null;
  private paused: Simplex | null = null;

  constructor(
    private readonly runtime: Runtime,
    private readonly program: LinearProgram,
  ) {}

  readonly warm = {
    get: (): Basis => {
      try {
        return fitted(this.guess ?? this.model?.getBasis() ?? null, this.program);
      } catch {
        return fitted(null, this.program);
      }
    },
    set: (basis: Basis): void => {
      this.guess = fitted(basis, this.program);
    },
  };

  solve(seconds = Infinity, request: LpRequest = {}): LpOutcome {
    const unmet = unmetRequest(ABLE, this.program, request);
    if (unmet) return unmet;
    if (seconds <= 0) return { status: "stopped", native: "no time left" };
    const { program } = this;
    const deadline = performance.now() + 1000 * seconds;
    const solveCopy = (copy: LinearProgram) => {
      const session = new HighsSession(this.runtime, copy);
      const outcome = session.unconfirmed(Math.max(0, deadline - performance.now()) / 1000, {});
      this.work += session.work;
      session.dispose();
      return outcome;
    };
    const outcome = confirmed(this.unconfirmed(seconds, request), program, droppedEntries, solveCopy);
    // With no model, the failure was a refusal or a crash. Otherwise the entries that HiGHS dropped may be to blame.
    const copy = outcome.status === "failed" && this.model && lifted(program, LP.smallestEntry);
    if (!copy) return outcome;
    const again = solveCopy(copy.program);
    if (again.status !== "optimal") return again.status === "stopped" ? again : outcome;
    const solution = copy.restore(again);
    return flawOf(program, solution) === null ? solution : outcome;
  }

  search(seconds = Infinity, request: SearchRequest = {}): SearchOutcome {
    return search(this.runtime, this.program, seconds, request, (work) => (this.work += work));
  }

  dispose(): void {
    this.model?.dispose();
    this.model = this.paused = null;
  }

  private unconfirmed(seconds: number, request: LpRequest): LpOutcome {
    const trivial = trivialOutcome(this.program);
    if (trivial) return trivial;
    const refusal = refusalOf(this.program);
    if (refusal) return { status: "failed", native: refusal };
    try {
      return this.run(seconds, request);
    } catch (error) {
      const source = this.model?.highs ?? this.runtime.highs;
      this.dispose();
      return this.runtime.failureOf(error, source);
    }
  }

  private run(seconds: number, { pausing, mustStop, algorithm = "simplex" }: LpRequest): LpOutcome {
    const { program, guess } = this;
    let start: Start = guess ? "guess" : this.model ? "last run" : "nothing";
    const model = (this.model ??= new HighsModel(this.runtime.highs, program));
    if (model.synchronize() || guess) this.paused = null;
    this.guess = null;
    if (guess) model.setBasis(guess);
    model.allow(seconds);
    model.listen("simplexInterrupt", iterationWork(program) > SLOW_ITERATION ? mustStop : undefined);
    const spend = (work: number) => (this.work += work);
    if (!this.paused && algorithm !== "simplex") {
      const found = runOther(model, program, algorithm, spend);
      if (found) return found;
      start = "last run";
    }
    const simplex = this.paused ?? new Simplex(model, program, start, spend);
    let outcome = simplex.advance();
    while (outcome === PAUSED && !pausing) outcome = simplex.advance();
    this.paused = outcome === PAUSED ? simplex : null;
    return outcome;
  }
}

/** HiGHS in WebAssembly: the default back end, and the only one that starts warm. */
export async function loadHighsSolver(): Promise<LpSolver> {
  const runtime = await Runtime.load();
  return {
    ...ABLE,
    open: (program) => new HighsSession(runtime, program),
    recovered: () => runtime.recovered(),
  };
}
