import type { Buyers } from "../model/options.js";
import { itemNames } from "../model/problem/problem.js";
import type { Result } from "../model/result.js";
import { OutputError } from "./failure.js";
import type { ViewFlags } from "./flags.js";
import type { Outputs, PublishFlags } from "./outputs.js";
import { tell } from "./terminal.js";

/** The flags that say what to make of a result, under `solve` and `report`. */
export interface ResultFlags extends PublishFlags, ViewFlags {
  readonly explain?: boolean;
  readonly shadowPrices?: boolean;
  readonly menu?: string;
}

export async function resultFile(result: Result): Promise<string> {
  return (await import("../formats/json/result.js")).formatResult(result);
}

async function menuFile({ menu, problem }: Result): Promise<string> {
  if (!menu)
    throw new OutputError("the result has no menu, since none was designed or it has too many items to list");
  return (await import("../formats/menu.js")).formatMenuCsv(menu, itemNames(problem));
}

/** The result comes first, since the other files can be made from it. */
export async function saveResultFiles(outputs: Outputs, result: Result, buyers?: Buyers): Promise<void> {
  await outputs.write("out", () => resultFile(result));
  await outputs.write("menu", () => menuFile(result));
  await outputs.publish(result, buyers);
  if (outputs.files.menu && result.menu?.combine)
    tell("--menu: note: a CSV does not say that its rows combine, so evaluate it with --combine.");
}
