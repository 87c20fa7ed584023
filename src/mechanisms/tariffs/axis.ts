import { FLOAT, LOTS } from "../../base/tolerances.js";
import {
  dot,
  indicator,
  largest,
  range,
  smallest,
  type Sparse,
  sum,
  type Vector,
} from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import type { Moment } from "../../model/problem/beliefs.js";
import type { BeliefKind } from "../../model/problem/kinds/kind.js";
import { kindOf } from "../../model/problem/kinds/list.js";
import type { Lot } from "./lot.js";
import type { Scale } from "./tariff.js";

/** The least and the most that a member is worth above its cost. */
export type Reach = readonly [lower: number, upper: number];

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

export const isWithin = ({ from, to }: Stop, [lower, upper]: Reach): boolean => lower <= from && to <= upper;

/** One member's part of a feature. `bends` are where it is not smooth. */
interface Share {
  readonly feature: number;
  readonly bends: Vector;
  readonly at: (stop: Stop) => number;
}

/** A member's value less its cost. An end of the set and of an event that are the same number stay the same. */
export const netOf = ({ lotteries }: Game, member: Vector, value: number): number =>
  Number(value.toPrecision(LOTS.digits)) - lotteries.costOf(member);

/** The factor that turns the member into these weights, or 0. */
function factorOf(member: Vector, weights: Vector): number {
  const factor = weights[member.indexOf(1)];
  return weights.every((weight, j) => weight === factor * member[j]) ? factor : 0;
}

function shareOf(game: Game, member: Vector, belief: Moment, feature: number): Share {
  const factor = dot(belief.weights, member) / sum(member);
  return { feature, ...kindOf(belief).onLine(belief, factor, (y) => netOf(game, member, y / factor)) };
}

/**
 * An item's part of a lower bound on the spread of a sum of several. For `z ≥ 0`, `m ≥ 0` and a power of 1 or 2,
 * `|Σ z_j − m|^power ≥ Σ ((z_j − m)⁺)^power`. Here `z_j` is an item's term above its least. A floor never rises with a spread.
 */
function tailOf(game: Game, member: Vector, belief: Moment, feature: number): Share[] {
  const [{ weights, centre = 0 }, { isSpread, power }] = [belief, kindOf(belief)];
  const factor = dot(weights, member);
  if (!isSpread || factor === 0 || weights.some((weight) => weight < 0)) return [];
  const least = weights.map((weight, j) =>
    weight > 0 ? game.set.rangeOf(indicator(weights.length, [j])).lower : 0,
  );
  const room = Math.max(0, centre - dot(weights, least));
  const start = netOf(game, member, dot(member, least) + room / factor);
  const over = (y: number) => factor * Math.max(0, y - start);
  const at = ({ p, q }: Stop) => (power === 2 ? over(p) * over(q) : over((p + q) / 2));
  return [{ feature, bends: [start], at }];
}

/** A lot with the parts of the features that depend on nothing but what one of its members is worth. */
export class Axis {
  private readonly shares: readonly (readonly Share[])[];
  private readonly kinds = new Set<BeliefKind>();
  /** The features that it has a part of. The axes of one sale have all of such a feature. */
  readonly features: Vector;

  /** If the lots are the groups, they share the benchmark and all that is linear, and `withTails` the spreads of sums. */
  constructor(
    private readonly game: Game,
    readonly lot: Lot,
    private readonly isGroup: boolean,
    withTails = false,
  ) {
    const { beliefs, items, isPlain } = game.features;
    this.shares = lot.map((member) => [
      ...(isGroup ? [{ feature: member.indexOf(1), bends: [], at: ({ p, q }: Stop) => (p + q) / 2 }] : []),
      ...beliefs.flatMap((belief, i) => {
        const kind = kindOf(belief);
        const isOwn =
          isGroup && !kind.isEvent && !kind.isSpread
            ? dot(belief.weights, member) !== 0
            : factorOf(member, belief.weights) !== 0;
        const feature = items + 1 + i;
        const tail = () => (withTails ? tailOf(game, member, belief, feature) : []);
        const own = isOwn ? [shareOf(game, member, belief, feature)] : tail();
        if (own.length > 0) this.kinds.add(kind);
        return own;
      }),
    ]);
    this.features = [
      ...this.shares.flat().map(({ feature }) => feature),
      ...(isGroup && !isPlain ? [items] : []),
    ];
  }

  private get isCurved(): boolean {
    return [...this.kinds].some(({ power }) => power > 1);
  }

  /** Member `m`'s parts of the features. */
  ownAt(m: number, stop: Stop): Sparse {
    return this.shares[m].map(({ feature, at }) => [feature, at(stop)]);
  }

  /** The lot's part of the benchmark, which its best member decides. */
  benchmarkAt({ p, q }: Stop): Sparse {
    const { isPlain, items } = this.game.features;
    return this.isGroup && !isPlain ? [[items, Math.max(0, (p + q) / 2)]] : [];
  }

  /** A knot wherever a feature bends or a reach ends, and `count` more in even proportions. */
  scaleOver(reaches: readonly Reach[], count: number): Scale {
    const [least, most] = [smallest(reaches.flat()), largest(reaches.flat())];
    const bends = [0, ...reaches.flat(), ...this.shares.flat().flatMap((share) => share.bends)];
    const isShare = this.game.floors.isShare && least > 0;
    const first = isShare ? least : Math.max(least, LOTS.firstKnot * most);
    const even = most > first ? range(count).map((k) => first * (most / first) ** (k / count)) : [];
    const knots = [...new Set([...bends, ...even])].filter((y) => least <= y && y <= most);
    const jumps = new Set(bends.filter((y) => y > FLOAT.gain * most));
    return {
      knots: knots.sort((a, b) => a - b),
      jumps,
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
