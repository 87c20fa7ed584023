import { ANSWER } from "../base/tolerances.js";
import { dot, magnitude, sum, type Vector } from "../base/vector.js";
import { type Axis, type Constraint, Linear, type Model } from "../lp/model.js";
import { FREE } from "../lp/program.js";

/** The largest and the smallest total value in a set. */
export interface Totals {
  readonly top: number;
  readonly low: number;
}

/** An objective's floors as unknowns of an LP, in the LP's unit of money. */
export interface FloorUnknowns {
  /** What the floor is worth, and the factor that turns that into a score. */
  readonly worth: Linear;
  readonly scale: number;
  /** The floor under a buyer with these values and this benchmark. */
  readonly under: (v: Vector, benchmark: number) => Linear;
}

/**
 * The seller earns the *score* `s` by showing that every buyer pays at least
 *
 *     (fixed + share · s) W(v)  +  money · s  +  a·(v − mean)
 *
 * where `W` is the benchmark. Where a mean is known she may choose any `a`, and otherwise it is 0.
 */
export class AffineFloors {
  readonly kind = "affine";
  readonly fixed: number;
  readonly share: number;
  readonly money: number;
  readonly mean: Vector | null;

  /** `name` is what LP files call the unknown `sign · s`. A mean needs a score in money. */
  constructor(
    private readonly name: string,
    form: { fixed?: number } & (
      { share: 1; money?: never; mean?: never } | { money: 1; share?: never; mean?: Vector }
    ),
    private readonly sign = 1,
  ) {
    [this.fixed, this.share, this.money, this.mean] = [
      form.fixed ?? 0,
      form.share ?? 0,
      form.money ?? 0,
      form.mean ?? null,
    ];
  }

  /** Whether the score has no unit. A buyer who values nothing then has none, and small buyers count as large ones do. */
  get isShare(): boolean {
    return this.money === 0;
  }

  /** No score is larger in size. */
  unit({ top }: Totals): number {
    return this.isShare ? 1 : sum(this.mean ?? []) || top;
  }

  /** The size of nature's `z = S v` along a ladder. For a share it stays of the order of the smallest total. */
  moneyUnit(totals: Totals): number {
    return this.isShare ? totals.low : this.unit(totals);
  }

  /** The score at which a buyer with this benchmark, or a distribution with this mean of it, pays just enough. */
  scoreOf(paid: number, benchmark: number): number {
    return this.isShare && !(benchmark > 0)
      ? Infinity
      : (paid - this.fixed * benchmark) / (this.share * benchmark + this.money);
  }

  /** The score of selling nothing. */
  least({ top }: Totals): number {
    return this.scoreOf(0, top);
  }

  /** The factor on the benchmark in the floor of this score. */
  slopeAt(score: number): number {
    return this.fixed + this.share * score;
  }

  /** The score that `t(v) ≥ slope·v + intercept` guarantees. Without a mean, the slope is the same for every item. */
  ofFloor(slope: Vector, intercept: number, { top, low }: Totals): number {
    if (this.mean) return this.scoreOf(dot(slope, this.mean) + intercept, sum(this.mean));
    return this.isShare ? slope[0] - this.fixed + intercept / (intercept < 0 ? low : top) : intercept;
  }

  /** `most` bounds a share, so that the LP is bounded before its other rows come. */
  unknowns(program: Model, items: Axis, unit: number, most: number): FloorUnknowns {
    const { mean, sign } = this;
    const a = mean ? program.unknowns("a", items, FREE) : [];
    const s = program.unknown(this.name, this.isShare ? { upper: most } : FREE).times(sign);
    return {
      worth: Linear.dot(mean ?? [], a, 1 / unit).plus(s),
      scale: this.isShare ? 1 : unit,
      under: (v, benchmark) =>
        Linear.dot(v, a)
          .plus(s.times(this.share * benchmark + this.money))
          .plus(this.fixed * benchmark),
    };
  }
}

/** A floor of its own for each point of a finite set. Together they are worth their mean under these chances. */
export class OwnFloors {
  readonly kind = "own";
  readonly isShare = false;

  constructor(
    readonly chances: Vector,
    private readonly meanTotal: number,
  ) {}

  unit({ top }: Totals): number {
    return this.meanTotal || top;
  }

  least(): number {
    return 0;
  }

  worthOf(payments: Vector): number {
    return dot(this.chances, payments) / sum(this.chances);
  }
}

/** Every objective is a family of floors under the payments, and inside the solvers a score to be maximized. */
export type Floors = AffineFloors | OwnFloors;

/** Whether a buyer's floor rises with his benchmark, and depends on nothing else. */
export const goesByBenchmark = (floors: Floors): floors is AffineFloors =>
  floors.kind === "affine" && !floors.mean;

export const knownMean = (floors: Floors): Vector | null => (floors.kind === "affine" ? floors.mean : null);

/** What a tolerance is a share of: 1 for a share, and for money the answer, taken at its bracket's larger end. */
export function answerSize(floors: Floors, totals: Totals, seller: number, nature: number): number {
  return floors.isShare ? 1 : magnitude([seller, nature, ANSWER.least * floors.unit(totals)]);
}

/**
 * Makes the score the objective of a program in which the types `v`, of the benchmarks `W`, pay `t`:
 *
 *     max worth(floor)   s.t.   t_i ≥ floor(v_i)
 *
 * All money is in units of `unit`. Where each type has a floor of his own, it is `t_i` itself, and there are no rows.
 */
export function pursue(
  program: Model,
  floors: Floors,
  { v, W, unit, items }: { v: readonly Vector[]; W: Vector; unit: number; items: Axis },
  t: (i: number) => Linear,
): { score: Linear; scale: number; rows: readonly Constraint[] } {
  if (floors.kind === "own") {
    const mass = sum(floors.chances);
    const score = Linear.sum(floors.chances.map((chance, i) => t(i).times(chance / mass)));
    program.optimize(score);
    return { score, scale: unit, rows: [] };
  }
  const { worth, scale, under } = floors.unknowns(program, items, unit, 2);
  const rows = program.requireEach(
    "floor",
    v.length,
    (i) => t(i).atLeast(under(v[i], W[i])),
    (i) => (floors.isShare ? W[i] : 1),
  );
  program.optimize(worth);
  return { score: worth, scale, rows };
}
