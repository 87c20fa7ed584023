import { clamp, dot, filled, largest, scaled, sum, type Vector } from "../../base/vector.js";
import type { Totals } from "../../game/floors.js";
import type { FloorGame } from "../../game/game.js";
import { AffineImage } from "../../sets/affine-image.js";
import type { Support } from "../../sets/lifted-set.js";
import type { Part, Type } from "../../sets/valuation-set.js";

/** An affine function of `v` that is nowhere under the key on a part, with the tilts that prove it. */
export interface Plane {
  readonly direction: Vector;
  readonly constant: number;
  readonly tilts: Vector;
}

export const heightOf = ({ direction, constant }: Plane, v: Vector): number => dot(direction, v) + constant;

/** The keys of one part's buyers. Where the floor bends there, a buyer's key is that of the lowest plane above it. */
export interface Keys extends Totals {
  /** A buyer with the greatest key, and the evidence that none is greater. */
  readonly highest: Omit<Support, "value">;
  readonly planeAt: (v: Vector) => Plane;
  /** The nearest tilts that the checker takes. */
  readonly within: (tilts: Vector) => Vector;
}

/** Under moment constraints the levels go on for so many steps below the floor's zero, in case the score was too low. */
const SPARE_STEPS = 4;

/** And they are evenly spaced in the logarithm of the key plus this share of the greatest, since high buyers are rare. */
const EVENING = 0.25;

/**
 * The floor that one descent is to meet. It rises with each buyer's *key*, by which the descent orders them. That is his
 * benchmark, or under moment constraints the floor itself for fixed multipliers, plus a constant that keeps the levels positive.
 */
export class Floor {
  readonly slope: Vector;
  readonly top: number;
  /** Buyers up to this key may buy nothing. */
  readonly least: number;
  readonly keys = new Map<Part, Keys>();
  /** Whether a buyer's key is proportional to his net values. */
  readonly isHomogeneous: boolean;
  private readonly spare: number = 0;

  /** Of `multipliers`, a slope, only the entries for the moment constraints count. `count` is the number of levels. */
  constructor(
    private readonly game: FloorGame,
    readonly score: number,
    count: number,
    multipliers?: Vector,
  ) {
    const { set, floors, features, liftedSets } = game;
    const { benchmark } = features;
    const slope = (this.slope = multipliers ? floors.withScore(multipliers, score) : benchmark);
    this.isHomogeneous = !multipliers;
    const spans = set.parts.map((part) => liftedSets.rangeIn(part.set, slope));
    const [highest, intercept] = [
      largest(spans.map(({ top }) => top)),
      multipliers ? floors.interceptFor(slope, score, set) : 0,
    ];
    if (multipliers) this.spare = Math.abs(highest + intercept) * Math.min(EVENING, SPARE_STEPS / count);
    const shift = intercept + this.spare;
    this.top = highest + shift;
    this.least = multipliers ? 0 : floors.exemptUpTo(score, floors.spanOf(set));
    set.parts.forEach((part, i) => {
      this.keys.set(part, {
        low: spans[i].low + shift,
        top: spans[i].top + shift,
        ...this.planesOn(part, shift),
      });
    });
  }

  /** The least margin for a buyer with this key. */
  at(key: number): number {
    return this.isHomogeneous ? this.game.floors.under(this.score, key) : key - this.spare;
  }

  keyOf({ point, part }: Required<Type>): number {
    return heightOf(this.keysOf(part).planeAt(point), point);
  }

  keysOf(part: Part): Keys {
    const keys = this.keys.get(part);
    if (!keys) throw new Error("this is no part of the descent's set");
    return keys;
  }

  /** The unit of money for the options of a level. */
  unitAt(level: number): number {
    return this.isHomogeneous ? level : this.top;
  }

  /** A scale for keys, and its inverse, on which equal steps cost the score about the same. */
  get spacing(): readonly [scale: (key: number) => number, unscale: (place: number) => number] {
    const offset = EVENING * this.top;
    return this.isHomogeneous
      ? this.game.floors.spacing
      : [(key) => Math.log(key + offset), (x) => Math.exp(x) - offset];
  }

  /** A buyer of the same tastes whose key is in this range, or where there is no such thing, he himself. */
  moved(v: Vector, from: number, to: number): Vector {
    const { lotteries } = this.game;
    const key = lotteries.benchmark(v);
    if (!this.isHomogeneous || !(key > 0)) return v;
    const x = scaled(lotteries.net(v), clamp(key, from, to) / key);
    return x.map((net, j) => net + (lotteries.costs?.[j] ?? 0));
  }

  /** How unlike two buyers of one level are, from 0 to 2: in their tastes `v / 1'v`, or else in their values. */
  readonly distance = (a: Vector, b: Vector): number => {
    const [first, second] = this.isHomogeneous ? [sum(a), sum(b)] : [this.game.set.top, this.game.set.top];
    let apart = 0;
    for (let j = 0; j < a.length; j++) apart += Math.abs(a[j] / first - b[j] / second);
    return apart;
  };

  private planesOn(part: Part, shift: number): Omit<Keys, keyof Totals> {
    const [{ slope }, { features, liftedSets }] = [this, this.game];
    const image = liftedSets.of(part.set);
    if (!(image instanceof AffineImage)) {
      const plane = { direction: slope, constant: shift, tilts: [] };
      return {
        highest: this.isHomogeneous ? part.set.highest : image.support(slope),
        planeAt: () => plane,
        within: () => [],
      };
    }
    const { point, multipliers } = image.support(slope);
    const tiltsAt = image.tangents(slope);
    const planeAt = (v: Vector): Plane => {
      const tilts = tiltsAt(v);
      const { direction, constant } = image.over(slope, tilts);
      return { direction, constant: constant + shift, tilts };
    };
    const flat = image.bent.length === 0 && planeAt(filled(features.items, 0));
    return {
      highest: { point: features.valuationOf(point), multipliers },
      planeAt: flat ? () => flat : planeAt,
      within: (tilts) => image.within(slope, tilts),
    };
  }
}
