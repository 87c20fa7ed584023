import type { Clock } from "../../base/clock.js";
import { Undecided } from "../../base/errors.js";
import { exactSum, exactVector, Rational } from "../../base/rational.js";
import { FLOAT, PAPER, SET } from "../../base/tolerances.js";
import { filled, indicator, range, type Vector } from "../../base/vector.js";
import { exactReach } from "../../model/geometry/ellipsoid.js";
import { ExactPiece, reversed, sidesOf, type Point } from "../../model/geometry/exact/piece.js";
import { exactRange, isCovered, unionHolds } from "../../model/geometry/exact/union.js";
import type { Shape } from "../../model/geometry/piece.js";
import type { Part, ValuationSet } from "../../sets/valuation-set.js";
import { separableRatio } from "./box.js";
import type { BundleBounds } from "./bundlewise.js";

/** Bounds on the total of some items. */
export interface ExactBundle {
  readonly items: Vector;
  readonly lower: Rational;
  readonly upper: Rational;
}

/** Shapes are tested corner by corner, up to this many. A larger box is still found by the path that it holds. */
const MOST_CORNERS = 4096;

/** An ellipsoid of one item is an interval. It is taken from inside if its ends are not fractions. */
function asInterval({ piece }: ExactPiece): ExactPiece {
  const more = piece.shapes.flatMap((shape) => {
    if (shape.type !== "ellipsoid") return [];
    const [center, [reach]] = [Rational.of(shape.center[0]), exactReach(shape, [Rational.ONE]).reach];
    const terms = [[0, Rational.ONE] as const];
    return [{ terms, bound: center.plus(reach) }, reversed({ terms, bound: center.minus(reach) })];
  });
  return new ExactPiece(
    { ...piece, shapes: piece.shapes.filter(({ type }) => type !== "ellipsoid") },
    1,
    more,
  );
}

/**
 * The premises of the paper's theorems, in exact arithmetic. Ranges are taken from the rows and hulls alone, so
 * they may be too wide. A premise that holds for them holds for the true ones, as its points attain them.
 */
export class Premises {
  private readonly pieces: readonly ExactPiece[];

  constructor(private readonly set: ValuationSet) {
    this.pieces = set.parts.map((part) => part.set.constraints.exact);
  }

  /** Null if the rows and hulls leave a total unbounded. */
  bundles(partition: readonly BundleBounds[]): ExactBundle[] | null {
    const found = partition.map((rough) => {
      const ranges = this.set.parts.map((part) => this.rangeIn(part, rough));
      const uppers = ranges.flatMap(([, most]) => most ?? []);
      const lower = ranges.map(([least]) => least ?? Rational.ZERO).reduce((a, b) => a.min(b));
      return uppers.length < ranges.length
        ? null
        : { items: rough.items, lower, upper: uppers.reduce((a, b) => a.max(b)) };
    });
    return found.every((bundle) => bundle !== null) ? found : null;
  }

  /** Whether the values of a single item make up one interval. */
  get isInterval(): boolean {
    if (this.pieces.length === 1) return true;
    const ranges = this.pieces.map((piece) => {
      if (piece.piece.shapes.some(({ type }) => type === "custom"))
        throw new Undecided("a custom set has no exact ends");
      return exactRange(asInterval(piece), [Rational.ONE]).map((end) => end ?? Rational.ZERO);
    });
    ranges.sort(([a], [b]) => a.minus(b).sign);
    let reached = ranges[0][1];
    return ranges.every(([least, most]) => {
      const joins = !reached.isBelow(least);
      reached = reached.max(most);
      return joins;
    });
  }

