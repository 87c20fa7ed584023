// Tables of numbers that are not the values of separate items. Each kind is a file of this folder.
import { InputError } from "../../../base/errors.js";
import { groupsIn } from "../../changes/costs-and-groups.js";
import type { ReadOptions } from "../../options.js";
import type { Survey } from "../buyers.js";
import { isFigure, isMissing, readFigure } from "../cell.js";
import type { Sheet } from "../csv-reader.js";
import { isTotalLabel, roleOf } from "../headings.js";
import { columnInWords, holdsMoney } from "../table.js";
import { acceptance, acceptanceColumns, onAcceptance } from "./acceptance.js";
import { bundleColumn } from "./bundle.js";
import { conjoint } from "./conjoint.js";
import { wordsIn, type Candidate, type Finding, type Kind } from "./kind.js";
import { priceQuestions } from "./price-questions.js";

const KINDS: readonly Kind[] = [conjoint, acceptance, bundleColumn, priceQuestions];

/** Patterns that hold in this many rows hold in the rest. */
const SAMPLE_ROWS = 300;
/** The kinds compare columns in pairs, and no questionnaire has more. */
const MOST_COLUMNS = 300;
const MOST_HEADER_ROWS = 10;

function refuse({ seems, wayOn }: Finding): never {
  throw new InputError(
    `${seems}; ${wayOn}; to read the table as it stands, name all its items with --columns`,
  );
}

/** For each item, whether `--exclusive` names it. */
export function exclusiveItems({ items = [], labels }: Survey, { exclusive = [] }: ReadOptions): boolean[] {
  const named = new Set(groupsIn(exclusive, items).flat());
  return labels.map((_, j) => named.has(j) || named.has(items.at(j) ?? `item ${j + 1}`));
}

/** Refuses a table of another kind. If `--columns` chose its items, it gives a warning for the result instead. */
export function checkKind(survey: Survey, options: ReadOptions, notes: string[]): string[] {
  const { items = [], labels, answers } = survey;
  if (labels.length > MOST_COLUMNS) return [];
  const [sample, isExclusive] = [answers.slice(0, SAMPLE_ROWS), exclusiveItems(survey, options)];
  const columns = labels.map((label, j) => {
    const name = items.at(j) ?? "";
    const values = sample.map((buyer) => buyer.values[j]);
    return { name, label, words: wordsIn(name), values, isExclusive: isExclusive[j] };
  });
  for (const kind of KINDS) {
    const finding = kind(columns);
    if (!finding) continue;
    const sentence = `The table was read as the values of separate items, though ${finding.seems}.`;
    if (finding.isWeak) notes.push(`${sentence} If that is wrong, ${finding.wayOn}.`);
    else return options.columns ? [sentence] : refuse(finding);
  }
  return [];
}

const YES = /^(y(es)?|true|x|ja?|wahr|oui|vrai|s[iíì]m?|verdadero|tak|да|はい|是|예)$/i;
const NO = /^(no?|false|nein?|falsch|non|faux|falso|não|nee|nej|nie|нет|いいえ|否|아니[오요])$/i;

/** A cell as an answer: 1 for yes, 0 for no, NaN if there is none, and infinite if it is other text. */
function answerIn(cell = ""): number {
  const text = cell.trim();
  if (YES.test(text) || NO.test(text)) return Number(YES.test(text));
  const figure = readFigure(text);
  if (!figure) return isMissing(text) ? NaN : Infinity;
  return Number.isNaN(figure.point) ? figure.comma : figure.point;
}

/**
 * Refuses a sheet that has nothing but answers at listed prices. That is told before its layout, since the answers may
 * be words, and the headings bare prices that pass for a buyer.
 */
export function checkUnreadable({ rows }: Sheet): void {
  for (const [r, { cells: names }] of rows.slice(0, MOST_HEADER_ROWS).entries()) {
    // Numbers under a full row of names are a buyer's, and no headings.
    const isBuyer = r > 0 && names.some(isFigure) && rows[r - 1].cells.filter(Boolean).length >= names.length;
    if (isBuyer || names.length > MOST_COLUMNS) return;
    const body = rows
      .slice(r + 1, SAMPLE_ROWS)
      .filter(
        ({ cells }) => !isTotalLabel(cells[0]) && cells.some((cell) => Number.isFinite(answerIn(cell))),
      );
    const columns = names.map((name, j): Candidate => {
      const values = body.map(({ cells }) => answerIn(cells.at(j)));
      return { name, label: columnInWords(j, names), words: wordsIn(name), values, isExclusive: false };
    });
    const found = acceptanceColumns(columns);
    const mayBeItem = (column: Candidate, j: number): boolean =>
      !found?.includes(column) &&
      !roleOf(column.name) &&
      body.some(({ cells }) => isFigure(cells.at(j))) &&
      column.values.some((x, i) => x !== i + 1);
    const hasAnswers = found && !holdsMoney(body, columns.indexOf(found[found.length - 1]));
    if (hasAnswers && !columns.some(mayBeItem)) refuse(onAcceptance(found));
    if (names.some(isFigure)) return;
  }
}
