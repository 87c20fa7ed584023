// The work as the fragment of a link. The problem or the table comes last and in JSON, so that a cut always shows.
import { InputError } from "../base/errors.js";
import { checkProblem } from "../model/problem/check.js";
import type { Buyers } from "../model/options.js";
import type { ProblemInput } from "../model/problem/written.js";
import { costField, fieldsWhere, isMenuField, SET_FIELDS, type Fields } from "./fields.js";
import { linesIn, LISTS } from "./lists.js";
import type { Read } from "./messages.js";
import type { Work } from "./work.js";

/** Browsers take more, but mail and chat programs do not. */
const LONGEST = 60_000;

const CUT_SHORT = "it was cut short; ask for the whole link, or for the problem's file";

/** The controls that a table in a link still needs from the one that it was made of. */
const LASTING = ["objective", "exclusive", ...SET_FIELDS];

/** The buyers' values and weights alone, as a numbered table with the controls that read it. */
function bareTable({ values, weights }: Buyers, { preview, items }: Read, fields: Fields): Fields {
  const [names, count] = [preview?.items, values[0].length];
  // A name goes before a position, and no item's name may be taken for these.
  const key = (place: string): string => (names?.includes(place) ? key(`0${place}`) : place);
  const header = names && ["buyer", ...names, ...(weights ? ["weight"] : [])];
  const lines = [
    ...(header ? [header.map((name) => `"${name.replaceAll('"', '""')}"`)] : []),
    ...values.map((v, i) => [i + 1, ...v, ...(weights ? [weights[i]] : [])]),
  ];
  const costs = items.map(
    ({ field }, j) => [costField(names?.[j] ?? `column ${j + 2}`), fields[field]] as const,
  );
  return {
    ...Object.fromEntries(costs),
    header: names ? "yes" : "no",
    delimiter: "comma",
    decimal: "point",
    "missing-codes": "none",
    columns: key(`2-${count + 1}`),
    weights: weights && key(`${count + 2}`),
    table: JSON.stringify(lines.join("\n")),
  };
}

/** The fragment for work that poses this problem, or null if that is too long. */
export function linkTo({ fields, set }: Work, read: Read, written: ProblemInput): string | null {
  const buyers = read.reading?.buyers;
  if (buyers && buyers.values.length * buyers.values[0].length > LONGEST) return null;
  const all: Fields = {
    ...fieldsWhere(fields, (id) => isMenuField(id) || (buyers !== undefined && LASTING.includes(id))),
    ...(buyers
      ? { set: set && JSON.stringify(set), ...bareTable(buyers, read, fields) }
      : { problem: JSON.stringify(written) }),
  };
  const entries = Object.entries(all).flatMap(([id, text]) => (text === undefined ? [] : [[id, text]]));
  const fragment = `#${new URLSearchParams(entries).toString()}`;
  return fragment.length <= LONGEST ? fragment : null;
}

function parsed(text = ""): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new InputError(CUT_SHORT, { cause });
  }
}

/** The work in a fragment, which may be from an earlier release: those have the problem first, and no tables. */
export function workIn(fragment: string): Work {
  const all: Fields = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  const { problem, table, set, ...fields } = all;
  const content = parsed(problem ?? table);
  // This refuses a list that the page could not show.
  for (const id of LISTS) linesIn(fields[id]);
  if (problem !== undefined)
    return { source: { name: "problem.json", content: problem }, fields: fieldsWhere(fields, isMenuField) };
  return {
    source: { name: "linked-table.csv", content: String(content) },
    fields,
    set: set === undefined ? undefined : checkProblem({ items: ["x", "y"], set: parsed(set) }).set,
  };
}
