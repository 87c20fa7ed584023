import { SET } from "../base/tolerances.js";
import { isAffine } from "../game/game.js";
import { withNature } from "./bracket.js";
import { type Method, once } from "./method.js";

/** A share is 0 if some piece holds a buyer who is worth nothing (Lemma 14). */
export const ORIGIN: Method = {
  name: "origin",
  sets: ["convex", "union"],
  accepts: (job) =>
    isAffine(job) && !job.floors.counts(0) && job.floors.spanOf(job.set).low <= SET.near * job.set.top,
  isInstant: true,
  start: once(({ set, referee }, from) =>
    Promise.resolve(
      set.parts.reduce(
        (bracket, part) => (bracket.nature.score > 0 ? withNature(bracket, referee.origin(part)) : bracket),
        from,
      ),
    ),
  ),
};
