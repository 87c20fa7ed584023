import { seededRandom } from "../base/random.js";
import { LP } from "../base/tolerances.js";
import { sparseDot, type Sparse } from "../base/vector.js";
import { coldSolver, Interruption, OUT_OF_TIME } from "./cold.js";
import { dualOf } from "./dual.js";
import { importPeer } from "./peer.js";
import { termsByRow, type LinearProgram } from "./program.js";
import { failed, type LpFailure, type LpOutcome, type LpSolver } from "./solver.js";

const PACKAGE = "javascript-lp-solver";

/** `limitPivots` replaces a method inside the library, which any other release may have moved. */
const VERSION = "1.0.3";

/** The parts of javascript-lp-solver that are used here. */
interface Library {
  readonly Model: new (precision: number) => Model;
}

interface Model {
  isMinimization: boolean;
  usePresolve: boolean;
  checkForCycles: boolean;
  readonly tableau: { pivot: (row: number, column: number) => void };
  addVariable(cost: number): Variable;
  smallerThan(bound: number): {
    addTerm(value: number, variable: Variable): void;
    setRightHandSide(bound: number): void;
  };
  solve(): { feasible: boolean; bounded: boolean };
}

interface Variable {
  readonly value: number;
}

/** The tableau is dense, 8 bytes a cell, and may be copied once. At this size a pivot takes up to 50 ms. */
const MOST_CELLS = 25_000_000;

/**
 * `x = origin + Σ direction · part` over nonnegative parts. The library's own free variables are not used: its
 * ratio test stops them at 0.
 */
function substitution(lower: number, upper: number): { origin: number; directions: number[] } {
  if (lower === upper) return { origin: lower, directions: [] };
  if (lower > -Infinity) return { origin: lower, directions: [1] };
  return upper < Infinity ? { origin: upper, directions: [-1] } : { origin: 0, directions: [1, -1] };
}

/** The primal's and the dual's tableau have the same size, near enough: one is the other's transpose. */
function refusal({ variables, rows }: LinearProgram): string | null {
  const count = (bounds: readonly number[]) => bounds.filter(Number.isFinite).length;
  const boxed = variables.lower.filter((lower, j) => Number.isFinite(variables.upper[j] - lower)).length;
  const free = variables.lower.filter((lower, j) => lower === -Infinity && variables.upper[j] === Infinity);
  const cells =
    (1 + count(rows.lower) + count(rows.upper) + boxed) * (1 + variables.cost.length + free.length);
  return cells > MOST_CELLS
    ? `its dense tableau would have ${cells} cells, over the limit of ${MOST_CELLS}`
    : null;
}

/** The library has no limit on time or iterations, and its test for cycles takes a repeated pivot for one. */
function limitPivots(model: Model, pivots: number, deadline: number): void {
  const { tableau } = model;
  const pivot = tableau.pivot.bind(tableau);
  model.checkForCycles = false;
  tableau.pivot = (row, column) => {
    if (performance.now() >= deadline) throw new Interruption(OUT_OF_TIME);
    if (pivots-- <= 0) throw new Interruption(failed("too many pivots"));
    pivot(row, column);
  };
}

/**
 * The optimal values. Each row is first loosened by a random amount near `slack`, since at a degenerate vertex the
 * library takes the first pivot, however small, and may cycle. The true bounds are then solved from that basis.
 */
function optimize(
  library: Library,
  program: LinearProgram,
  slack: number,
  deadline: number,
): Float64Array | LpFailure {
  const { variables, rows } = program;
  const model = new library.Model(LP.jslpPrecision);
  model.isMinimization = program.sense === "minimize";
  // Its presolve fixes variables without taking them out of the rows.
  model.usePresolve = false;
  limitPivots(model, 2000 + 20 * (variables.cost.length + rows.name.length), deadline);

  const substitutions = variables.lower.map((lower, j) => substitution(lower, variables.upper[j]));
  const origin = substitutions.map((each) => each.origin);
  const parts = substitutions.map(({ directions }, j) =>
    directions.map((direction) => ({ direction, part: model.addVariable(direction * variables.cost[j]) })),
  );
  const random = seededRandom(1);
  const tighteners: (() => void)[] = [];
  const atMost = (sign: number, terms: Sparse, limit: number) => {
    const bound = sign * (limit - sparseDot(terms, origin));
    if (bound === Infinity) return;
    const row = model.smallerThan(bound + slack * (1 + random()));
    for (const [j, value] of terms)
      for (const { direction, part } of parts[j]) row.addTerm(sign * direction * value, part);
    tighteners.push(() => {
      row.setRightHandSide(bound);
    });
  };
  termsByRow(program).forEach((terms, i) => {
    atMost(1, terms, rows.upper[i]);
    atMost(-1, terms, rows.lower[i]);
  });
  variables.upper.forEach((upper, j) => {
    if (origin[j] === variables.lower[j] && origin[j] < upper) atMost(1, [[j, 1]], upper);
  });

  let result = model.solve();
  if (result.feasible && result.bounded) {
    for (const tighten of tighteners) tighten();
    result = model.solve();
  }
  if (!result.feasible) return { status: "infeasible", native: "infeasible" };
  if (!result.bounded) return { status: "unbounded", native: "unbounded" };
  return Float64Array.from(parts, (list, j) =>
    list.reduce((x, { direction, part }) => x + direction * part.value, origin[j]),
  );
}

/** The library gives no duals, so the dual program is solved too. It must also bear out a verdict of no optimum. */
function solveBoth(library: Library, program: LinearProgram, slack: number, deadline: number): LpOutcome {
  const values = optimize(library, program, slack, deadline);
  const dual = dualOf(program);
  const multipliers = optimize(library, dual.program, slack, deadline);
  if (values instanceof Float64Array) {
    if (multipliers instanceof Float64Array)
      return { status: "optimal", values, duals: dual.rowDuals(multipliers) };
  } else if (!(multipliers instanceof Float64Array)) {
    if (values.status === "infeasible" || multipliers.status === "infeasible") return values;
  }
  return failed("the primal and the dual program disagree");
}

/** javascript-lp-solver: a dense tableau in plain JavaScript, for small programs. An optional peer. */
export async function loadJslpSolver(): Promise<LpSolver> {
  const library = (await importPeer(PACKAGE, "", VERSION)) as Library;
  const attempts = LP.jslpSlacks.map((slack, i) => ({
    zoom: i < 2 ? 1024 : 32,
    solve: (program: LinearProgram, deadline: number) => solveBoth(library, program, slack, deadline),
  }));
  return coldSolver({ name: "jslp", attempts, refusal });
}
