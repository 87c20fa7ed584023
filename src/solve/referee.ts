import { logRatio } from "../analytic/logarithm.js";
import { InputError, SolverError } from "../base/errors.js";
import { ANSWER, SET } from "../base/tolerances.js";
import { bestBy, filled, sum, type Vector } from "../base/vector.js";
import type { Game } from "../game/game.js";
import type { GridSolution } from "../grid/solve.js";
import { chancesOf, type Path } from "../ladder/path.js";
import type { Ladder } from "../ladder/program.js";
import { smoothRungs } from "../ladder/rungs.js";
import { directionsOf } from "../ladder/seller.js";
import { choicesOf } from "../menus/combine.js";
import type { RatedMenu } from "../menus/guarantee.js";
import type { Problem } from "../problem/problem.js";
import { proveBuyers } from "../proof/buyers.js";
import type { LengthLimit, Nature, PieceTotals, Seller } from "../proof/certificate.js";
import { checkLengthLimit } from "../proof/length-limit.js";
import { menuScore } from "../proof/menu.js";
import { natureScore } from "../proof/nature.js";
import { Refuted, unlessRefuted } from "../proof/refuted.js";
import { ladderFloor, sellerScore } from "../proof/seller.js";
import { CheckedSet } from "../proof/support.js";
import { ConvexSet } from "../sets/convex.js";
import type { Part, Type } from "../sets/valuation-set.js";
import { Placement } from "./placement.js";

const less = (score: number): number => score - ANSWER.slack * Math.abs(score);
const more = (score: number): number => score + ANSWER.slack * Math.abs(score);

/** A strategy with the score that the checker finds for it. */
export interface Proved<T> {
  readonly strategy: T | null;
  readonly score: number;
}

/**
 * Turns what a solver found into a certificate, and scores it with the same checker as `verify`. Only those scores
 * are ever reported. Each method gives null for a strategy that proves nothing.
 */
export class Referee extends Placement {
  readonly totals: PieceTotals[];
  /** Selling nothing, and the buyer's whole value. */
  readonly trivial: { readonly seller: Proved<Seller>; readonly nature: Proved<Nature> };
  private readonly checked: CheckedSet;
  private readonly guarantees = new WeakMap<RatedMenu, number>();

  constructor(problem: Problem, game: Game) {
    super(game);
    this.totals = game.set.pieces.map((piece) =>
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
    this.trivial = {
      seller: { strategy: null, score: sellerScore(this.checked, null) },
      nature: { strategy: null, score: natureScore(this.checked, null) },
    };
  }

  /** Multipliers that are not given, or are for a union's hull, are found piece by piece. */
  ladder(
    knots: Vector,
    { allocations, slope, multipliers: given }: Pick<Ladder, "allocations" | "slope"> & Partial<Ladder>,
  ): Proved<Seller> | null {
    const { set } = this.game;
    const multipliers = directionsOf(smoothRungs(knots), allocations, slope).map((c, leg) =>
      set.pieces.map((piece) => {
        if (!(piece instanceof ConvexSet)) return { rows: [] };
        return given && set.kind === "convex" && piece === set.hull.set
          ? given[leg]
          : piece.support(c).multipliers;
      }),
    );
    const ladder = { type: "ladder", knots, allocations, slope, multipliers } as const;
    const prices = unlessRefuted(() => ladderFloor(this.checked, ladder).prices);
    return prices ? this.seller({ ...ladder, prices }) : null;
  }

  menu({ options, evidence }: RatedMenu): Proved<Seller> | null {
    return this.seller({ type: "menu", options, evidence });
  }

  /** What the menu is proved to guarantee under the tie rule. Selling nothing is the worst case. */
  guaranteeOf(menu: RatedMenu): number {
    const least = this.trivial.seller.score;
    const proved =
      this.guarantees.get(menu) ??
      unlessRefuted(() => less(menuScore(this.checked, choicesOf(menu), menu.evidence, "seller"))) ??
      least;
    this.guarantees.set(menu, proved);
    return proved >= least ? proved : least;
  }

  path(part: Part, { knots, points }: Path): Proved<Nature> | null {
    const types = points.map((point) => ({ point, part }));
    return this.nature((margin) => ({
      type: "path",
      knots,
      ...this.distribution(types, chancesOf(knots), margin),
    }));
  }

  types(
    types: readonly Type[],
    { probabilities, flows }: Pick<GridSolution, "probabilities" | "flows">,
  ): Proved<Nature> | null {
    return this.nature((margin) => ({
      type: "points",
      ...this.distribution(types, probabilities, margin),
      probabilities,
      flows,
    }));
  }

  /** That a share is zero, if the part holds the origin. */
  origin(part: Part): Proved<Nature> | null {
    const origin = filled(part.set.dimension, 0);
    return this.nature((margin) => {
      const { points, witnesses } = this.place([{ point: part.set.highest.point, part }], margin);
      const witness = { piece: part.index, mixtures: part.interior.locate(origin) };
      return { type: "origin", points: [origin, ...points], witnesses: [witness, ...witnesses] };
    });
  }

  /** Proves that nature has a strategy, which every bound takes for granted. Returns one unless the checker needs none. */
  buyers({ nature, anyNature }: { nature: Proved<Nature>; anyNature?: Nature }): Nature | undefined {
    const { set } = this.game;
    if (nature.strategy) return undefined;
    const highest = set.parts.length > 0 && bestBy(set.parts, (part) => part.set.top);
    const found =
      anyNature ??
      (highest
        ? this.types([{ point: highest.set.highest.point, part: highest }], {
            probabilities: [1],
            flows: [[]],
          })?.strategy
        : null);
    if (found || unlessRefuted(() => proveBuyers(this.checked, [], [])) !== undefined)
      return found ?? undefined;
    if (highest && set.parts.every((part) => part.set.constraints.exact.isEmpty))
      throw new InputError("set: the set is empty: no nonnegative valuation meets the rows");
    throw new SolverError(
      "the set is so nearly empty, or the mean so near its edge, that no buyer could be proved",
    );
  }

  /** The bound of Lemma 8 on menus of this length, if it applies and is under `ceiling`. */
  lengthLimit(options: number, ceiling: number): LengthLimit | undefined {
    const { set, isPapers } = this.game;
    if (!isPapers || set.low === 0 || !(options === 1 || (set.dimension === 1 && set.kind === "convex")))
      return undefined;
    const ends = [-1, 1].map((sign) => set.nearest(set.support(filled(set.dimension, sign)).point));
    for (const margin of SET.margins) {
      const placed = this.place(ends, margin);
      const [low, top] = placed.points.map(sum);
      const limit = {
        options,
        bound: (1 + 1e3 * margin) / (1 + options * Math.expm1(logRatio(top, low) / options)),
        ...placed,
      };
      if (!(limit.bound < ceiling)) break;
      if (unlessRefuted(() => checkLengthLimit(this.checked, limit))) return limit;
    }
    return undefined;
  }

  private seller(strategy: Seller): Proved<Seller> | null {
    const score = unlessRefuted(() => less(sellerScore(this.checked, strategy)));
    return score === undefined ? null : { strategy, score };
  }

  private nature(build: (margin: number) => Nature): Proved<Nature> | null {
    for (const margin of SET.margins) {
      const strategy = build(margin);
      const score = unlessRefuted(() => more(natureScore(this.checked, strategy))) ?? NaN;
      if (!Number.isNaN(score)) return { strategy, score };
    }
    return null;
  }
}
