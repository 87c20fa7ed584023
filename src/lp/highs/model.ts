import type { Highs, Model } from "highs";
import { LP } from "../../base/tolerances.js";
import { faintEntries, FAR, farBoundOf, firstFrom } from "../extremes.js";
import type { LinearProgram } from "../program.js";
import { Standing, type Basis, type LpFailure, type LpOutcome } from "../solver.js";
import { Mirror } from "./mirror.js";

/** Anything not listed here, such as a status added by a later HiGHS, is a failure. */
const FAILURES: Partial<Record<string, LpFailure["status"]>> = {
  infeasible: "infeasible",
  unbounded: "unbounded",
  timeLimit: "stopped",
  interrupted: "stopped",
  // The limit on nodes.
  solutionLimit: "stopped",
};

export const PAUSED: LpFailure = { status: "stopped", native: "paused" };

/** HiGHS refuses entries from this size on. */
const LARGEST_ENTRY = 1e15;

/** HiGHS wants a finite number of seconds. */
const LONGEST_SECONDS = 1e9;

/** A run that has at least these seconds may overstay by as many, or by this share of its time. */
const LATE = { seconds: 0.02, share: 0.002 };

const OPTIONS = {
  output_flag: false,
  // Presolve costs more than it saves on programs that are solved again and again, and hides the basis.
  presolve: "off",
  // Devex pricing: steepest edge pays for its weights again after every change.
  simplex_dual_edge_weight_strategy: 1,
  small_matrix_value: LP.smallestEntry,
};

export const droppedEntries = (program: LinearProgram): number[] =>
  faintEntries(program, () => LP.smallestEntry);

/** Why HiGHS would refuse or misread the program, if it would. */
export function refusalOf(program: LinearProgram): string | null {
  const { variables, rows, entries } = program;
  const j = firstFrom(variables.cost, FAR);
  if (j >= 0) return `the cost of ${variables.name[j]} is ${variables.cost[j]}, too large for the solver`;
  const e = firstFrom(entries.value, LARGEST_ENTRY);
  if (e >= 0)
    return `a coefficient of ${rows.name[entries.row[e]]} is ${entries.value[e]}, too large for the solver`;
  return farBoundOf(program);
}

/** The basis for the program as it is now: a new variable stands at its bound, and a new row is basic. */
export function fitted(basis: Basis | null, { variables, rows }: LinearProgram): Basis {
  const fit = (length: number, standing: number, known?: Int32Array) => {
    const list = new Int32Array(length).fill(standing);
    if (known) list.set(known.subarray(0, length));
    return list;
  };
  return {
    variables: fit(variables.cost.length, Standing.atLower, basis?.variables),
    rows: fit(rows.lower.length, Standing.basic, basis?.rows),
  };
}

/** One program inside one instance of HiGHS. Any method but `dispose` may throw, and the model is then spoilt. */
export class HighsModel {
  private readonly model: Model;
  private readonly mirror: Mirror;
  private readonly options = new Map<string, number | string | boolean>();
  private limited = false;
  private mustStop?: () => boolean;

  constructor(
    readonly highs: Highs,
    private readonly program: LinearProgram,
  ) {
    this.model = highs.createModel();
    this.mirror = new Mirror(this.model, program);
    this.set(OPTIONS);
    this.model.changeObjectiveSense(highs.constants.objectiveSense[program.sense]);
  }

  synchronize(): boolean {
    // HiGHS forgets its basis when a binding row goes.
    const basis = this.mirror.isBehindOnRemovals ? this.getBasis() : null;
    const changed = this.mirror.synchronize();
    if (basis && changed) this.setBasis(basis);
    return changed;
  }

  /** Sends only what differs, since setting an option costs a good part of a small solve. */
  set(options: Readonly<Record<string, number | string | boolean>>): void {
    for (const name in options) {
      if (this.options.get(name) === options[name]) continue;
      this.model.options.set(name, options[name]);
      this.options.set(name, options[name]);
    }
  }

