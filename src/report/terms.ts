// What the text, the page and the explorer all say of costs, exclusive groups and beliefs.
import { range, type Vector } from "../base/vector.js";
import { firstFew } from "../base/words.js";
import { marginOf, type Menu, type MenuOption } from "../model/menu/option.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import { termsIn } from "../model/problem/terms.js";
import { roundNearest } from "./numbers.js";
import { roundFigureOf } from "./round-figures.js";
import { wordsFor } from "./objectives.js";
import { shorten } from "./words.js";

const MOST_LISTED = 8;

/** Such as `tea = 1, jam = 2.5`. */
export const valuesInWords = (values: Vector, names: readonly string[], digits?: number): string =>
  firstFew(values, MOST_LISTED, (x, j) => `${shorten(names[j], 30)} = ${roundNearest(x, digits)}`);

const groupsInWords = (groups: readonly Vector[], names: readonly string[]): string =>
  firstFew(groups, MOST_LISTED, (group) => `{${firstFew(group, MOST_LISTED, (j) => shorten(names[j], 30))}}`);

/** A fraction is told by its denominator up to this one. */
const MOST_PARTS = 12;

/** A number that was rounded to fifteen digits, as the simple fraction that it stands for, or else in short. */
function inShort(text: string): string {
  const whole = (parts: number) => roundFigureOf(Number(text) * parts) ?? NaN;
  const parts = range(MOST_PARTS + 1).find((n) => n > 1 && Number.isInteger(whole(n)));
  return parts ? `${whole(parts)}/${parts}` : `about ${roundNearest(Number(text), 7)}`;
}

/** A belief's label for a reader. A figure that no double holds is stored as a tight range, and is told as one figure again. */
export function beliefInWords(label: string): string {
  const told = label
    .replace(/(?<= (?:around|and|from|to|least|most) )-?(?=[\d.]{15})\d+\.\d+(?= |$)/g, inShort)
    .replace(/ from ((?:about )?\S+) to \1$/, " equal to $1");
  return shorten(told, 120);
}

/** Something that a problem states beyond its set: the `fact`, what it means, or both. */
export interface Statement {
  readonly title: string;
  readonly fact?: string | false;
  readonly meaning?: string;
}

export function statementsOf(problem: Problem): Statement[] {
  const terms = termsIn(problem);
  if (!terms) return [];
  const [{ costs, beliefs }, names, words] = [terms, itemNames(problem), wordsFor(problem)];
  const groups = terms.groups.filter(({ length }) => length > 1);
  const believed = firstFew(beliefs, MOST_LISTED, ({ label }) => beliefInWords(label), "; ");
  const statements: Statement[] = [
    {
      title: "Costs",
      ...(costs.some((cost) => cost !== 0) && {
        fact: `${valuesInWords(costs, names)}.`,
        meaning: "An option's margin, or profit, is its price less its expected cost.",
      }),
    },
    {
      title: "Exclusive",
      fact:
        groups.length > 0 &&
        `A buyer gets at most one item of ${groups.length > 1 ? "each of " : ""}${groupsInWords(groups, names)}.`,
    },
    { title: "Surplus", fact: words.surplus },
    { title: "Means", fact: words.means && `${valuesInWords(words.means, names, 7)}.` },
    { title: "Beliefs", fact: believed && `${believed}.` },
    { title: "Ratio", meaning: words.quotient },
  ];
  return statements.filter(({ fact, meaning }) => Boolean(fact) || meaning);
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