  /** Whether every valuation with the bundles' totals in their bounds lies in the set. */
  isFilledBy(bundles: readonly ExactBundle[]): boolean {
    if (this.pieces.some((piece) => this.fills(piece, bundles))) return true;
    if (this.pieces.length === 1) return false;
    const region = bundles.flatMap(({ items, lower, upper }) => {
      const terms = items.map((j) => [j, Rational.ONE] as const);
      return [{ terms, bound: upper }, reversed({ terms, bound: lower })];
    });
    const plain = this.pieces.filter(({ piece }) => piece.shapes.length === 0);
    return isCovered(
      this.set.dimension,
      region,
      plain.map(({ piece }) => piece.rows.flatMap(sidesOf)),
    );
  }

  /**
   * Whether the set holds nature's path `min(upper, ξ max(lower, t · upper))` for the box, where `t = exp(−1/γ*)`.
   * Between the values `lower/upper` each of its corners is affine in `t`, so fractions around `t` decide.
   */
  async holdsPath(box: readonly ExactBundle[], clock: Clock): Promise<boolean> {
    const gamma = separableRatio({
      lower: box.map(({ lower }) => lower.toNumber()),
      upper: box.map(({ upper }) => upper.toNumber()),
    });
    if (gamma === 0) return false;
    if (Math.exp(-1 / gamma) < FLOAT.subnormal)
      throw new Undecided("the set is too wide for the paper's thresholds");
    const [least, most] = exactVector(
      [-1, 1].map((side) => Math.exp(-1 / gamma) * (1 + side * PAPER.thresholdError)),
    );
    const shares = box
      .filter(({ lower }) => lower.sign > 0)
      .map(({ lower, upper }) => lower.over(upper))
      .sort((a, b) => b.minus(a).sign);
    const pathAt = (t: Rational): Point[] => [
      ...[Rational.ONE, ...shares].map((share) =>
        box.map(({ lower, upper }) => upper.min(lower.max(t.times(upper)).over(share))),
      ),
      box.map(({ upper }) => upper),
    ];
    const paths = [most, ...shares.filter((share) => least.isBelow(share) && share.isBelow(most)), least].map(
      pathAt,
    );
    const holdsBetween = async (a: readonly Point[], b: readonly Point[]) => {
      for (let k = 1; k < a.length; k++) {
        await clock.tick();
        if (!clock.untilLate(() => unionHolds(this.pieces, [a[k - 1], a[k], b[k - 1], b[k]]))) return false;
      }
      return true;
    };
    let holds = true;
    for (let i = 1; holds && i < paths.length; i++) holds = await holdsBetween(paths[i - 1], paths[i]);
    for (const path of holds ? [] : paths)
      if (await holdsBetween(path, path))
        throw new Undecided("nature's path is within rounding of the set's edge");
    return holds;
  }

  /** A `ρ` for which the segment from `low·ρ` to `top·ρ` is in the set: Definition 4.1 with its assumption. */
  axis(guesses: readonly Vector[]): Point | null {
    const { pieces } = this;
    const ones = exactVector(filled(this.set.dimension, 1));
    const ends = pieces.map((piece) => this.totalsOf(piece, ones));
    const low = ends.map(([least]) => least).reduce((a, b) => a.min(b));
    const top = ends.map(([, most]) => most).reduce((a, b) => a.max(b));
    if (low.sign <= 0) return null;
    const atTop = [reversed({ terms: [...ones.entries()], bound: top })];
    const found = pieces.flatMap(({ piece, dimension }) => [
      ...piece.shapes.flatMap((shape) => (shape.type === "ellipsoid" ? [exactVector(shape.center)] : [])),
      ...[
        new ExactPiece(piece, dimension, atTop, [Rational.ONE, low.over(top)]).maximize([]),
        new ExactPiece(piece, dimension).maximize(ones),
      ].flatMap((outcome) => (outcome.status === "optimal" ? [outcome.point] : [])),
    ]);
    const rays = [...guesses.map(exactVector), ...found].filter((ray) => exactSum(ray).sign > 0);
    const isAxis = (rho: Point) =>
      unionHolds(
        pieces.length === 1 ? [withoutAligned(pieces[0], rho, ones)] : pieces,
        [low, top].map((total) => rho.map((share) => share.times(total))),
      );
    return rays.map((ray) => ray.map((x) => x.over(exactSum(ray)))).find(isAxis) ?? null;
  }

