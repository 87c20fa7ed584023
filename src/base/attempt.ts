import { OutOfTime, type Clock } from "./clock.js";
import { SolverError } from "./errors.js";

/** The answer of optional work, or the reason why it has none. */
export type Attempt<T> =
  | { readonly value: T; readonly failure?: never }
  | { readonly value?: never; readonly failure: OutOfTime | SolverError };

/** Only time and the back end may fail an attempt: a bug is thrown on. The clock carries the reason to the notes. */
export async function attempt<T>(clock: Clock, work: () => T | Promise<T>): Promise<Attempt<T>> {
  try {
    return { value: await work() };
  } catch (failure) {
    if (!(failure instanceof OutOfTime || failure instanceof SolverError)) throw failure;
    clock.record(failure);
    return { failure };
  }
}

/** The answer of optional work that is synchronous, unless its time runs out. */
export function ifInTime<T>(clock: Clock, work: () => T): T | undefined {
  try {
    return work();
  } catch (failure) {
    if (!(failure instanceof OutOfTime)) throw failure;
    clock.record(failure);
    return undefined;
  }
}
