import type { Result } from "../../model/result.js";
import type { SweepResult } from "../../sweep/result.js";
import { resultTables } from "./result.js";
import { sweepTables } from "./sweep.js";
import { tablesFile } from "./table.js";

/**
 * A result's comparison and menu, or a sweep's rows, as booktabs tables for `\input`. Lower bounds are rounded down
 * and upper bounds up. `name` starts each table's label, as in `tab:result-menu`. The menu has a table if the
 * solve restricted it, and `menu` overrides that either way.
 */
export function formatLatex(
  subject: Result | SweepResult,
  { name, menu }: { readonly name?: string; readonly menu?: boolean } = {},
): string {
  return "format" in subject
    ? tablesFile(resultTables(subject, menu), name ?? "result")
    : tablesFile(
        sweepTables(subject).filter((table) => menu !== false || table.name !== "menu"),
        name ?? "sweep",
      );
}
