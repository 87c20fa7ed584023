import { readMenu } from "../formats/read.js";
import type { Menu } from "../model/menu/option.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import type { ProblemFlags } from "./flags.js";
import { readWith } from "./input.js";

/** The flags by which a menu's file is read. `--format`, `--sheet` and `--range` are about the problem's. */
export const forMenus = (flags: ProblemFlags): ProblemFlags => ({
  ...flags,
  format: undefined,
  sheet: undefined,
  range: undefined,
});

/** The list in use that `--against` names. */
export async function readAgainst(
  { against, ...flags }: ProblemFlags & { readonly against?: string },
  problem: Problem,
): Promise<Menu | undefined> {
  if (against === undefined) return undefined;
  const read = await readWith(against, forMenus(flags), (bytes, options) =>
    readMenu(bytes, itemNames(problem), options),
  );
  return read.menu;
}
