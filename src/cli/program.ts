import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";
import { Command, Option } from "commander";
import { LIMITS } from "../base/limits.js";
import { FORMS } from "../model/menu/rules.js";
import { USES } from "../model/options.js";
import { FITS } from "../model/result.js";
import { MOST_DIGITS } from "../report/numbers.js";
import { printableLines } from "../report/text/escape.js";
import {
  addProblemFlags,
  addSolverFlags,
  choice,
  gridFlag,
  PROBLEM_HELP,
  SHAPING_FLAGS,
  toleranceFlag,
} from "./flags.js";
import { classNames, gathered, itemRange, positive, shard, variations, whole } from "./values.js";

/**
 * By default V8 optimizes most of HiGHS and of our own code within the first second, which costs a small solve more
 * than it saves. A change of flags voids the compiled form of Node's own modules, so it comes after those are loaded.
 */
function optimizeLater(): void {
  const major = Number.parseInt(process.versions.node);
  if (major <= 24) setFlagsFromString("--wasm-tiering-budget=200000000");
  if (major === 20) setFlagsFromString("--interrupt-budget=1000000");
}

/** Loads a command's code only when it runs, so that no command waits for the libraries of the others. */
function lazily<A extends unknown[]>(load: () => Promise<{ run: (...args: A) => Promise<void> }>) {
  return async (...args: A): Promise<void> => {
    const { run } = await load();
    optimizeLater();
    return run(...args);
  };
}

function examplesOf(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  maximin-menu ${line}`).join("\n")}`;
}

const AGAINST = ["--against <file>", "the list in use, to compare with on a table's buyers"] as const;

/** Adds `PublishFlags`. */
function addPublishFlags(command: Command, tables: string): Command {
  return command
    .option("--report <file.html>", "save a self-contained report with plots")
    .option("--figures <folder>", "save each plot as SVG, beside its data as CSV")
    .option("--latex <file.tex>", `save ${tables} as booktabs tables`);
}

/** Adds `ViewFlags`. */
function addViewFlags(command: Command): Command {
  return command
    .option("--verbose", "print every detail, and not only what fits a screen")
    .option("--digits <n>", "significant digits in text and LaTeX, rounded outward", whole(1, MOST_DIGITS));
}

/** Adds `ResultFlags`. */
function addResultFlags(command: Command): Command {
  addViewFlags(command)
    .option("--explain", "describe the optimal mechanism and the worst distribution, phase by phase")
    .option("--shadow-prices", "list how much each bound of the set is worth knowing better")
    .option("--menu <file.csv>", "save the menu");
  return addPublishFlags(command, "the comparison, and a restricted menu,");
}

/** Adds the flags that say what the optimum is compared with: the classes, and under a `heading` the restrictions on a menu. */
function addRivalFlags(command: Command, heading: string): Command {
  return command
    .option(
      "--compare <classes>",
      "of separable, bundle, partition and additive, or none (default: separable,bundle)",
      classNames,
    )
    .optionsGroup(heading)
    .option("--options <n>", "the most options that it may have (default: 50)", whole(1, LIMITS.options))
    .option("--round <x>", "its prices are multiples of this", positive)
    .option("--round-chances <x>", "its chances are multiples of this, such as 0.05", positive)
    .option("--deterministic", "a price list of whole bundles, with no lotteries")
    .option("--combine", "a price list of which a buyer may buy several rows");
}

