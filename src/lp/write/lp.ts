import { sparse, type Sparse } from "../../base/vector.js";
import type { LinearProgram } from "../program.js";
import { commentLines, type Comment } from "./comment.js";
import { digits, LINE_WIDTH, listingOf, type Listing } from "./listing.js";

/** The pieces joined by spaces, in indented lines. A piece is never split. */
function wrapped(pieces: readonly string[]): string {
  const lines = [""];
  for (const piece of pieces) {
    const line = lines[lines.length - 1];
    if (line.length + 1 + piece.length > LINE_WIDTH) lines.push(`   ${piece}`);
    else lines[lines.length - 1] = `${line} ${piece}`;
  }
  return lines.join("\n");
}

/** The format has no empty sum, so that is written as 0 times the first variable. */
function sumOf(terms: Sparse, { variables }: Listing): string[] {
  if (terms.length === 0) return [`0 ${variables[0].name}`];
  return terms.map(([j, value]) => {
    const factor = Math.abs(value) === 1 ? "" : `${digits(Math.abs(value))} `;
    return `${value < 0 ? "-" : "+"} ${factor}${variables[j].name}`;
  });
}

function boundsOf({ name, lower, upper }: Listing["variables"][number]): string {
  if (lower === upper) return ` ${name} = ${digits(lower)}`;
  if (upper === Infinity) return lower === -Infinity ? ` ${name} free` : ` ${name} >= ${digits(lower)}`;
  return ` ${lower === -Infinity ? "-inf" : digits(lower)} <= ${name} <= ${digits(upper)}`;
}

/** The program in CPLEX LP format at full precision, which Gurobi, GLPK and HiGHS read too. */
export function writeLp(program: LinearProgram, comment: Comment = ""): string {
  const listing = listingOf(program);
  const { objective, variables, rows } = listing;
  const inRows = new Set(rows.flatMap(({ terms }) => terms.map(([j]) => j)));
  // A variable in no row is listed even with the default bounds, or the file might not mention it.
  const bounded = variables.filter(
    ({ lower, upper }, j) => lower !== 0 || upper !== Infinity || !inRows.has(j),
  );
  const integers = variables.filter(({ integer }) => integer).map(({ name }) => name);
  return [
    ...commentLines("\\", comment),
    program.sense === "maximize" ? "Maximize" : "Minimize",
    wrapped([`${objective}:`, ...sumOf(sparse(variables.map(({ cost }) => cost)), listing)]),
    "Subject To",
    ...rows.map(({ name, terms, relation, bound }) =>
      wrapped([`${name}:`, ...sumOf(terms, listing), `${relation} ${digits(bound)}`]),
    ),
    "Bounds",
    ...bounded.map(boundsOf),
    ...(integers.length > 0 ? ["General", wrapped(integers)] : []),
    "End",
    "",
  ].join("\n");
}
