import { InputError } from "../base/errors.js";
import type { ReadOptions } from "../formats/options.js";
import { parseBox, withObjective } from "../formats/problem.js";
import { readWrittenProblem } from "../formats/read.js";
import type { Buyers } from "../formats/tables/buyers.js";
import { checkProblem } from "../problem/check.js";
import type { Problem } from "../problem/problem.js";
import type { ProblemInput } from "../problem/written.js";
import { examplePath } from "./catalogue.js";
import { blaming } from "./failure.js";
import type { ProblemFlags } from "./flags.js";
import { nameOf, readBytes } from "./read-file.js";
import { tell } from "./terminal.js";

/** A problem, with what messages call it and the file, if any, that output must not replace. */
export interface Source {
  readonly problem: Problem;
  /** With its fractions as the file has them. */
  readonly written?: ProblemInput;
  /** A table's buyers, those whom the set leaves out too. */
  readonly buyers?: Buyers;
  readonly name: string;
  readonly path?: string;
}

/** Whether a flag stands in for the problem file. */
export function givenByFlag({ example, box }: ProblemFlags): boolean {
  return example !== undefined || box !== undefined;
}

/** Reads and parses a file. Its name goes before the reader's refusal and before each of its notes. */
export async function readWith<T extends { notes: readonly string[]; summary?: readonly string[] }>(
  path: string,
  flags: ProblemFlags,
  parse: (bytes: Uint8Array, options: ReadOptions) => Promise<T>,
  name = nameOf(path),
): Promise<T> {
  const bytes = await readBytes(path);
  const parsed = await blaming(name, () => parse(bytes, { ...flags, fileName: path }));
  for (const line of parsed.summary ?? []) tell(`${name}: ${line}`);
  for (const note of parsed.notes) tell(`${name}: note: ${note}`);
  return parsed;
}

/** The problem that the command line names, in one of its four ways. */
export async function readProblem(file: string | undefined, flags: ProblemFlags): Promise<Source> {
  const { example, box } = flags;
  if (file !== undefined && givenByFlag(flags)) {
    throw new InputError(
      `give one problem, not both ${file} and ${box === undefined ? "--example" : "--box"}`,
    );
  }
  if (box !== undefined) {
    const problem = await blaming("--box", () => checkProblem(withObjective(parseBox(box), flags.objective)));
    return { name: "--box", problem };
  }
  const path = example === undefined ? file : examplePath(example);
  if (path === undefined) {
    throw new InputError(
      "give a problem: a file, - for standard input, --example NAME or --box 0.01:1,0.5:1",
    );
  }
  const name = example === undefined ? nameOf(path) : `example ${example}`;
  const { problem, written, buyers } = await readWith(path, flags, readWrittenProblem, name);
  return { name, path, problem, written, buyers };
}
