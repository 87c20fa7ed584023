import { BELIEFS } from "../base/tolerances.js";
import { clamp, filled, indicator, magnitude, range, sizeOfTerms, sum, type Vector } from "../base/vector.js";
import type { Zone } from "../model/geometry/piece.js";
import type { Moment } from "../model/problem/beliefs.js";
import { kindOf } from "../model/problem/kinds/list.js";
import type { Terms } from "../model/problem/terms.js";
import type { Form } from "../sets/affine-image.js";
import type { Type } from "../sets/valuation-set.js";
import { Lotteries } from "./lotteries.js";
import type { MomentConstraint } from "./moment-constraints.js";

/** A spread's axis goes this many times as far as the set does, so that its ends never bind. */
const BEYOND = 2;

/** What floors may depend on: `φ(v) = (v − costs, W(v), g_1(v), …)`, or in a plain problem `v` itself. */
export class Features {
  readonly isPlain: boolean;
  readonly size: number;
  readonly lotteries: Lotteries;
  readonly beliefs: readonly Moment[];
  /** The direction in which `φ(v)` is as far as `W(v)`. */
  readonly benchmark: Vector;

  constructor(
    readonly items: number,
    terms: Terms | null = null,
  ) {
    this.isPlain = !terms;
    this.beliefs = terms?.beliefs ?? [];
    this.size = terms ? items + 1 + this.beliefs.length : items;
    this.lotteries = terms
      ? new Lotteries(terms.groups, terms.costs.some((cost) => cost !== 0) ? terms.costs : undefined)
      : Lotteries.unrestricted(items);
    this.benchmark = terms ? indicator(this.size, [items]) : filled(items, 1);
  }

  /** The bounds that the beliefs put on the features' means. */
  get moments(): MomentConstraint[] {
    return this.beliefs.flatMap((belief, i): MomentConstraint[] => {
      const { lower, upper, weights } = belief;
      const side = {
        feature: this.items + 1 + i,
        power: kindOf(belief).power,
        weight: magnitude(weights) || 1,
      };
      if (lower !== undefined && lower === upper) return [{ ...side, bound: lower, sign: 0 }];
      return [
        ...(lower === undefined ? [] : [{ ...side, bound: lower, sign: 1 as const }]),
        ...(upper === undefined ? [] : [{ ...side, bound: upper, sign: -1 as const }]),
      ];
    });
  }

  /** Whether a slope has an entry for a deviation or a variance. A lifted set goes on for ever in those. */
  isBentAlong(slope: Vector): boolean {
    return this.beliefs.some((belief, i) => kindOf(belief).isSpread && slope[this.items + 1 + i] !== 0);
  }

  of({ point: v, part }: Type): Vector {
    if (this.isPlain) return v;
    const [x, events] = [this.lotteries.net(v), part?.set.zone?.events];
    return [
      ...x,
      this.lotteries.most(x),
      ...this.beliefs.map((belief, i) => kindOf(belief).at(belief, v, events?.[i])),
    ];
  }

  /** The buyer who has these features. Rounding must not leave him beside a cost or under zero. */
  valuationOf(features: Vector): Vector {
    if (this.isPlain) return features.map((x) => Math.max(0, x));
    return range(this.items).map((j) => {
      const cost = this.lotteries.costs?.[j] ?? 0;
      return Math.max(0, cost === 0 ? features[j] : Number((features[j] + cost).toPrecision(15)));
    });
  }

  /** A vector over the items, as one over the features. */
  padded(c: Vector): Vector {
    return this.isPlain ? c : [...c, ...filled(this.size - c.length, 0)];
  }

  /** The features on a zone of values up to `reach`. With `picks`, each item's is its group's share of `W` (Lemma 12). */
  formsOn({ best = [], events }: Zone, reach: Vector, picks: boolean): Form[] {
    const { groups, groupOf, costs } = this.lotteries;
    const net = (items: Vector): Form => ({
      weights: items.map((j) => [j, 1]),
      constant: -sum(items.map((j) => costs?.[j] ?? 0)),
    });
    const beliefs = this.beliefs.map((belief, i): Form => {
      const { onZone, isSpread, power } = kindOf(belief);
      const { weights, constant } = onZone(belief, events[i]);
      if (!isSpread || power === 0) return { weights, constant };
      const far = BEYOND * (sizeOfTerms(weights, reach) + Math.abs(constant)) || 1;
      const near = clamp((belief.upper ?? Infinity) ** (1 / power), BELIEFS.finestSpread * far, far);
      return { weights, constant, bend: { power, near, far } };
    });
    const ownOf = (j: number) => (picks ? best.filter((item) => groups[groupOf[j]].includes(item)) : [j]);
    return [...range(this.items).map((j) => net(ownOf(j))), net(best), ...beliefs];
  }
}
