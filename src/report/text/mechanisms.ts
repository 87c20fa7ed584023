import { PAPER, PLOT } from "../../base/tolerances.js";
import { itemNames } from "../../problem/problem.js";
import { MECHANISMS, type Bracket, type Mechanism, type Result } from "../../solve/result.js";
import { roundNearest, roundUp } from "../numbers.js";
import { excess, wordsFor, type Words } from "../objectives.js";
import { caveatsOf, isSearched, meaningsOf, standingOf } from "../simple-selling.js";
import { atMost } from "../words.js";
import { formatDistance } from "./heading.js";
import { labelled, paragraph, table } from "./layout.js";
import { bundlesInWords } from "./menu.js";

/** How far a mechanism is from the optimum, and a remark. */
function shortfall(
  mechanism: Mechanism,
  { lower, upper }: Bracket,
  { minimized, isOverOptimal }: Words,
): string[] {
  const { guarantee, exact, provedBest } = mechanism;
  const [most, gap] = minimized
    ? [excess(guarantee, lower, 1), excess(guarantee - PAPER.exactWithin, upper, -1)]
    : [excess(upper, guarantee, 1), excess(lower, guarantee + PAPER.exactWithin, -1)];
  const least = exact ? gap : 0;
  const distance = least > 0 ? formatDistance({ lower: least, upper: most }) : `at most ${roundUp(most, 3)}`;
  const shares = minimized ? [gap / upper, most / lower] : [gap / lower, most / upper];
  const [small, large] = shares.map((share) => roundNearest(100 * share, 2));
  const about = `about ${small === large ? small : `${small}–${large}`} %`;
  if (provedBest === undefined) return [distance, least > 0 ? about : exact ? "" : "(it may earn more)"];
  const isClear = !isOverOptimal && shares[0] >= PLOT.clearShare && shares.every(Number.isFinite);
  return [distance, (isClear ? `${about}; ` : "") + standingOf(mechanism)];
}

function meaningLines(result: Result): string[] {
  if (!isSearched(result)) return [];
  const { separable, bundle } = meaningsOf(result);
  return [`Separable is ${separable}. Bundle is ${bundle}.`, ...caveatsOf(result)].flatMap(paragraph);
}

function ceilingLines({ mechanisms, optimum }: Result): string[] {
  const ceiling = mechanisms.separable?.ceiling;
  if (ceiling === undefined) return [];
  const verdict = ceiling < optimum.lower ? "Separate selling is provably worse: no" : "No";
  return paragraph(`${verdict} separable mechanism exceeds ${atMost(ceiling)}.`);
}

function partitionLines({ mechanisms: { partition }, problem }: Result): string[] {
  if (!partition) return [];
  const bundles = bundlesInWords(partition.bundles, itemNames(problem));
  return paragraph(`Partition by ${partition.search} search: ${bundles}.`);
}

/** Each simple mechanism's guarantee and its distance from the optimum. */
export function mechanismLines(result: Result): string[] {
  const words = wordsFor(result.problem);
  const rows = MECHANISMS.flatMap((name) => {
    const mechanism = result.mechanisms[name];
    return mechanism
      ? [[name, words.promise(mechanism.guarantee), ...shortfall(mechanism, result.optimum, words)]]
      : [];
  });
  if (rows.length === 0) return [];
  return labelled("Mechanisms", [
    ...table([["", "guarantee", `${words.minimized ? "above" : "short of"} the optimum by`, ""], ...rows]),
    ...meaningLines(result),
    ...partitionLines(result),
    ...ceilingLines(result),
  ]);
}

/** The theorem that settles the set, or what the optimum gains where none does. */
export function theoremLines({ structure }: Result): string[] {
  const { kind, theorem, reason, value, advantage } = structure;
  const lines = paragraph(theorem && !reason.includes(theorem) ? `${theorem}. ${reason}` : reason);
  if (value !== undefined && kind !== "origin") {
    lines.push(
      ...paragraph(`Its closed form gives ${roundNearest(value, 10)} (floating point, not a bound).`),
    );
  } else if (kind === "none" && advantage) {
    const gain =
      advantage.lower > 0
        ? `The optimum beats the best analytic mechanism by ${formatDistance(advantage)}.`
        : `The best analytic mechanism is within ${roundUp(advantage.upper, 3)} of the optimum.`;
    lines.push(...paragraph(gain));
  }
  return labelled("Theorem", lines);
}
