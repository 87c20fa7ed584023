// What the controls mean to the readers and to the solver.
import { InputError } from "../base/errors.js";
import { quote } from "../base/words.js";
import { partsOf, unquoted } from "../formats/changes/entries.js";
import { SPREADS } from "../formats/changes/options.js";
import { CHOICES } from "../formats/detect.js";
import type { ReadOptions } from "../formats/options.js";
import type { SolveOptions } from "../model/options.js";
import { NEEDS, objectiveOf, OBJECTIVES } from "../model/problem/problem.js";

/** The text of each control that is not blank, by its id. An empty text in `columns` means that nothing is ticked. */
export type Fields = Readonly<Partial<Record<string, string>>>;

/** What the user asks of the menu and of the search. */
export type Settings = Pick<
  SolveOptions,
  "options" | "round" | "roundChances" | "deterministic" | "combine" | "timeLimit"
>;

/** The controls for the columns of a table with a row per answer, each with the column that it starts at. */
export const LONG_COLUMNS = { "long-buyer": "1", "long-item": "2", "long-value": "3" };

/** The controls that say what set is built on a table's buyers. */
export const SET_FIELDS = ["as", "cover", "beliefs"];

const MENU_NUMBERS = ["options", "round", "round-chances", "time-limit"];

/** A cost belongs to a table's column or to a problem's item, by its name. */
export const costField = (name: string): string => `cost:${name}`;

export const isCostField = (id: string): boolean => id.startsWith(costField(""));

/** Whether a cost belongs to a column that has only a position for its name. */
export const isCostByPosition = (id: string): boolean => /^cost:(column|line) \d+$/.test(id);

export const isMenuField = (id: string): boolean => id === "kind" || MENU_NUMBERS.includes(id);
export const isFileField = (id: string): boolean =>
  id !== "objective" && !isCostField(id) && !isMenuField(id);

export function fieldsWhere(fields: Fields, isKept: (id: string) => boolean): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([id, text]) => text !== undefined && isKept(id)));
}

export function hasField(fields: Fields, isWanted: (id: string) => boolean): boolean {
  return Object.keys(fields).some(isWanted);
}

function choiceIn<T extends string>(text: string | undefined, choices: readonly T[]): T | undefined {
  return choices.find((choice) => choice === text);
}

/** A comma passes for a decimal mark, as some keypads have no other, unless it may part thousands. */
function numberIn(fields: Fields, id: string): number | undefined {
  const text = fields[id]?.trim();
  if (text === undefined) return undefined;
  const number = Number(/^[1-9]\d{0,2},\d{3}$/.test(text) ? NaN : text.replace(",", "."));
  if (Number.isNaN(number)) throw new InputError(`--${id}: ${quote(text)} is not a plain number`);
  return number;
}

const listIn = (text: string | undefined): string[] | undefined =>
  text === undefined ? undefined : partsOf(text).map(unquoted);

/** An objective that averages over a table's buyers themselves builds no set on them. */
export function buildsSet({ objective }: Fields): boolean {
  return NEEDS[objectiveOf({ objective: choiceIn(objective, OBJECTIVES) })] !== "probabilities";
}

/** How the file is read, up to a table's buyers. */
export function fileOptionsOf(fields: Fields): ReadOptions {
  const { sheet, range, layout, columns, weights, header, delimiter, encoding } = fields;
  return {
    sheet,
    range,
    transpose: layout === "items",
    long:
      layout === "answers"
        ? Object.entries(LONG_COLUMNS).map(([id, start]) => fields[id] ?? start)
        : undefined,
    columns: columns === "" ? [] : listIn(columns),
    weights,
    missing: choiceIn(fields.missing, CHOICES.missing),
    missingCodes: listIn(fields["missing-codes"]),
    negative: choiceIn(fields.negative, CHOICES.negative),
    header: header === undefined ? undefined : header === "yes",
    delimiter,
    decimal: choiceIn(fields.decimal, CHOICES.decimal),
    encoding,
  };
}

/** What problem is posed on what was read, apart from its costs. */
export function problemOptionsOf(fields: Fields): ReadOptions {
  return {
    objective: choiceIn(fields.objective, OBJECTIVES),
    ...(buildsSet(fields) && {
      as: choiceIn(fields.as, CHOICES.as),
      cover: numberIn(fields, "cover"),
      beliefs: choiceIn(fields.beliefs, SPREADS),
    }),
  };
}

export function settingsOf(fields: Fields): Settings {
  const [deterministic, combine] = [fields.kind === "deterministic", fields.kind === "combine"];
  return {
    options: numberIn(fields, "options"),
    round: numberIn(fields, "round"),
    // A price list has no chances to round.
    roundChances: deterministic || combine ? undefined : numberIn(fields, "round-chances"),
    timeLimit: numberIn(fields, "time-limit"),
    deterministic,
    combine,
  };
}
