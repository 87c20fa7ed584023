import { availableParallelism } from "node:os";
import { InputError } from "../base/errors.js";
import { writeJson } from "../formats/json/writer.js";
import { Course } from "../sweep/course.js";
import { sweepResult, type SweepResult } from "../sweep/result.js";
import type { SweepRow } from "../sweep/row.js";
import { checkSweep, type PointOptions } from "../sweep/sweep.js";
import { blaming, EXIT } from "./failure.js";
import { solverOptions, type ViewFlags } from "./flags.js";
import { prepareFolder } from "./folder.js";
import { Outputs, type PublishFlags } from "./outputs.js";
import { withProgress } from "./progress.js";
import { type FamilyFlags, readFamily } from "./sweep-family.js";
import { readShards } from "./sweep-join.js";
import { openOutput } from "./sweep-output.js";
import { solveInOrder } from "./sweep-pool.js";
import { planProblems } from "./sweep-problems.js";
import { SweepTable } from "./sweep-table.js";
import { interruption, print, tell } from "./terminal.js";

/** The rows that a terminal shows of a sweep that is saved. */
const PREVIEW_ROWS = { short: 12, verbose: 50 };

interface Flags extends FamilyFlags, PointOptions, PublishFlags, ViewFlags {
  readonly workers?: number;
  readonly shard?: readonly [number, number];
  readonly join?: readonly string[];
  readonly json?: boolean;
  readonly out?: string;
  readonly problems?: string;
}

/** A sweep is resumed by a hash of these, so they keep their order, and one that is not given leaves no trace. */
function pointOptions(flags: Flags): PointOptions {
  const { compare, options, round, roundChances, deterministic, combine } = flags;
  return { ...solverOptions(flags), compare, options, round, roundChances, deterministic, combine };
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

/** Prints what has not gone out as CSV. Where no table names a search's best row, a message does. */
async function show(result: SweepResult, flags: Flags, { onStdout, files }: Outputs): Promise<void> {
  const [{ json }, most] = [flags, files.out && PREVIEW_ROWS[flags.verbose ? "verbose" : "short"]];
  if (json) print(writeJson(result));
  if (!json && process.stdout.isTTY && !onStdout && result.rows.length > 0)
    print((await import("../report/text/sweep.js")).sweepText(result, flags, most));
  else if (result.type === "search") tell((await import("../report/sweep/words.js")).searchVerdict(result));
}

export async function run(file: string | undefined, flags: Flags): Promise<void> {
  const { family, name, path } = await readFamily(file, flags);
  const sweep = { family, options: pointOptions(flags) };
  checkSweep(family, sweep.options);
  const courseOf = () => blaming(name, () => new Course(family, flags.shard));
  const [course, fresh] = [await courseOf(), new SweepTable(sweep)];
  const { rows, size } = course;
  prepareFolder("problems", flags.problems);
  // A program gets CSV on standard output, and a person a table.
  const usualOut = process.stdout.isTTY || flags.json ? undefined : "-";
  const outputs = new Outputs({ ...flags, out: flags.out ?? usualOut }, path);
  if (flags.json && outputs.onStdout)
    throw new InputError(`--json and --${outputs.onStdout} cannot both go to standard output`);
  const { out } = outputs.files;
  const saveProblems =
    flags.problems === undefined
      ? undefined
      : planProblems(flags.problems, outputs.destinations, family, course);
  const joined = flags.join && (await readShards(flags.join, fresh, await courseOf(), outputs.destinations));
  const known = family.type === "search" ? null : course.upcoming;
  const { table, write, close } = await openOutput(out, fresh, course);
  const resumed = rows.length;
  if (resumed > 0) tell(`${out?.name ?? ""} has ${resumed} of the ${size} points already`);
  if (table !== fresh)
    tell(
      `${out?.name ?? ""}: note: It is from an earlier release, and goes on in its own columns, without the best of each class.`,
    );
  if (known) await saveProblems?.(known);

  const signal = interruption();
  const start = performance.now();
  // Rows on the terminal are their own progress, and a bar would be drawn over them.
  const wantsBar = out?.kind !== "stdout" || !process.stdout.isTTY;
  await withProgress(async (showProgress) => {
    const workers = flags.workers ?? availableParallelism();
    for await (const cells of joined?.slice(resumed) ?? solveInOrder(sweep, course, workers, signal)) {
      write(table.line(course.add(table.kept(cells)).point, cells));
      const secondsEach = (performance.now() - start) / 1000 / (rows.length - resumed);
      showProgress(rows.length / size, progressText(rows.length, size, secondsEach));
    }
  }, wantsBar).finally(close);
  if (!known) await saveProblems?.(rows.map(({ point }) => point));

  const result = sweepResult(family, rows, flags.label);
  await show(result, flags, outputs);
  if (rows.length < size) {
    const advice = out?.kind === "file" ? "; the same command resumes" : "";
    tell(`interrupted after ${rows.length} of ${size} points${advice}`);
    process.exitCode = EXIT.interrupted;
    return;
  }
  tellOfTrouble(rows);
  await outputs.publish(result);
}
