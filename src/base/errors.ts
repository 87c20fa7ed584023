import { OutOfTime } from "./clock.js";

/** The caller's problem, menu, file or option is at fault. The message names the place, the cause and the value. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** The LP back end failed on a program that the answer cannot do without. */
export class SolverError extends Error {
  override readonly name = "SolverError";
}

/** A question that must be answered exactly has no answer within the work that is allowed for it. */
export class Undecided extends SolverError {}

/** The value of optional work, or undefined if it ran out of time or the back end failed on it. */
export async function attempt<T>(
  work: () => T | Promise<T>,
  onFailure?: (error: Error) => void,
): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof OutOfTime || error instanceof SolverError)) throw error;
    onFailure?.(error);
    return undefined;
  }
}
