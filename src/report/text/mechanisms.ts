import { PLOT } from "../../base/tolerances.js";
import { DEFAULT_CLASSES } from "../../model/classes.js";
import { itemNames } from "../../model/problem/problem.js";
import {
  bracketInWords,
  partsOf,
  remarksOnRivals,
  type Rival,
  simpleRivalsOf,
  winnerInWords,
} from "../comparison.js";
import { atMost, formatDistance, shareOfOptimum } from "../numbers.js";
import { wordsOf } from "../objectives.js";
import { isCopied, NOT_RECHECKED, type Reported } from "../rechecked.js";
import { isRestricted } from "../words.js";
import { paragraph, table } from "./layout.js";
import { type Need, said, type Section } from "./screen.js";

export const guaranteeOf = (result: Reported, { guarantee, bracket }: Rival): string =>
  bracket ? bracketInWords(result, bracket) : wordsOf(result).bounded(guarantee);

function tableOf(result: Reported, rivals: readonly Rival[], verbose: boolean): string[] {
  const { minimized, precision } = wordsOf(result);
  const rows = rivals.map((rival) => {
    const [distance, share] = [
      formatDistance(rival.gap, precision),
      shareOfOptimum(rival.gap, result.optimum, minimized),
    ];
    return [
      rival.name.toLowerCase(),
      guaranteeOf(result, rival),
      ...(verbose ? [share ? `${distance} (${share})` : distance] : [share ?? distance, rival.sells]),
    ];
  });
  const side = minimized ? "above" : "below";
  const columns = verbose ? [`${side} the optimum by`] : [`${side} optimum`, "sells at random prices"];
  return table([["", "guarantee", ...columns], ...rows]);
}

/** A result of an earlier release has this bound in place of the class's bracket. */
function ceilingInWords(result: Reported): string | undefined {
  const { mechanisms, optimum, classes, digits } = result;
  const ceiling = mechanisms.separable?.ceiling;
  if (ceiling === undefined || classes?.separable) return undefined;
  const isWorse = ceiling < optimum.lower && !isCopied(result, "mechanisms");
  return `${isWorse ? "Separate selling is provably worse: no" : "No"} separable mechanism exceeds ${atMost(ceiling, { digits })}.`;
}

/** The classes, and any other mechanism that beats them all. One item has only one kind of mechanism. */
function leadersOf(result: Reported, rivals: readonly Rival[]): readonly Rival[] {
  const sign = wordsOf(result).minimized ? -1 : 1;
  const beats = ({ guarantee }: Rival, { bracket }: Rival) =>
    !bracket || sign * guarantee > Math.max(sign * bracket.lower, sign * bracket.upper);
  const leaders = rivals.filter(
    (rival) => rival.bracket !== undefined || rivals.every((other) => beats(rival, other)),
  );
  return itemNames(result.problem).length > 1
    ? leaders
    : leaders.toSorted((a, b) => sign * (b.guarantee - a.guarantee)).slice(0, 1);
}

/** A menu to post is compared with fixed prices on a table's buyers, unless the reader named further classes. */
function needOf(result: Reported): Need {
  const isNamed = Object.keys(result.classes ?? {}).some(
    (name) => !DEFAULT_CLASSES.some((one) => one === name),
  );
  if (result.structure.kind === "origin") return "detail";
  if (!isRestricted(result)) return "answer";
  return isNamed ? "caveat" : result.sample ? "detail" : "context";
}

/** Each simple mechanism's guarantee and its distance from the optimum. */
export function comparisonSection(result: Reported, verbose = false): Section[] {
  const all = simpleRivalsOf(result);
  const leaders = leadersOf(result, all);
  const rivals = verbose ? all : leaders;
  if (rivals.length === 0) return [];
  const winner = winnerInWords(result);
  const better = leaders.find(({ bracket }) => !bracket);
  const isWide = rivals.some(
    ({ bracket }) => bracket && bracket.lower < (1 - PLOT.wideShare) * bracket.upper,
  );
  const sentences = [
    winner,
    winner && better && `The ${better.name.toLowerCase()} does better still.`,
    isWide && "A wide bracket means that the search of that class was limited, not that the class is poor.",
    isRestricted(result) && "Random prices need not meet your restrictions.",
  ].filter(Boolean);
  const copied = rivals.some((rival) => rival.isCopied)
    ? paragraph(`The paper's and the found mechanisms are copied from the saved file, and ${NOT_RECHECKED}.`)
    : [];
  const lines = [
    ...tableOf(result, rivals, verbose),
    ...(sentences.length > 0 ? paragraph(sentences.join(" ")) : []),
    ...copied,
  ];
  return [
    [
      "Comparison",
      [
        { need: needOf(result), lines },
        said(
          "detail",
          "Each of these sells at random prices.",
          ...remarksOnRivals(result),
          ...partsOf(rivals),
          ceilingInWords(result),
        ),
      ],
    ],
  ];
}
