import { availableParallelism } from "node:os";
import { InputError } from "../base/errors.js";
import { goalOf } from "../game/game.js";
import { pointsOf, shardOf, variesCosts, type Cell, type Family, type Variation } from "../sweep/family.js";
import { checkDestinations, type Destination } from "./destination.js";
import { blankDocument } from "./document.js";
import { blaming, EXIT } from "./failure.js";
import { solverOptions, type ProblemFlags, type SolverFlags } from "./flags.js";
import { readProblem } from "./input.js";
import { withProgress } from "./progress.js";
import { openOutput } from "./sweep-output.js";
import { solveInOrder } from "./sweep-pool.js";
import { SweepTable } from "./sweep-table.js";
import { interruption, tell } from "./terminal.js";
import { save } from "./write-file.js";

interface Flags extends ProblemFlags, SolverFlags {
  readonly vary?: readonly Variation[];
  readonly random?: number;
  readonly items?: readonly [number, number];
  readonly seed?: number;
  readonly workers?: number;
  readonly shard?: readonly [number, number];
  readonly out?: string;
  readonly report?: string;
}

async function readFamily(
  file: string | undefined,
  flags: Flags,
): Promise<{ family: Family; name: string; path?: string }> {
  const { vary, random, items, seed } = flags;
  if (random !== undefined) {
    if (file !== undefined)
      throw new InputError(`--random draws its own problems, so it cannot take ${file}`);
    return {
      name: "--random",
      family: { type: "random", count: random, items: items ?? [2, 6], seed: seed ?? 1 },
    };
  }
  if (!vary) throw new InputError("say what to sweep: --vary set.lower.0=0.01:1:20, or --random 100");
  if (items || seed !== undefined)
    throw new InputError("--items and --seed go with --random, not with --vary");
  const { problem, written = problem, buyers, name, path } = await readProblem(file, flags);
  const family = { type: "varied", problem: written, variations: vary } as const;
  // Under a share, a table's hull or box is built on those who value something above its cost.
  if (
    buyers &&
    flags.as !== "points" &&
    goalOf(problem).floors.isShare &&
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

function tellOfTrouble({ columns }: SweepTable, rows: readonly Cell[][]): void {
  const [status, error] = [columns.indexOf("status"), columns.indexOf("error")];
  const open = rows.filter((row) => row[status] === "open");
  const failed = rows.filter((row) => row[status] === "failed");
  if (open.length > 0)
    tell(`${open.length} of ${rows.length} points are open: proved, but wider than the tolerance`);
  if (failed.length === 0) return;
  tell(`${failed.length} of ${rows.length} points failed; the first: ${failed[0][error] ?? ""}`);
  if (failed.length === rows.length) process.exitCode = EXIT.failed;
}

async function saveReport(
  report: Destination,
  { columns, varied }: SweepTable,
  rows: Cell[][],
): Promise<void> {
  const { renderSweepReport } = await import("../report/page/sweep.js");
  await save(report, renderSweepReport({ columns, varied, rows }, await blankDocument()));
}

export async function run(file: string | undefined, flags: Flags): Promise<void> {
  const { family, name, path } = await readFamily(file, flags);
  const points = shardOf(await blaming(name, () => pointsOf(family)), ...(flags.shard ?? [1, 1]));
  const { out, report } = checkDestinations({ out: flags.out ?? "-", report: flags.report }, path);
  const sweep = { family, options: solverOptions(flags) };
  const table = new SweepTable(sweep);
  const output = await openOutput(out, table, points);
  const rows = [...output.finished];
  const resumed = rows.length;
  if (resumed > 0) tell(`${out?.name ?? ""} has ${resumed} of the ${points.length} points already`);

  const signal = interruption();
  const start = performance.now();
  // Rows on the terminal are their own progress, and a bar would be drawn over them.
  const wantsBar = out?.kind !== "stdout" || !process.stdout.isTTY;
  await withProgress(async (show) => {
    const workers = flags.workers ?? availableParallelism();
    for await (const outcome of solveInOrder(sweep, points.slice(resumed), workers, signal)) {
      const row = [...points[rows.length], ...outcome];
      output.append(table.line(row));
      rows.push(row);
      const secondsEach = (performance.now() - start) / 1000 / (rows.length - resumed);
      show(rows.length / points.length, progressText(rows.length, points.length, secondsEach));
    }
  }, wantsBar).finally(output.close);

  if (rows.length < points.length) {
    const advice = out?.kind === "file" ? "; the same command resumes" : "";
    tell(`interrupted after ${rows.length} of ${points.length} points${advice}`);
    process.exitCode = EXIT.interrupted;
    return;
  }
  tellOfTrouble(table, rows);
  if (report) await saveReport(report, table, rows);
}
