import { InputError, Undecided } from "../base/errors.js";
import { verify as check } from "../check/verify.js";
import { checkForm } from "../model/problem/check.js";
import type { Result, Verification } from "../model/result.js";

/**
 * Rechecks a result's bracket, its status and its menu's guarantee from the certificates that it carries, in
 * interval and exact arithmetic and without an LP solver. A problem that a program has put there in its own spelling,
 * say with fractions as text, is first read as `parseResult` would read it.
 */
export function verify(result: Result): Verification {
  const found = check(result);
  if (found.checks[0].holds) return found;
  try {
    return check({ ...result, problem: checkForm(result.problem) });
  } catch (error) {
    if (!(error instanceof InputError || error instanceof Undecided)) throw error;
    return { ...found, checks: [{ ...found.checks[0], reason: error.message }] };
  }
}
