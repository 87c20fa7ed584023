import { LP } from "../base/tolerances.js";
import { messageOf } from "../base/words.js";
import { BestAnswer, inexact, residualOf } from "./check.js";
import { faintEntries, FAR, farBoundOf, withoutBoundsFrom } from "./extremes.js";
import { fruitless } from "./incumbent.js";
import type { LinearProgram } from "./program.js";
import { normalize, rescale, rowSizesOf } from "./scale.js";
import { trivialOutcome, unmetRequest } from "./screen.js";
import { failed, type LpFailure, type LpOutcome, type LpSession, type LpSolver } from "./solver.js";
import { confirmed } from "./verdicts.js";

/** A back end that solves from scratch, and whose answers are checked before they are passed on. */
export interface ColdBackEnd {
  readonly name: LpSolver["name"];
  /**
   * Tolerances are absolute, so multiplying values and costs by `zoom` tightens them. The attempts are made in
   * turn until one gives a sound answer. `deadline` is on the clock of `performance.now()`.
   */
  readonly attempts: readonly {
    readonly zoom: number;
    readonly solve: (program: LinearProgram, deadline: number) => LpOutcome;
  }[];
  /** Why the back end cannot take this program, if it cannot. */
  readonly refusal?: (program: LinearProgram) => string | null;
}

/** Thrown from a solver's callback, which is the only way to leave its loop. */
export class Interruption extends Error {
  constructor(readonly outcome: LpFailure) {
    super(outcome.native);
  }
}

export const OUT_OF_TIME: LpFailure = { status: "stopped", native: "time limit" };

function caught(solve: () => LpOutcome): LpOutcome {
  try {
    return solve();
  } catch (error) {
    if (error instanceof Interruption) return error.outcome;
    return failed(messageOf(error));
  }
}

/** Bounds from this size on swamp the ordinary ones in the cold back ends, and seldom bind. */
const LARGE = 1e7;

/** About one pivot for each row or variable, whichever are fewer, and a pass over the program for each pivot. */
function workOf({ variables, rows, entries }: LinearProgram): number {
  const [m, n] = [rows.lower.length, variables.cost.length];
  return Math.ceil(200 + (m + n + entries.value.length) * (2 + Math.min(m, n) / 50));
}

function faintIn(program: LinearProgram): number[] {
  const sizes = rowSizesOf(program);
  return faintEntries(program, (row) => LP.faintEntry * sizes[row]);
}

const abilities = { algorithms: ["simplex"], warmStart: false, integers: false } as const;

/** It holds nothing: each solve reads the program anew. */
class ColdSession implements LpSession {
  work = 0;

  constructor(
    private readonly backEnd: ColdBackEnd,
    private readonly program: LinearProgram,
  ) {}

  solve(seconds = Infinity, request = {}): LpOutcome {
    const unmet = unmetRequest({ name: this.backEnd.name, abilities }, this.program, request);
    if (unmet) return unmet;
    if (seconds <= 0) return OUT_OF_TIME;
    const deadline = performance.now() + 1000 * seconds;
    const solve = (program: LinearProgram) => this.unconfirmed(program, deadline);
    return confirmed(solve(this.program), this.program, faintIn, solve);
  }

  search() {
    return fruitless(this.program, failed(`${this.backEnd.name} has no search for integers`));
  }

  readonly dispose = () => undefined;

  private unconfirmed(program: LinearProgram, deadline: number): LpOutcome {
    const trivial = trivialOutcome(program);
    if (trivial) return trivial;
    const reason = farBoundOf(program) ?? this.backEnd.refusal?.(program);
    if (reason) return failed(reason);
    const looser = withoutBoundsFrom(program, LARGE);
    const outcome = this.attemptAll(program, looser, deadline);
    if (looser === program || (outcome.status !== "unbounded" && outcome.status !== "failed")) return outcome;
    return this.attemptAll(program, withoutBoundsFrom(program, FAR), deadline);
  }

  /** Solves `shown`, which may lack some of the program's bounds, and checks each answer against them all. */
  private attemptAll(program: LinearProgram, shown: LinearProgram, deadline: number): LpOutcome {
    const normal = normalize(shown);
    const best = new BestAnswer();
    let failure = failed("no attempt");
    for (const { zoom, solve } of this.backEnd.attempts) {
      if (performance.now() >= deadline) return best.or(OUT_OF_TIME);
      const zoomed = rescale(normal.program, zoom, zoom);
      this.work += workOf(program);
      const outcome = caught(() => solve(zoomed.program, deadline));
      if (outcome.status === "stopped") return best.or(outcome);
      if (outcome.status === "optimal") {
        const scaled = zoomed.restore(outcome);
        const solution = normal.restore(scaled);
        // Either set of units can hide an error that the other shows.
        const [own, given] = [residualOf(normal.program, scaled), residualOf(program, solution)];
        const residual = own.error > given.error ? own : given;
        best.offer(solution, residual);
        if (best.isAccurate) break;
        failure = inexact(residual);
      } else {
        // Infeasibility and unboundedness come with no proof from the back end, so it takes two attempts in a row that agree.
        if (outcome.status !== "failed" && outcome.status === failure.status) return best.or(outcome);
        failure = outcome;
      }
    }
    return best.or(failed(failure.native));
  }
}

export function coldSolver(backEnd: ColdBackEnd): LpSolver {
  return { name: backEnd.name, abilities, open: (program) => new ColdSession(backEnd, program) };
}
