import { evaluate } from "../api/evaluate.js";
import { InputError } from "../base/errors.js";
import { writeJson } from "../formats/json/writer.js";
import { readMenu } from "../formats/read.js";
import { itemNames } from "../model/problem/problem.js";
import { evaluationText } from "../report/text/checks.js";
import { blaming } from "./failure.js";
import { solverOptions, type ProblemFlags, type SolverFlags } from "./flags.js";
import { givenByFlag, readProblem, readWith } from "./input.js";
import { showBracket, withProgress } from "./progress.js";
import { nameOf } from "./read-file.js";
import { stopping } from "./stopping.js";
import { print } from "./terminal.js";

type Flags = ProblemFlags & SolverFlags & { readonly combine?: boolean; readonly json?: boolean };

export async function run(
  first: string | undefined,
  second: string | undefined,
  flags: Flags,
): Promise<void> {
  const stopsFor = stopping(flags);
  const menuOnly = givenByFlag(flags) && second === undefined;
  const [problemFile, menuFile] = menuOnly ? [undefined, first] : [first, second];
  if (menuFile === undefined) {
    throw new InputError("give a problem and a menu, as in: maximin-menu evaluate problem.json menu.csv");
  }
  if (problemFile === "-" && menuFile === "-") {
    throw new InputError("the problem and the menu cannot both come from standard input");
  }
  const { problem, buyers, name } = await readProblem(problemFile, flags);
  // --format and --sheet are about the problem's file. A menu is told by its extension or its content.
  const { menu } = await readWith(
    menuFile,
    { ...flags, format: undefined, sheet: undefined },
    (bytes, options) => readMenu(bytes, itemNames(problem), options),
  );
  const options = { ...solverOptions(flags), combine: flags.combine, buyers, ...stopsFor(problem) };
  // What the costs and the groups rule out is the menu's fault.
  const atFault = ({ message }: InputError) => (/^options[.:]/.test(message) ? nameOf(menuFile) : name);
  const evaluation = await withProgress((show) =>
    blaming(atFault, () =>
      evaluate(problem, menu, { ...options, onProgress: showBracket(show, flags.tolerance) }),
    ),
  );
  print(flags.json ? writeJson(evaluation) : evaluationText(evaluation, problem, menu, buyers?.labels));
}
