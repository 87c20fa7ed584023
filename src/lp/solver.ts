import type { LinearProgram } from "./program.js";

/** The name of an LP back end. */
export type SolverName = "highs" | "glpk" | "jslp";

export interface LpSolution {
  readonly status: "optimal";
  readonly values: Float64Array;
  /** For each row, the rate at which the optimum grows with the row's binding bound. */
  readonly duals: Float64Array;
}

export interface LpFailure {
  /** `stopped`: out of time, or paused. `failed`: anything else, including a status that we do not know. */
  readonly status: "infeasible" | "unbounded" | "stopped" | "failed";
  /** The back end's own word for it. */
  readonly native: string;
}

/** There is no objective value here on purpose: callers recompute every bound from the solution. */
export type LpOutcome = LpSolution | LpFailure;

/** Where each variable and row stands in a simplex basis. */
export const Standing = { atLower: 0, basic: 1, atUpper: 2 } as const;

export interface Basis {
  readonly variables: Int32Array;
  readonly rows: Int32Array;
}

export interface LpRequest {
  /**
   * Lets a back end that starts warm return `stopped` after about a second's work. The next solve goes on from
   * there, and ends with the very same answer as if it had not returned.
   */
  readonly pausing?: boolean;
}

/** A live model. Each solve sees the program as it is then, and starts from the last basis if it can. */
export interface LpSession {
  solve(seconds?: number, request?: LpRequest): LpOutcome;
  /** The effort spent so far, the same on every machine. A unit is very roughly a microsecond. */
  readonly work: number;
  /** Absent from back ends that have no warm start. A basis that is only roughly right will do. */
  readonly warm?: { get(): Basis; set(basis: Basis): void };
  dispose(): void;
}

export interface LpSolver {
  readonly name: SolverName;
  open(program: LinearProgram): LpSession;
  /** Settles once the back end has replaced whatever a crash spoilt. */
  readonly recovered?: () => Promise<void>;
}