function defineSolve(command: Command): void {
  command.description("bracket the optimum, compare the analytic mechanisms, and find a menu");
  addSolverFlags(addProblemFlags(command.argument("[problem]", PROBLEM_HELP)))
    .addOption(
      choice("--method <method>", "everything, the grid LP alone, or closed forms alone", [
        "auto",
        "grid",
        "analytic",
      ]),
    )
    .addOption(gridFlag());
  addRivalFlags(command, "The menu:")
    .option("--trade-off", "also find the guarantee with 1, 2, 3, 5, 10, 20 and 50 options")
    .optionsGroup("Your rules for a price list:")
    .option("--rows <file>", "the rows to offer, with a name column; a blank price is to be found")
    .option("--price <rule>", 'a linear rule on the rows\' prices: "Pro >= 1.3 Basic"; repeatable', gathered)
    .option("--ending <x>", "found prices end so: 9 for 19 and 129, or .99 for 4.99")
    .addOption(choice("--form <form>", "a price per item, for all, or for each number of items", FORMS))
    .optionsGroup("For a table of buyers:")
    .addOption(choice("--fit <buyers>", "earn most from these (default), or from new ones", FITS))
    .option("--validate", "estimate what this way of designing earns from new buyers")
    .option(...AGAINST)
    .optionsGroup("Output:")
    .option("--json", "print the result as JSON")
    .option("--out <file>", "save the result as JSON, for verify and report");
  addResultFlags(command)
    .addHelpText(
      "after",
      examplesOf(
        "solve --example streaming-bundle",
        "solve --box 0.01:1,0.5:1 --out result.json",
        "solve survey.csv --options 3 --round 0.5 --menu menu.csv",
      ),
    )
    .action(lazily(() => import("./solve.js")));
}

function defineEvaluate(command: Command): void {
  command
    .description("find what your own menu or mechanism guarantees, and the buyer who attains it")
    .usage("[options] [problem] <menu>")
    .argument("[problem]", PROBLEM_HELP)
    .argument(
      "[menu]",
      "a table with a column per item and a price column, a JSON menu, random prices, or a result",
    );
  addSolverFlags(addProblemFlags(command))
    .optionsGroup("The menu:")
    .option("--combine", "a buyer may buy several of its rows")
    .option(...AGAINST)
    .addOption(
      choice("--use <part>", "of a result: its menu, the seller's optimal mechanism, or a class's", USES),
    )
    .optionsGroup("Output:")
    .option("--json", "print the evaluation as JSON")
    .option("--report <file.html>", "save a self-contained report");
  addViewFlags(command)
    .addHelpText("after", examplesOf("evaluate survey.csv menu.csv", "evaluate --box 2:12,4:12 menu.csv"))
    .action(lazily(() => import("./evaluate.js")));
}

function defineVerify(command: Command): void {
  command
    .description("recheck a saved result's bounds, with no LP solver")
    .argument("<result>", "a file from solve --out, or - for standard input")
    .option("--json", "print the checks as JSON");
  addViewFlags(command).action(lazily(() => import("./verify.js")));
}

function defineReport(command: Command): void {
  command
    .description("print a saved result, and make its report, figures and tables without solving again")
    .argument("<result>", "a file from solve --out, or - for standard input");
  addResultFlags(command)
    .addHelpText("after", examplesOf("report result.json --figures figures --latex tables.tex"))
    .action(lazily(() => import("./report.js")));
}

