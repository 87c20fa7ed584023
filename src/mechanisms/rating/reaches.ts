import { indicator, type Vector } from "../../base/vector.js";
import type { Job } from "../../bounds/bracket.js";
import { reachOf } from "../../check/random-prices.js";
import type { BoundedPiece } from "../../check/support.js";
import type { Multipliers } from "../../model/geometry/evidence.js";
import type { Lot } from "../../model/lots.js";
import type { Part } from "../../sets/valuation-set.js";

/** The range of a lot's worth in one part, as the checker finds it from this evidence. */
export interface Reach {
  readonly from: number;
  readonly to: number;
  readonly evidence: readonly (readonly Multipliers[])[];
}

const known = new WeakMap<Part, Map<string, Reach>>();

export const boundedOf = ({ referee }: Job, { index, set }: Part): BoundedPiece =>
  referee.checked.parts.find(({ piece }) => piece === index) ?? { piece: index, low: set.low, top: set.top };

/** It takes two supports for each member, and is found once. */
export function reachIn(job: Job, part: Part, lot: Lot): Reach {
  const [own, key] = [known.get(part) ?? new Map<string, Reach>(), lot.join(";")];
  const found = own.get(key);
  if (found) return found;
  job.clock.checkLastCall();
  const endsOf = (member: Vector) =>
    [-1, 1].map((sign) => part.set.support(indicator(job.set.dimension, member, sign)).multipliers);
  const evidence = lot.map(endsOf);
  const [from, to] = reachOf(job.referee.checked, boundedOf(job, part), lot, evidence);
  known.set(part, own.set(key, { from, to, evidence }));
  return { from, to, evidence };
}
