import { BELIEFS } from "../base/tolerances.js";
import {
  clamp,
  filled,
  indicator,
  magnitude,
  range,
  sizeOfTerms,
  sparse,
  sum,
  type Sparse,
  type Vector,
} from "../base/vector.js";
import type { Zone } from "../model/geometry/piece.js";
import type { Moment } from "../model/problem/beliefs.js";
import { argumentsOf } from "../model/problem/kinds/kind.js";
import { kindOf } from "../model/problem/kinds/list.js";
import { type Terms, triplesIn } from "../model/problem/terms.js";
import { AffineImage, type Form } from "../sets/affine-image.js";
import { type Affine, eventOf, powerOf, productOf, type Span } from "../sets/bends.js";
import { BestItems } from "../sets/best-items.js";
import type { ConvexSet } from "../sets/convex.js";
import { squaresOf } from "../sets/squares.js";
import type { Type } from "../sets/valuation-set.js";
import { Lotteries } from "./lotteries.js";
import type { MomentConstraint } from "./moment-constraints.js";

/** A spread's axis goes this many times as far as the set does, so that its ends never bind. */
const BEYOND = 2;

/** Whether a floor can be convex in the belief's `g` along some line, so that no tangent lies above it. */
export const isTwoSided = (belief: Moment): boolean =>
  kindOf(belief).isProduct || (kindOf(belief).isSpread && belief.lower !== undefined);

/** A belief's `g` on a zone of values up to `reach`. */
function formOf(
  belief: Moment,
  inEvent: boolean | undefined,
  reach: Vector,
  spanOf: (arg: Affine) => Span,
): Form {
  const [{ isEvent, isProduct, isSpread, power }, all] = [kindOf(belief), argumentsOf(belief)];
  const args = all.map(({ weights, centre = 0 }) => ({ weights: sparse(weights), constant: 0 - centre }));
  if (isEvent) {
    if (inEvent !== undefined) return { weights: [], constant: Number(inEvent) };
    return {
      bend: eventOf(
        args,
        args.map(spanOf),
        all.map(({ least = -Infinity, most = Infinity }) => [least, most]),
      ),
    };
  }
  if (isProduct) return { bend: productOf(args, args.map(spanOf)) };
  const [arg] = args;
  if (!isSpread || power === 0) return arg;
  const far = BEYOND * (sizeOfTerms(arg.weights, reach) + Math.abs(arg.constant)) || 1;
  const near = clamp(
    (belief.upper ?? belief.lower ?? Infinity) ** (1 / power),
    BELIEFS.finestSpread * far,
    far,
  );
  return {
    bend: powerOf(arg, power, near, isTwoSided(belief) ? spanOf(arg) : [-far, far], isTwoSided(belief)),
  };
}

/** What floors may depend on: `φ(v) = (v − costs, W(v), g_1(v), …)`, or in a plain problem `v` itself. */
export class Features {
  readonly isPlain: boolean;
  readonly size: number;
  readonly lotteries: Lotteries;
  readonly beliefs: readonly Moment[];
  /** The direction in which `φ(v)` is as far as `W(v)`. */
  readonly benchmark: Vector;
  private readonly triples: readonly Vector[];

  constructor(
    readonly items: number,
    terms: Terms | null = null,
  ) {
    this.isPlain = !terms;
    this.beliefs = terms?.beliefs ?? [];
    this.triples = triplesIn(this.beliefs);
    this.size = terms ? items + 1 + this.beliefs.length : items;
    this.lotteries = terms
      ? new Lotteries(terms.groups, terms.costs.some((cost) => cost !== 0) ? terms.costs : undefined)
      : Lotteries.unrestricted(items);
    this.benchmark = terms ? indicator(this.size, [items]) : filled(items, 1);
  }

  /** The bounds that the beliefs put on the features' means. */
  get moments(): MomentConstraint[] {
    return this.beliefs.flatMap((belief, i): MomentConstraint[] => {
      const { lower, upper } = belief;
      const weights = argumentsOf(belief).flatMap((argument) => argument.weights);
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

  /** Whether a slope has an entry for a deviation or a variance. A lifted set may go on for ever in those. */
  isBentAlong(slope: Vector): boolean {
    return this.beliefs.some((belief, i) => kindOf(belief).isSpread && slope[this.items + 1 + i] !== 0);
  }

  of({ point: v, part }: Type): Vector {
    if (this.isPlain) return v;
    const [x, events] = [this.lotteries.net(v), part?.set.events];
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

  /** The expressions whose ranges on a zone a certificate needs (Lemmas 21 and 22). */
  rangedOn({ events, varies }: Zone): Sparse[] {
    const all = [
      ...this.beliefs.flatMap((belief, i) =>
        isTwoSided(belief) || events[i] === undefined
          ? argumentsOf(belief).map(({ weights }) => sparse(weights))
          : [],
      ),
      ...(varies && !varies.corners ? range(this.items).map((j): Sparse => [[j, 1]]) : []),
    ];
    return [...new Map(all.map((weights) => [String(weights), weights])).values()];
  }

  /** The features of a zone's buyers. With `picks`, each item's is its group's share of `W` (Lemma 12). */
  imageOf(piece: ConvexSet, { best = [], varies, events }: Zone, picks = false): AffineImage {
    const { groups, groupOf, costs = filled(this.items, 0) } = this.lotteries;
    const spanOf = ({ weights, constant }: Affine): Span => {
      const [against, along] = piece.endsAlong(weights);
      return [constant - against.value, constant + Math.max(along.value, -against.value)];
    };
    const net = (items: Vector): Form => ({
      weights: items.map((j) => [j, 1]),
      constant: -sum(items.map((j) => costs[j])),
    });
    const partOf = (some: Vector): Form =>
      varies ? { groups: some } : net(best.filter((j) => some.includes(groupOf[j])));
    const forms = [
      ...range(this.items).map((j) => (picks ? partOf([groupOf[j]]) : net([j]))),
      partOf(range(groups.length)),
      ...this.beliefs.map((belief, i) => formOf(belief, events[i], piece.reach, spanOf)),
    ];
    const squares = this.triples.flatMap((triple) => {
      const places = triple.map((i) => this.items + 1 + i);
      const [first, second] = places.flatMap((place) => {
        const form = forms[place];
        return "bend" in form && "power" in form.bend ? form.bend : [];
      });
      return squaresOf(places, first, second, this.triples.length);
    });
    return new AffineImage(
      piece,
      forms,
      varies && new BestItems(groups, costs, varies.corners, spanOf),
      squares,
    );
  }
}
