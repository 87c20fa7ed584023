// A lot's range of margins, and the parts of a floor that depend on nothing else.
import { FLOAT, LOTS } from "../../base/tolerances.js";
import { indicator, largest, range, smallest, type Sparse, type Vector } from "../../base/vector.js";
import type { Job } from "../../bounds/bracket.js";
import type { Lot } from "../../model/lots.js";
import type { BeliefKind, OnLine } from "../../model/problem/kinds/kind.js";
import { kindOf } from "../../model/problem/kinds/list.js";
import { reachIn } from "../rating/reaches.js";
import { baseOf } from "./lot.js";
import type { Scale } from "./tariff.js";

/**
 * A place on a lot's scale at which a floor is tested. Between two knots a floor is at most quadratic, so a payment
 * is above it there if its Bernstein coefficients are: those are the *blossoms* at the ends `p` and `q`.
 */
export interface Stop {
  /** The stretch that it speaks for. */
  readonly from: number;
  readonly to: number;
  readonly p: number;
  readonly q: number;
  /** The payment there, by the tariff's levels. */
  readonly levels: Sparse;
}

/** A lot's part of one feature. */
type Share = OnLine & { readonly feature: number };

/** A scale has knots at the ends of the set's parts, unless those are more than this many. */
const MOST_ENDS = 40;

export class Axis {
  private readonly shares: Share[] = [];
  private readonly kinds = new Set<BeliefKind>();
  private readonly marginAt: (worth: number) => number;

  /** If the lots are the groups, they share the benchmark, and the items that stand alone share what is linear in them. */
  constructor(
    private readonly job: Job,
    readonly lot: Lot,
    areGroups: boolean,
  ) {
    const [{ features, lotteries }, { shares }] = [job, this];
    const { beliefs, items } = features;
    // An end of the set and an end of an event that are the same number stay the same.
    this.marginAt = (worth) => Number(worth.toPrecision(LOTS.digits)) - baseOf(job, lot);
    if (areGroups && features.size > items)
      shares.push({ feature: items, bends: [], at: ({ p, q }) => Math.max(0, (p + q) / 2) });
    if (lot.length > 1) return;
    const [member] = lot;
    if (areGroups) shares.push({ feature: member[0], bends: [], at: ({ p, q }) => (p + q) / 2 });
    const isAlone = (j: number) => lotteries.groups[lotteries.groupOf[j]].length === 1;
    beliefs.forEach((belief, i) => {
      const [kind, { weights }] = [kindOf(belief), belief];
      const factor = weights[member[0]];
      const isOwn =
        areGroups && !kind.isEvent && !kind.isSpread
          ? weights.every((weight, j) => weight === 0 || isAlone(j))
          : String(indicator(items, member, factor)) === String(weights);
      if (!isOwn || factor === 0) return;
      this.kinds.add(kind);
      shares.push({
        feature: items + 1 + i,
        ...kind.onLine(belief, factor, (y) => this.marginAt(y / factor)),
      });
    });
  }

  /** The features that it has a part of. The axes of one sale have all of such a feature. */
  get features(): Vector {
    return this.shares.map(({ feature }) => feature);
  }

  private get isCurved(): boolean {
    return [...this.kinds].some(({ power }) => power > 1);
  }

  ownAt(stop: Stop): Sparse {
    return this.shares.map(({ feature, at }) => [feature, at(stop)]);
  }

  /** A knot wherever a feature bends or a part of the set ends, and `count` more in even proportions. */
  scale(count: number): Scale {
    const { job, lot } = this;
    const reaches = job.set.parts.map((part) => reachIn(job, part, lot));
    const ends = [...new Set(reaches.flatMap(({ from, to }) => [from, to].map(this.marginAt)))];
    const [least, most] = [smallest(ends), largest(ends)];
    const bends = [
      ...[0, least, most, ...(ends.length > MOST_ENDS ? [] : ends)],
      ...this.shares.flatMap((share) => share.bends),
    ];
    const first = job.floors.rateAt(0) === 0 && least > 0 ? least : Math.max(least, LOTS.firstKnot * most);
    const even = most > first ? range(count).map((k) => first * (most / first) ** (k / count)) : [];
    const knots = [...new Set([...bends, ...even])].filter((y) => least <= y && y <= most);
    return {
      knots: knots.sort((a, b) => a - b),
      jumps: new Set(bends.filter((y) => y > FLOAT.gain * (most + baseOf(job, lot)))),
      hasSlopes: true,
      isCurved: this.isCurved,
    };
  }

  /** In ascending order. */
  stopsOn(knots: Vector): Stop[] {
    const hasEvents = [...this.kinds].some(({ isEvent }) => isEvent);
    return knots.flatMap((from, k): Stop[] => {
      const [to, here, next] = [knots.at(k + 1), 2 * k + 1, 2 * k + 2];
      const knot: Stop = { from, to: from, p: from, q: from, levels: [[here, 1]] };
      if (to === undefined) return [knot];
      const middle: Stop = { from, to, p: from, q: to, levels: [here, next].map((level) => [level, 0.5]) };
      return [
        knot,
        ...(hasEvents ? [{ ...knot, to }] : []),
        ...(this.isCurved ? [middle] : []),
        { from, to, p: to, q: to, levels: [[next, 1]] },
      ];
    });
  }
}