  /** Outer bounds on a piece's totals. */
  private totalsOf(piece: ExactPiece, ones: Point): [low: Rational, top: Rational] {
    let [low, top] = exactRange(piece, ones);
    for (const shape of piece.piece.shapes) {
      if (shape.type !== "ellipsoid") continue;
      const [middle, reach] = [exactSum(exactVector(shape.center)), exactReach(shape, ones).reach[1]];
      low = middle.minus(reach).max(low ?? Rational.ZERO);
      top = middle.plus(reach).min(top ?? middle.plus(reach));
    }
    if (!low || !top) throw new Undecided("a custom set has no exact totals");
    return [low, top];
  }

  /** On a large piece, a bound that a row states spares the LP if the set seems to reach it. */
  private rangeIn(
    { set: { constraints } }: Part,
    { items, lower, upper }: BundleBounds,
  ): (Rational | null)[] {
    const stated = (sign: number, rough: number) =>
      constraints.rows
        .filter(
          ({ terms, bound }) =>
            terms.length === items.length &&
            terms.every(([j, a], i) => j === items[i] && a === terms[0][1] && sign * a > 0) &&
            Math.abs(bound / terms[0][1] - rough) <= SET.near * rough,
        )
        .map(({ terms, bound }) => Rational.of(bound).over(Rational.of(terms[0][1])))
        .at(0);
    const [least, most] = constraints.isSmall
      ? []
      : [lower === 0 ? Rational.ZERO : stated(-1, lower), stated(1, upper)];
    return least && most
      ? [least, most]
      : exactRange(constraints.exact, exactVector(indicator(constraints.dimension, items)));
  }

  private fills(piece: ExactPiece, bundles: readonly ExactBundle[]): boolean {
    const bundleOf = new Map(bundles.flatMap((bundle) => bundle.items.map((j) => [j, bundle] as const)));
    const rowsHold = piece.piece.rows.flatMap(sidesOf).every(({ terms, bound }) => {
      const coefficient = new Map(terms);
      const highs = [...new Set(terms.map(([j]) => bundleOf.get(j) ?? bundles[0]))].map(
        ({ items, lower, upper }) => {
          const most = items.map((j) => coefficient.get(j) ?? Rational.ZERO).reduce((a, b) => a.max(b));
          return most.times(most.sign > 0 ? upper : lower);
        },
      );
      return !bound.isBelow(exactSum(highs));
    });
    if (!rowsHold || piece.piece.shapes.length === 0) return rowsHold;
    const choices = bundles.map(({ items, lower, upper }) =>
      (lower.equals(upper) ? [lower] : [lower, upper]).flatMap((total) =>
        items.map((j) => [j, total] as const),
      ),
    );
    const count = choices.reduce((product, { length }) => product * length, 1);
    return (
      count <= MOST_CORNERS &&
      range(count).every((rest) => {
        const v = exactVector(filled(piece.dimension, 0));
        for (const choice of choices) {
          const [j, total] = choice[rest % choice.length];
          v[j] = total;
          rest = Math.floor(rest / choice.length);
        }
        return piece.contains(v);
      })
    );
  }
}

/** An ellipsoid whose centre and highest point are both on the ray holds that ray over all of the piece's totals. */
function withoutAligned({ piece, dimension }: ExactPiece, rho: Point, ones: Point): ExactPiece {
  const isOnRay = (v: Point) => v.every((x, j) => x.equals(exactSum(v).times(rho[j])));
  const isAligned = (shape: Shape) =>
    shape.type === "ellipsoid" && isOnRay(exactVector(shape.center)) && isOnRay(exactReach(shape, ones).axis);
  return new ExactPiece({ ...piece, shapes: piece.shapes.filter((shape) => !isAligned(shape)) }, dimension);
}
