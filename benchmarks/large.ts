// The groups for large problems. Their peer is `peer.py`, run by the Python that `PYTHON` names, or else by python3.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { GridProgram } from "../src/bounds/grid/program.js";
import { typesOf, solveGrid } from "../src/bounds/grid/solve.js";
import { Referee } from "../src/bounds/referee.js";
import { withGame } from "../src/game/open.js";
import { parseResult } from "../src/index.js";
import { PointTree } from "../src/model/geometry/point-tree.js";
import { checkProblem } from "../src/model/problem/check.js";
import { command, row, show, times, whole } from "./measure.js";
import { deepCuts, skewedBuyers } from "./problems.js";

/** A peer is stopped once it has taken so many times as long as we did, or so many seconds. */
const CAP = { times: 12, seconds: 150 };

const widthOf = ({ lower, upper }, objective) => (upper - lower) / (objective === "ratio" ? 1 : upper);
const digits = (width) => width.toExponential(1);

function problemOf(points, objective) {
  const probabilities = objective === "ratio" ? undefined : points.map(() => 1 / points.length);
  return { set: { type: "points", points, probabilities }, objective };
}

/** A whole `solve` command, and then a whole `verify` of its result. */
function solved(problem, flags) {
  const run = command(["solve", "-", "--json", ...flags], JSON.stringify(problem), (text) => text, 1);
  const check = command(
    ["verify", "-", "--json"],
    run.answer,
    (text) => assert.ok(JSON.parse(text).valid),
    1,
  );
  assert.ok(check.seconds < run.seconds && run.mebibytes < 1024);
  return { ...run, result: parseResult(run.answer), text: `${whole(run)}; verify ${show(check.seconds)}` };
}

