import { exactSum, Rational } from "../base/rational.js";
import { filled, range, type Vector } from "../base/vector.js";
import type { Zone } from "../model/geometry/piece.js";
import type { Terms } from "../model/problem/terms.js";
import { quantityOf, ruleOf } from "./beliefs.js";
import { add, inner, multiply, of, ONE, point, subtract, total, ZERO, type Interval } from "./interval.js";
import { demand, demandVector } from "./refuted.js";

type Exact = readonly Rational[];

/** The checker's reading of the features `φ(v) = (v − costs, W(v), g_1(v), …)` under costs, exclusive groups or beliefs. */
export class CheckedFeatures {
  readonly items: number;
  readonly size: number;

  /** `mean` is empty unless the objective knows one. */
  constructor(
    readonly terms: Terms,
    private readonly mean: Vector,
  ) {
    this.items = terms.costs.length;
    this.size = this.items + 1 + terms.beliefs.length;
  }

  /** Whether nature must meet some mean or belief. */
  get hasMoments(): boolean {
    return this.mean.length + this.terms.beliefs.length > 0;
  }

  /** With `picks`, each item's entry is its group's share of the benchmark (Lemma 12). */
  at(v: Exact, picks = false): Rational[] {
    const { costs, groups, beliefs } = this.terms;
    const x = v.map((value, j) => value.minus(Rational.of(costs[j])));
    const best = groups.map((group) => group.reduce((most, j) => most.max(x[j]), Rational.ZERO));
    if (picks) for (const [g, group] of groups.entries()) for (const j of group) x[j] = best[g];
    return [...x, exactSum(best), ...beliefs.map((belief) => quantityOf(belief, v))];
  }

  /** An affine function of `v` that is at least `c·φ(v)` on a zone (Lemma 11). */
  over(
    { best, events }: Zone,
    c: readonly Interval[],
    tilts: Vector = [],
    picks = false,
  ): { direction: Interval[]; constant: Interval } {
    const { costs, groups, beliefs } = this.terms;
    demand(
      best !== undefined || (!picks && c[this.items].every((x) => x === 0)),
      "under this objective no floor depends on the benchmark",
    );
    const onNet = picks ? costs.map(() => ZERO) : c.slice(0, this.items);
    for (const group of groups) {
      const j = group.find((item) => best?.includes(item));
      if (j !== undefined)
        onNet[j] = total([onNet[j], c[this.items], ...(picks ? group.map((item) => c[item]) : [])]);
    }
    let [direction, constant, used] = [onNet, subtract(ZERO, inner(onNet, costs.map(of))), 0];
    const next = () => tilts.at(used++) ?? 0;
    beliefs.forEach((belief, i) => {
      const [slope, rest] = ruleOf(belief).above(belief, c[this.items + 1 + i], events[i], next);
      direction = direction.map((x, j) => add(x, multiply(slope, of(belief.weights[j]))));
      constant = add(constant, rest);
    });
    demand(tilts.length <= used, 'there are more subgradients in "tilts" than deviations and variances');
    return { direction, constant };
  }

  /** A lower bound on the mean of `a·φ − α W`, where `α` is the slope's entry for the benchmark (Lemma 10). */
  worth(slope: Vector): Interval {
    demandVector(slope, this.size, "a floor's slope");
    const { costs, beliefs } = this.terms;
    const onItems = range(this.items).map((j) => {
      demand(slope[j] === 0 || this.mean.length > 0, "a floor depends on a mean that is not known");
      return slope[j] === 0 ? ZERO : multiply(point(slope[j]), subtract(of(this.mean[j]), of(costs[j])));
    });
    const onBeliefs = beliefs.map(({ lower, upper, label }, i) => {
      const a = slope[this.items + 1 + i];
      const end = a === 0 ? 0 : a > 0 ? lower : upper;
      demand(end !== undefined, `a floor depends on a bound that the ${label} does not have`);
      return multiply(point(a), of(end));
    });
    return total([...onItems, ...onBeliefs]);
  }

  /** A direction over the items, as one over the features. */
  padded(c: readonly Interval[]): Interval[] {
    return [...c, ...filled(this.size - c.length, 0).map(point)];
  }

  /** The direction of the benchmark. */
  get benchmark(): Interval[] {
    return this.padded([]).with(this.items, ONE);
  }
}
