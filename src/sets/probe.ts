import { SET } from "../base/tolerances.js";
import { sparse, type Vector } from "../base/vector.js";
import { type Linear, Model } from "../lp/model.js";
import { required } from "../lp/run.js";
import { openSmall } from "../lp/small.js";
import type { LpOutcome, LpSession, LpSolution, LpSolver } from "../lp/solver.js";
import type { Embedding } from "./embedding.js";
import { type Copy, type LiftedSet, grow } from "./lifted-set.js";

/** Only a curved custom set in many dimensions needs more rounds. Its bounds are then looser, but still bounds. */
const MOST_ROUNDS = 300;

/** Atoms per item at which a long-lived probe is best replaced. */
const CLUTTER = 50;

/** A small live LP over one point `x = v / unit` of a convex set. Callers add their own rows to it. */
export class Probe<C extends Copy = Embedding> {
  readonly program = new Model("maximize");
  readonly copy: C;
  private readonly session: LpSession;
  private readonly firstSize: number;

  constructor(
    embed: (program: Model, scale: number) => C,
    readonly unit: number,
    solver: LpSolver,
  ) {
    this.copy = embed(this.program, 1 / unit);
    this.firstSize = this.program.variables.name.length;
    this.session = openSmall(solver, this.program);
  }

  /** Whether it has gathered so many atoms that a fresh LP would be quicker. */
  get isCluttered(): boolean {
    return this.program.variables.name.length > this.firstSize + CLUTTER * (this.copy.point.length + 2);
  }

  /** `factor · c·x`. */
  along(c: Vector, factor = 1): Linear {
    return this.copy.along(sparse(c), factor);
  }

  /** `precision` may depend on the objective's value so far, where only its sign matters. */
  tryMaximize(objective: Linear, precision: number | ((value: number) => number) = SET.atomGain): LpOutcome {
    this.program.optimize(objective);
    let outcome = this.session.solve();
    for (let round = 0; outcome.status === "optimal" && round < MOST_ROUNDS; round++) {
      const least = typeof precision === "number" ? precision : precision(objective.valueIn(outcome));
      if (!grow(this.copy, outcome, Math.max(SET.atomGain, least))) break;
      const next = this.session.solve();
      if (next.status === "stopped") return next;
      // New atoms cannot make the program worse, so if it now fails, the last solution stands.
      if (next.status !== "optimal") break;
      outcome = next;
    }
    return outcome;
  }

  maximize(objective: Linear, what: string, precision?: number): LpSolution {
    return required(this.tryMaximize(objective, precision), what);
  }

  dispose(): void {
    this.session.dispose();
  }
}

/** A new LP over a lifted set. */
export const probeOf = (liftedSet: LiftedSet, unit: number): Probe<Copy> =>
  new Probe((program, scale) => liftedSet.embed(program, scale), unit, liftedSet.solver);
