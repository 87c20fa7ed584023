import { type Evaluable, evaluate } from "../api/evaluate.js";
import { InputError } from "../base/errors.js";
import { parseResult } from "../formats/json/result.js";
import { writeJson } from "../formats/json/writer.js";
import { randomPricesIn } from "../formats/mechanism.js";
import type { ReadOptions } from "../formats/options.js";
import { readMenu } from "../formats/read.js";
import { checkMenu } from "../model/menu/check.js";
import type { Menu } from "../model/menu/option.js";
import type { EvaluateOptions } from "../model/options.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import { evaluationText } from "../report/text/evaluation.js";
import { forMenus, readAgainst } from "./against.js";
import { blaming } from "./failure.js";
import { solverOptions, type ProblemFlags, type SolverFlags, type ViewFlags } from "./flags.js";
import { givenByFlag, readProblem, readWith } from "./input.js";
import { Outputs } from "./outputs.js";
import { showBracket, withProgress } from "./progress.js";
import { nameOf } from "./read-file.js";
import { stopping } from "./stopping.js";
import { print } from "./terminal.js";

type Flags = ProblemFlags &
  SolverFlags &
  ViewFlags &
  Pick<EvaluateOptions, "combine" | "use"> & {
    readonly json?: boolean;
    readonly against?: string;
    readonly report?: string;
  };

/** What a message starts with if the fault is the menu's. */
const OF_THE_MENU = /^(options|randomPrices|seller|classes|problem\.items)[.:]/;

/** What a file gives to rate, and the finite menu if it is one. */
async function readGiven(
  bytes: Uint8Array,
  options: ReadOptions,
  problem: Problem,
  use: Flags["use"] = "menu",
): Promise<{ given: Evaluable; menu?: Menu; notes: string[] }> {
  const items = itemNames(problem);
  if (use !== "menu") {
    const given = parseResult(bytes);
    return {
      given,
      menu:
        use === "seller" && given.seller?.type === "menu"
          ? checkMenu({ items: given.problem.items, options: given.seller.options }, items)
          : undefined,
      notes: [],
    };
  }
  const notes: string[] = [];
  const prices = randomPricesIn(bytes, problem, options, notes);
  if (prices) return { given: prices, notes };
  const read = await readMenu(bytes, items, options);
  return { ...read, given: read.menu };
}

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
  const { problem, buyers, name, path } = await readProblem(problemFile, flags);
  const outputs = new Outputs({ report: flags.report }, path, menuFile, flags.against);
  if (flags.json && outputs.onStdout)
    throw new InputError("--json and --report cannot both go to standard output");
  const { given, menu } = await readWith(menuFile, forMenus(flags), (bytes, options) =>
    readGiven(bytes, options, problem, flags.use),
  );
  const against = await readAgainst(flags, problem);
  const { combine, use } = flags;
  const options = { ...solverOptions(flags), combine, use, buyers, against, ...stopsFor(problem) };
  // What the costs and the groups rule out is the menu's fault.
  const atFault = ({ message }: InputError) => (OF_THE_MENU.test(message) ? nameOf(menuFile) : name);
  const evaluation = await withProgress((show) =>
    blaming(atFault, () =>
      evaluate(problem, given, { ...options, onProgress: showBracket(show, flags.tolerance) }),
    ),
  );
  await outputs.write("report", async () => {
    const document = await (await import("../report/document.js")).blankDocument();
    const { evaluationPage } = await import("../report/page/evaluation.js");
    return evaluationPage(document, evaluation, problem, menu, buyers);
  });
  if (outputs.onStdout) return;
  print(
    flags.json
      ? writeJson(evaluation)
      : evaluationText(evaluation, problem, menu, { ...flags, labels: buyers?.labels }),
  );
}
