import { PLOT } from "../../base/tolerances.js";
import { itemNames } from "../../model/problem/problem.js";
import { MECHANISMS, type Mechanism } from "../../model/result.js";
import { gapOf, gapShares } from "../../sweep/gap.js";
import { percentages, roundNearest, roundUp } from "../numbers.js";
import { wordsFor } from "../objectives.js";
import { isCopied, type Reported, withCaveat } from "../rechecked.js";
import { caveatsOf, isSearched, meaningsOf, standingOf } from "../simple-selling.js";
import { atMost } from "../words.js";
import { formatDistance } from "./heading.js";
import { labelled, paragraph, table } from "./layout.js";
import { bundlesInWords } from "./menu.js";

/** How far a mechanism is from the optimum, and a remark. */
function shortfall(result: Reported, mechanism: Mechanism): string[] {
  const [{ optimum }, { minimized, isOverOptimal }] = [result, wordsFor(result.problem)];
  const { guarantee, exact, provedBest } = mechanism;
  const [gap, shares] = [gapOf(mechanism, optimum, minimized), gapShares(guarantee, optimum, minimized)];
  const distance = gap.lower > 0 ? formatDistance(gap) : `at most ${roundUp(gap.upper, 3)}`;
  const about = `about ${percentages(shares)} %`;
  if (provedBest === undefined) return [distance, gap.lower > 0 ? about : exact ? "" : "(it may earn more)"];
  const isClear =
    !isOverOptimal && shares.lower >= PLOT.clearShare && Number.isFinite(shares.lower + shares.upper);
  return [distance, (isClear ? `${about}; ` : "") + standingOf(result, mechanism)];
}

function meaningLines(result: Reported): string[] {
  if (!isSearched(result)) return [];
  const { separable, bundle } = meaningsOf(result);
  return [`Separable is ${separable}. Bundle is ${bundle}.`, ...caveatsOf(result)].flatMap(paragraph);
}

function ceilingLines(result: Reported): string[] {
  const { mechanisms, optimum } = result;
  const ceiling = mechanisms.separable?.ceiling;
  if (ceiling === undefined) return [];
  const verdict =
    ceiling < optimum.lower && !isCopied(result, "mechanisms")
      ? "Separate selling is provably worse: no"
      : "No";
  return paragraph(`${verdict} separable mechanism exceeds ${atMost(ceiling)}.`);
}

function partitionLines({ mechanisms: { partition }, problem }: Reported): string[] {
  if (!partition) return [];
  const bundles = bundlesInWords(partition.bundles, itemNames(problem));
  return paragraph(`Partition by ${partition.search} search: ${bundles}.`);
}

/** Each simple mechanism's guarantee and its distance from the optimum. */
export function mechanismLines(result: Reported): string[] {
  const words = wordsFor(result.problem);
  const rows = MECHANISMS.flatMap((name) => {
    const mechanism = result.mechanisms[name];
    return mechanism ? [[name, words.promise(mechanism.guarantee), ...shortfall(result, mechanism)]] : [];
  });
  if (rows.length === 0) return [];
  return labelled(
    "Mechanisms",
    withCaveat(result, "mechanisms", [
      ...table([["", "guarantee", `${words.minimized ? "above" : "short of"} the optimum by`, ""], ...rows]),
      ...meaningLines(result),
      ...partitionLines(result),
      ...ceilingLines(result),
    ]),
  );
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
        ? `The optimum beats the best analytic mechanism by ${formatDistance(advantage)}.`
        : `The best analytic mechanism is within ${roundUp(advantage.upper, 3)} of the optimum.`;
    lines.push(...paragraph(gain));
  }
  return labelled("Theorem", withCaveat(result, "structure", lines));
}
