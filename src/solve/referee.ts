import { InputError, SolverError } from "../base/errors.js";
import { dot, filled, sum, type Vector } from "../base/vector.js";
import type { Type } from "../grid/discretize.js";
import type { GridSolution } from "../grid/solve.js";
import { measurePath, type Path } from "../ladder/path.js";
import { smoothRungs } from "../ladder/rungs.js";
import { directionsOf } from "../ladder/seller.js";
import type { Market, RatedMenu } from "../menus/guarantee.js";
import { proveBuyers } from "../proof/buyers.js";
import type {
  LengthLimit,
  MeanCorrection,
  Nature,
  PieceTotals,
  Seller,
  Valuations,
} from "../proof/certificate.js";
import { checkLengthLimit } from "../proof/length-limit.js";
import { menuScore } from "../proof/menu.js";
import { natureScore } from "../proof/nature.js";
import { Refuted, unlessRefuted } from "../proof/refuted.js";
import { ladderFloor, sellerScore } from "../proof/seller.js";
import { CheckedSet } from "../proof/support.js";
import { ConvexSet } from "../sets/convex.js";
import type { Multipliers, Witness } from "../sets/evidence.js";
import { Face } from "../sets/face.js";
import { answerSize } from "../game/goal.js";
import { correctMean } from "../sets/mean.js";
import type { Problem } from "../problem/problem.js";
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
  private anyNature?: Nature;
  readonly face?: Face;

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
    const { set, goal } = market;
    const [shape, ...others] = set.isConvex ? set.hull.set.constraints.exact.piece.shapes : [];
    const corners =
      set.points ??
      (set.isConvex && set.hull.set.constraints.rows.length + others.length === 0 && shape.type === "hull"
        ? shape.points
        : null);
    if (corners && goal.objective === "worst-revenue") this.face = new Face(corners, goal.mean);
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

  /** Proves that nature has a strategy, which every bound takes for granted. Returns it unless `nature` is one. */
  proveBuyers(): Nature | undefined {
    const { set } = this.market;
    if (this.nature.strategy) return undefined;
    if (!this.anyNature && !set.points) {
      const part = set.parts.reduce((a, b) => (b.set.top > a.set.top ? b : a));
      this.offerTypes([{ point: part.set.highest.point, part }], { probabilities: [1], flows: [[]] });
    }
    if (this.anyNature || unlessRefuted(() => proveBuyers(this.checked, [], [])) !== undefined)
      return this.anyNature;
    if (set.parts.length > 0 && set.parts.every((part) => part.set.constraints.exact.isEmpty))
      throw new InputError("set: the set is empty: no nonnegative valuation meets the rows");
    throw new SolverError(
      "the set is so nearly empty, or the mean so near its edge, that no buyer could be proved",
    );
  }

  /** The bound of Lemma 7 on menus of this length, if it applies and says more than the optimum. */
  lengthLimit(options: number): LengthLimit | undefined {
    const { set, goal } = this.market;
    if (
      goal.objective !== "ratio" ||
      set.low === 0 ||
      !(options === 1 || (set.dimension === 1 && set.isConvex))
    )
      return undefined;
    const ends = [-1, 1]
      .map((sign) => set.support(filled(set.dimension, sign)).point)
      .map((point) => (set.points ? { point } : set.nearest(point)));
    for (const margin of MARGINS) {
      const placed = this.place(ends, margin);
      const [low, top] = placed.points.map(sum);
      const bound = (1 + 1e3 * margin) / (1 + options * Math.expm1(Math.log(top / low) / options));
      const limit = { options, bound, ...placed };
      if (!(bound < this.nature.score)) break;
      if (
        unlessRefuted(() => {
          checkLengthLimit(this.checked, limit);
          return true;
        })
      )
        return limit;
    }
    return undefined;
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

  offerTypes(
    types: readonly Type[],
    { probabilities, flows }: Pick<GridSolution, "probabilities" | "flows">,
  ): number {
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
      this.anyNature ??= strategy;
      if (score < this.nature.score) this.nature = { strategy, score };
      return Math.min(score, trivial);
    }
    return trivial;
  }

  private place(types: readonly Type[], margin: number): Valuations {
    const placed = types.map(({ point, part }) =>
      part
        ? this.ontoFace(this.market.set.witness(part, point, margin), margin)
        : { point, witness: { piece: 0 } },
    );
    return { points: placed.map(({ point }) => point), witnesses: placed.map(({ witness }) => witness) };
  }

  /** Only a first attempt takes the solver's word that its points are on the mean's face. */
  private faceFor(margin: number): Face | undefined {
    return margin > MARGINS[0] ? this.face : undefined;
  }

  private ontoFace(
    placed: { point: Vector; witness: Witness },
    margin: number,
  ): { point: Vector; witness: Witness } {
    const moved = placed.witness.mixtures && this.faceFor(margin)?.onto(placed.witness.mixtures[0]);
    return moved ? { point: moved.point, witness: { ...placed.witness, mixtures: [moved.mixture] } } : placed;
  }

  private correction(mean: () => Vector, used: Valuations, margin: number): { correction?: MeanCorrection } {
    const { set, goal } = this.market;
    if (goal.objective !== "worst-revenue") return {};
    const found = correctMean(set, mean(), goal.mean, used.points.slice(0, 200));
    const isUsed = (v: Vector) => !set.points && used.points.includes(v);
    const kept = found.points.map((v) => isUsed(v) || (this.faceFor(margin)?.holds(v) ?? true));
    const [share, points, masses] = [
      found.share,
      found.points.filter((_, i) => kept[i]),
      found.masses.filter((_, i) => kept[i]),
    ];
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
