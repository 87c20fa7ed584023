import { SHARE, TIME_LIMIT } from "../base/budget.js";
import type { SolveOptions } from "../model/options.js";
import type { Problem } from "../model/problem/problem.js";
import { termsIn } from "../model/problem/terms.js";
import { interruptionOfWork } from "./terminal.js";

/** A solve that lets the event loop run often gets a thread to hear Ctrl-C only after these seconds, so a small one pays for none. */
const LISTEN_AFTER = 0.5;

/**
 * Call it before the input is read, and what it returns afterwards, for the time limit and the signal of a command.
 * Starting and reading count against the limit, up to a share of it. Waiting for input does not, so processor time
 * measures the reading.
 */
export function stopping(
  flags: Omit<SolveOptions, "rows" | "against"> & { readonly rows?: string },
): (problem: Problem) => Pick<SolveOptions, "timeLimit" | "signal"> {
  const [started, beforeReading] = [performance.now() / 1000, process.cpuUsage()];
  const { timeLimit = TIME_LIMIT, deterministic, combine, round, roundChances, rows, ending, form } = flags;
  return (problem) => {
    const spent = started + process.cpuUsage(beforeReading).user / 1e6;
    const mayBlock = [termsIn(problem), deterministic, combine, round, roundChances, rows, ending, form].some(
      Boolean,
    );
    return {
      timeLimit: timeLimit - Math.min(SHARE.reading * timeLimit, spent),
      signal: interruptionOfWork(mayBlock ? 0 : LISTEN_AFTER),
    };
  };
}