function defineSweep(command: Command): void {
  command.description("solve a family of problems on worker threads, and print a table or CSV");
  addSolverFlags(addProblemFlags(command.argument("[problem]", PROBLEM_HELP)));
  addRivalFlags(command, "A menu at each point, if any of these is given:")
    .optionsGroup("The family:")
    .option(
      "--vary <path=from:to:count>",
      "vary a number or a parameter, in even steps or with :log; up to twice, unless in a search",
      variations,
    )
    .option(
      "--label <text>",
      "what plots and tables call each varied number, as in 'Correlation $\\rho$'",
      gathered,
    )
    .addOption(
      new Option("--random <n>", "this many random polytopes, instead of a problem")
        .argParser(whole(1, 2 ** 32))
        .conflicts(["vary", "label", "maximize", ...SHAPING_FLAGS]),
    )
    .option("--items <least:most>", "their numbers of items, taken in turn (default: 2:6)", itemRange)
    .addOption(
      choice("--maximize <what>", "search ranges PATH=FROM:TO for the largest gap of the classes", [
        "gap",
      ]).conflicts("shard"),
    )
    .option("--evaluations <n>", "the points that the search tries (default: 100)", whole(1, 2 ** 32))
    .option("--seed <s>", "the seed of the polytopes or of the search (default: 1)", whole(0, 2 ** 32 - 1))
    .optionsGroup("Running:")
    .option("--workers <n>", "threads (default: one per core)", whole(1, 1024))
    .option("--shard <i/n>", "solve only part I of N, counted from 1", shard)
    .option("--join <files...>", "solve nothing, but take the rows from these shards' CSV files")
    .optionsGroup("Output:")
    .option("--json", "print the rows as JSON")
    .option("--out <file.csv>", "write here, and resume after the rows that it already has")
    .option("--problems <folder>", "save each row's problem, to be solved alone");
  addPublishFlags(addViewFlags(command), "the rows")
    .addHelpText(
      "after",
      examplesOf(
        "sweep --box 0.01:1,0.5:1 --vary set.lower.0=0.01:1:20 --report curves.html",
        "sweep triangle.json --vary x=1:20 --vary y=1:20 --maximize gap --evaluations 200",
        "sweep --random 500 --items 2:6 --seed 1 --out study.csv",
      ),
    )
    .action(lazily(() => import("./sweep.js")));
}

function defineExport(command: Command): void {
  command.description("write the grid LP or a ladder LP as CPLEX LP or MPS");
  addProblemFlags(command.argument("[problem]", PROBLEM_HELP), "--input-format")
    .optionsGroup("The program:")
    .addOption(choice("--program <program>", "which LP", ["grid", "seller", "nature"]).default("grid"))
    .addOption(gridFlag())
    .option("--knots <n>", "this many even knots (default: the knots of a solve)", whole(2, 100_000))
    .addOption(toleranceFlag().conflicts("knots"))
    .optionsGroup("Output:")
    .addOption(choice("--format <format>", "lp unless given, or --out ends in .mps", ["lp", "mps"]))
    .option("--out <file>", "write here instead of standard output")
    .addHelpText(
      "after",
      examplesOf(
        "export --box 2:12,4:12 --grid uniform:11 --out grid.lp",
        "export --example five-items --program seller --out seller.mps",
      ),
    )
    .action(lazily(() => import("./export.js")));
}

function defineExamples(command: Command): void {
  command
    .description("list the catalogue, or print one of its problems")
    .argument("[name]", "the problem to print, as a start for your own")
    .option("--json", "print the list as JSON")
    .action(lazily(() => import("./examples.js")));
}

function defineExplore(command: Command): void {
  command.description("serve the interactive explorer, to this machine only");
  addProblemFlags(command.argument("[problem]", PROBLEM_HELP))
    .option("--port <n>", "the port on the loopback address", whole(0, 65535))
    .addOption(
      new Option(
        "--copy-to <folder>",
        "copy the page there for a static host, instead of serving it",
      ).conflicts(["port", ...SHAPING_FLAGS]),
    )
    .action(lazily(() => import("./explore-command.js")));
}

/** The whole command line. It throws a `CommanderError` where commander would exit. */
export function createProgram(): Command {
  const { version, description } = createRequire(import.meta.url)("../../package.json") as Record<
    string,
    string
  >;
  const program = new Command("maximin-menu")
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({
      outputError: (message, write) => {
        write(printableLines(message.replace(/^error:/, "maximin-menu:")));
      },
    })
    .addHelpText("after", examplesOf("solve --example streaming-bundle", "solve --help"))
    .addHelpText(
      "after",
      "\nExit status: 0 done, 1 a check, the solver or a write failed, 2 bad input or usage.",
    );
  defineSolve(program.command("solve"));
  defineEvaluate(program.command("evaluate"));
  defineVerify(program.command("verify"));
  defineReport(program.command("report"));
  defineSweep(program.command("sweep"));
  defineExport(program.command("export"));
  defineExamples(program.command("examples"));
  defineExplore(program.command("explore"));
  return program;
}