  /** The time for all runs from now on. */
  allow(seconds: number): void {
    if (seconds === Infinity && !this.limited) return;
    this.model.zeroAllClocks();
    // A long limit that is a little too long need not be sent again.
    const [wanted, held] = [Math.min(seconds, LONGEST_SECONDS), Number(this.options.get("time_limit"))];
    const late = wanted < LATE.seconds ? 0 : Math.max(LATE.seconds, LATE.share * wanted);
    if (!(wanted <= held && held <= wanted + late)) this.set({ time_limit: wanted });
    this.limited = seconds < Infinity;
  }

  /** Has the runs from now on ask `mustStop` at each of these checkpoints. */
  listen(checkpoint: "simplexInterrupt" | "mipInterrupt", mustStop?: () => boolean): void {
    const wasListening = this.mustStop !== undefined;
    this.mustStop = mustStop ?? (wasListening ? () => false : undefined);
    if (wasListening || !mustStop) return;
    this.model.raw.setCallback((event) => {
      if ("interrupt" in event && this.mustStop?.()) event.interrupt();
    });
    this.model.raw.startCallback(this.highs.constants.callbackType[checkpoint]);
  }

  /** A figure about the last run, or 0 if that left none. */
  info(name: string): number {
    return Number(this.model.raw.getInfoValue(name).value ?? 0);
  }

  /** Null before the first run, and after some that fail. */
  getBasis(): Basis | null {
    let basis;
    try {
      basis = this.model.getBasis();
    } catch (error) {
      if (error instanceof this.highs.errors.HighsError) return null;
      throw error;
    }
    const rows = new Int32Array(this.program.rows.lower.length).fill(Standing.basic);
    return { variables: basis.colStatus, rows: this.spread(basis.rowStatus, rows) };
  }

  /** HiGHS repairs the basis if need be, and factorizes it afresh. */
  setBasis(basis: Basis): void {
    const { variables, rows } = fitted(basis, this.program);
    this.model.raw.setBasis({
      colStatus: variables,
      rowStatus: Int32Array.from(this.mirror.rowsHeld, (i) => rows[i]),
    });
  }

  refactorize(): void {
    const basis = this.getBasis();
    if (basis) this.setBasis(basis);
  }

  forgetBasis(): void {
    this.model.clearSolver();
  }

  /** Makes the runs from now on searches for integers, from `start` if there is one. */
  requireIntegers(start: Float64Array | null): void {
    const { integer, continuous } = this.highs.constants.variableType;
    const types = this.program.variables.cost.map((_, j) =>
      this.program.integers.has(j) ? integer : continuous,
    );
    this.model.changeColsIntegrality({ kind: "range", from: 0, to: types.length - 1 }, types);
    if (start) this.model.raw.setSolution({ colValue: start });
  }

  /** The values that the last run ended with, if they are feasible by HiGHS's own tolerances. */
  incumbent(): Float64Array | null {
    const isFeasible = this.info("primal_solution_status") === this.highs.constants.solutionStatus.feasible;
    return isFeasible ? this.model.getSolution().colValue : null;
  }

  run(): LpOutcome {
    this.model.raw.run();
    const code = this.model.getModelStatus();
    const { modelStatus } = this.highs.constants;
    if (code === modelStatus.iterationLimit) return PAUSED;
    if (code === modelStatus.optimal) {
      const { colValue, rowDual } = this.model.getSolution();
      const { length } = this.program.rows.lower;
      const duals = rowDual.length === length ? rowDual : this.spread(rowDual, new Float64Array(length));
      return { status: "optimal", values: colValue, duals };
    }
    const native = Object.entries(modelStatus).find(([, value]) => value === code)?.[0] ?? `status ${code}`;
    return { status: FAILURES[native] ?? "failed", native };
  }

  dispose(): void {
    try {
      this.model.dispose();
    } catch {
      // A model that crashed may be past freeing. Its memory goes with its instance.
    }
  }

  /** Puts what is known of each of the model's rows at the program's number for it. */
  private spread<List extends Int32Array | Float64Array>(known: List, all: List): List {
    this.mirror.rowsHeld.forEach((i, place) => (all[i] = known[place]));
    return all;
  }
}
