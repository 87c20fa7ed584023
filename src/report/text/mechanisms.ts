import { PAPER } from "../../base/tolerances.js";
import { itemNames } from "../../problem/problem.js";
import { MECHANISMS, type Bracket, type Mechanism, type Result } from "../../solve/result.js";
import { roundNearest, roundUp } from "../numbers.js";
import { excess, wordsFor } from "../objectives.js";
import { atMost } from "../words.js";
import { formatDistance } from "./heading.js";
import { labelled, paragraph, table } from "./layout.js";
import { bundlesInWords } from "./menu.js";

function shortfall({ guarantee, exact }: Mechanism, { lower, upper }: Bracket): string[] {
  const most = excess(upper, guarantee, 1);
  const least = exact ? excess(lower, guarantee + PAPER.exactWithin, -1) : 0;
  if (least === 0) return [`at most ${roundUp(most, 3)}`, exact ? "" : "(it may earn more)"];
  const [small, large] = [least / lower, most / upper].map((share) => roundNearest(100 * share, 2));
  return [
    formatDistance({ lower: least, upper: most }),
    `about ${small === large ? small : `${small}–${large}`} %`,
  ];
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

/** Each analytic mechanism's guarantee and its distance from the optimum. */
export function mechanismLines(result: Result): string[] {
  const words = wordsFor(result.problem);
  const rows = MECHANISMS.flatMap((name) => {
    const mechanism = result.mechanisms[name];
    return mechanism
      ? [[name, words.promise(mechanism.guarantee), ...shortfall(mechanism, result.optimum)]]
      : [];
  });
  if (rows.length === 0) return [];
  return labelled("Mechanisms", [
    ...table([["", "guarantee", "short of the optimum by", ""], ...rows]),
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
