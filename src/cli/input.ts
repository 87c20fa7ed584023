import { InputError } from "../base/errors.js";
import { readOptionsIn, type ReadOptions } from "../formats/options.js";
import { parseWrittenProblem } from "../formats/problem.js";
import { readWrittenProblem } from "../formats/read.js";
import type { Buyers } from "../formats/tables/buyers.js";
import type { Problem } from "../model/problem/problem.js";
import type { ProblemInput } from "../model/problem/written.js";
import { examplePath } from "./catalogue.js";
import { blaming } from "./failure.js";
import type { ProblemFlags } from "./flags.js";
import { nameOf, readBytes } from "./read-file.js";
import { tell } from "./terminal.js";

/** A problem, with what messages call it and the file, if any, that output must not replace. */
export interface Source {
  readonly problem: Problem;
  /** With its fractions and parameters as the file has them. */
  readonly written?: ProblemInput;
  /** A table's buyers, those whom the set leaves out too. */
  readonly buyers?: Buyers;
  readonly name: string;
  readonly path?: string;
}

/** Whether a flag can stand in for the problem file. */
export function givenByFlag({ example, box, where }: ProblemFlags): boolean {
  return example !== undefined || box !== undefined || where !== undefined;
}

/** A table's summary, with the indented lines on its items' ranges put on the first one. */
function compact(summary: readonly string[]): string[] {
  const ranges = summary.filter((line) => line.startsWith(" ")).map((line) => line.trim());
  return summary
    .filter((line) => !line.startsWith(" "))
    .map((line, k) => (k === 0 ? `${line} ${ranges.join("; ")}` : line));
}

/** Reads and parses a file. Its name goes before the reader's refusal and before each of its notes. */
export async function readWith<T extends { notes: readonly string[]; summary?: readonly string[] }>(
  path: string,
  flags: ProblemFlags,
  parse: (bytes: Uint8Array, options: ReadOptions) => Promise<T>,
  name = nameOf(path),
): Promise<T> {
  const bytes = await readBytes(path);
  const parsed = await blaming(name, () => parse(bytes, { ...readOptionsIn(flags), fileName: path }));
  const { summary = [] } = parsed;
  for (const line of flags.verbose ? summary : compact(summary)) tell(`${name}: ${line}`);
  for (const note of parsed.notes) tell(`${name}: note: ${note}`);
  return parsed;
}

/** The problem that the command line names, in one of its five ways. */
export async function readProblem(file: string | undefined, flags: ProblemFlags): Promise<Source> {
  const { example, box } = flags;
  if (file !== undefined && (example ?? box) !== undefined) {
    throw new InputError(
      `give one problem, not both ${file} and ${box === undefined ? "--example" : "--box"}`,
    );
  }
  const path = example === undefined ? file : examplePath(example);
  if (path === undefined && givenByFlag(flags)) {
    const { problem, written, notes } = parseWrittenProblem("", flags);
    for (const note of notes) tell(`note: ${note}`);
    return { name: box === undefined ? "--where" : "--box", problem, written };
  }
  if (path === undefined) {
    throw new InputError(
      "give a problem: a file, - for standard input, --example NAME, --box 0.01:1,0.5:1 or --where CONSTRAINT",
    );
  }
  const name = example === undefined ? nameOf(path) : `example ${example}`;
  const { problem, written, buyers } = await readWith(path, flags, readWrittenProblem, name);
  return { name, path, problem, written, buyers };
}
