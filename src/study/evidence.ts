import { SolverError } from "../base/errors.js";
import { dot, filled, type Vector } from "../base/vector.js";
import type { Type } from "../grid/discretize.js";
import type { GridSolution } from "../grid/solve.js";
import { measurePath, type Path } from "../ladder/path.js";
import { smoothRungs } from "../ladder/rungs.js";
import { directionsOf } from "../ladder/seller.js";
import type { Market, RatedMenu } from "../menus/guarantee.js";
import type { MeanCorrection, Nature, PieceTotals, Seller, Valuations } from "../proof/certificate.js";
import { menuScore } from "../proof/menu.js";
import { natureScore } from "../proof/nature.js";
import { Refuted } from "../proof/refuted.js";
import { ladderFloor, sellerScore } from "../proof/seller.js";
import { CheckedSet } from "../proof/support.js";
import { ConvexSet } from "../sets/convex.js";
import type { Multipliers } from "../sets/evidence.js";
import { answerSize } from "../sets/goal.js";
import { correctMean } from "../sets/mean.js";
import type { Problem } from "../sets/problem.js";
import type { Part } from "../sets/valuation-set.js";

/** The room, relative to a row's terms, that nature's points are given. More is tried only if the proof fails. */
const MARGINS = [1e-13, 1e-11, 1e-9, 1e-7];

/** Claims fall short of what is proved by this share, so that a checker that rounds otherwise still accepts them. */
const SLACK = 1e-13;

const less = (score: number): number => score - SLACK * Math.abs(score);
const more = (score: number): number => score + SLACK * Math.abs(score);

/** A strategy with the score that the checker finds for it. */
interface Proved<T> {
  readonly strategy: T | null;
  readonly score: number;
}

/**
 * The best proved strategy of each side. Whatever a solver offers goes through the same checker as `verify`, and
 * only the checker's scores are ever reported.
 */
export class Evidence {
  readonly totals: PieceTotals[];
  seller: Proved<Seller>;
  nature: Proved<Nature>;
  private readonly checked: CheckedSet;

  constructor(
    problem: Problem,
    private readonly market: Market,
  ) {
    this.totals = market.set.pieces.map((piece) =>
      piece instanceof ConvexSet
        ? { top: piece.highest.multipliers, low: piece.lowest.multipliers }
        : { empty: piece.proof ?? { rows: [] } },
    );
    try {
      this.checked = new CheckedSet(problem, this.totals);
    } catch (error) {
      throw error instanceof Refuted
        ? new SolverError(`the LP solver's account of the set is wrong: ${error.message}`)
        : error;
    }
    this.seller = { strategy: null, score: sellerScore(this.checked, null) };
    this.nature = { strategy: null, score: natureScore(this.checked, null) };
  }

  /** What tolerances are a share of. */
  get size(): number {
    return answerSize(this.market.goal, this.market.set, this.seller.score, this.nature.score);
  }

  /** The bracket's width, as a share of the answer's size. */
  get gap(): number {
    return (this.nature.score - this.seller.score) / this.size;
  }

  /** Multipliers that are not given, or are for a union's hull, are found piece by piece. */
  offerLadder(
    knots: Vector,
    allocations: readonly Vector[],
    slope: Vector,
    given?: readonly Multipliers[],
  ): void {
    const { set } = this.market;
    const multipliers = directionsOf(smoothRungs(knots), allocations, slope).map((c, cell) =>
      set.pieces.map((piece) => {
        if (!(piece instanceof ConvexSet)) return { rows: [] };
        return given && set.isConvex && piece === set.hull.set ? given[cell] : piece.support(c).multipliers;
      }),
    );
    const ladder = { type: "ladder", knots, allocations, slope, multipliers } as const;
    const prices = unlessRefuted(() => ladderFloor(this.checked, ladder).prices);
    if (prices) this.offerSeller({ ...ladder, prices });
  }

  offerMenu({ options, evidence }: RatedMenu): void {
    this.offerSeller({ type: "menu", options, evidence });
  }

  /** What the menu is proved to guarantee when ties go to the dearer option. Selling nothing is the worst case. */
  guaranteeOf({ options, evidence }: RatedMenu): number {
    const least = sellerScore(this.checked, null);
    const proved = unlessRefuted(() => less(menuScore(this.checked, options, evidence, "seller"))) ?? least;
    return proved >= least ? proved : least;
  }

  offerPath(part: Part, { knots, points }: Path): number {
    return this.offerNature((margin) => {
      const placed = this.place(
        points.map((point) => ({ point, part })),
        margin,
      );
      return {
        type: "path",
        knots,
        ...placed,
        ...this.correction(() => measurePath({ knots, points: placed.points }).mean, placed, margin),
      };
    });
  }

  offerTypes(types: readonly Type[], { probabilities, flows }: GridSolution): number {
    return this.offerNature((margin) => {
      const placed = this.place(types, margin);
      const mean = () =>
        placed.points[0].map((_, j) =>
          dot(
            probabilities,
            placed.points.map((v) => v[j]),
          ),
        );
      return { type: "points", ...placed, probabilities, flows, ...this.correction(mean, placed, margin) };
    });
  }

  /** Proves that the ratio is zero, if the part holds the origin. */
  offerOrigin(part: Part): number {
    const points = [filled(part.set.dimension, 0), part.set.highest.point];
    return this.offerNature((margin) => {
      const placed = this.place(
        points.map((point) => ({ point, part })),
        margin,
      );
      const witness = { piece: part.index, mixtures: part.interior.locate(points[0]) };
      return {
        type: "origin",
        points: [points[0], placed.points[1]],
        witnesses: [witness, placed.witnesses[1]],
      };
    });
  }

  private offerSeller(strategy: Seller): void {
    const score = unlessRefuted(() => less(sellerScore(this.checked, strategy))) ?? NaN;
    if (score > this.seller.score || (score === this.seller.score && !this.seller.strategy))
      this.seller = { strategy, score };
  }

  /** The strategy's proved score, or the trivial one if it proves nothing. */
  private offerNature(build: (margin: number) => Nature): number {
    const trivial = natureScore(this.checked, null);
    for (const margin of MARGINS) {
      const strategy = build(margin);
      const score = unlessRefuted(() => more(natureScore(this.checked, strategy)));
      if (score === undefined || Number.isNaN(score)) continue;
      if (score < this.nature.score) this.nature = { strategy, score };
      return Math.min(score, trivial);
    }
    return trivial;
  }

  private place(types: readonly Type[], margin: number): Valuations {
    const placed = types.map(({ point, part }) =>
      part ? this.market.set.witness(part, point, margin) : { point, witness: { piece: 0 } },
    );
    return { points: placed.map(({ point }) => point), witnesses: placed.map(({ witness }) => witness) };
  }

  private correction(mean: () => Vector, used: Valuations, margin: number): { correction?: MeanCorrection } {
    const { set, goal } = this.market;
    if (goal.objective !== "worst-revenue") return {};
    const { share, points, masses } = correctMean(set, mean(), goal.mean, used.points.slice(0, 200));
    return {
      correction: {
        share,
        masses,
        ...this.place(
          points.map((point) => (set.points ? { point } : set.nearest(point))),
          margin,
        ),
      },
    };
  }
}

function unlessRefuted<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refuted) return undefined;
    throw error;
  }
}
