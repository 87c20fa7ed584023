import { attempt } from "../../base/attempt.js";
import { SHARE } from "../../base/budget.js";
import { timed } from "../../game/game.js";
import { isClosed, logged, sizeOf, withFloor, withNature, withSeller } from "../bracket.js";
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
        schedule ??= await firstSchedule(job, before.seller.score, before.floor);
        const round = await descend(timed(job, SHARE.descent), schedule, tolerance * sizeOf(job, before));
        hasFailed = !round;
        if (!round) return null;
        const { menu, promised } = round;
        const sold = withSeller(before, menu && promised > before.seller.score ? referee.menu(menu) : null);
        const { value: network } = await attempt(job.clock, async () =>
          isClosed(job, sold) ? undefined : round.network(),
        );
        if (!network) return sold === before ? null : logged(job, sold, "slab", menu?.options.length ?? 0);
        const nature = network.estimate < before.nature.score ? referee.types(network.links, network) : null;
        const { slope, estimate } = network;
        const bracket = withNature(slope ? withFloor(sold, { slope, estimate }) : sold, nature);
        const scores = [bracket.seller.score, bracket.nature.score] as const;
        schedule = nextSchedule(job, schedule, round, network, scores, tolerance * sizeOf(job, bracket));
        return logged(job, bracket, "slab", menu?.options.length ?? 0);
      }),
    );
  },
};
