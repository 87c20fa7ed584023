import { PLOT } from "../../base/tolerances.js";
import { partsOf, type Rival, simpleRivalsOf, verdictsOf } from "../comparison.js";
import { digitsFor, formatBracket, percentages, roundNearest, roundUp } from "../numbers.js";
import { wordsFor } from "../objectives.js";
import { isCopied, NOT_RECHECKED, type Reported, withCaveat } from "../rechecked.js";
import { atMost } from "../words.js";
import { formatDistance } from "./heading.js";
import { labelled, paragraph, table } from "./layout.js";

/** No more digits are shown of a class's bracket than of a guarantee. */
const DIGITS = 7;

function rowOf({ optimum, problem }: Reported, { name, guarantee, bracket, gap, isWinner }: Rival): string[] {
  const { minimized, promise } = wordsFor(problem);
  const [near, far] = minimized ? [optimum.upper, optimum.lower] : [optimum.lower, optimum.upper];
  const shares = { lower: gap.lower / near, upper: gap.upper / far };
  const isClear = shares.lower >= PLOT.clearShare && Number.isFinite(shares.lower + shares.upper);
  return [
    name.toLowerCase() + (isWinner ? " *" : ""),
    bracket ? formatBracket(bracket, Math.min(DIGITS, digitsFor(bracket))) : promise(guarantee),
    gap.lower > 0 ? formatDistance(gap) : `at most ${roundUp(gap.upper, 3)}`,
    isClear ? `about ${percentages(shares)} %` : "",
  ];
}

/** A result of an earlier release has this bound in place of the class's bracket. */
function ceilingLines(result: Reported): string[] {
  const { mechanisms, optimum, classes } = result;
  const ceiling = mechanisms.separable?.ceiling;
  if (ceiling === undefined || classes?.separable) return [];
  const isWorse = ceiling < optimum.lower && !isCopied(result, "mechanisms");
  return [
    `${isWorse ? "Separate selling is provably worse: no" : "No"} separable mechanism exceeds ${atMost(ceiling)}.`,
  ];
}

/** Each simple mechanism's guarantee and its distance from the optimum. */
export function mechanismLines(result: Reported): string[] {
  const rivals = simpleRivalsOf(result);
  if (rivals.length === 0) return [];
  const header = [
    "",
    "guarantee",
    `${wordsFor(result.problem).minimized ? "above" : "short of"} the optimum by`,
    "",
  ];
  const verdicts = verdictsOf(result).map((text, k) =>
    k === 0 && rivals.some(({ isWinner }) => isWinner) ? `* ${text}` : text,
  );
  const copied = rivals.some((rival) => rival.isCopied)
    ? [`The rows without a bracket are copied from the saved file, and ${NOT_RECHECKED}.`]
    : [];
  return labelled("Mechanisms", [
    ...table([header, ...rivals.map((rival) => rowOf(result, rival))]),
    ...[...verdicts, ...partsOf(rivals), ...ceilingLines(result), ...copied].flatMap(paragraph),
  ]);
}

/** The theorem that settles the set, or what the optimum gains where none does. */
export function theoremLines(result: Reported): string[] {
  const { kind, theorem, reason, value, advantage } = result.structure;
  const lines = paragraph(theorem && !reason.includes(theorem) ? `${theorem}. ${reason}` : reason);
  if (value !== undefined && kind !== "origin") {
    lines.push(
      ...paragraph(`Its closed form gives ${roundNearest(value, 10)} (floating point, not a bound).`),
    );
  } else if (kind === "none" && advantage) {
    const gain =
      advantage.lower > 0
        ? `The optimum beats the highest of the paper's formulas by ${formatDistance(advantage)}.`
        : `One of the paper's formulas is within ${roundUp(advantage.upper, 3)} of the optimum.`;
    lines.push(...paragraph(gain));
  }
  return labelled("Theorem", withCaveat(result, "structure", lines));
}
