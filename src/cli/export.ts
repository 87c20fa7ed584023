import { exportProgram } from "../api/export.js";
import { InputError } from "../base/errors.js";
import type { GridChoice } from "../model/options.js";
import { Destinations } from "./destination.js";
import { blaming } from "./failure.js";
import type { ProblemFlags } from "./flags.js";
import { readProblem } from "./input.js";
import { print } from "./terminal.js";
import { save } from "./write-file.js";

interface Flags extends Omit<ProblemFlags, "format"> {
  readonly inputFormat?: ProblemFlags["format"];
  readonly program: "grid" | "seller" | "nature";
  readonly format?: "lp" | "mps";
  readonly grid?: GridChoice;
  readonly knots?: number;
  readonly tolerance?: number;
  readonly out?: string;
}

export async function run(file: string | undefined, flags: Flags): Promise<void> {
  const { program, grid, knots, tolerance } = flags;
  const foreign = program === "grid" ? (["knots", "tolerance"] as const) : (["grid"] as const);
  const stray = foreign.find((flag) => flags[flag] !== undefined);
  if (stray) throw new InputError(`--${stray} does not apply to --program ${program}`);

  const { problem, name, path } = await readProblem(file, { ...flags, format: flags.inputFormat });
  const { out } = new Destinations(path).claimAll({ out: flags.out });
  const format = flags.format ?? (/\.mps$/i.test(flags.out ?? "") ? "mps" : "lp");
  const text = await blaming(name, () => exportProgram(problem, { program, format, grid, knots, tolerance }));
  if (out) await save(out, text);
  else print(text);
}
