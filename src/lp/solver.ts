import type { Clock } from "../base/clock.js";
import type { SolverName } from "../model/options.js";
import type { LinearProgram } from "./program.js";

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

export const failed = (native: string): LpFailure => ({ status: "failed", native });

/** There is no objective value here on purpose: callers recompute every bound from the solution. */
export type LpOutcome = LpSolution | LpFailure;

/** Where each variable and row stands in a simplex basis. */
export const Standing = { atLower: 0, basic: 1, atUpper: 2 } as const;

export interface Basis {
  readonly variables: Int32Array;
  readonly rows: Int32Array;
}

export type Algorithm = "simplex" | "interior-point" | "first-order";

/** What a back end can do. Asked for anything else, a session returns `failed` and says so. */
export interface Abilities {
  readonly algorithms: readonly Algorithm[];
  /** Whether its sessions have `warm`, and can pause. */
  readonly warmStart: boolean;
  /** Whether its sessions can `search`. */
  readonly integers: boolean;
}

export interface LpRequest {
  /** Lets integer variables take any value. Without it, `solve` refuses a program that has some. */
  readonly relaxed?: boolean;
  /**
   * The simplex method by default. The others neither start warm nor pause, and hand over to it if they end without
   * an answer that passes the check. A first-order solution need not be a vertex, and leaves no basis; that
   * method reads the clock in whole seconds, so it may stop a second late.
   */
  readonly algorithm?: Algorithm;
  /**
   * Lets a back end that starts warm return `stopped` after about a second's work. The next solve goes on from
   * there, and ends with the very same answer as if it had not returned.
   */
  readonly pausing?: boolean;
  /** A back end that can asks this during a long run, and returns `stopped` once it is true. */
  readonly mustStop?: () => boolean;
}

export interface SearchRequest extends Pick<LpRequest, "mustStop"> {
  /** A value for every variable. If it is feasible, the best solution is no worse, however early the search ends. */
  readonly start?: ArrayLike<number>;
  /** Stops after this many nodes of the tree, and so at the same point on every machine. */
  readonly mostNodes?: number;
  /** A solution is optimal once the bound is within this share of its value. The default is 0. */
  readonly gap?: number;
}

export interface SearchOutcome {
  /** `stopped`: out of time or of nodes. */
  readonly status: LpOutcome["status"];
  readonly native: string;
  /** The best solution so far, checked against the rows, with its integers exactly whole. Never null if `optimal`. */
  readonly best: Float64Array | null;
  /** No solution is better than this, says the solver: it is not proved. Infinite where nothing is known. */
  readonly bound: number;
}

/** A live model. Each solve sees the program as it is then, and starts from the last basis if it can. */
export interface LpSession {
  solve(seconds?: number, request?: LpRequest): LpOutcome;
  /** Branch and bound over the integer variables. It starts afresh, cannot pause, and leaves the basis alone. */
  search(seconds?: number, request?: SearchRequest): SearchOutcome;
  /** The effort spent so far, the same on every machine. A unit is very roughly a microsecond. */
  readonly work: number;
  /** Absent from back ends that have no warm start. A basis that is only roughly right will do. */
  readonly warm?: { get(): Basis; set(basis: Basis): void };
  dispose(): void;
}

export interface LpSolver {
  readonly name: SolverName;
  readonly abilities: Abilities;
  open(program: LinearProgram): LpSession;
  /** The clock of the solve that it serves, whose last call ends every program. */
  readonly clock?: Clock;
  /** Settles once the back end has replaced whatever a crash spoilt. */
  readonly recovered?: () => Promise<void>;
}
