import type { LinearProgram } from "../program.js";
import { commentLines, type Comment } from "./comment.js";
import { digits, listingOf, type Listing } from "./listing.js";

const ROW_TYPES = { "<=": "L", ">=": "G", "=": "E" } as const;

/** GLPK refuses the OBJSENSE section, so a minimization is the only sense that every reader shares. */
const NEGATED = "The objective is negated: this file's minimum is minus the maximum that is sought.";

/** Fields are padded to the columns of fixed MPS where they fit, since some readers guess the dialect. */
function record(type: string, first: string, second = "", value?: number): string {
  const number = value === undefined ? "" : digits(value);
  return ` ${type.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${number}`.trimEnd();
}

const marker = (word: string) => `${record("", "MARKER", "'MARKER'").padEnd(39)}'${word}'`;

/**
 * A lower bound of 0 is the default, except that some readers drop it beside a negative upper bound. Some take an
 * integer with no upper bound for a binary.
 */
function boundsOf({ name, lower, upper, integer }: Listing["variables"][number]): string[] {
  const bound = (type: string, value?: number) => record(type, "BOUND", name, value);
  if (lower === upper) return [bound("FX", lower)];
  if (lower === -Infinity) return upper === Infinity ? [bound("FR")] : [bound("MI"), bound("UP", upper)];
  return [
    ...(lower !== 0 || upper < 0 ? [bound("LO", lower)] : []),
    ...(upper === Infinity ? [] : [bound("UP", upper)]),
    ...(upper === Infinity && integer ? [bound("PL")] : []),
  ];
}

/** The program in free MPS format at full precision. A maximization is written with its objective negated. */
export function writeMps(program: LinearProgram, comment: Comment = ""): string {
  const { objective, variables, rows } = listingOf(program);
  const maximizing = program.sense === "maximize";
  const columns = variables.map((): string[] => []);
  for (const { name, terms } of rows)
    for (const [j, value] of terms) columns[j].push(record("", variables[j].name, name, value));
  variables.forEach(({ name, cost }, j) => {
    // A variable exists only through its entries, so one that has none gets a cost of 0.
    if (cost !== 0 || columns[j].length === 0)
      columns[j].unshift(record("", name, objective, maximizing ? -cost : cost));
  });
  return [
    ...commentLines("*", comment),
    ...commentLines("*", maximizing ? NEGATED : ""),
    "NAME          program",
    "ROWS",
    record("N", objective),
    ...rows.map(({ name, relation }) => record(ROW_TYPES[relation], name)),
    "COLUMNS",
    ...columns.flatMap((column, j) =>
      variables[j].integer ? [marker("INTORG"), ...column, marker("INTEND")] : column,
    ),
    "RHS",
    ...rows.filter(({ bound }) => bound !== 0).map(({ name, bound }) => record("", "RHS", name, bound)),
    "BOUNDS",
    ...variables.flatMap(boundsOf),
    "ENDATA",
    "",
  ].join("\n");
}
