import loadHighs, { type Highs, type Model } from "highs";
import type { LinearProgram } from "./program.js";
import type { Basis, LpFailure, LpOutcome, LpSession, LpSolver } from "./solver.js";

/** Anything not listed here, such as a status added by a later HiGHS, is a failure. */
const FAILURES: Partial<Record<string, LpFailure["status"]>> = {
  infeasible: "infeasible",
  unbounded: "unbounded",
  timeLimit: "stopped",
  interrupted: "stopped",
};

/** A bracket 1e-6 wide sums hundreds of rows, and a menu's ties are broken by 1e-9. */
const TOLERANCE = 1e-10;

const tolerances = (x: number) => ({ primal_feasibility_tolerance: x, dual_feasibility_tolerance: x });

const OPTIONS = {
  output_flag: false,
  // Presolve costs more than it saves on programs that are solved again and again, and hides the basis.
  presolve: "off",
  solver: "simplex",
  // Dual simplex after new rows, primal after new costs or columns.
  simplex_strategy: 0,
  // Devex pricing: steepest edge pays for its weights again after every change.
  simplex_dual_edge_weight_strategy: 1,
  ...tolerances(TOLERANCE),
  small_matrix_value: 1e-12,
};

const PRIMAL_SIMPLEX = 4;

/** Packs the chosen entries by `major` index, the first of which is `first`. */
function pack(
  chosen: number[],
  major: number[],
  minor: number[],
  value: number[],
  first: number,
  count: number,
) {
  const starts = new Int32Array(count + 1);
  for (const e of chosen) starts[major[e] - first + 1]++;
  for (let i = 0; i < count; i++) starts[i + 1] += starts[i];
  const next = starts.slice();
  const indices = new Int32Array(chosen.length);
  const values = new Float64Array(chosen.length);
  for (const e of chosen) {
    const at = next[major[e] - first]++;
    indices[at] = minor[e];
    values[at] = value[e];
  }
  return { starts, indices, values };
}

/** The places at which any list differs from the copy that the model holds. */
function changes(...pairs: [held: number[], now: number[]][]): number[] {
  const changed: number[] = [];
  for (let i = 0; i < pairs[0][0].length; i++) {
    for (const pair of pairs) {
      if (pair[0][i] === pair[1][i]) continue;
      changed.push(i);
      break;
    }
  }
  return changed;
}

class HighsSession implements LpSession {
  private readonly model: Model;
  private held = {
    cost: [] as number[],
    lower: [] as number[],
    upper: [] as number[],
    rowLower: [] as number[],
    rowUpper: [] as number[],
    entries: 0,
  };
  private limited = false;

  constructor(
    private readonly highs: Highs,
    private readonly program: LinearProgram,
  ) {
    this.model = highs.createModel();
    this.model.options.set(OPTIONS);
    this.model.changeObjectiveSense(highs.constants.objectiveSense[program.sense]);
  }

  readonly warm = {
    get: (): Basis => {
      const { colStatus, rowStatus } = this.model.getBasis();
      return { variables: colStatus, rows: rowStatus };
    },
    set: (basis: Basis): void => {
      this.synchronize();
      this.model.raw.setBasis({ colStatus: basis.variables, rowStatus: basis.rows });
      // A guessed basis is seldom quite feasible. The dual method's first phase then strays far from it.
      this.model.options.set("simplex_strategy", PRIMAL_SIMPLEX);
    },
  };

  solve(seconds = Infinity): LpOutcome {
    if (seconds <= 0) return { status: "stopped", native: "no time left" };
    try {
      this.synchronize();
      if (seconds < Infinity || this.limited) {
        this.model.zeroAllClocks();
        this.model.options.set("time_limit", Math.min(seconds, 1e9));
        this.limited = seconds < Infinity;
      }
      const outcome = this.run();
      if (outcome.status !== "failed") return outcome;
      // A warm start can end on a singular basis, and a nearly singular program cannot meet the tight tolerances.
      this.model.clearSolver();
      this.model.options.set(tolerances(1e-8));
      const again = this.run();
      this.model.options.set(tolerances(TOLERANCE));
      return again;
    } catch (error) {
      return { status: "failed", native: error instanceof Error ? error.message : String(error) };
    }
  }

  dispose(): void {
    this.model.dispose();
  }

  private run(): LpOutcome {
    this.model.raw.run();
    const code = this.model.getModelStatus();
    const { modelStatus } = this.highs.constants;
    if (code === modelStatus.optimal) {
      const { colValue, rowDual } = this.model.getSolution();
      return { status: "optimal", values: colValue, duals: rowDual };
    }
    const native = Object.entries(modelStatus).find(([, value]) => value === code)?.[0] ?? `status ${code}`;
    return { status: FAILURES[native] ?? "failed", native };
  }

  /** Sends the model what has changed in the program since the last solve. */
  private synchronize(): void {
    const { model, held } = this;
    const { variables, rows, entries } = this.program;
    const at = (indices: number[], list: number[]) => indices.map((i) => list[i]);
    const costs = changes([held.cost, variables.cost]);
    if (costs.length > 0) model.changeColsCost({ kind: "set", indices: costs }, at(costs, variables.cost));
    const bounds = changes([held.lower, variables.lower], [held.upper, variables.upper]);
    if (bounds.length > 0) {
      model.changeColsBounds(
        { kind: "set", indices: bounds },
        at(bounds, variables.lower),
        at(bounds, variables.upper),
      );
    }
    const sides = changes([held.rowLower, rows.lower], [held.rowUpper, rows.upper]);
    if (sides.length > 0) {
      model.changeRowsBounds({ kind: "set", indices: sides }, at(sides, rows.lower), at(sides, rows.upper));
    }

    const [oldColumns, oldRows] = [held.cost.length, held.rowLower.length];
    const [newColumns, newRows] = [variables.cost.length - oldColumns, rows.lower.length - oldRows];
    const inOldRows: number[] = [];
    const inNewRows: number[] = [];
    for (let e = held.entries; e < entries.row.length; e++)
      (entries.row[e] < oldRows ? inOldRows : inNewRows).push(e);
    if (newColumns > 0) {
      const packed = pack(inOldRows, entries.variable, entries.row, entries.value, oldColumns, newColumns);
      model.addCols({
        cost: Float64Array.from(variables.cost.slice(oldColumns)),
        lower: Float64Array.from(variables.lower.slice(oldColumns)),
        upper: Float64Array.from(variables.upper.slice(oldColumns)),
        matrix: { format: "csc", numRows: oldRows, numCols: newColumns, ...packed },
      });
    }
    if (newRows > 0) {
      const packed = pack(inNewRows, entries.row, entries.variable, entries.value, oldRows, newRows);
      model.addRows({
        lower: Float64Array.from(rows.lower.slice(oldRows)),
        upper: Float64Array.from(rows.upper.slice(oldRows)),
        matrix: { format: "csr", numRows: newRows, numCols: variables.cost.length, ...packed },
      });
    }
    this.held = {
      cost: [...variables.cost],
      lower: [...variables.lower],
      upper: [...variables.upper],
      rowLower: [...rows.lower],
      rowUpper: [...rows.upper],
      entries: entries.row.length,
    };
  }
}

/** HiGHS in WebAssembly: the default back end, and the only one that starts warm. */
export async function loadHighsSolver(): Promise<LpSolver> {
  const highs = await (loadHighs as unknown as () => Promise<Highs>)();
  return { name: "highs", open: (program) => new HighsSession(highs, program) };
}
