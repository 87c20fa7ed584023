import { ifInTime } from "../base/attempt.js";
import { InputError, SolverError } from "../base/errors.js";
import { ANSWER, BELIEFS, SET } from "../base/tolerances.js";
import { filled, minus, mixed, scaled, sum, type Vector } from "../base/vector.js";
import { proveBuyers } from "../check/buyers.js";
import { checkLengthLimit } from "../check/length-limit.js";
import { menuScore, scoreUnaided } from "../check/menu.js";
import { natureScore } from "../check/nature.js";
import { Refuted, unlessRefuted } from "../check/refuted.js";
import { ladderFloor, sellerScore } from "../check/seller.js";
import { CheckedSet } from "../check/support.js";
import { aloneAmong } from "../game/beliefs.js";
import type { Game } from "../game/game.js";
import { logRatio } from "../mechanisms/paper/logarithm.js";
import type { RatedMenu } from "../menus/guarantee.js";
import type { LeastBenchmark, LengthLimit, Nature, PieceTotals, Seller } from "../model/certificate.js";
import type { RangeEvidence } from "../model/geometry/evidence.js";
import { choicesOf } from "../model/menu/combine.js";
import type { Problem } from "../model/problem/problem.js";
import { ConvexSet } from "../sets/convex.js";
import { axisPoints } from "../sets/mean.js";
import type { Part, Type } from "../sets/valuation-set.js";
import type { GridSolution } from "./grid/solve.js";
import { chancesOf, type Path } from "./ladder/path.js";
import type { Ladder } from "./ladder/program.js";
import { smoothRungs } from "./ladder/rungs.js";
import { directionsOf } from "./ladder/seller.js";
import { Placement } from "./placement.js";

/** A score with the slack that a claim leaves for rounding: on the seller's side, and on nature's. */
export const lessSlack = (score: number): number => score - ANSWER.slack * Math.abs(score);
export const plusSlack = (score: number): number => score + ANSWER.slack * Math.abs(score);

/** Buyers who may be worth nothing, in the piece that the part was cut from. */
function* worthless({ set, features, liftedSets }: Game, part: Part): Generator<Required<Type>> {
  const { zone } = part.set;
  if (!zone) {
    yield { point: filled(set.dimension, 0), part };
    return;
  }
  for (const [index, piece] of set.pieces.entries()) {
    const home =
      piece.zone?.whole === zone.whole &&
      (piece.zone.best?.length === 0 || piece === part.set) &&
      set.partAt(index);
    if (!home) continue;
    const ends = home === part && home.set.zone?.best?.length ? [] : axisPoints(home.set, set.dimension);
    const middle = ends.length > 0 ? [mixed(ends, filled(ends.length, 1 / ends.length))] : [];
    const lowest = features.valuationOf(
      liftedSets.of(home.set).support(scaled(features.benchmark, -1)).point,
    );
    for (const point of [...middle, lowest, home.set.lowest.point, ...ends]) yield { point, part: home };
  }
}

