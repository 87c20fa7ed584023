import { InputError } from "../base/errors.js";
import { resultText } from "../report/text/result.js";
import { itemNames } from "../problem/problem.js";
import type { Result, SolveOptions } from "../solve/result.js";
import type { Buyers } from "../solve/sample/buyers.js";
import { solve } from "../solve/solve.js";
import { checkDestinations } from "./destination.js";
import { blankDocument } from "./document.js";
import { blaming, EXIT, messageOf, OutputError } from "./failure.js";
import { solverOptions, type ProblemFlags } from "./flags.js";
import { readProblem } from "./input.js";
import { showBracket, withProgress } from "./progress.js";
import { interruption, print, tell } from "./terminal.js";
import { save } from "./write-file.js";

interface Flags extends ProblemFlags, Omit<SolveOptions, "onProgress" | "signal"> {
  readonly shadowPrices?: boolean;
  readonly json?: boolean;
  readonly out?: string;
  readonly menu?: string;
  readonly report?: string;
}

async function resultFile(result: Result): Promise<string> {
  return (await import("../formats/json/result.js")).formatResult(result);
}

async function menuFile({ menu, problem }: Result): Promise<string> {
  if (!menu) throw new OutputError("the menu has too many items to list");
  return (await import("../formats/menu.js")).formatMenuCsv(menu, itemNames(problem));
}

async function reportFile(result: Result, buyers?: Buyers): Promise<string> {
  return (await import("../report/page/result.js")).renderReport(result, await blankDocument(), buyers);
}

/** In the order of writing: the result first, since it holds the menu too. */
const FILES = [
  ["out", resultFile],
  ["menu", menuFile],
  ["report", reportFile],
] as const;

export async function run(file: string | undefined, flags: Flags): Promise<void> {
  const { problem, buyers, name, path } = await readProblem(file, flags);
  const destinations = checkDestinations({ out: flags.out, menu: flags.menu, report: flags.report }, path);
  const onStdout = FILES.find(([flag]) => destinations[flag]?.kind === "stdout")?.[0];
  if (flags.json && onStdout && onStdout !== "out") {
    throw new InputError(`--json and --${onStdout} cannot both go to standard output`);
  }

  const { method, grid, options, round, roundChances, deterministic, combine, tradeOff } = flags;
  const settings = {
    ...solverOptions(flags),
    method,
    grid,
    options,
    round,
    roundChances,
    deterministic,
    combine,
    tradeOff,
  };
  const signal = interruption();
  const result = await withProgress((show) =>
    blaming(name, () =>
      solve(problem, { ...settings, buyers, signal, onProgress: showBracket(show, flags.tolerance) }),
    ),
  );

  // One file that fails must not cost the others, nor the answer on the screen.
  for (const [flag, write] of FILES) {
    const destination = destinations[flag];
    try {
      if (destination) await save(destination, await write(result, buyers));
    } catch (error) {
      tell(`--${flag}: ${messageOf(error)}`);
      process.exitCode = EXIT.failed;
    }
  }
  if (destinations.menu && result.menu?.combine)
    tell("--menu: note: a CSV does not say that its rows combine, so evaluate it with --combine.");
  if (onStdout) return;
  print(
    flags.json
      ? await resultFile(result)
      : resultText(result, { allShadowPrices: flags.shadowPrices, labels: buyers?.labels }),
  );
}
