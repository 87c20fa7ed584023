import { InputError } from "../../base/errors.js";
import { SAMPLE } from "../../base/tolerances.js";
import { sum } from "../../base/vector.js";
import { listed } from "../../base/words.js";
import { goalOf } from "../../game/game.js";
import { checkProblem } from "../../problem/check.js";
import type { Problem } from "../../problem/problem.js";
import {
  alikeAmong,
  buyersAt,
  rowsOf,
  weightOf,
  type Alike,
  type Buyers,
} from "../../solve/sample/buyers.js";
import { bestTrim } from "../../solve/sample/cover/cover.js";
import type { ReadOptions } from "../options.js";
import { problemOf } from "./problem.js";

/** Rounded down, since the set covers at least that. */
const percent = (share: number): string => `${Math.floor(1000 * (share + SAMPLE.cover)) / 10} %`;

/** The problem that a table poses without the buyers who cost the guarantee most. `whole` is the one with all. */
export async function coveredProblem(
  whole: Problem,
  buyers: Buyers,
  { cover = 1, ...options }: ReadOptions,
  notes: string[],
): Promise<Problem> {
  const { floors } = goalOf(whole);
  if (floors.kind === "own") {
    throw new InputError(
      `--objective ${whole.objective} averages over all the buyers, so no extreme ones set its guarantee; leave out --cover`,
    );
  }
  const all = alikeAmong(buyers);
  const counted = all.filter(({ values }) => !floors.isShare || sum(values) > 0);
  const spare = weightOf(counted) - cover * (1 - SAMPLE.cover) * weightOf(all);
  if (spare < 0) {
    notes.push(
      `Only ${percent(weightOf(counted) / weightOf(all))} of the buyers value something, which is less than --cover ${cover} asks for. The set holds them all.`,
    );
    return whole;
  }
  const pose = (kept: readonly Alike[], remarks: string[] = []): Problem => ({
    ...whole,
    ...problemOf(buyersAt(buyers, rowsOf(kept)), options, remarks),
  });
  const trim = new Set(await bestTrim({ buyers: counted, spare, floors }, pose, whole.set.type === "box"));
  if (trim.size === 0) {
    notes.push(
      `--cover ${cover} leaves nobody out: no buyers were found who fit in the rest and cost the guarantee anything.`,
    );
    return whole;
  }
  const [kept, out] = [counted.filter((_, i) => !trim.has(i)), rowsOf(counted.filter((_, i) => trim.has(i)))];
  const remarks: string[] = [];
  const problem = checkProblem(pose(kept, remarks));
  notes.push(
    `--cover ${cover} builds the set on ${percent(weightOf(kept) / weightOf(all))} of the buyers${buyers.weights ? " by weight" : ""}, ` +
      `and leaves out ${out.length} ${buyers.weights ? "row" : "buyer"}${out.length === 1 ? "" : "s"}: ${listed(out.map((i) => buyers.labels?.[i] ?? i + 1))}.` +
      (floors.mean ? " The mean, and so the guarantee, is that of the buyers who are kept." : ""),
    ...remarks.filter((remark) => !notes.includes(remark)),
  );
  return problem;
}
