import { attempt } from "../../base/attempt.js";
import { COMPARISON_WORK, SHARE } from "../../base/budget.js";
import { LOTS } from "../../base/tolerances.js";
import { bestBy, range, sparse } from "../../base/vector.js";
import type { Job, ProvedBracket } from "../../bounds/bracket.js";
import { timed } from "../../game/game.js";
import type { Mechanisms } from "../../model/result.js";
import { ratePartition } from "../paper/partition-search.js";
import { Partitioned } from "../paper/partitioned.js";
import { bestBundle } from "../tariffs/best-bundle.js";
import { bundleLadderScore } from "../tariffs/bundle-ladder.js";
import { wayFor } from "../tariffs/simple-selling.js";
import type { Way } from "../tariffs/tariff.js";
import { type MechanismKind, mechanismOf } from "./kind.js";

/** A tariff is tested against one plane for each part of the set. Where floors vary among equal totals, a ladder sees more. */
async function withLadder(job: Job, way: Way, { nature }: ProvedBracket): Promise<Way> {
  const { set, floors, features, clock } = job;
  const isNear = nature.score - way.score <= LOTS.ladderWidth * Math.abs(nature.score);
  if (floors.kind === "prior" || set.kind === "finite" || (features.isPlain && !floors.hasMoments) || isNear)
    return way;
  const { value = -Infinity } = await attempt(clock, () => bundleLadderScore(job, floors, way.lots[0][0]));
  return { ...way, score: Math.max(way.score, value) };
}

/** A random price for all items together. With groups or costs, a search also chooses the bundle. */
export const bundle: MechanismKind<NonNullable<Mechanisms["bundle"]>> = {
  byFormula({ set }) {
    const whole = new Partitioned([{ items: range(set.dimension), lower: set.low, upper: set.top }]);
    const partition = ratePartition(set, whole);
    return Promise.resolve({ mechanism: mechanismOf(partition), partition });
  },

  async bySearch(search) {
    const { job, bracket, enough, earlier } = search;
    // One item is its own bundle.
    if (job.set.dimension === 1) return earlier[0];
    const turn = (share: number = SHARE.separateSelling) => timed(job, share, COMPARISON_WORK);
    const grand = await wayFor(search, turn(), [[job.everything]], false);
    const choosing = turn();
    const { way, isBest } = await bestBundle(
      choosing,
      grand,
      (lots) => wayFor(search, choosing, lots, false),
      enough,
    );
    // A ladder may add more to the grand bundle than to the one that beat it.
    const ways = way === grand ? [] : [await withLadder(turn(), way, bracket)];
    ways.push(await withLadder(turn(1), grand, bracket));
    const best = bestBy(ways, ({ score }) => score);
    const [[allocation]] = best.lots;
    return {
      way: best,
      isBest,
      details: allocation.includes(0) ? { items: sparse(allocation).map(([j]) => j) } : {},
    };
  },
};
