import { quote, refuse } from "../../base/words.js";
import { checkShape, isRecord } from "../../model/problem/check-shape.js";
import { checkForm } from "../../model/problem/check.js";
import { formatFault } from "../../model/problem/format.js";
import { RESULT_FORMAT, type Result } from "../../model/result.js";
import { readText } from "../text.js";
import { readJson, within } from "./reader.js";
import { resultSchema } from "./result-schema.js";
import { writeJson } from "./writer.js";

/** Refuses every format that this release does not know. */
export function checkResultFormat(format: unknown): void {
  if (format === 1 || format === 2 || format === RESULT_FORMAT) return;
  if (typeof format === "number" && format > RESULT_FORMAT) {
    refuse(
      "format",
      `the result is in format ${format}, newer than format ${RESULT_FORMAT} of this release; update maximin-menu`,
    );
  }
  refuse("format", `expected 1, 2 or ${RESULT_FORMAT}, found ${quote(format)}`);
}

function checkResult(data: unknown): Result {
  if (!isRecord(data) || !("format" in data)) {
    const what =
      isRecord(data) && "set" in data
        ? "is a problem, not a result"
        : `has no "format", so it is not a result`;
    refuse("", `this ${what}; "solve --out FILE" saves one`);
  }
  checkResultFormat(data.format);
  if (data.problem === undefined) refuse("problem", "missing; a result holds the problem that it solves");
  const problem = within("problem", () => checkForm(data.problem));
  const shaped = checkShape(resultSchema, data);
  const fault = formatFault(shaped.format, problem, shaped);
  if (fault) refuse("format", fault);
  // The schema's own copy has its fields in another order, and would not be saved as it was read.
  return { ...(data as unknown as Result), problem };
}

/** Reads a saved result, with every field that it has. This checks its shape; `verify` checks its claims. */
export function parseResult(input: string | Uint8Array): Result {
  // Results are written in UTF-8. A code page is not guessed, since there is no note in which to say so.
  return readJson(readText(input, "utf-8", []), checkResult);
}

/** The text of a result file. Throws an `InputError` for a custom set, which is code. */
export function formatResult(result: Result): string {
  return writeJson(result);
}
