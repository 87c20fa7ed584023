import { SHARE } from "../../base/budget.js";
import { timed } from "../../game/game.js";
import { logged, sizeOf, withNature, withSeller } from "../bracket.js";
import { hasLadder } from "../ladder/method.js";
import { type Method, onAffine, repeated } from "../method.js";
import { descend } from "./round.js";
import { canDescend, type Schedule, firstSchedule, nextSchedule } from "./schedule.js";

/** Rounds of descents, each of which gives both sides a strategy. After one that fails, the slab LP takes over. */
export const DESCENT: Method = {
  name: "descent",
  sets: ["union"],
  accepts: (job) => hasLadder(job) && canDescend(job),
  start: () => {
    let schedule: Schedule | null | undefined;
    let hasFailed = false;
    return onAffine((job, from) =>
      repeated(job, from, async (before) => {
        const { referee, tolerance } = job;
        if (hasFailed) return null;
        if (schedule === null) return "too-large";
        schedule ??= await firstSchedule(job, before.seller.score);
        const round = await descend(timed(job, SHARE.descent), schedule, tolerance * sizeOf(job, before));
        hasFailed = !round;
        if (!round) return null;
        const { menu, promised, network } = round;
        const seller = menu && promised > before.seller.score ? referee.menu(menu) : null;
        const nature = network.estimate < before.nature.score ? referee.types(network.links, network) : null;
        const bracket = withNature(withSeller(before, seller), nature);
        const scores = [bracket.seller.score, bracket.nature.score] as const;
        schedule = nextSchedule(job, schedule, round, scores, tolerance * sizeOf(job, bracket));
        return logged(job, bracket, "slab", menu?.options.length ?? 0);
      }),
    );
  },
};
