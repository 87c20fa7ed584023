// What the text and the page both say of an optimum's phases.
import type { Vector } from "../base/vector.js";
import { firstFew } from "../base/words.js";
import type { Phase } from "../model/explanation.js";
import type { MenuOption } from "../model/menu/option.js";
import { itemNames } from "../model/problem/problem.js";
import type { Result } from "../model/result.js";
import { roundNearest } from "./numbers.js";
import { valuesInWords } from "./terms.js";
import { counted, shorten } from "./words.js";

const DIGITS = 6;

/** So many phases are told, and so many entries of any list in one. */
const [MOST_PHASES, MOST_LISTED] = [40, 8];

const about = (x: number): string => roundNearest(x, DIGITS);

/** A buyer as a point, or by his first few items where there are many. */
const buyerInWords = (values: Vector, names: readonly string[]): string =>
  names.length > MOST_LISTED ? valuesInWords(values, names, DIGITS) : `(${values.map(about).join(", ")})`;

/** The items that share a figure as it is printed, without those whose figure is 0. */
function byFigure(
  figures: Vector,
  names: readonly string[],
): { figure: string; items: string; count: number }[] {
  const groups = new Map<string, string[]>();
  for (const [j, x] of figures.entries())
    if (x !== 0) groups.set(about(x), [...(groups.get(about(x)) ?? []), shorten(names[j], 30)]);
  return [...groups].map(([figure, items]) => ({
    figure,
    items: items.length === 2 ? items.join(" and ") : firstFew(items, MOST_LISTED),
    count: items.length,
  }));
}

function optionInWords({ allocation, price }: MenuOption, names: readonly string[]): string {
  const given = byFigure(allocation, names).map(({ figure, items, count }) =>
    figure === "1" ? `${items} for sure` : `${items} ${count > 1 ? "each " : ""}with chance ${figure}`,
  );
  return given.length > 0
    ? `pays ${about(price)} for ${firstFew(given, MOST_LISTED, String, "; ")}`
    : "buys nothing";
}

function phaseInWords(
  { from, to, rates, start, end, binding, ...option }: Phase,
  names: readonly string[],
): string[] {
  const changes = byFigure(rates, names).map(({ figure, items, count }) => {
    const [verb, rate] = figure.startsWith("-") ? ["fall", figure.slice(1)] : ["rise", figure];
    return count > 1 ? `chances of ${items} ${verb} at ${rate}` : `chance of ${items} ${verb}s at ${rate}`;
  });
  const [first, last] = [start, end].map((v) => buyerInWords(v, names));
  return [
    `From τ = ${about(from)} to ${about(to)}, the buyer moves from ${first} to ${last}.`,
    binding.length > 0
      ? `He is held by ${firstFew(binding, MOST_LISTED, (label) => shorten(label, 120), "; ")}.`
      : "No constraint holds him.",
    `At the start he ${optionInWords(option, names)}.`,
    `The ${firstFew(changes, MOST_LISTED, String, "; the ")}.`,
  ];
}

/** An explanation as short titles, each with its sentences. The first says how to read the others. */
export function explanationOf({ explanation, problem }: Result): [title: string, sentences: string[]][] {
  if (!explanation) return [];
  const [{ phases, atom, rough }, names] = [explanation, itemNames(problem)];
  const lead = [
    "Estimates, not bounds, of one optimal mechanism and one worst distribution.",
    rough &&
      "They are rough, since the search ended before it settled: a short phase may be missing, and the ends may be off by more than 1e-4.",
    phases.length > 0 &&
      `In the worst case the buyer lies on a path of ${counted(phases.length, "straight phase")}, and his type exceeds τ with chance exp(−τ). Chances change at constant rates, given per unit of τ.`,
    names.length <= MOST_LISTED &&
      `A buyer's values are listed as (${names.map((name) => shorten(name, 30)).join(", ")}).`,
    (phases.length > MOST_PHASES || names.length > MOST_LISTED) && "The result file has every figure.",
  ];
  return [
    ["Explanation", [lead.filter(Boolean).join(" ")]],
    ...phases
      .slice(0, MOST_PHASES)
      .map((phase, k): [string, string[]] => [`Phase ${k + 1}`, phaseInWords(phase, names)]),
    [
      "Last atom",
      [
        `With chance ${about(atom.chance)} the buyer is at ${buyerInWords(atom.values, names)}.`,
        `He ${optionInWords(atom, names)}.`,
      ],
    ],
  ];
}
