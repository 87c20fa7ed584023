import { availableParallelism } from "node:os";
import { InputError } from "../base/errors.js";
import { goalOf } from "../game/game.js";
import { pointsOf, shardOf, variesCosts, type Family, type Variation } from "../sweep/family.js";
import { familyOf } from "../sweep/plan.js";
import { rowOf, sweepResult, type SweepRow } from "../sweep/result.js";
import { blaming, EXIT } from "./failure.js";
import { solverOptions, type ProblemFlags, type SolverFlags } from "./flags.js";
import { prepareFolder } from "./folder.js";
import { readProblem } from "./input.js";
import { Outputs, type PublishFlags } from "./outputs.js";
import { withProgress } from "./progress.js";
import { openOutput } from "./sweep-output.js";
import { solveInOrder } from "./sweep-pool.js";
import { planProblems } from "./sweep-problems.js";
import { SweepTable } from "./sweep-table.js";
import { interruption, print, tell } from "./terminal.js";

/** The rows that a terminal shows of a sweep that is saved. */
const PREVIEW_ROWS = 50;

interface Flags extends ProblemFlags, SolverFlags, PublishFlags {
  readonly vary?: readonly Variation[];
  readonly label?: readonly string[];
  readonly random?: number;
  readonly items?: readonly [number, number];
  readonly seed?: number;
  readonly workers?: number;
  readonly shard?: readonly [number, number];
  readonly out?: string;
  readonly problems?: string;
}

async function readFamily(
  file: string | undefined,
  flags: Flags,
): Promise<{ family: Family; name: string; path?: string }> {
  const { vary, label, random, items, seed } = flags;
  if (random !== undefined) {
    if (file !== undefined)
      throw new InputError(`--random draws its own problems, so it cannot take ${file}`);
    return { name: "--random", family: familyOf({ random, items, seed }) };
  }
  if (!vary) throw new InputError("say what to sweep: --vary set.lower.0=0.01:1:20, or --random 100");
  if (items || seed !== undefined)
    throw new InputError("--items and --seed go with --random, not with --vary");
  const { problem, written = problem, buyers, name, path } = await readProblem(file, flags);
  const family = familyOf({ problem: written, vary, label });
  // Under a share, a table's hull or box is built on those who value something above its cost.
  if (
    buyers &&
    family.type === "varied" &&
    flags.as !== "points" &&
    !goalOf(problem).floors.counts(0) &&
    (await blaming(name, () => variesCosts(family)))
  )
    tell(
      `${name}: note: The set is built once, on the buyers who value something above its cost before the sweep. It stays the same as the costs vary.`,
    );
  return { name, path, family };
}

function progressText(done: number, total: number, secondsEach: number): string {
  const seconds = Math.ceil((total - done) * secondsEach);
  return `${done} of ${total} points, about ${seconds < 120 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`;
}

function tellOfTrouble(rows: readonly SweepRow[]): void {
  const open = rows.filter(({ status }) => status === "open");
  const failed = rows.filter(({ status }) => status === "failed");
  if (open.length > 0)
    tell(`${open.length} of ${rows.length} points are open: proved, but wider than the tolerance`);
  if (failed.length === 0) return;
  tell(`${failed.length} of ${rows.length} points failed; the first: ${failed[0].error ?? ""}`);
  if (failed.length === rows.length) process.exitCode = EXIT.failed;
}

export async function run(file: string | undefined, flags: Flags): Promise<void> {
  const { family, name, path } = await readFamily(file, flags);
  const all = await blaming(name, () => pointsOf(family));
  const points = shardOf(all, ...(flags.shard ?? [1, 1]));
  prepareFolder("problems", flags.problems);
  // A program gets CSV on standard output, and a person a table.
  const outputs = new Outputs({ ...flags, out: flags.out ?? (process.stdout.isTTY ? undefined : "-") }, path);
  const { out } = outputs.files;
  const saveProblems =
    flags.problems === undefined
      ? undefined
      : planProblems(flags.problems, outputs.destinations, family, points, all);
  const sweep = { family, options: solverOptions(flags) };
  const output = await openOutput(out, new SweepTable(sweep), points);
  const rows = output.finished.map((outcome, i) => rowOf(points[i], outcome));
  const resumed = rows.length;
  if (resumed > 0) tell(`${out?.name ?? ""} has ${resumed} of the ${points.length} points already`);
  await saveProblems?.();

  const signal = interruption();
  const start = performance.now();
  // Rows on the terminal are their own progress, and a bar would be drawn over them.
  const wantsBar = out?.kind !== "stdout" || !process.stdout.isTTY;
  await withProgress(async (show) => {
    const workers = flags.workers ?? availableParallelism();
    for await (const outcome of solveInOrder(sweep, points.slice(resumed), workers, signal)) {
      const point = points[rows.length];
      output.append(point, outcome);
      rows.push(rowOf(point, outcome));
      const secondsEach = (performance.now() - start) / 1000 / (rows.length - resumed);
      show(rows.length / points.length, progressText(rows.length, points.length, secondsEach));
    }
  }, wantsBar).finally(output.close);

  const result = sweepResult(family, rows, flags.label);
  if (process.stdout.isTTY && !outputs.onStdout && rows.length > 0)
    print((await import("../report/text/sweep.js")).sweepText(result, out && PREVIEW_ROWS));
  if (rows.length < points.length) {
    const advice = out?.kind === "file" ? "; the same command resumes" : "";
    tell(`interrupted after ${rows.length} of ${points.length} points${advice}`);
    process.exitCode = EXIT.interrupted;
    return;
  }
  tellOfTrouble(rows);
  await outputs.publish(result);
}
