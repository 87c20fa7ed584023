import { solve } from "../api/solve.js";
import { InputError } from "../base/errors.js";
import { readOptionsIn } from "../formats/options.js";
import { poseLike } from "../formats/repose.js";
import type { SolveOptions } from "../model/options.js";
import { resultText } from "../report/text/result.js";
import { readAgainst } from "./against.js";
import { blaming } from "./failure.js";
import { solverOptions, type ProblemFlags } from "./flags.js";
import { readProblem } from "./input.js";
import { Outputs } from "./outputs.js";
import { useSecondCore } from "./partner.js";
import { showBracket, withProgress } from "./progress.js";
import { resultFile, saveResultFiles, type ResultFlags } from "./result-files.js";
import { type RuleFlags, ruleOptions } from "./rule-options.js";
import { stopping } from "./stopping.js";
import { print } from "./terminal.js";

interface Flags
  extends
    ProblemFlags,
    ResultFlags,
    RuleFlags,
    Omit<SolveOptions, "onProgress" | "signal" | "against" | "pose" | keyof RuleFlags> {
  readonly against?: string;
  readonly json?: boolean;
  readonly out?: string;
}

export async function run(file: string | undefined, flags: Flags): Promise<void> {
  const stopsFor = stopping(flags);
  const beforeReading = process.cpuUsage();
  const { problem, buyers, name, path } = await readProblem(file, flags);
  const pose = poseLike(problem, readOptionsIn(flags), process.cpuUsage(beforeReading).user / 1e6);
  const outputs = new Outputs(flags, path, flags.against);
  const { onStdout } = outputs;
  if (flags.json && onStdout && onStdout !== "out") {
    throw new InputError(`--json and --${onStdout} cannot both go to standard output`);
  }

  const { method, grid, options, round, roundChances, deterministic, combine, tradeOff, compare, explain } =
    flags;
  const settings = {
    ...solverOptions(flags),
    ...(await ruleOptions(flags, problem)),
    against: await readAgainst(flags, problem),
    ...stopsFor(problem),
    method,
    grid,
    options,
    round,
    roundChances,
    deterministic,
    combine,
    tradeOff,
    compare,
    explain,
    fit: flags.fit,
    validate: flags.validate,
    pose,
  };
  useSecondCore();
  const result = await withProgress((show) =>
    blaming(name, () =>
      solve(problem, { ...settings, buyers, onProgress: showBracket(show, flags.tolerance) }),
    ),
  );

  await saveResultFiles(outputs, result, buyers);
  if (onStdout) return;
  print(flags.json ? await resultFile(result) : resultText(result, { ...flags, labels: buyers?.labels }));
}
