/** The caller's problem, menu, file or option is at fault. The message names the place, the cause and the value. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** The LP back end failed on a program that the answer cannot do without. */
export class SolverError extends Error {
  override readonly name = "SolverError";
}
