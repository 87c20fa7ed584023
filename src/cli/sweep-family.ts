import { InputError } from "../base/errors.js";
import { quote } from "../base/words.js";
import { unusedParameters } from "../formats/changes/parameter.js";
import { goalOf } from "../game/game.js";
import { keysOf, variesCosts, type Family, type Variation } from "../sweep/family.js";
import { notesOnLabels } from "../sweep/math-label.js";
import { familyOf } from "../sweep/plan.js";
import { blaming } from "./failure.js";
import type { ProblemFlags } from "./flags.js";
import { readProblem } from "./input.js";
import { tell } from "./terminal.js";
import type { Varied } from "./values.js";

/** The flags that say which problems a sweep solves. */
export interface FamilyFlags extends ProblemFlags {
  readonly vary?: readonly Varied[];
  readonly label?: readonly string[];
  readonly random?: number;
  readonly items?: readonly [number, number];
  readonly maximize?: "gap";
  readonly evaluations?: number;
  readonly seed?: number;
}

const hasCount = (varied: Varied): varied is Variation => varied.count !== undefined;

/** The flags of a sweep over one problem as a plan, but for that problem. */
function planOf({ vary, label, items, maximize, evaluations, seed }: FamilyFlags) {
  if (!vary) throw new InputError("say what to sweep: --vary set.lower.0=0.01:1:20, or --random 100");
  if (items) throw new InputError("--items goes with --random, not with --vary");
  if (maximize) {
    if (!vary.some(hasCount)) return { vary, label, maximize, evaluations, seed };
    throw new InputError(
      "--vary: a search takes PATH=FROM:TO with no COUNT; --evaluations says how many points it tries",
    );
  }
  if (seed !== undefined)
    throw new InputError("--seed goes with --random or --maximize, not with --vary alone");
  if (vary.every(hasCount)) return { vary, label };
  throw new InputError(
    "--vary: expected PATH=FROM:TO:COUNT, such as set.lower.0=0.01:1:20; only --maximize takes no COUNT",
  );
}

/** The family that the command line names, with what messages call it and the file that output must not replace. */
export async function readFamily(
  file: string | undefined,
  flags: FamilyFlags,
): Promise<{ family: Family; name: string; path?: string }> {
  const { random, items, seed } = flags;
  if (flags.evaluations !== undefined && !flags.maximize)
    throw new InputError("--evaluations goes with --maximize");
  if (random !== undefined) {
    if (file !== undefined)
      throw new InputError(`--random draws its own problems, so it cannot take ${file}`);
    return { name: "--random", family: familyOf({ random, items, seed }) };
  }
  const plan = planOf(flags);
  const { problem, written = problem, buyers, name, path } = await readProblem(file, flags);
  const family = familyOf({ problem: written, ...plan });
  for (const note of notesOnLabels(plan.label)) tell(`--label: note: ${note}`);
  const varied = plan.vary.map((variation) => keysOf(variation.path, written).join("."));
  for (const unused of unusedParameters(written).filter((each) => varied.includes(`parameters.${each}`)))
    tell(
      `${name}: note: Nothing in the problem uses the parameter ${quote(unused)}, so varying it changes no result.`,
    );
  // Under a share, a table's hull or box is built on those who value something above its cost.
  if (
    buyers &&
    family.type !== "random" &&
    flags.as !== "points" &&
    !goalOf(problem).floors.counts(0) &&
    (await blaming(name, () => variesCosts(family)))
  )
    tell(
      `${name}: note: The set is built once, on the buyers who value something above its cost before the sweep. It stays the same as the costs vary.`,
    );
  return { name, path, family };
}
