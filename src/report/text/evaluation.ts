import { firstFew } from "../../base/words.js";
import type { Menu } from "../../model/menu/option.js";
import { itemNames, type Problem } from "../../model/problem/problem.js";
import { termsIn } from "../../model/problem/terms.js";
import type { Evaluation } from "../../model/result.js";
import { formatBracket, formatDistance, priceText, roundNearest } from "../numbers.js";
import { remarksOnDigits } from "../round-figures.js";
import { type Subject, wordsOf } from "../objectives.js";
import type { Sampled } from "../sample.js";
import { marginInWords, rulesOf } from "../terms.js";
import { counted, looseMark, loosenessOf, shorten } from "../words.js";
import { contents } from "./menu-table.js";
import { termsOf } from "./menu.js";
import { provedBracket } from "./optimum.js";
import { problemSections } from "./problem.js";
import { sampleSections } from "./sample.js";
import { noteSections, said, screen, type Section, type View } from "./screen.js";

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
    `${optionName(menu, k)}: ${contents(menu.options[k], names)}, for ${priceText(menu.options[k].price)}` +
    (costs ? ` (margin ${marginInWords(menu.options[k], { costs })})` : "");
  return [
    `${values} (rounded)`,
    `This buyer, or one very near him, takes ${worstRows.map(option).join("; and ") || "nothing"}.`,
  ];
}

/** A user's own menu is one to post, as a restricted one is. */
export const asPosted = ({ guarantee }: Evaluation, menu: Menu): Menu & Sampled["menu"] => ({
  ...menu,
  guarantee,
  asked: {},
});

/** What the text and the page both say of an evaluation: of the menu's `own` guarantee, and of the `optimum`. */
export function evaluationInWords(
  evaluation: Evaluation,
  problem: Problem,
  menu: Menu | undefined,
  digits?: number,
): { own: Titled[]; optimum: Titled[] } {
  const { guarantee, bracket, mayBeLoose, optimum, distance, unused, combine, undercut } = evaluation;
  const subject: Subject = {
    problem,
    menu: menu && asPosted(evaluation, menu),
    sample: evaluation.sample,
    digits,
  };
  const [words, names] = [wordsOf(subject), itemNames(problem)];
  const idle = unused.some((k) => menu?.options[k].name !== undefined)
    ? firstFew(unused, MOST_LISTED, (k) => optionName(menu, k))
    : `option${unused.length > 1 ? "s" : ""} ${firstFew(unused, MOST_LISTED, (k) => String(k + 1))}`;
  const rated = menu ? `menu of ${counted(menu.options.length, "option")}` : "mechanism";
  const within = `By the worst case that was found, its true guarantee is ${formatBracket(bracket, words.precision)}.`;
  const own: Titled[] = [
    [
      "Guarantee",
      [
        `This ${rated} has ${words.claim(guarantee)} ${words.scope}${looseMark(evaluation)}.`,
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
      [words.label, [provedBracket(formatBracket(optimum, words.precision))]],
      ["Distance", [`The optimum is better by ${formatDistance(distance, words.precision)}.`]],
    ],
  };
}

/** How a user's finite `menu`, or else her mechanism, does, as text. Options are counted from 1, as the rows of a table are. */
export function evaluationText(
  evaluation: Evaluation,
  problem: Problem,
  menu: Menu | undefined,
  { verbose, digits, labels }: View = {},
): string {
  const { sample, notes } = evaluation;
  const { own, optimum } = evaluationInWords(evaluation, problem, menu, digits);
  const section = ([title, [first, ...rest]]: Titled): Section => [
    title,
    [said("answer", first), ...rest.map((text) => said("caveat", text))],
  ];
  const blocks = [
    own.map(section),
    sample && menu
      ? sampleSections({ problem, menu: asPosted(evaluation, menu), sample, digits }, labels)
      : [],
    optimum.map(section),
    [...noteSections(notes), ...problemSections(problem)],
  ];
  return screen(blocks, { verbose, remarks: remarksOnDigits(evaluation, digits) });
}
