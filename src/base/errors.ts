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

/** An exact answer, or else why there is none. */
export async function unlessUndecided<T>(work: () => T | Promise<T>): Promise<T | Undecided> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Undecided) return error;
    throw error;
  }
}
