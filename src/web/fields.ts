// What the controls mean to the readers and to the solver.
import { partsOf, unquoted } from "../formats/changes/entries.js";
import { SPREADS } from "../formats/changes/options.js";
import { CHOICES } from "../formats/detect.js";
import type { ReadOptions } from "../formats/options.js";
import { FORMS, type RuleOptions } from "../model/menu/rules.js";
import type { SolveOptions } from "../model/options.js";
import { NEEDS, objectiveOf, OBJECTIVES } from "../model/problem/problem.js";
import { rowsIn, rowsInUse } from "./lists.js";
import { typedNumber } from "./typed-number.js";

/** The text of each control that is not blank, by its id. An empty text in `columns` means that nothing is ticked. */
export type Fields = Readonly<Partial<Record<string, string>>>;

/** What the user asks of the menu and of the search. */
export type Settings = Pick<
  SolveOptions,
  | "options"
  | "round"
  | "roundChances"
  | "deterministic"
  | "combine"
  | "timeLimit"
  | keyof RuleOptions
  | "fit"
  | "validate"
  | "against"
>;

/** The controls for the columns of a table with a row per answer, each with the column that it starts at. */
export const LONG_COLUMNS = { "long-buyer": "1", "long-item": "2", "long-value": "3" };

/** The controls that say what set is built on a table's buyers. */
export const SET_FIELDS = ["as", "cover", "beliefs"];

/** The controls of the menu that suit any problem. */
const GENERAL = ["kind", "options", "round", "round-chances", "time-limit", "ending", "form"];

/** The controls of the menu that name items or rows, or need a table's buyers. */
const PARTICULAR = ["rows", "price", "new-buyers", "against", "against-kind"];

/** A cost belongs to a table's column or to a problem's item, by its name. */
export const costField = (name: string): string => `cost:${name}`;

export const isCostField = (id: string): boolean => id.startsWith(costField(""));

/** Whether a cost belongs to a column that has only a position for its name. */
export const isCostByPosition = (id: string): boolean => /^cost:(column|line) \d+$/.test(id);

export const isGeneralField = (id: string): boolean => GENERAL.includes(id);
export const isMenuField = (id: string): boolean => isGeneralField(id) || PARTICULAR.includes(id);
export const isFileField = (id: string): boolean =>
  id !== "objective" && id !== "exclusive" && !isCostField(id) && !isMenuField(id);

export function fieldsWhere(fields: Fields, isKept: (id: string) => boolean): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([id, text]) => text !== undefined && isKept(id)));
}

export function hasField(fields: Fields, isWanted: (id: string) => boolean): boolean {
  return Object.keys(fields).some(isWanted);
}

function choiceIn<T extends string>(text: string | undefined, choices: readonly T[]): T | undefined {
  return choices.find((choice) => choice === text);
}

function numberIn(fields: Fields, id: string): number | undefined {
  const text = fields[id];
  return text === undefined ? undefined : typedNumber(text, `--${id}`);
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

/** What problem is posed on what was read, apart from its costs and groups. */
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

/** The rules on prices, of which each has a line. */
export function rulesIn({ price = "" }: Fields): string[] {
  return price
    .split("\n")
    .map((rule) => rule.trim())
    .filter(Boolean);
}

/** Whether the seller's rules, or a design for new buyers, leave no room for lotteries. */
export function needsPriceList(fields: Fields, hasBuyers: boolean): boolean {
  const isRuled = ["rows", "price", "ending", "form"].some((id) => fields[id] !== undefined);
  return isRuled || (hasBuyers && fields["new-buyers"] === "market");
}

/** What is asked about a table's buyers. */
function surveySettingsOf(fields: Fields, items: readonly string[]): Settings {
  const options = rowsInUse(fields.against, items);
  return {
    fit: fields["new-buyers"] === "market" ? "market" : undefined,
    validate: fields["new-buyers"] === "validate",
    against: options && { options, combine: fields["against-kind"] === "combine" },
  };
}

/** Without buyers, the controls for a survey are hidden, and do not count. */
export function settingsOf(fields: Fields, items: readonly string[] = [], hasBuyers = false): Settings {
  const combine = fields.kind === "combine";
  const deterministic = fields.kind === "deterministic" || (!combine && needsPriceList(fields, hasBuyers));
  const price = rulesIn(fields);
  return {
    options: numberIn(fields, "options"),
    round: numberIn(fields, "round"),
    // A price list has no chances to round.
    roundChances: deterministic || combine ? undefined : numberIn(fields, "round-chances"),
    timeLimit: numberIn(fields, "time-limit"),
    deterministic,
    combine,
    rows: rowsIn(fields.rows, items),
    price: price.length > 0 ? price : undefined,
    ending: fields.ending?.trim().replace(",", "."),
    form: choiceIn(fields.form, FORMS),
    ...(hasBuyers && surveySettingsOf(fields, items)),
  };
}

/** Whether these settings restrict the menu. */
export function restricts({ options, round, roundChances, deterministic, combine }: Settings): boolean {
  return [options, round, roundChances, deterministic, combine].some(Boolean);
}
