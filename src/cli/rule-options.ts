import type { RuleOptions } from "../model/menu/rules.js";
import type { Problem } from "../model/problem/problem.js";
import type { ProblemFlags } from "./flags.js";

/** The seller's rules on the command line, where `rows` is a file. */
export type RuleFlags = Omit<RuleOptions, "rows"> & { readonly rows?: string };

export function ruleOptions(
  { price, ending, form }: RuleFlags & ProblemFlags,
  _: Problem,
): Promise<RuleOptions> {
  return Promise.resolve({ price, ending, form });
}
