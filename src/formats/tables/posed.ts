import type { Vector } from "../../base/vector.js";
import type { Buyers } from "../../model/options.js";
import { blamingFlags, changed, type Reading, readingOf } from "../changes/apply.js";
import { withBeliefs } from "../changes/table-beliefs.js";
import type { ReadOptions } from "../options.js";
import { problemOf, setAround } from "./problem.js";

type Named = { readonly items?: readonly string[] };

/** The costs that the options give, if any is above 0. They may use parameters, and names that `where` gives. */
function costsUnder(named: Named, { values }: Buyers, options: ReadOptions): Vector | undefined {
  if (options.costs === undefined) return undefined;
  const { costs, parameter, where } = options;
  const around = readingOf({ ...named, set: setAround(values, "box") });
  const found = changed(around, { costs, parameter, where }).problem.costs;
  return found?.some((cost) => cost > 0) ? found : undefined;
}

/** The problem that a table's buyers pose under all the options but `cover`. */
export function posedBy(
  items: Named["items"],
  buyers: Buyers,
  options: ReadOptions,
  notes: string[],
): Reading {
  const named = { ...(items && { items }) };
  const posed = { ...named, ...problemOf(buyers, options, notes, costsUnder(named, buyers, options)) };
  const believed = options.beliefs ? withBeliefs(posed, buyers, options.beliefs, notes) : posed;
  return changed(
    blamingFlags([["beliefs", "--beliefs"]], () => readingOf(believed)),
    options,
  );
}
