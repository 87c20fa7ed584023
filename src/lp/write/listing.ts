import { InputError } from "../../base/errors.js";
import type { Sparse } from "../../base/vector.js";
import { termsByRow, type LinearProgram } from "../program.js";
import { distinctNames, withoutAccents } from "./names.js";

/** A program as both file formats can hold it: legal names, and rows with one bound each. */
export interface Listing {
  readonly objective: string;
  readonly variables: readonly {
    name: string;
    cost: number;
    lower: number;
    upper: number;
    integer: boolean;
  }[];
  readonly rows: readonly { name: string; terms: Sparse; relation: "<=" | ">=" | "="; bound: number }[];
}

export const LINE_WIDTH = 100;

const NAME_LENGTH = 48;

/** Words that some reader of either format takes for syntax. */
const KEYWORDS = new Set(
  `min minimize minimise minimum max maximize maximise maximum st subject such to that bound bounds free
   bin binary binaries gen general generals int integer integers semi semis sos lazy user
   name objsense objname rows columns rhs ranges marker sets indicators quadobj qmatrix qsection qcmatrix
   csection delayedrows modelcuts usercuts lazycons gencons pwlobj pwlnam pwlcon`.split(/\s+/),
);

/** Readers take a name for a number if it starts like one: a digit, an exponent, infinity or NaN. */
const NUMBER_LIKE = /^(\d|e|inf|nan|$)/i;

/** A source of names in letters, digits and `_` that never gives the same one twice. */
function namer(): (wish: string) => string {
  const unique = distinctNames();
  return (wish) => {
    const plain = withoutAccents(wish).replace(/\W+/g, "_").slice(0, NAME_LENGTH);
    return unique(NUMBER_LIKE.test(plain) || KEYWORDS.has(plain.toLowerCase()) ? `_${plain}` : plain);
  };
}

/** The shortest digits that read back as the same double. */
export function digits(value: number): string {
  if (!Number.isFinite(value))
    throw new InputError(`the program holds ${value} where a number must be written`);
  return String(value);
}

/**
 * A row with two bounds becomes two rows, `_lower` and `_upper`: readers disagree on ranges in LP files, and an
 * MPS range is a difference, which is rounded. A free or removed row is left out.
 * GLPK wants a variable and a row at least.
 */
export function listingOf(program: LinearProgram): Listing {
  const unique = namer();
  const { name, cost, lower, upper } = program.variables;
  const variables = name.map((wish, j) => {
    const integer = program.integers.has(j);
    // GLPK refuses an integer variable whose bounds are not whole.
    const [from, to] = integer ? [Math.ceil(lower[j]), Math.floor(upper[j])] : [lower[j], upper[j]];
    return { name: unique(wish), cost: cost[j], lower: from, upper: to, integer };
  });
  if (variables.length === 0)
    variables.push({ name: unique("placeholder"), cost: 0, lower: 0, upper: 0, integer: false });

  const rows: Listing["rows"][number][] = [];
  termsByRow(program).forEach((terms, i) => {
    if (program.removed.has(i)) return;
    const [wish, from, to] = [program.rows.name[i], program.rows.lower[i], program.rows.upper[i]];
    const add = (suffix: string, relation: "<=" | ">=" | "=", bound: number) =>
      rows.push({ name: unique(wish + suffix), terms, relation, bound });
    if (from === to) add("", "=", from);
    else {
      if (from !== -Infinity) add(to === Infinity ? "" : "_lower", ">=", from);
      if (to !== Infinity) add(from === -Infinity ? "" : "_upper", "<=", to);
    }
  });
  if (rows.length === 0) rows.push({ name: unique("placeholder"), terms: [], relation: ">=", bound: 0 });
  return { objective: unique("objective"), variables, rows };
}
