import { range } from "../../base/vector.js";
import { quote } from "../../base/words.js";
import { foldName } from "../../model/menu/check.js";
import { refuseLine } from "../lines.js";
import type { Row } from "./csv-reader.js";

/** The rows that head a table. */
export interface Header {
  readonly line: number;
  /** A name for each column, or an empty text. */
  readonly names: readonly string[];
  /** Each row's own names, from the top. A flag may use any of them. */
  readonly rows: readonly (readonly string[])[];
}

/** What SurveyMonkey writes under a question that has no parts. */
const NO_PART = /^(open-ended )?response$/i;

/** Qualtrics's third row. */
export const isImportIds = ({ cells }: Row): boolean => cells.some((cell) => cell.startsWith('{"ImportId"'));

function tidy({ cells }: Row): string[] {
  return cells.map((cell, j) => {
    const name = cell.normalize().replace(/\s+/g, " ").trim();
    // NumPy writes its header as a comment.
    if (j === 0 && !cells.at(1)?.startsWith("#")) return name.replace(/^# ?(?!of )(?=\p{L})/u, "");
    return /^Unnamed: \d+_level_\d+$/.test(name) ? "" : name;
  });
}

/** Whether `lower` carries on the header that `upper` begins, and so is not a buyer who answered in words. */
export function continues(upper: Row, lower: Row): boolean {
  const [above, below] = [tidy(upper), tidy(lower)];
  const bare = (name: string): string => foldName(name).replaceAll(" ", "");
  const spans = (j: number): boolean => !above.at(j) || (j > 0 && above[j] === above[j - 1]);
  return below.some(
    (name, j) => name !== "" && (spans(j) || NO_PART.test(name) || bare(name) === bare(above[j])),
  );
}

/** Each column takes its lowest name. Where that is not its own, the heading that spans it goes first. */
export function headerOf(stack: readonly Row[]): Header {
  const rows = stack.map(tidy);
  const width = Math.max(...rows.map((row) => row.length));
  const lowest = range(width).map(
    (j) => rows.findLast((row) => row.at(j) && !NO_PART.test(row[j]))?.[j] ?? rows[0].at(j) ?? "",
  );
  const lastAt = new Map(lowest.map((name, j) => [name, j]));
  const shared = new Set(lowest.filter((name, j) => lastAt.get(name) !== j));
  let group = "";
  const names = lowest.map((name, j) => {
    group = rows[0].at(j) || group;
    return name !== "" && shared.has(name) && group !== name ? `${group} ${name}`.trim() : name;
  });
  return { line: stack[stack.length - 1].line, names, rows };
}

/** The items' names without the question that they share, which Qualtrics repeats in each. */
function withoutQuestion(names: string[]): string[] {
  const cut = names[0].lastIndexOf(" - ");
  const question = names[0].slice(0, cut + " - ".length);
  return cut > 0 && names.every((name) => name.startsWith(question))
    ? names.map((name) => name.slice(question.length))
    : names;
}

/** The names of the items in `columns`, each of which must have its own. */
export function itemsOf(header: Header, names: readonly string[], columns: readonly number[]): string[] {
  const seen = new Map<string, number>();
  const items = columns.map((index) => {
    const name = names.at(index) ?? "";
    if (name === "")
      refuseLine(header.line, `column ${index + 1} has no name; name it, or leave it out with --columns`);
    const earlier = seen.get(name);
    if (earlier !== undefined) {
      refuseLine(header.line, `columns ${earlier + 1} and ${index + 1} are both named ${quote(name)}`);
    }
    seen.set(name, index);
    return name;
  });
  return names === header.names && header.rows.length > 1 ? withoutQuestion(items) : items;
}