/** The faster of the peer's two methods, or the one that got further. Its bracket must meet ours. */
function peer(task, ours, { lower, upper }, methods = ["simplex", "ipm"]) {
  const runs = methods.map((method) => {
    const input = JSON.stringify({ ...task, method, cap: Math.min(CAP.times * ours, CAP.seconds) });
    const script = fileURLToPath(new URL("peer.py", import.meta.url));
    const { status, stdout, stderr } = spawnSync(process.env.PYTHON ?? "python3", [script], {
      input,
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`the peer needs a Python with highspy, numpy and scipy: ${stderr}`);
    const run = JSON.parse(stdout);
    assert.ok(run.lower <= upper * (1 + 1e-5) && lower <= run.upper * (1 + 1e-5));
    return { ...run, method, width: widthOf(run, task.objective) };
  });
  const [best] = runs.sort((a, b) => b.done - a.done || (a.done ? a.seconds - b.seconds : a.width - b.width));
  const outcome = best.done ? "" : best.width === 1 ? "no value after " : `${digits(best.width)} wide after `;
  const ratio = best.seconds / ours;
  return {
    ratio,
    cells: [
      `${task.rows} rows, ${best.method}: ${outcome}${show(best.seconds)}`,
      `${best.done ? "" : "over "}${times(ratio)} faster`,
    ],
  };
}

const BRACKET_ALONE = ["--method", "grid", "--options", "1"];

function againstPeers(points, objective, isFirst) {
  const [name, problem] = [
    `${points.length}×${points[0].length}, ${objective}`,
    problemOf(points, objective),
  ];
  const [width, seconds] = objective === "ratio" ? [1e-4, 15] : [1e-3, 20];
  const ours = solved(problem, [...BRACKET_ALONE, "--tolerance", String(width)]);
  assert.equal(ours.result.status, "optimal");
  for (const [rows, methods] of [["lazy"], ...(isFirst ? [["all", ["ipm"]]] : [])]) {
    const { ratio, cells } = peer(
      { points, objective, rows, width },
      ours.seconds,
      ours.result.optimum,
      methods,
    );
    row(
      `${name}, to ${digits(width)}`,
      ours.text,
      ...cells,
      `${seconds} s, 10×`,
      ours.seconds <= seconds && ratio >= 10,
    );
  }
  const full = solved(problem, []);
  row(
    `${name}, defaults`,
    full.text,
    "",
    `${digits(widthOf(full.result.optimum, objective))} wide`,
    "1e-6",
    full.result.status === "optimal",
  );
}

function inAMinute(points, objective) {
  const { text, seconds, result } = solved(problemOf(points, objective), []);
  const share = 1 - result.optimum.lower / result.optimum.upper;
  const [target, met] = points.length <= 5_000 ? ["2 %", share <= 0.02] : ["66.5 s", seconds <= 66.5];
  row(
    `${points.length}×${points[0].length}, ${objective}, defaults`,
    text,
    "",
    `${(100 * share).toPrecision(2)} % wide`,
    target,
    met,
  );
}

export function buyers(tables) {
  const own = [skewedBuyers(1_000), skewedBuyers(1_000, 6), skewedBuyers(5_000)];
  for (const [i, points] of [...(tables.length > 0 ? tables : own), skewedBuyers(50_000)].entries())
    for (const objective of ["ratio", "expected-revenue"])
      (points.length <= 1_000 ? againstPeers : inAMinute)(
        points,
        objective,
        i === 0 && objective === "ratio",
      );
}

const secondsSince = (started) => (performance.now() - started) / 1000;

export async function grids() {
  const box = checkProblem({ set: { type: "box", lower: [2, 4], upper: [12, 12] } });
  for (const [perAxis, target] of [
    [61, 10],
    [101, 60],
  ]) {
    const started = performance.now();
    const { points, lower, upper } = await withGame(box, {}, async (game) => {
      const types = await typesOf(game, { spacing: "uniform", perAxis });
      const solution = await solveGrid(game, types);
      assert.ok(solution.complete);
      const { score } = new Referee(box, game).types(types, solution);
      return { points: types.map(({ point }) => point), lower: solution.estimate, upper: score };
    });
    const [seconds, name] = [secondsSince(started), `grid LP, ${perAxis}×${perAxis}`];
    const { cells } = peer({ points, objective: "ratio", rows: "lazy", width: 1e-6 }, seconds, {
      lower,
      upper,
    });
    row(
      `${name}, to 1e-6`,
      show(seconds),
      ...cells,
      `${target} s`,
      seconds <= target && upper - lower <= 1e-6,
    );
    const { text, seconds: all, result } = solved(box, ["--grid", `uniform:${perAxis}`]);
    row(
      `command: ${name}, with its menu`,
      text,
      "",
      "",
      `${target} s`,
      all <= target && result.grid !== null,
    );
  }
}

export function items() {
  for (const [count, width, seconds] of [
    [50, 1e-6, 20],
    [100, 1e-5, 60],
  ]) {
    const {
      text,
      seconds: took,
      result,
    } = solved(deepCuts(count), count === 50 ? [] : ["--tolerance", String(width)]);
    const loss = result.optimum.upper - result.menu.guarantee;
    row(
      `command: ${count} items, ${count} deep cuts`,
      text,
      "",
      `${digits(widthOf(result.optimum, "ratio"))} wide; the menu loses ${loss.toFixed(4)}`,
      `${digits(width)} in ${seconds} s; 0.01`,
      result.status === "optimal" && took <= seconds && loss <= 0.01,
    );
  }
}

/** The back end's three methods on the first LP alone, with rows to eight neighbours, beside our whole solve. */
export function methods() {
  return withGame(
    checkProblem(problemOf(skewedBuyers(1_000), "ratio")),
    { timeLimit: Infinity },
    async (game) => {
      const types = await typesOf(game, null);
      let started = performance.now();
      assert.ok((await solveGrid(game, types)).complete);
      const ours = secondsSince(started);
      const grid = new GridProgram(types, game, 25, game.set.names);
      const tree = new PointTree(grid.v);
      for (const [i, type] of grid.v.entries())
        for (const k of tree.nearest(type, 9).slice(1)) grid.forbid(i, k);
      for (const algorithm of game.set.solver.abilities.algorithms) {
        const session = game.set.solver.open(grid.program);
        started = performance.now();
        const isDone = session.solve(CAP.times * ours, { algorithm }).status === "optimal";
        const seconds = secondsSince(started);
        session.dispose();
        const theirs = `one round by HiGHS's ${algorithm} method: ${isDone ? "" : "stopped at "}${show(seconds)}`;
        row(
          "1000×3, ratio, all rounds",
          show(ours),
          theirs,
          `${isDone ? "" : "over "}${times(seconds / ours)} as long`,
          "",
        );
      }
    },
  );
}
