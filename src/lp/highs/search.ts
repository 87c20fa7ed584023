import { LP } from "../../base/tolerances.js";
import { overlooked, relaxed, restricted } from "../extremes.js";
import { fruitless, including, incumbentOf, meritOf } from "../incumbent.js";
import type { LinearProgram } from "../program.js";
import { rescale } from "../scale.js";
import { trivialOutcome } from "../screen.js";
import { failed, type SearchOutcome, type SearchRequest } from "../solver.js";
import { droppedEntries, HighsModel, refusalOf } from "./model.js";
import type { Runtime } from "./runtime.js";
import { iterationWork } from "./simplex.js";

const OPTIONS = {
  presolve: "on",
  // By default a binary of 1e-6 counts as 0, and lets a millionth of a big coefficient through.
  mip_feasibility_tolerance: LP.accurate,
  mip_abs_gap: 0,
};

/** HiGHS counts nodes in 32 bits. */
const MOST_NODES = 2 ** 31 - 1;

/** HiGHS does not count its presolve, cuts and heuristics, so they are charged to the setup and to each iteration. */
const WORK = { setup: 20_000, iteration: 500, sizeFactor: 5 };

/** One run of HiGHS's branch and bound, with its solution not yet checked. */
function run(
  runtime: Runtime,
  program: LinearProgram,
  deadline: number,
  { start, mostNodes = Infinity, gap = 0, mustStop }: SearchRequest,
  spend: (work: number) => void,
): SearchOutcome {
  const { highs } = runtime;
  let model: HighsModel | undefined;
  try {
    model = new HighsModel(highs, program);
    model.synchronize();
    model.requireIntegers(start ? Float64Array.from(start) : null);
    model.set({ ...OPTIONS, mip_max_nodes: Math.min(Math.floor(mostNodes), MOST_NODES), mip_rel_gap: gap });
    model.allow(Math.max(0, deadline - performance.now()) / 1000);
    model.listen("mipInterrupt", mustStop);
    const outcome = model.run();
    const [nodes, iterations] = [model.info("mip_node_count"), model.info("simplex_iteration_count")];
    const each = WORK.iteration + WORK.sizeFactor * iterationWork(program);
    spend(Math.ceil(WORK.setup + each * (Math.max(0, nodes) + Math.max(0, iterations))));
    const isLinear = program.integers.size === 0;
    const bound = model.info(isLinear ? "objective_function_value" : "mip_dual_bound");
    if (outcome.status === "optimal")
      return { status: "optimal", native: "optimal", best: outcome.values, bound };
    const known = { ...fruitless(program, outcome), best: model.incumbent() };
    // Before the first node, HiGHS reports a bound that it never worked out.
    return outcome.status === "stopped" && !isLinear && iterations + nodes > 0 ? { ...known, bound } : known;
  } catch (error) {
    return fruitless(program, runtime.failureOf(error, highs));
  } finally {
    model?.dispose();
  }
}

type Run = (program: LinearProgram) => SearchOutcome;

/** Where HiGHS cannot tell an unbounded program from an infeasible one, a search with no objective does. */
function decided(program: LinearProgram, runOn: Run): SearchOutcome {
  const outcome = runOn(program);
  if (outcome.native !== "unboundedOrInfeasible") return outcome;
  const { status, native } = runOn(rescale(program, 1, 0).program);
  return fruitless(
    program,
    status === "optimal" ? { status: "unbounded", native: "unbounded" } : { status, native },
  );
}

/** Searches a looser program without the entries that HiGHS would drop, so that its bound holds for the true one. */
function checkedSearch(program: LinearProgram, runOn: Run): SearchOutcome {
  const faint = droppedEntries(program);
  const unseen = overlooked(program, faint);
  const outcome = decided(faint.length > 0 ? relaxed(program, faint) : program, runOn);
  const best = outcome.best && incumbentOf(program, outcome.best);
  let isSound = true;
  if (outcome.status === "unbounded" && unseen)
    isSound = decided(restricted(program, faint), runOn).status === "unbounded";
  if (outcome.status === "optimal" && outcome.best) {
    const claimed = meritOf(program, outcome.best);
    isSound = best !== null && meritOf(program, best) >= claimed - LP.tolerable * (1 + Math.abs(claimed));
  }
  if (isSound) return { ...outcome, best };
  const flaw = unseen ? `it overlooks ${unseen}` : "not once its integers are rounded";
  return { ...fruitless(program, failed(`reported ${outcome.status}, but ${flaw}`)), best };
}

function faultOf(
  { variables }: LinearProgram,
  { start, mostNodes = 0, gap = 0 }: SearchRequest,
): string | null {
  if (!(mostNodes >= 0 && gap >= 0))
    return `the node limit and the gap must be at least 0, not ${mostNodes} and ${gap}`;
  if (start && (start.length !== variables.cost.length || !Array.from(start).every(Number.isFinite)))
    return `the start must be ${variables.cost.length} finite numbers`;
  return null;
}

/** Where an integer's bound is not whole, HiGHS misses solutions, and may call a feasible program infeasible. */
function withWholeBounds(program: LinearProgram): LinearProgram {
  const copy = rescale(program, 1, 1).program;
  const { lower, upper } = copy.variables;
  for (const j of copy.integers) [lower[j], upper[j]] = [Math.ceil(lower[j]), Math.floor(upper[j])];
  return copy;
}

/** HiGHS's branch and bound, in a model of its own. */
export function search(
  runtime: Runtime,
  program: LinearProgram,
  seconds: number,
  request: SearchRequest,
  spend: (work: number) => void,
): SearchOutcome {
  const deadline = performance.now() + 1000 * seconds;
  const whole = withWholeBounds(program);
  const trivial = trivialOutcome(program) ?? trivialOutcome(whole);
  if (trivial?.status === "optimal")
    return { status: "optimal", native: "empty", best: trivial.values, bound: 0 };
  if (trivial) return fruitless(program, trivial);
  const fault = faultOf(program, request) ?? refusalOf(program);
  if (fault) return fruitless(program, failed(fault));
  const outcome =
    seconds > 0
      ? checkedSearch(whole, (each) => run(runtime, each, deadline, request, spend))
      : fruitless(program, { status: "stopped", native: "no time left" });
  return including(program, outcome, request.start ? incumbentOf(program, request.start) : null);
}
