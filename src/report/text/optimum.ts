// The optimum, and the other figures that bound it.
import { excess } from "../../sweep/gap.js";
import { classRivals } from "../comparison.js";
import { atLeast, atMost, formatBracket, formatDistance, roundNearest, roundUp } from "../numbers.js";
import { wordsOf } from "../objectives.js";
import { isCopied, marked, NOT_RECHECKED, type Reported, withCaveat } from "../rechecked.js";
import { counted, isRestricted, isUncertified, looseMark, shorten } from "../words.js";
import { type Passage, said, type Section } from "./screen.js";

/** A bracket, or the one figure that it comes to, with its standing. */
export const provedBracket = (text: string): string =>
  `${text}, ${text.startsWith("[") ? "both bounds proved" : "proved"}`;

/** The search for the optimum ends at the tolerance, so a simple mechanism may prove more than its bracket does. */
function narrowerEnd(result: Reported): string | undefined {
  const [words, { lower, upper }] = [wordsOf(result), result.optimum];
  const [end, sign] = words.minimized ? [upper, -1] : [lower, 1];
  const best = classRivals(result)
    .sort((a, b) => sign * (b.guarantee - a.guarantee))
    .at(0);
  return best && sign * (best.guarantee - end) > (upper - lower) / 10
    ? `The ${best.name.toLowerCase()} mechanism narrows this: the optimum is ${words.bounded(best.guarantee)}.`
    : undefined;
}

/** The theorem that settles the set, or what the optimum gains where none does. */
function theoremSection(result: Reported): Section {
  const { kind, theorem, reason, value, advantage } = result.structure;
  const statement = theorem && !reason.includes(theorem) ? `${theorem}. ${reason}` : reason;
  const figure =
    value !== undefined && kind !== "origin"
      ? `Its closed form gives ${roundNearest(value, result.digits ?? 10)} (floating point, not a bound).`
      : kind === "none" &&
        advantage &&
        (advantage.lower > 0
          ? `The optimum beats the highest of the paper's formulas by ${formatDistance(advantage, { digits: result.digits })}.`
          : `One of the paper's formulas is within ${roundUp(advantage.upper, 3)} of the optimum.`);
  const isTold = kind === "origin" || (theorem !== null && !isRestricted(result));
  return [
    "Theorem",
    [
      said(isTold ? "context" : "detail", ...withCaveat(result, "structure", [statement])),
      said("detail", figure),
    ],
  ];
}

function knownSection({ problem: { known }, optimum }: Reported): Section[] {
  if (!known) return [];
  const range = [...new Set([known.lower, known.upper].map((x) => roundNearest(x)))].join(" to ");
  const isRefuted = known.upper < optimum.lower || known.lower > optimum.upper;
  const text = `${range}, as the problem states (${shorten(known.source, 160)}).`;
  return [
    [
      "Known value",
      [isRefuted ? said("caveat", `${text} That lies outside the proved bracket.`) : said("detail", text)],
    ],
  ];
}

function hullSection(result: Reported): Section[] {
  const { hull, digits } = result;
  if (!hull) return [];
  const text =
    `With the gaps of the set filled, the optimum is ${formatBracket(hull.optimum, { digits })}. ` +
    `So knowing the gaps is worth ${formatDistance(hull.worthOfGaps, { digits })}.`;
  return [["Convex hull", [said("detail", ...withCaveat(result, "hull", [text]))]]];
}

function gridPassages(result: Reported): Passage[] {
  const { grid, gridSoFar, optimum, status, tolerance, method } = result;
  const words = wordsOf(result);
  const [low, high] = [atLeast, atMost].map((round) => (x: number) => round(x, words.precision));
  const isAsked = method === "grid";
  const need = isAsked || !isRestricted(result) ? "answer" : "detail";
  if (grid) {
    const [figure, bound, end] = words.minimized
      ? [low(grid.value), "a lower bound", optimum.lower]
      : [high(grid.value), "an upper bound", optimum.upper];
    const points = counted(grid.points, "point");
    const line =
      status === "optimal" && Math.abs(grid.value - end) <= tolerance
        ? `${figure}, ${bound} from ${points} that meets the optimum`
        : `${figure}, only ${bound}, since it ignores all but ${points} of the set`;
    const menu = `The grid's own menu has ${words.claim(grid.guarantee)} ${words.scope}${looseMark(grid)}`;
    return [
      said(need, `${marked(result, "grid", line)}.`),
      said(isAsked ? "context" : "detail", `${marked(result, "grid", menu)}.`),
    ];
  }
  if (!gridSoFar) return [];
  const ends = [`at most ${high(gridSoFar.upper)}`, `at least ${low(gridSoFar.lower)}`];
  const [proved, estimate] = words.minimized ? ends.toReversed() : ends;
  const standing = isCopied(result, "gridSoFar") ? NOT_RECHECKED : "proved";
  return [
    said(
      need,
      `Not finished. On its ${counted(gridSoFar.points, "point")} its value is ${proved} (${standing}), and ${estimate} (an estimate).`,
    ),
  ];
}

export function optimumSections(result: Reported): Section[] {
  const { optimum, status, tolerance } = result;
  const words = wordsOf(result);
  const bracket = formatBracket(optimum, words.precision);
  const figure = isUncertified(result)
    ? `${bracket}, ${marked(result, "optimum", "a closed form in floating point")}`
    : provedBracket(bracket);
  const isPosted = isRestricted(result);
  const width = roundUp(excess(optimum.upper, optimum.lower, 1), 2);
  return [
    [
      words.label,
      [
        said("answer", isPosted ? `${figure}, for menus without your restrictions` : figure),
        said(isPosted ? "detail" : "answer", words.meaning),
        said(
          "answer",
          status === "open" &&
            `Open: the bracket is up to ${width} wide, where ${roundNearest(tolerance, 2)} was the aim.`,
        ),
        said(isPosted ? "context" : "caveat", narrowerEnd(result)),
      ],
    ],
    ["Grid LP", gridPassages(result)],
    theoremSection(result),
    ...knownSection(result),
    ...hullSection(result),
  ];
}
