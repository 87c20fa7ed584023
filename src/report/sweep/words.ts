// What the text, the page and LaTeX all say of a sweep.
import type { SweepResult } from "../../sweep/result.js";
import type { SweepRow } from "../../sweep/row.js";
import { roundDown, roundUp } from "../numbers.js";
import { wordsFor } from "../objectives.js";
import { counted, shorten } from "../words.js";
import { axisName } from "./label.js";
import type { Rivals } from "./rivals.js";

export function sweepTitle({ type, problem, axes }: SweepResult): string {
  if (type === "random") return "A family of random sets";
  const [name, search] = [problem.name?.trim(), "search for the largest gap"];
  if (type === "search") return name ? `${shorten(name, 120)}: a ${search}` : `A ${search}`;
  return `${shorten(name || "Sweep", 120)}: ${axes.map((axis) => shorten(axisName(axis), 120)).join(" × ")}`;
}

export function placeOf({ axes }: SweepResult, { point }: SweepRow): string {
  return axes.map((axis, k) => `${axisName(axis)} = ${point[k]}`).join(", ");
}

const directionIn = ({ problem }: SweepResult): string =>
  wordsFor(problem).minimized ? "above" : "short of";

/** What a search found, with its gap rounded outward. Beside a table of the points, the row's number says enough. */
export function searchVerdict(sweep: SweepResult, namesPoint = true): string {
  const { best } = sweep;
  if (!best?.shortfall) return "No point that was tried has a gap.";
  const [least, most] = [roundDown(100 * best.shortfall.lower, 4), roundUp(100 * best.shortfall.upper, 4)];
  const place = `row ${best.index + 1}${namesPoint ? `, where ${placeOf(sweep, best)}` : ""}`;
  return best.shortfall.lower > 0
    ? `The largest proved gap is in ${place}. There the best of the compared classes is at least ${least} % and at most ${most} % ${directionIn(sweep)} the optimum. A point that was not tried may have a larger one.`
    : `No gap is proved at any point that was tried. The largest that is possible among them is ${most} %, in ${place}.`;
}

export function sweepSummary(sweep: SweepResult): string {
  const count = (status: SweepRow["status"]) => sweep.rows.filter((row) => row.status === status).length;
  const counts = `${counted(sweep.rows.length, "problem")}: ${count("optimal")} solved to the tolerance, ${count("open")} with a wider bracket, ${count("failed")} failed.`;
  return sweep.type === "search" ? `${counts} ${searchVerdict(sweep)}` : counts;
}

/** What a gap is, as a sentence about this `rival`. */
export function gapInWords(sweep: SweepResult, rival: string): string {
  return (
    `The gap is an estimate of how far ${rival} is ${directionIn(sweep)} the optimum, in percent of the optimum.` +
    (wordsFor(sweep.problem).isOverOptimal
      ? " Guarantees are shares of the expected surplus, so the true gap may be smaller."
      : "")
  );
}

/** What it takes to win. */
export const winnerSentence = ({ classes }: Rivals): string =>
  classes.length > 0
    ? "The winner is the simplest class that no other is proved to beat."
    : "The winner is the simplest mechanism whose guarantee no other's beats.";
