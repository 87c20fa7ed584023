import { SET } from "../base/tolerances.js";
import { sparse, type Vector } from "../base/vector.js";
import { Model, type Linear } from "../lp/model.js";
import { required } from "../lp/run.js";
import type { LpOutcome, LpSession, LpSolution, LpSolver } from "../lp/solver.js";
import type { Constraints } from "./constraints.js";
import { Embedding } from "./embedding.js";

/** Only a curved custom set in many dimensions needs more rounds. Its bounds are then looser, but still bounds. */
const MOST_ROUNDS = 300;

/** Atoms per item at which a long-lived probe is best replaced. */
const CLUTTER = 50;

/** A small live LP over one valuation `x = v / unit` of a convex piece. Callers add their own rows to it. */
export class Probe {
  readonly program = new Model("maximize");
  readonly copy: Embedding;
  private readonly session: LpSession;
  private readonly firstSize: number;

  constructor(
    set: Constraints,
    readonly unit: number,
    solver: LpSolver,
  ) {
    this.copy = new Embedding(this.program, set, 1 / unit);
    this.firstSize = this.program.variables.name.length;
    this.session = solver.open(this.program);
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
      if (!this.copy.grow(outcome, Math.max(SET.atomGain, least))) break;
      const next = this.session.solve();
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
