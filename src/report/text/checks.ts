import { firstFew } from "../../base/words.js";
import type { Menu } from "../../model/menu/option.js";
import { itemNames, type Problem } from "../../model/problem/problem.js";
import { termsIn } from "../../model/problem/terms.js";
import type { Evaluation, Result, Verification } from "../../model/result.js";
import { formatBracket, roundNearest } from "../numbers.js";
import { wordsFor } from "../objectives.js";
import { marginInWords, rulesOf } from "../terms.js";
import { counted, looseMark, loosenessOf, shorten } from "../words.js";
import { formatDistance, heading } from "./heading.js";
import { labelled, noteLines, page, paragraph, table, WIDTH, wrap } from "./layout.js";
import { contents, termsOf } from "./menu.js";
import { sampleLines } from "./sample.js";

const MOST_LISTED = 12;

const optionName = (menu: Menu | undefined, k: number): string =>
  shorten(menu?.options[k].name ?? `option ${k + 1}`, 40);

type Titled = [title: string, sentences: string[]];

function worstBuyerInWords(evaluation: Evaluation, menu: Menu | undefined, problem: Problem): string[] {
  const [names, { costs }] = [itemNames(problem), problem];
  const { worst, worstOption, worstRows = worstOption === null ? [] : [worstOption] } = evaluation;
  if (!worst) return [];
  const values = firstFew(worst, MOST_LISTED, (x, j) => `${shorten(names[j], 30)} = ${roundNearest(x, 7)}`);
  if (!menu) return [`${values} (rounded)`];
  const option = (k: number): string =>
    `${optionName(menu, k)}: ${contents(menu.options[k], names)}, for ${roundNearest(menu.options[k].price)}` +
    (costs ? ` (margin ${marginInWords(menu.options[k], { costs })})` : "");
  return [
    `${values} (rounded)`,
    `This buyer, or buyers just beside, take ${worstRows.map(option).join("; and ") || "nothing"}.`,
  ];
}

/** What the text and the page both say of an evaluation: of the menu's `own` guarantee, and of the `optimum`. */
export function evaluationInWords(
  evaluation: Evaluation,
  problem: Problem,
  menu: Menu | undefined,
): { own: Titled[]; optimum: Titled[] } {
  const { guarantee, bracket, mayBeLoose, optimum, distance, unused, combine, undercut } = evaluation;
  const [words, names] = [wordsFor(problem), itemNames(problem)];
  const idle = unused.some((k) => menu?.options[k].name !== undefined)
    ? firstFew(unused, MOST_LISTED, (k) => optionName(menu, k))
    : `option${unused.length > 1 ? "s" : ""} ${firstFew(unused, MOST_LISTED, (k) => String(k + 1))}`;
  const subject = menu ? `menu of ${counted(menu.options.length, "option")}` : "mechanism";
  const within = `With the worst case that was found, that puts its true guarantee in ${formatBracket(bracket)}.`;
  const own: Titled[] = [
    [
      "Guarantee",
      [
        `This ${subject} has ${words.claim(guarantee)} ${words.scope}${looseMark(evaluation)}.`,
        ...(menu && !mayBeLoose ? [] : [within]),
        ...(menu
          ? [
              ...loosenessOf(evaluation),
              ...termsOf({ options: menu.options, combine, undercut }, words, names),
              ...rulesOf({ options: menu.options, exclusive: termsIn(problem)?.groups }, names),
            ]
          : []),
      ],
    ],
    ["Worst buyer", worstBuyerInWords(evaluation, menu, problem)],
    ["Unused", unused.length > 0 ? [`Nobody picks ${idle}.`] : []],
  ];
  return {
    own: own.filter(([, sentences]) => sentences.length > 0),
    optimum: [
      [words.label, [`${formatBracket(optimum)}, both bounds proved`]],
      ["Distance", [`The optimum is better by ${formatDistance(distance)}.`]],
    ],
  };
}

/** How a user's finite `menu`, or else her mechanism, does, as text. Options are counted from 1, as the rows of a table are. */
export function evaluationText(
  evaluation: Evaluation,
  problem: Problem,
  menu: Menu | undefined,
  labels?: readonly string[],
): string {
  const { guarantee, sample, notes } = evaluation;
  const { own, optimum } = evaluationInWords(evaluation, problem, menu);
  const lines = ([title, sentences]: Titled) => labelled(title, sentences.flatMap(paragraph));
  return page([
    heading(problem),
    own.flatMap(lines),
    sample && menu ? sampleLines(problem, sample, { ...menu, guarantee }, labels) : [],
    optimum.flatMap(lines),
    noteLines(notes),
  ]);
}

/** Each claim of a saved result, and whether it holds. */
export function verificationText(
  { valid, checks, checked, unchecked }: Verification,
  { problem, optimum }: Result,
): string {
  const rows = checks.map(({ claim, holds, reason }) => [
    holds ? "holds" : "FAILS",
    reason ? `${claim}: ${reason}` : claim,
  ]);
  const fields = (label: string, paths: readonly string[]) =>
    paths.length > 0 ? labelled(label, paragraph(paths.map((path) => shorten(path, 60)).join(", "))) : [];
  const verdict = valid
    ? `Verified: the optimum lies in ${formatBracket(optimum)}.`
    : "Not verified: do not rely on this result.";
  return page([
    heading(problem),
    rows.length > 0 ? table(rows, WIDTH) : [],
    [...fields("Checked", checked), ...fields("Not checked", unchecked)],
    wrap(verdict),
  ]);
}
