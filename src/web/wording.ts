// The readers and the solver word their advice for the command line. Every message passes through here on its way to
// the page, where each flag becomes the control that does the same.
import type { Buyers } from "../model/options.js";
import { itemNames } from "../model/problem/problem.js";
import type { Result } from "../model/result.js";

/** A control of the page: its element's id, its label, and the pattern of a value that may follow its flag. What that captures is shown. */
interface Control {
  readonly id: string;
  readonly label: string;
  readonly value?: RegExp;
}

const WORD =
  /^ (refuse|skip|zero|hull|points|box|point|comma|semicolon|space|tab|deviation|variance|covariance)\b(?!-)/;

const NUMBER = /^ (\d*\.?\d+(?:e[-+]\d+)?)/;

/** A text in quotes, which the control does not need. */
const QUOTED = /^ "((?:[^"\\]|\\.)*)"/;

/** A list that ends in a number or in `none`. One with spaces is in quotes, which the control does not need. */
const CODES = /^ "?((?<=")[^"]*(?=")|[\w.,-]*(?:\d|none)\b)"?/;

/** `solve` puts an option's name in words before its refusal. */
const REFUSED_OPTION =
  /^(options|round|round chances|time limit|rows|price|ending|form|fit|validate|against)(?=: )/;

/** A refusal that itself starts with the flag needs no name before it. */
const NAMED_TWICE = /^(--[a-z-]+): (?=\1 )/;

/** A label with a colon names one of the control's choices. */
export const CONTROLS: Readonly<Partial<Record<string, Control>>> = {
  sheet: { id: "sheet", label: "Sheet" },
  range: { id: "range", label: "Range of cells", value: /^ ([A-Z\d]+:[A-Z\d]+)/ },
  transpose: { id: "layout", label: "Layout: a row per item" },
  long: { id: "layout", label: "Layout: a row per answer" },
  columns: { id: "columns", label: "Items" },
  weights: { id: "weights", label: "Weights" },
  missing: { id: "missing", label: "Missing values", value: WORD },
  "missing-codes": { id: "missing-codes", label: "Codes for no answer", value: CODES },
  negative: { id: "negative", label: "Negative values", value: WORD },
  as: { id: "as", label: "Set", value: WORD },
  cover: { id: "cover", label: "Share of buyers", value: NUMBER },
  beliefs: { id: "beliefs", label: "Beliefs", value: WORD },
  header: { id: "header", label: "Row of names: yes" },
  "no-header": { id: "header", label: "Row of names: no" },
  delimiter: { id: "delimiter", label: "Delimiter", value: WORD },
  decimal: { id: "decimal", label: "Decimal mark", value: WORD },
  encoding: { id: "encoding", label: "Encoding" },
  objective: { id: "objective", label: "Objective", value: /^ ([a-z]+(?:-[a-z]+)?)/ },
  costs: { id: "costs", label: "Costs" },
  exclusive: { id: "exclusive", label: "Exclusive groups", value: QUOTED },
  deterministic: { id: "kind", label: "Menu: price list, one row each" },
  combine: { id: "kind", label: "Menu: price list, rows combine" },
  options: { id: "options", label: "Most options", value: NUMBER },
  round: { id: "round", label: "Price step", value: NUMBER },
  "round-chances": { id: "round-chances", label: "Chance step" },
  "time-limit": { id: "time-limit", label: "Time limit" },
  rows: { id: "rows", label: "Your rows" },
  price: { id: "price", label: "Rules on prices" },
  ending: { id: "ending", label: "Ending", value: NUMBER },
  form: { id: "form", label: "Form", value: /^ (items|bundle-size|bundle)\b/ },
  validate: { id: "new-buyers", label: "New buyers: estimate" },
  fit: { id: "new-buyers", label: "New buyers: design for them", value: /^ market\b/ },
  against: { id: "against", label: "List in use" },
};

/** A stretch of a message, which names the control with this `id` if it has one. */
export interface Phrase {
  readonly text: string;
  readonly id?: string;
}

/** The user's texts that a result's sentences hold without quotes. */
export function ownWords({ problem, menu, sample }: Result, buyers?: Buyers): string[] {
  const { description, known } = problem;
  const rows = [...(menu?.options ?? []), ...(sample?.against?.options ?? [])].flatMap(
    ({ name }) => name ?? [],
  );
  return [...itemNames(problem), ...rows, ...(buyers?.labels ?? []), description ?? "", known?.source ?? ""];
}

const literal = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

/** A message in the page's words. What it quotes, and the user's `names` in it, stay as they are. */
export function phrasesOf(original: string, names: readonly string[] = []): Phrase[] {
  const message = original
    .replace(REFUSED_OPTION, (name) => `--${name.replace(" ", "-")}`)
    .replace(NAMED_TWICE, "");
  const own = names.filter((name) => /--|"/.test(name)).map((name) => `${literal(name)}(?![\\w-])`);
  const kept = [String.raw`"(?:[^"\\]|\\.)*"`, ...own].join("|");
  const phrases: Phrase[] = [];
  let done = 0;
  for (const match of message.matchAll(new RegExp(`${kept}|(?<![\\w-])--([a-z]+(?:-[a-z]+)*)`, "g"))) {
    const flag = match.at(1);
    if (flag === undefined) continue;
    phrases.push({ text: message.slice(done, match.index) });
    done = match.index + match[0].length;
    const control = Object.hasOwn(CONTROLS, flag) ? CONTROLS[flag] : undefined;
    const value = control?.value?.exec(message.slice(done));
    done += value?.[0].length ?? 0;
    phrases.push(
      control
        ? { text: `“${control.label}${value?.[1] ? `: ${value[1]}` : ""}”`, id: control.id }
        : { text: `the command line's ${flag}` },
    );
    if (flag === "long" && message.startsWith(' "', done)) phrases.push({ text: " with the columns" });
  }
  return [...phrases, { text: message.slice(done) }];
}

export function reworded(message: string, names: readonly string[] = []): string {
  return phrasesOf(message, names)
    .map(({ text }) => text)
    .join("");
}

/** The ids of the controls that a message names. */
export function controlsIn(message: string): string[] {
  return phrasesOf(message).flatMap(({ id }) => id ?? []);
}
