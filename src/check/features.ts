import { exactSum, Rational } from "../base/rational.js";
import { filled, largest, range, sparse, type Sparse, type Vector } from "../base/vector.js";
import type { Zone } from "../model/geometry/piece.js";
import { type Argument, argumentsOf } from "../model/problem/kinds/kind.js";
import { type Terms, triplesIn } from "../model/problem/terms.js";
import { addSquare, quantityOf, ruleOf } from "./beliefs.js";
import {
  add,
  inner,
  multiply,
  of,
  ONE,
  point,
  positivePart,
  subtract,
  total,
  ZERO,
  type Interval,
} from "./interval.js";
import { demand, demandVector, Refuted } from "./refuted.js";

type Exact = readonly Rational[];

/** The proved range of `weights·v` on a zone. */
export type Ranges = (weights: Sparse) => Interval;

export const NO_RANGES: Ranges = () => {
  throw new Refuted(
    'a floor needs the range of an expression on a zone, and "totals" has no evidence for it',
  );
};

/** The checker's reading of the features `φ(v) = (v − costs, W(v), g_1(v), …)` under costs, exclusive groups or beliefs. */
export class CheckedFeatures {
  readonly items: number;
  readonly size: number;
  private readonly triples: readonly Vector[];

  /** `mean` is empty unless the objective knows one. */
  constructor(
    readonly terms: Terms,
    private readonly mean: Vector,
  ) {
    this.items = terms.costs.length;
    this.triples = triplesIn(terms.beliefs);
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

  /** An affine function of `v` that is at least `c·φ(v)` on a zone (Lemmas 11 and 21 to 23). */
  over(
    { best, varies, events }: Zone,
    c: readonly Interval[],
    tilts: Vector = [],
    picks = false,
    ranges = NO_RANGES,
  ): { direction: Interval[]; constant: Interval } {
    const { costs, groups, beliefs } = this.terms;
    demand(
      best !== undefined || varies !== undefined || (!picks && c[this.items].every((x) => x === 0)),
      "under this objective no floor depends on the benchmark",
    );
    let used = 0;
    const next = () => tilts.at(used++) ?? 0;
    const rangeOf = ({ weights }: Argument) => ranges(sparse(weights));
    const onBeliefs = c.slice(this.items + 1);
    const squares = this.triples.flatMap((triple) =>
      [0, 1].map(() => addSquare(beliefs, triple, onBeliefs, next)),
    );
    const planes = beliefs.map(
      (belief, i) =>
        [belief, ruleOf(belief).above(belief, onBeliefs[i], { inEvent: events[i], rangeOf, next })] as const,
    );
    const direction = picks ? costs.map(() => ZERO) : c.slice(0, this.items);
    const factors = groups.map((group) => [c[this.items], ...(picks ? group.map((item) => c[item]) : [])]);
    groups.forEach((group, g) => {
      const j = group.find((item) => best?.includes(item));
      if (j !== undefined) direction[j] = total([direction[j], ...factors[g]]);
    });
    const rise = varies
      ? this.overBenchmark(varies.corners, factors.map(total), direction, next, ranges)
      : ZERO;
    let constant = subtract(rise, inner(direction, costs.map(of)));
    for (const [belief, [slopes, rest]] of [...squares, ...planes]) {
      for (const [k, slope] of slopes.entries())
        for (const [j, a] of sparse(argumentsOf(belief)[k].weights))
          direction[j] = add(direction[j], multiply(slope, of(a)));
      constant = add(constant, rest);
    }
    demand(tilts.length <= used, 'there are more subgradients in "tilts" than features that bend');
    return { direction, constant };
  }

  /**
   * Lemma 22: a plane in the net values over `Σ factor_g W_g`, on a zone in which the best items vary. Adds its slopes to
   * `direction`, and returns its constant. Each item has two tilts, `ρ` and `θ`.
   */
  private overBenchmark(
    corners: readonly Vector[] | undefined,
    factors: readonly Interval[],
    direction: Interval[],
    next: () => number,
    ranges: Ranges,
  ): Interval {
    const { costs, groups } = this.terms;
    const tilts = costs.map(() => ({ rho: point(next()), theta: point(next()) }));
    demand(
      tilts.every(({ rho }) => rho[0] >= 0),
      'a weight in "tilts" on an item of the benchmark is negative',
    );
    tilts.forEach(({ rho, theta }, j) => (direction[j] = add(direction[j], subtract(theta, rho))));
    const raised = groups.map((group, g) =>
      positivePart(total([factors[g], ...group.map((j) => tilts[j].rho)])),
    );
    const riseOn = (box: readonly Interval[]) => {
      const x = box.map((value, j) => subtract(value, of(costs[j])));
      const withBest = (group: Vector, factor: Interval, best: number) =>
        total(group.map((j) => multiply(subtract(j === best ? factor : ZERO, tilts[j].theta), x[j])))[1];
      return total(
        groups.map((group, g) =>
          point(largest([-1, ...group].map((best) => withBest(group, raised[g], best)))),
        ),
      )[1];
    };
    return point(
      corners
        ? largest(corners.map((v) => riseOn(v.map(of))))
        : riseOn(costs.map((_, j) => ranges([[j, 1]]))),
    );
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
