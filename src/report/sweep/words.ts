// What the text, the page and LaTeX all say of a sweep.
import type { SweepResult, SweepRow } from "../../sweep/result.js";
import { wordsFor } from "../objectives.js";
import { counted, shorten } from "../words.js";

export function sweepTitle({ type, problem, axes }: SweepResult): string {
  if (type === "random") return "A family of random sets";
  return `${shorten(problem.name?.trim() || "Sweep", 120)}: ${axes.map(({ label }) => shorten(label, 120)).join(" × ")}`;
}

export function sweepSummary({ rows }: SweepResult): string {
  const count = (status: SweepRow["status"]) => rows.filter((row) => row.status === status).length;
  return `${counted(rows.length, "problem")}: ${count("optimal")} solved to the tolerance, ${count("open")} with a wider bracket, ${count("failed")} failed.`;
}

export function placeOf({ axes }: SweepResult, { point }: SweepRow): string {
  return axes.map(({ label }, k) => `${label} = ${point[k]}`).join(", ");
}

/** What a gap is, as a sentence. `whose` is the guarantee's owner. */
export function gapInWords({ problem }: SweepResult, whose: string): string {
  const { minimized, isOverOptimal } = wordsFor(problem);
  return (
    `The gap is an estimate of how far ${whose} guarantee is ${minimized ? "above" : "short of"} the optimum, in percent of the optimum.` +
    (isOverOptimal ? " Guarantees are shares of the expected surplus, so the true gap may be smaller." : "")
  );
}
