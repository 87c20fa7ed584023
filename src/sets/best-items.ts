// The benchmark on a zone in which the best items vary (Lemma 22).
import { dot, filled, largest, minus, sum, type Vector } from "../base/vector.js";
import type { Constraint, Linear, Model } from "../lp/model.js";
import type { LpSolution } from "../lp/solver.js";
import { type Affine, bestOf, type Boxes, riseOf, type Span } from "./bends.js";
import { BoxMixture } from "./boxes.js";
import type { Embedding } from "./embedding.js";

/** Each group's part `W_g = max(0, x_j)` of the benchmark, on the hull of some `corners` or else on the items' own ranges. */
export class BestItems {
  readonly net: readonly Affine[];
  readonly bends: readonly Boxes[];
  /** For each corner, its net values and each group's part. */
  readonly listed: readonly { readonly x: Vector; readonly parts: Vector }[];

  constructor(
    readonly groups: readonly Vector[],
    private readonly costs: Vector,
    readonly corners: readonly Vector[] | undefined,
    spanOf: (net: Affine) => Span,
  ) {
    const net = (this.net = costs.map((cost, j): Affine => ({ weights: [[j, 1]], constant: -cost })));
    const nets = groups.map((group) => group.map((j) => net[j]));
    this.bends = corners ? [] : nets.map((own) => bestOf(own, own.map(spanOf)));
    this.listed = (corners ?? []).map((v) => ({ x: minus(v, costs), parts: this.at(v) }));
  }

  at(v: Vector): number[] {
    return this.groups.map((group) => largest([0, ...group.map((j) => v[j] - this.costs[j])]));
  }

  /** A plane in `v` over `Σ factor_g W_g`. The `tilts` are each item's `ρ` and `θ` in turn, and missing ones are 0. */
  over(factors: Vector, tilts: Vector): { direction: Vector; constant: number } {
    const { groups, costs, corners, listed, bends } = this;
    const [rho, theta] = [0, 1].map((k) => costs.map((_, j) => tilts.at(2 * j + k) ?? 0));
    const raised = groups.map((group, g) => Math.max(0, factors[g] + sum(group.map((j) => rho[j]))));
    const rise = corners
      ? largest(listed.map(({ x, parts }) => dot(raised, parts) - dot(theta, x)))
      : sum(
          bends.map((bend, g) =>
            riseOf(
              bend,
              raised[g],
              groups[g].map((j) => theta[j]),
            ),
          ),
        );
    const direction = minus(theta, rho);
    return { direction, constant: rise - dot(direction, costs) };
  }
}

/**
 * The groups' parts as unknowns `w` of a program that maximizes, where `s_g` is on the upper face of the hull of the part's graph:
 *
 *     max(0, x_j) ≤ w_g ≤ s_g
 */
export class BestItemsCopy {
  readonly values: readonly Linear[];
  private readonly floors: Constraint[] = [];
  private readonly mixtures: readonly BoxMixture[];

  constructor(
    program: Model,
    private readonly best: BestItems,
    private readonly inner: Embedding,
    scale: number,
    name: string,
  ) {
    const { groups, net, bends, corners, listed } = best;
    const x = net.map(({ weights, constant }) => inner.along(weights).plus(scale * constant));
    this.mixtures = bends.map(
      (bend, g) =>
        new BoxMixture(
          program,
          bend,
          groups[g].map((j) => x[j]),
          scale,
          `${name}_best${g}`,
        ),
    );
    const most = corners
      ? inner.meansOver(
          corners,
          listed.map(({ parts }) => parts),
        )
      : this.mixtures.map(({ value }) => value);
    this.values = groups.map((group, g) => {
      const unit = largest(group.map((j) => inner.units[j]));
      const w = program.unknown(`${name}_part${g}`, { unit });
      program.require(`${name}_most${g}`, w.atMost(most[g]), unit);
      for (const j of group) this.floors[j] = program.require(`${name}_least${j}`, x[j].atMost(w), unit);
      return w;
    });
  }

  tilts(solution: LpSolution, weight: number): Vector {
    const { groups, net, corners } = this.best;
    const theta = corners
      ? this.inner.shareOver(corners, solution).map((x) => -x / weight)
      : filled(net.length, 0);
    this.mixtures.forEach((mixture, g) => {
      for (const [k, tilt] of mixture.tilts(solution, weight).entries()) theta[groups[g][k]] = tilt;
    });
    return theta.flatMap((tilt, j) => [Math.max(0, solution.duals[this.floors[j]] / weight), tilt]);
  }
}
