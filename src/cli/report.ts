import { verify } from "../check/verify.js";
import { parseResult } from "../formats/json/result.js";
import type { Result } from "../model/result.js";
import { checkReportable } from "../report/reportable.js";
import { resultText } from "../report/text/result.js";
import { isUncertified } from "../report/words.js";
import { blaming, EXIT } from "./failure.js";
import { Outputs } from "./outputs.js";
import { nameOf, readBytes } from "./read-file.js";
import { saveResultFiles, type ResultFlags } from "./result-files.js";
import { print, tell } from "./terminal.js";

/** The result with the phases of its optimum, which a few small LPs find from its certificate. */
async function explained(result: Result, name: string): Promise<Result> {
  const { explainSaved } = await import("../explain/explain.js");
  const { explanation, note } = await blaming(name, () => explainSaved(result));
  if (note) tell(`${name}: note: ${note}`);
  return { ...result, ...(explanation && { explanation }) };
}

export async function run(file: string, flags: ResultFlags): Promise<void> {
  const [name, bytes] = [nameOf(file), await readBytes(file)];
  const result = await blaming(name, () => parseResult(bytes));
  await blaming(name, () => {
    checkReportable(result);
  });
  const outputs = new Outputs(flags, file);
  // A report calls its bounds proved, and a file may have changed since they were.
  const { checks, unchecked } = await blaming(name, () => verify(result));
  const fault = isUncertified(result) && !result.menu ? undefined : checks.find(({ holds }) => !holds);
  if (fault) {
    tell(`${name}: not reported, since it fails the check that ${fault.claim}: ${fault.reason}`);
    process.exitCode = EXIT.failed;
    return;
  }
  const needsPhases = flags.explain && (!result.explanation || result.explanation.rough);
  const reported = { ...(needsPhases ? await explained(result, name) : result), unchecked };
  await saveResultFiles(outputs, reported);
  if (!outputs.onStdout) print(resultText(reported, flags));
}
