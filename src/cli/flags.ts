import { Option, type Command } from "commander";
import { SPREADS } from "../formats/changes/options.js";
import { CHOICES } from "../formats/detect.js";
import type { ReadOptions } from "../formats/options.js";
import type { SolveOptions } from "../model/options.js";
import { BENCHMARKS } from "../model/problem/problem.js";
import type { View } from "../report/text/screen.js";
import { gathered, gridChoice, names, positive, seconds } from "./values.js";

/** The flags that say where a problem comes from and how to read it. */
export interface ProblemFlags extends Omit<ReadOptions, "fileName">, Pick<View, "verbose"> {
  readonly example?: string;
}

/** The flags of every command that brackets an optimum. */
export type SolverFlags = Pick<SolveOptions, "tolerance" | "timeLimit" | "solver">;

/** The flags of every command that prints an answer as text. */
export type ViewFlags = Pick<View, "verbose" | "digits">;

/** The flags that give or change a problem, and so do not go with one that needs none. */
export const SHAPING_FLAGS = [
  "example",
  "box",
  "objective",
  "where",
  "parameter",
  "costs",
  "exclusive",
  "scale",
  "benchmark",
  "beliefs",
];

export const PROBLEM_HELP =
  "a problem (JSON, CSV or .xlsx of valuations, constraints, .ine, .ext, .ieq, .poi), or - for standard input";

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

/** Adds `ProblemFlags`. `export` has a `--format` of its own, so there the reader's flag has another name. */
export function addProblemFlags(command: Command, formatFlag = "--format"): Command {
  const reading = [
    choice(`${formatFlag} <format>`, "instead of its extension", CHOICES.format),
    choice("--as <set>", "what observed valuations stand for; hull unless given", CHOICES.as),
    new Option("--columns <list>", "the items' columns: names, positions from 1, 4-9 or Q3_*").argParser(
      names,
    ),
    new Option("--weights <column>", "how many buyers a row stands for"),
    new Option("--long <buyer,item,value>", "the columns of a table with a row per answer").argParser(names),
    new Option("--transpose", "the table has a row per item and a column per buyer"),
    new Option("--sheet <name>", "the sheet of an .xlsx workbook"),
    new Option("--range <cells>", "the part of a sheet that holds the table, such as A1:C7"),
    choice("--missing <rule>", "a blank, NA or code; refuse unless given", CHOICES.missing),
    new Option("--missing-codes <list>", 'numbers or words that mean "no answer": 999,-99').argParser(names),
    choice("--negative <rule>", "a negative value; refuse unless given", CHOICES.negative),
    new Option("--cover <x>", "build the set on at least this share of the buyers").argParser(positive),
  ];
  command
    .optionsGroup("Instead of a problem file:")
    .addOption(new Option("--example <name>", "a problem from the catalogue").conflicts("box"))
    .option("--box <ranges>", "a range per item, such as 0.01:1,0.5:1 or tea=2:12,jam=4:12")
    .optionsGroup("Changing the problem:")
    .addOption(choice("--objective <name>", "instead of the problem's own", CHOICES.objective))
    .option("--where <constraint>", 'restricts values, not prices: "tea + jam <= 20"; repeatable', gathered)
    .option("--parameter <name=value>", "instead of the problem's own value; repeatable", gathered)
    .option("--costs <list>", "what the items cost the seller: tea=1,jam=2, or 1,2 in order")
    .option("--exclusive <items>", "a group of which a buyer gets one at most; repeatable", gathered)
    .option("--scale <x>", "multiply every value by this, such as 0.9", positive)
    .addOption(choice("--benchmark <name>", "what the ratio is a share of under beliefs", BENCHMARKS))
    .addOption(choice("--beliefs <spread>", "take the means and this spread from a table", SPREADS))
    .optionsGroup("Reading a file:");
  for (const option of reading) command.addOption(option.conflicts("box"));
  return command
    .addOption(choice("--decimal <mark>", "a table's decimal mark", CHOICES.decimal))
    .option("--encoding <label>", "such as windows-1250, cp932 or cp949")
    .option("--delimiter <character>", "what stands between cells: a character, tab or space")
    .option("--header", "the table has a row of names")
    .option("--no-header", "it has none")
    .optionsGroup("Options:");
}

export function toleranceFlag(): Option {
  const description = "the bracket's width to aim for; for money, as a share of the answer";
  return new Option("--tolerance <x>", `${description} (default: 1e-6; unions 1e-2)`).argParser(positive);
}

export function gridFlag(): Option {
  const description = "auto, none, uniform:N or geometric:N, with N points per axis (default: auto)";
  return new Option("--grid <grid>", description).argParser(gridChoice);
}

/** Adds `SolverFlags`. */
export function addSolverFlags(command: Command): Command {
  return command
    .optionsGroup("Solving:")
    .addOption(toleranceFlag())
    .option("--time-limit <seconds>", "then give the best proved bracket so far (default: 60)", seconds)
    .addOption(choice("--solver <name>", "the LP back end; highs unless given", ["highs", "glpk", "jslp"]));
}

export function solverOptions({ tolerance, timeLimit, solver }: SolverFlags): SolverFlags {
  return { tolerance, timeLimit, solver };
}
