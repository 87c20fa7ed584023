import { quote, refuse } from "../../base/words.js";
import type { Result } from "../../model/result.js";
import type { SweepResult } from "../../sweep/result.js";
import { MOST_DIGITS } from "../numbers.js";
import { resultTables } from "./result.js";
import { sweepTables } from "./sweep.js";
import { tablesFile } from "./table.js";

export interface LatexOptions {
  /** It starts each table's label, as in `tab:result-menu`. */
  readonly name?: string;
  /** Whether the menu has a table. By default it has one if the solve restricted it. */
  readonly menu?: boolean;
  /** The significant digits of the bounds. */
  readonly digits?: number;
}

/** A result's comparison and menu, or a sweep's rows, as booktabs tables for `\input`. Bounds are rounded outward. */
export function formatLatex(
  subject: Result | SweepResult,
  { name, menu, digits }: LatexOptions = {},
): string {
  if (digits !== undefined && !(Number.isInteger(digits) && digits >= 1 && digits <= MOST_DIGITS))
    refuse("digits", `${quote(digits)} is not a whole number from 1 to ${MOST_DIGITS}`);
  return "format" in subject
    ? tablesFile(resultTables({ ...subject, digits }, menu), name ?? "result")
    : tablesFile(
        sweepTables(subject, digits).filter((table) => menu !== false || table.name !== "menu"),
        name ?? "sweep",
      );
}
