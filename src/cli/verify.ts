import { verify } from "../check/verify.js";
import { parseResult } from "../formats/json/result.js";
import { writeJson } from "../formats/json/writer.js";
import { verificationText } from "../report/text/verification.js";
import { blaming, EXIT } from "./failure.js";
import type { ViewFlags } from "./flags.js";
import { nameOf, readBytes } from "./read-file.js";
import { print } from "./terminal.js";

export async function run(file: string, flags: ViewFlags & { readonly json?: boolean }): Promise<void> {
  const bytes = await readBytes(file);
  const result = await blaming(nameOf(file), () => parseResult(bytes));
  const verification = await blaming(nameOf(file), () => verify(result));
  // Set before printing, so that a closed pipe cannot turn a failure into a pass.
  if (!verification.valid) process.exitCode = EXIT.failed;
  print(flags.json ? writeJson(verification) : verificationText(verification, result, flags));
}
