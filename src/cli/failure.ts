import { getSystemErrorMap } from "node:util";
import { InputError } from "../base/errors.js";

/** Exit statuses. `interrupted` is the shell's own number for Ctrl-C, and is for work left without an answer. */
export const EXIT = { done: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

/** Work was done, but could not be written. */
export class OutputError extends Error {
  override readonly name = "OutputError";
}

/** The cause in words. For an error of the system, that leaves out Node's code, call and path. */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? error.message;
}

/** Runs `work`, and puts the name of the file at fault before its refusal. The name may depend on the refusal. */
export async function blaming<T>(
  name: string | ((error: InputError) => string),
  work: () => T | Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError)
      throw new InputError(`${typeof name === "string" ? name : name(error)}: ${error.message}`, {
        cause: error,
      });
    throw error;
  }
}
