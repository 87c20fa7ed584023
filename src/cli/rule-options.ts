import { readRows } from "../formats/read.js";
import type { RuleOptions } from "../model/menu/rules.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import type { ProblemFlags } from "./flags.js";
import { readWith } from "./input.js";

/** The seller's rules on the command line, where `rows` is a file. */
export type RuleFlags = Omit<RuleOptions, "rows"> & { readonly rows?: string };

export async function ruleOptions(flags: RuleFlags & ProblemFlags, problem: Problem): Promise<RuleOptions> {
  const { rows: file, price, ending, form } = flags;
  if (file === undefined) return { price, ending, form };
  // --format, --sheet and --range are about the problem's file.
  const { rows } = await readWith(
    file,
    { ...flags, format: undefined, sheet: undefined, range: undefined },
    (bytes, options) => readRows(bytes, itemNames(problem), options),
  );
  return { rows, price, ending, form };
}