function rangesIn({ features }: Game, piece: ConvexSet): { ranges?: RangeEvidence[] } {
  const ranges = (piece.zone ? features.rangedOn(piece.zone) : []).map((weights) => {
    const [low, top] = piece.endsAlong(weights).map(({ multipliers }) => multipliers);
    return { weights, low, top };
  });
  return ranges.length > 0 ? { ranges } : {};
}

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
  readonly leastBenchmark?: LeastBenchmark;
  /** Selling nothing, and the buyer's whole value. */
  readonly trivial: { readonly seller: Proved<Seller>; readonly nature: Proved<Nature> };
  readonly checked: CheckedSet;
  /** The buyers with the least and the largest total. */
  private ends?: Type[];
  /** Under beliefs, a strategy that shows that nature has one. It is proved first, since no result can do without. */
  readonly allowed?: Proved<Nature>;
  private readonly guarantees = new WeakMap<RatedMenu, number>();

  constructor(problem: Problem, game: Game) {
    super(game);
    this.totals = game.set.pieces.map((piece) =>
      piece instanceof ConvexSet
        ? { top: piece.highest.multipliers, low: piece.lowest.multipliers, ...rangesIn(game, piece) }
        : { empty: piece.proof ?? { rows: [] } },
    );
    const slope = game.leastBenchmark;
    this.leastBenchmark = slope && {
      slope,
      multipliers: game.liftedSets.evidence(minus(slope, game.features.benchmark)),
    };
    try {
      this.checked = new CheckedSet(problem, this.totals, this.leastBenchmark, game.zoning);
    } catch (error) {
      throw error instanceof Refuted
        ? new SolverError(`the LP solver's account of the set is wrong: ${error.message}`)
        : error;
    }
    this.trivial = {
      seller: { strategy: null, score: sellerScore(this.checked, null) },
      nature: { strategy: null, score: natureScore(this.checked, null) },
    };
    this.allowed = ifInTime(game.clock, () => this.onSlaterPoint());
  }

  /** Multipliers that are not given, or are for a union's hull, are found piece by piece. */
  ladder(
    knots: Vector,
    { allocations, slope, multipliers: given }: Pick<Ladder, "allocations" | "slope"> & Partial<Ladder>,
    picks = false,
  ): Proved<Seller> | null {
    const { liftedSets } = this.game;
    const multipliers = directionsOf(smoothRungs(knots), allocations, slope).map((c, leg) =>
      liftedSets.evidence(c, picks, given?.[leg]),
    );
    const ladder = {
      type: "ladder",
      knots,
      allocations,
      slope,
      multipliers,
      ...(picks && { picks }),
    } as const;
    const prices = unlessRefuted(() => ladderFloor(this.checked, ladder).prices);
    return prices ? this.seller({ ...ladder, prices }) : null;
  }

  menu({ options, evidence }: Pick<RatedMenu, "options" | "evidence">): Proved<Seller> | null {
    return this.seller({ type: "menu", options, evidence });
  }

  /** What the menu is proved to guarantee under the tie rule. */
  guaranteeOf(menu: RatedMenu): number {
    const known = this.guarantees.get(menu);
    if (known !== undefined) return known;
    const options = choicesOf(menu);
    const least = unlessRefuted(() => scoreUnaided(this.checked, options)) ?? -Infinity;
    const proved =
      unlessRefuted(() => lessSlack(menuScore(this.checked, options, menu.evidence, "seller"))) ?? least;
    const guarantee = proved >= least ? proved : least;
    this.guarantees.set(menu, guarantee);
    return guarantee;
  }

  path(part: Part, { knots, points }: Path): Proved<Nature> | null {
    const types = points.map((at) => ({ point: this.game.features.valuationOf(at), part }));
    return this.nature((margin) => ({
      type: "path",
      knots,
      ...this.distribution(types, chancesOf(knots), margin),
    }));
  }

  types(
    types: readonly Type[],
    { probabilities: chances, flows }: Pick<GridSolution, "probabilities" | "flows">,
  ): Proved<Nature> | null {
    // Beliefs may rule a buyer out, and no correction makes up for an LP's noise on him.
    const probabilities = this.game.slaterPoint
      ? chances.map((chance) => (chance < BELIEFS.faint ? 0 : chance))
      : chances;
    return this.nature((margin) => ({
      type: "points",
      ...this.distribution(types, probabilities, margin),
      probabilities,
      flows,
    }));
  }

  /** That a share is zero, if the part's piece also holds a buyer who is worth nothing. */
  origin(part: Part): Proved<Nature> | null {
    const { features, liftedSets } = this.game;
    const best = {
      point: features.valuationOf(liftedSets.of(part.set).support(features.benchmark).point),
      part,
    };
    for (const { point, part: home } of worthless(this.game, part)) {
      const witness = { piece: home.index, mixtures: home.interior.locate(point) };
      const proved = this.nature((margin) => {
        const { points, witnesses } = this.place([best], margin);
        return { type: "origin", points: [point, ...points], witnesses: [witness, ...witnesses] };
      });
      if (proved) return proved;
    }
    return null;
  }

  /** Proves that nature has a strategy, which every bound takes for granted. Returns one unless the checker needs none. */
  buyers({ nature, anyNature }: { nature: Proved<Nature>; anyNature?: Nature }): Nature | undefined {
    if (nature.strategy) return undefined;
    return (
      anyNature ??
      this.allowed?.strategy ??
      this.game.clock.regardless(() => this.onSlaterPoint()?.strategy ?? this.someBuyers())
    );
  }

  /** The Slater point, or one buyer of it, as a correction alone: the checker then has only its masses to make exact. */
  private onSlaterPoint(): Proved<Nature> | undefined {
    const { slaterPoint, floors } = this.game;
    if (!slaterPoint) return undefined;
    const { types, masses } = aloneAmong(this.game, floors.moments, slaterPoint.types) ?? slaterPoint;
    const proved = this.nature((margin) => ({
      type: "points",
      ...this.place(types.slice(0, 1), margin),
      probabilities: [1],
      flows: [[]],
      correction: { share: 0, masses, ...this.place(types, margin) },
    }));
    return proved ?? undefined;
  }

  private someBuyers(): Nature | undefined {
    const { set, slaterPoint, liftedSets, features } = this.game;
    const hasParts = set.parts.length > 0;
    const top = hasParts && liftedSets.support(features.benchmark).type;
    const { types, masses } = slaterPoint ?? { types: top ? [top] : [], masses: [1] };
    const found =
      types.length > 0
        ? this.types(types, { probabilities: scaled(masses, 1 / sum(masses)), flows: types.map(() => []) })
            ?.strategy
        : null;
    if (found || unlessRefuted(() => proveBuyers(this.checked, [], [])) !== undefined)
      return found ?? undefined;
    if (hasParts && set.parts.every((part) => part.set.constraints.exact.isEmpty))
      throw new InputError("set: the set is empty: no nonnegative valuation meets the rows");
    throw new SolverError(
      "the set is so nearly empty, or the mean or the beliefs so near its edge, that no buyer could be proved",
    );
  }

  /** The bound of Lemma 8 on menus of this length, if it applies and is under `ceiling`. */
  lengthLimit(options: number, ceiling: number): LengthLimit | undefined {
    return ifInTime(this.game.clock, () => this.limitOn(options, ceiling));
  }

  private limitOn(options: number, ceiling: number): LengthLimit | undefined {
    const { set, isPapers } = this.game;
    if (!isPapers || set.low === 0 || !(options === 1 || (set.dimension === 1 && set.parts.length === 1)))
      return undefined;
    const ends = (this.ends ??= [-1, 1].map((sign) =>
      set.nearest(set.support(filled(set.dimension, sign)).point),
    ));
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

  seller(strategy: Seller): Proved<Seller> | null {
    const score = unlessRefuted(() => lessSlack(sellerScore(this.checked, strategy)));
    return score === undefined ? null : { strategy, score };
  }

  /** The first of these strategies that passes, with its points ever further from the edge. */
  nature(build: (margin: number) => Nature): Proved<Nature> | null {
    for (const margin of SET.margins) {
      const strategy = build(margin);
      const score = this.game.clock.untilLastCall(() =>
        unlessRefuted(() => plusSlack(natureScore(this.checked, strategy))),
      );
      if (score !== undefined) return { strategy, score };
    }
    return null;
  }
}
