// What the text, the page and the explorer all say of costs, exclusive groups and beliefs.
import type { Vector } from "../base/vector.js";
import { firstFew } from "../base/words.js";
import { marginOf, type Menu, type MenuOption } from "../model/menu/option.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import { termsIn } from "../model/problem/terms.js";
import { roundNearest } from "./numbers.js";
import { wordsFor } from "./objectives.js";
import { shorten } from "./words.js";

const MOST_LISTED = 8;

/** Such as `tea = 1, jam = 2.5`. */
export const valuesInWords = (values: Vector, names: readonly string[], digits?: number): string =>
  firstFew(values, MOST_LISTED, (x, j) => `${shorten(names[j], 30)} = ${roundNearest(x, digits)}`);

const groupsInWords = (groups: readonly Vector[], names: readonly string[]): string =>
  firstFew(groups, MOST_LISTED, (group) => `{${firstFew(group, MOST_LISTED, (j) => shorten(names[j], 30))}}`);

/** What a problem states beyond its set, each with a short title. */
export function statementsOf(problem: Problem): [title: string, text: string][] {
  const terms = termsIn(problem);
  if (!terms) return [];
  const [{ costs, beliefs }, names, words] = [terms, itemNames(problem), wordsFor(problem)];
  const groups = terms.groups.filter(({ length }) => length > 1);
  const believed = firstFew(beliefs, MOST_LISTED, ({ label }) => shorten(label, 120), "; ");
  const statements: [string, string | false | undefined][] = [
    [
      "Costs",
      costs.some((cost) => cost !== 0) &&
        `${valuesInWords(costs, names)}. An option's margin, or profit, is its price less its expected cost.`,
    ],
    [
      "Exclusive",
      groups.length > 0 &&
        `A buyer gets at most one item of ${groups.length > 1 ? "each of " : ""}${groupsInWords(groups, names)}.`,
    ],
    ["Surplus", words.surplus],
    ["Means", words.means && `${valuesInWords(words.means, names)}.`],
    ["Beliefs", believed && `${believed}.`],
    ["Ratio", words.quotient],
  ];
  return statements.flatMap(([title, text]) => (text ? [[title, text]] : []));
}

/** An option's margin. Unlike its price and chances, it is nothing to post, so it is rounded. */
export const marginInWords = (option: MenuOption, menu: Pick<Menu, "costs">): string =>
  roundNearest(marginOf(option, menu), 5);

/** How ties break under costs, and how a lottery over an exclusive group is played, where the menu has one. */
export function rulesOf({ options, costs, exclusive = [] }: Menu, names: readonly string[]): string[] {
  const shared = exclusive.filter((group) =>
    options.some(({ allocation }) => group.filter((j) => allocation[j] > 0).length > 1),
  );
  return [
    ...(costs && options.length > 0
      ? ["Margins are rounded. An indifferent buyer takes the larger margin."]
      : []),
    ...(shared.length > 0
      ? [
          `One draw decides among ${groupsInWords(shared, names)}: the buyer gets one item with its chance, never two.`,
        ]
      : []),
  ];
}
