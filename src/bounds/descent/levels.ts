import { DESCENT } from "../../base/tolerances.js";
import { range, sum } from "../../base/vector.js";
import { familyOf } from "../../game/lifted-sets.js";
import type { Floor } from "./floor.js";
import type { Target } from "./targets.js";

/** The keys at which a descent makes options, from the highest down. A level's options serve the buyers down to the next level. */
export class Levels {
  readonly totals: readonly number[];

  /** About `count` steps over the keys that some buyer has and must pay for, and one where each part ends. Strips of one zone count as one part. */
  constructor({ keys, least, spacing: [scale, unscale] }: Floor, count: number) {
    const joined = new Map<string, { low: number; top: number }>();
    for (const [{ index, set }, { low, top }] of keys) {
      const name = set.zone ? familyOf(set.zone) : String(index);
      const known = joined.get(name) ?? { low, top };
      joined.set(name, { low: Math.max(least, Math.min(low, known.low)), top: Math.max(top, known.top) });
    }
    const spans = [...joined.values()].filter(({ top }) => top > least);
    // A level just under a part's top is needed to find which of the buyers at that top are tempted.
    const ends = spans.flatMap(({ low, top }) => [top, top - DESCENT.rim * (top - low), low]);
    const marks: number[] = [];
    for (const end of ends.sort((a, b) => b - a))
      if (end < (marks.at(-1) ?? Infinity) * (1 - 4 * DESCENT.sameTotal)) marks.push(end);
    const lengths = marks.map((mark, i) => {
      const next = marks.at(i + 1) ?? mark;
      return spans.some(({ low, top }) => low <= next && mark <= top * (1 + 4 * DESCENT.sameTotal))
        ? scale(mark) - scale(next)
        : 0;
    });
    const whole = sum(lengths) || 1;
    this.totals = marks
      .flatMap((mark, i) => {
        const steps = Math.max(1, Math.round((count * lengths[i]) / whole));
        return range(steps).map((k) => (k === 0 ? mark : unscale(scale(mark) - (k * lengths[i]) / steps)));
      })
      .filter((total) => total > least);
  }

  /** The place of the lowest level that is not under a key, to rounding. */
  serving(total: number): number {
    const { totals } = this;
    let [from, to] = [0, totals.length - 1];
    while (from < to) {
      const middle = (from + to + 1) >> 1;
      if (totals[middle] >= total * (1 - DESCENT.sameTotal)) from = middle;
      else to = middle - 1;
    }
    return from;
  }

  /** The keys that a level serves. */
  spanAt(place: number): Pick<Target, "from" | "to"> {
    const { totals } = this;
    return { from: totals.at(place + 1) ?? 0, to: totals[place] };
  }

  /** For each level, the targets that have buyers there. */
  sorted(targets: readonly Target[]): Target[][] {
    const lists = this.totals.map((): Target[] => []);
    for (const target of targets) {
      const [first, last] = [target.to, target.from * (1 + 2 * DESCENT.sameTotal)].map((x) =>
        this.serving(x),
      );
      for (let place = first; place <= Math.max(first, last); place++) lists[place].push(target);
    }
    return lists;
  }
}
