// The page's state is what the user gave: a file, the controls as typed, a dragged set and an unsolved text. The problem,
// the answer and the address are derived from it, and undo goes back to an earlier one.
import type { AmbiguitySet } from "../model/problem/problem.js";
import {
  buildsSet,
  fieldsWhere,
  isCostByPosition,
  isFileField,
  isGeneralField,
  isMenuField,
  LONG_COLUMNS,
  type Fields,
} from "./fields.js";

export interface Source {
  readonly name: string;
  readonly content: string | Uint8Array;
  /** Its name in the catalogue, if it is from there. */
  readonly example?: string;
  /** Whether it was typed as the problem's text. */
  readonly isTyped?: boolean;
}

export interface Work {
  readonly source?: Source;
  readonly fields: Fields;
  /** The set as it was changed by hand, which stands in for the file's own. */
  readonly set?: AmbiguitySet;
  /** What was typed as the problem's text, and not yet solved. */
  readonly draft?: string;
}

/** After a change to one of these, a position means another column. */
const RESHAPING = ["sheet", "range", "layout", "delimiter", "header"];

const BY_POSITION = ["columns", "weights", ...Object.keys(LONG_COLUMNS)];

/** Whether a change to one control makes another's value meaningless. */
function outdates(changed: string, id: string): boolean {
  if (changed === "sheet" && id === "range") return true;
  if (RESHAPING.includes(changed)) return BY_POSITION.includes(id) || isCostByPosition(id);
  return changed === "long-item" && id === "columns";
}

/** The work with one control set, or left blank. A table that now gives another set replaces the dragged one. */
export function withField(work: Work, id: string, value: string | undefined, isTable: boolean): Work {
  const fields = fieldsWhere({ ...work.fields, [id]: value }, (other) => !outdates(id, other));
  const isRebuilt = isFileField(id) || (isTable && buildsSet(fields) !== buildsSet(work.fields));
  return { ...work, fields, set: isRebuilt ? undefined : work.set };
}

/** The work on another file. The controls of the menu stay: all of them for a typed text, which is mostly an edit. */
export function withSource({ fields }: Work, source: Source): Work {
  return { source, fields: fieldsWhere(fields, source.isTyped ? isMenuField : isGeneralField) };
}
