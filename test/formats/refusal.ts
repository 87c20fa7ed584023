import { InputError } from "../../src/base/errors.js";

/** The message of the `InputError` that `action` throws. Any other outcome fails the test. */
export function refusal(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error("the input was accepted");
}
