import type { GLPK, LP, Result } from "glpk.js/node";
import { coldSolver, Interruption, OUT_OF_TIME } from "./cold.js";
import { importPeer } from "./peer.js";
import { termsByRow, type LinearProgram } from "./program.js";
import { failed, type LpOutcome, type LpSolver } from "./solver.js";

/** GLPK keeps its time limit in milliseconds, in 32 bits. */
const LONGEST_SECONDS = 2e6;

/** Variables and rows are named by their numbers, since GLPK restricts names and merges equal ones. */
function describe(glpk: GLPK, program: LinearProgram): LP {
  const { variables, rows } = program;
  const bounds = (lower: number, upper: number) => {
    if (lower === -Infinity)
      return upper === Infinity
        ? { type: glpk.GLP_FR, lb: 0, ub: 0 }
        : { type: glpk.GLP_UP, lb: 0, ub: upper };
    if (upper === Infinity) return { type: glpk.GLP_LO, lb: lower, ub: 0 };
    return { type: lower === upper ? glpk.GLP_FX : glpk.GLP_DB, lb: lower, ub: upper };
  };
  return {
    name: "program",
    objective: {
      name: "objective",
      direction: program.sense === "maximize" ? glpk.GLP_MAX : glpk.GLP_MIN,
      vars: variables.cost.map((coef, j) => ({ name: String(j), coef })),
    },
    subjectTo: termsByRow(program).map((terms, i) => ({
      name: String(i),
      vars: terms.map(([j, coef]) => ({ name: String(j), coef })),
      bnds: bounds(rows.lower[i], rows.upper[i]),
    })),
    bounds: variables.lower.map((lower, j) => ({ name: String(j), ...bounds(lower, variables.upper[j]) })),
  };
}

/**
 * Presolve stays off: with it, an infeasible and an unbounded program both end as "undefined". The callback is
 * the only way to limit iterations. It runs when the simplex method returns, which would otherwise be restarted.
 */
function solveWith(glpk: GLPK, program: LinearProgram, deadline: number): LpOutcome {
  const description = describe(glpk, program);
  const [columns, rows] = [program.variables.name.length, program.rows.name.length];
  const left = () => (deadline - performance.now()) / 1000;
  if (left() <= 0) return OUT_OF_TIME;
  const conclusive = [glpk.GLP_OPT, glpk.GLP_NOFEAS, glpk.GLP_UNBND];
  const call = (state: Result | Result["result"]) => {
    // The package declares a whole result here, but passes the inner part.
    const { status } = "result" in state ? state.result : state;
    if (conclusive.includes(status)) return;
    // GLPK's clock counts whole milliseconds.
    throw new Interruption(left() < 0.005 ? OUT_OF_TIME : failed(`status ${status}`));
  };
  const { result } = glpk.solve(description, {
    msglev: glpk.GLP_MSG_OFF,
    presol: false,
    tmlim: Math.min(Math.max(0, left()), LONGEST_SECONDS),
    cb: { call, each: 1000 + 10 * (columns + rows) },
  });
  if (result.status === glpk.GLP_NOFEAS) return { status: "infeasible", native: "GLP_NOFEAS" };
  if (result.status === glpk.GLP_UNBND) return { status: "unbounded", native: "GLP_UNBND" };
  return {
    status: "optimal",
    values: Float64Array.from({ length: columns }, (_, j) => result.vars[j]),
    duals: Float64Array.from({ length: rows }, (_, i) => result.dual?.[i] ?? NaN),
  };
}

/** GLPK's simplex method in WebAssembly. The package is under the GPL, so it is an optional peer. */
export async function loadGlpkSolver(): Promise<LpSolver> {
  const create = (await importPeer("glpk.js", "/node")) as () => Promise<GLPK>;
  const glpk = await create();
  const solve = (program: LinearProgram, deadline: number) => solveWith(glpk, program, deadline);
  // The first zoom turns GLPK's fixed tolerances of 1e-7 into about 1e-10.
  return coldSolver({ name: "glpk", attempts: [1024, 32, 1].map((zoom) => ({ zoom, solve })) });
}
