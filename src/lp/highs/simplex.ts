import { LP } from "../../base/tolerances.js";
import { BestAnswer, inexact, residualOf } from "../check.js";
import type { LinearProgram } from "../program.js";
import type { LpFailure, LpOutcome } from "../solver.js";
import { PAUSED, type HighsModel } from "./model.js";

/** `either` is the primal method from a feasible basis, as after new costs or columns, and else the dual. */
const STRATEGY = { either: 0, dual: 1, primal: 4 } as const;

const SCALING = { none: 0, equilibrium: 2 } as const;

/** The attempts at one program, until an answer is accurate. Starting again is too dear to mend a tolerable one. */
const ATTEMPTS = [
  { from: "last run", tolerance: LP.tolerance },
  // Errors gather in the updates to a factorization.
  { from: "same basis", tolerance: LP.tolerance },
  // The basis itself may be nearly singular.
  { from: "nothing", tolerance: LP.tolerance },
  // HiGHS's own scaling is led astray by a few tiny entries.
  { from: "nothing", tolerance: LP.tolerance, isUnscaled: true },
  { from: "nothing", tolerance: LP.looseTolerance },
] as const;

/** The work between pauses: about a second. Shorter slices cost more, since each loses its pricing weights. */
const SLICE = 1e6;

/** Keeps the limit the same from solve to solve on small programs, which never reach it. */
const MOST_ITERATIONS = 20_000;

/** Keeps the limit within HiGHS's 32 bits. */
const MOST_DOUBLINGS = 16;

const liveRows = ({ rows, removed }: LinearProgram) => rows.lower.length - removed.size;

/** A fit to the microseconds that an iteration takes on grid and ladder programs. */
export function iterationWork(program: LinearProgram): number {
  return 1 + (program.entries.value.length + 4 * (program.variables.cost.length + liveRows(program))) / 300;
}

/** Setting up a run costs this much, and as much again as this many iterations. */
const SETUP = { work: 100, iterations: 25 };

/** Up to this many rows, the setup is most of a run, and asking for its iterations would add to it. */
const FEW_ROWS = 40;

export type Start = "nothing" | "last run" | "guess";

/** One solve by the simplex method, in slices whose ends depend on the program alone. */
export class Simplex {
  private readonly best = new BestAnswer();
  private rejected: LpFailure | null = null;
  private attempt = 0;
  private strategy: number;
  private readonly iterations: number;
  /** From nothing, a solve takes about three iterations a row. */
  private readonly mayPause: boolean;
  private stalls = 0;
  private objective = NaN;

  constructor(
    private readonly model: HighsModel,
    private readonly program: LinearProgram,
    private start: Start,
    private readonly spend: (work: number) => void,
  ) {
    this.iterations = Math.min(Math.ceil(SLICE / iterationWork(program)), MOST_ITERATIONS);
    this.mayPause = 3 * liveRows(program) > this.iterations;
    this.strategy = this.firstStrategy();
  }

  /** Runs to the next pause, and returns `PAUSED` there. */
  advance(): LpOutcome {
    for (;;) {
      const outcome = this.run();
      if (outcome === PAUSED) return this.pause();
      let failure: LpFailure;
      if (outcome.status === "optimal") {
        const residual = residualOf(this.program, outcome);
        this.best.offer(outcome, residual);
        if (this.best.isAccurate) return outcome;
        failure = this.rejected = inexact(residual);
      } else if (outcome.status === "stopped") return this.best.or(outcome);
      // A solver that first finds an optimum and then that there is none is believed in neither.
      else if (outcome.status === "infeasible") return this.best.or(this.rejected ?? outcome);
      // Along a line of optima, a rounding error in the gain looks like a ray. Another attempt may well not meet it.
      else failure = outcome.status === "unbounded" ? (this.rejected ?? outcome) : outcome;

      const next = ATTEMPTS.at(++this.attempt);
      if (!next || (next.from === "nothing" && this.best.isTolerable)) return this.best.or(failure);
      if (next.from === "nothing") this.model.forgetBasis();
      else this.model.refactorize();
      this.start = next.from === "nothing" ? "nothing" : "last run";
      this.strategy = this.firstStrategy();
    }
  }

  private firstStrategy(): number {
    // A guessed basis is seldom quite feasible. The dual method's first phase then strays far from it. Later solves
    // choose again: after new rows the dual method is the right one.
    if (this.start === "guess") return STRATEGY.primal;
    // Pauses cost the dual method little, and the primal much.
    return this.start === "nothing" && this.mayPause ? STRATEGY.dual : STRATEGY.either;
  }

  private run(): LpOutcome {
    const { model } = this;
    const attempt = ATTEMPTS[this.attempt];
    const { tolerance } = attempt;
    model.set({
      solver: "simplex",
      simplex_strategy: this.strategy,
      simplex_scale_strategy: "isUnscaled" in attempt ? SCALING.none : SCALING.equilibrium,
      simplex_iteration_limit: this.iterations * 2 ** Math.min(this.stalls, MOST_DOUBLINGS),
      // Each run perturbs the costs anew, and would chase another optimum than the last. A stall is the greater evil.
      dual_simplex_cost_perturbation_multiplier: this.mayPause && this.stalls < 2 ? 0 : 1,
      primal_feasibility_tolerance: tolerance,
      dual_feasibility_tolerance: tolerance,
    });
    const outcome = model.run();
    const counted = liveRows(this.program) > FEW_ROWS ? model.info("simplex_iteration_count") : 0;
    const iterations = SETUP.iterations + Math.max(0, counted);
    this.spend(Math.ceil(SETUP.work + iterations * iterationWork(this.program)));
    return outcome;
  }

  private pause(): LpOutcome {
    // Left to choose, HiGHS would give up the primal method at the least infeasibility, and lose what it gained.
    const isFeasible = this.model.info("max_primal_infeasibility") < LP.perturbation;
    if (this.start !== "guess") this.strategy = isFeasible ? STRATEGY.primal : STRATEGY.dual;
    // A pause also undoes the way out of a degenerate vertex, so short slices might never leave it.
    const objective = this.model.info("objective_function_value");
    const isStalled = Math.abs(objective - this.objective) <= LP.stall * Math.abs(objective);
    this.stalls = isStalled ? this.stalls + 1 : 0;
    this.objective = objective;
    return PAUSED;
  }
}
