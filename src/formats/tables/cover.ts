import { InputError } from "../../base/errors.js";
import { SAMPLE } from "../../base/tolerances.js";
import { listed } from "../../base/words.js";
import { goalOf } from "../../game/game.js";
import { Lotteries } from "../../game/lotteries.js";
import type { Buyers } from "../../model/options.js";
import { groupsOf } from "../../model/problem/groups.js";
import type { Problem } from "../../model/problem/problem.js";
import { isPlain } from "../../model/problem/terms.js";
import { alikeAmong, buyersAt, rowsOf, weightOf, type Alike } from "../../survey/buyers.js";
import { bestTrim } from "../../survey/cover/cover.js";
import type { Reading } from "../changes/apply.js";
import { repeated } from "../changes/options.js";
import { meetsAll } from "../changes/where.js";
import type { ReadOptions } from "../options.js";
import { posedBy } from "./posed.js";
import { problemOf } from "./problem.js";

/** Rounded down, since the set covers at least that. */
const percent = (share: number): string => `${Math.floor(1000 * (share + SAMPLE.cover)) / 10} %`;

/**
 * The problem that a table poses without the buyers who cost the guarantee most, or null if it stays as `whole`, the
 * one with all. Those whom `where` cuts off count among the buyers left out.
 */
export async function coveredProblem(
  whole: Problem,
  buyers: Buyers,
  { cover = 1, ...options }: ReadOptions,
  notes: string[],
): Promise<Reading | null> {
  const { floors } = goalOf(whole);
  if (floors.kind === "prior") {
    throw new InputError(
      `--objective ${whole.objective} averages over all the buyers, so no extreme ones set its guarantee; leave out --cover`,
    );
  }
  const [all, where] = [alikeAmong(buyers), repeated(options.where)];
  const lotteries = new Lotteries(
    groupsOf(whole),
    whole.costs?.some((cost) => cost > 0) ? whole.costs : undefined,
  );
  const valuing = all.filter(({ values }) => !floors.isShare || lotteries.benchmark(values) > 0);
  const isWithin = meetsAll(whole, where);
  const counted = valuing.filter(({ values }) => isWithin(values));
  const isCut = counted.length < valuing.length;
  const spare = weightOf(counted) - cover * (1 - SAMPLE.cover) * weightOf(all);
  if (spare < 0) {
    const who = [
      ...(valuing.length < all.length
        ? [lotteries.costs ? "value something above its cost" : "value something"]
        : []),
      ...(isCut ? ["meet --where"] : []),
    ];
    notes.push(
      `Only ${percent(weightOf(counted) / weightOf(all))} of the buyers ${who.join(" and ")}, which is less than --cover ${cover} asks for. The set holds them all.`,
    );
    return null;
  }
  const only = (kept: readonly Alike[]): Buyers => buyersAt(buyers, rowsOf(kept));
  // The hull of buyers who meet the constraints meets them too, but their box may not.
  const isBox = options.as === "box";
  const pose = (kept: readonly Alike[]): Problem =>
    !isBox && isPlain(whole)
      ? problemOf(only(kept), options, [])
      : posedBy(whole.items, only(kept), { ...options, where: isBox ? where : [] }, []).problem;
  const knowsMeans = floors.mean !== null || options.beliefs !== undefined;
  const trim = new Set(
    await bestTrim({ buyers: counted, spare, floors, lotteries, knowsMeans }, pose, isBox),
  );
  if (trim.size === 0 && !isCut) {
    notes.push(
      `--cover ${cover} leaves nobody out: no buyers were found who fit in the rest and cost the guarantee anything.`,
    );
    return null;
  }
  const kept = counted.filter((_, i) => !trim.has(i));
  const isKept = new Set(kept);
  const out = rowsOf(valuing.filter((alike) => !isKept.has(alike)));
  const remarks: string[] = [];
  const reading = posedBy(whole.items, only(kept), options, remarks);
  notes.push(
    `--cover ${cover} builds the set on ${percent(weightOf(kept) / weightOf(all))} of the buyers${buyers.weights ? " by weight" : ""}, ` +
      `and leaves out ${out.length} ${buyers.weights ? "row" : "buyer"}${out.length === 1 ? "" : "s"}: ${listed(out.map((i) => buyers.labels?.[i] ?? i + 1))}.` +
      (isCut ? " That counts those who do not meet --where." : "") +
      (options.beliefs
        ? " The beliefs, and so the guarantee, are those of the buyers who are kept."
        : floors.mean
          ? " The mean, and so the guarantee, is that of the buyers who are kept."
          : ""),
    ...[...remarks, ...reading.remarks].filter((remark) => !notes.includes(remark)),
  );
  return reading;
}
