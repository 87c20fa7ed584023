// What is kept of a solved point, as the cells of a row by their columns' names.
import { askedIn } from "../api/asked.js";
import { smallest } from "../base/vector.js";
import { goalOf } from "../game/game.js";
import { CLASSES, type ClassName, DEFAULT_CLASSES } from "../model/classes.js";
import type { SolveOptions } from "../model/options.js";
import { type Bundle, itemNames } from "../model/problem/problem.js";
import { type Bracket, MECHANISMS, type Result } from "../model/result.js";
import { gapOf, shortfallOf } from "./gap.js";

/** A column that is empty has no entry. */
export type Cells = Readonly<Partial<Record<string, string | number>>>;

const FIRST_COLUMNS = ["lower", "upper", ...MECHANISMS, "status", "error"];

/** The columns of earlier releases, after those that say which point a row is. Each list begins with the one before. */
export const EARLIER_COLUMNS = [FIRST_COLUMNS, [...FIRST_COLUMNS, "theorem", "gap_lower", "gap_upper"]];

/** The columns that hold words. All others hold numbers. */
export const TEXT_COLUMNS = [
  "status",
  "error",
  "theorem",
  "partition_parts",
  "menu_status",
  "best_partition_parts",
];

const ENDS = ["lower", "upper"] as const;

const classesIn = ({ compare = DEFAULT_CLASSES }: SolveOptions): ClassName[] =>
  CLASSES.filter((name) => compare.includes(name));

/** Whether a sweep designs a menu at each point, which it does only if one is restricted. */
export const hasMenus = (options: SolveOptions): boolean => Object.keys(askedIn(options)).length > 0;

/** The columns of a sweep with these options. */
export function outcomeColumns(options: SolveOptions): string[] {
  const classes = classesIn(options);
  const brackets = classes.length > 0 ? ["shortfall", ...classes.map((name) => `best_${name}`)] : [];
  return [
    ...EARLIER_COLUMNS[EARLIER_COLUMNS.length - 1],
    "partition_parts",
    ...(hasMenus(options) ? ["menu", "menu_status"] : []),
    ...(classes.includes("partition") ? ["best_partition_parts"] : []),
    ...brackets.flatMap((name) => ENDS.map((end) => `${name}_${end}`)),
  ];
}

const bracketCells = (name: string, bracket?: Bracket): Cells =>
  Object.fromEntries(bracket ? ENDS.map((end) => [`${name}_${end}`, bracket[end]]) : []);

/** Parts whose items are given by their names or their indices, as `{tea, jam} {pie}`. */
const inBraces = (names: readonly string[], parts: readonly Bundle["items"][] = []): string | undefined =>
  parts
    .map((part) => `{${part.map((item) => (typeof item === "number" ? names[item] : item)).join(", ")}}`)
    .join(" ") || undefined;

/** The cells of a point that was solved with these options. */
export function solvedCells(result: Result, options: SolveOptions): Cells {
  const { problem, optimum, mechanisms, classes = {}, menu, status, structure } = result;
  const [minimized, names, compared] = [goalOf(problem).sense < 0, itemNames(problem), classesIn(options)];
  const gaps = MECHANISMS.flatMap((name) =>
    mechanisms[name] ? gapOf(mechanisms[name], optimum, minimized) : [],
  );
  const least = (end: keyof Bracket) => smallest(gaps.map((gap) => gap[end]));
  const brackets = compared.flatMap((name) => classes[name] ?? []);
  return {
    ...optimum,
    ...Object.fromEntries(MECHANISMS.map((name) => [name, mechanisms[name]?.guarantee])),
    status,
    theorem: structure.theorem ?? (structure.kind === "unchecked" ? undefined : structure.kind),
    ...(gaps.length > 0 && bracketCells("gap", { lower: least("lower"), upper: least("upper") })),
    partition_parts: inBraces(names, mechanisms.partition?.bundles),
    ...(menu &&
      hasMenus(options) && {
        menu: menu.guarantee,
        menu_status: menu.provedBest ? "proved best" : "best found",
      }),
    best_partition_parts: inBraces(
      names,
      classes.partition?.randomPrices.map((price) => price.for),
    ),
    ...(brackets.length === compared.length &&
      bracketCells("shortfall", shortfallOf(brackets, optimum, minimized))),
    ...compared.reduce<Cells>(
      (cells, name) => ({ ...cells, ...bracketCells(`best_${name}`, classes[name]) }),
      {},
    ),
  };
}

/** The cells of a point that could not be solved. */
export const failedCells = (reason: string): Cells => ({ status: "failed", error: reason });
