import { ANSWER } from "../base/tolerances.js";
import { clamp, dot, magnitude, scaled, smallest, sum, type Vector } from "../base/vector.js";
import { Linear, Variable, type Constraint, type Model } from "../lp/model.js";
import { FREE } from "../lp/program.js";
import { Features } from "./features.js";
import {
  leastMean,
  momentName,
  signsOf,
  sizeIn,
  withMultipliers,
  type MomentConstraint,
} from "./moment-constraints.js";

/** The largest and the smallest benchmark in a set, or under beliefs of its mean. In a plain problem it is the total. */
export interface Totals {
  readonly top: number;
  readonly low: number;
}

/** An objective's floors as unknowns of an LP, in the LP's unit of money. */
export interface FloorUnknowns {
  /** What the floor is worth, and the factor that turns that into a score. */
  readonly worth: Linear;
  readonly scale: number;
  /** The floor under a buyer with these features and this benchmark. */
  readonly under: (features: Vector, benchmark: number) => Linear;
  /** The multiplier of each moment constraint. */
  readonly a: readonly Variable[];
}

/** What a problem that is not plain adds to its objective's floors. */
export interface Setting {
  readonly features: Features;
  /** It takes the place of the set's totals. */
  readonly span?: Totals;
}

type Form = { fixed?: number } & (
  { share: 1; money?: never; mean?: never } | { money: 1; share?: never; mean?: Vector }
);

/**
 * The seller earns the *score* `s` by showing that every buyer leaves her at least
 *
 *     (fixed + share · s) W(v)  +  money · s  +  Σ a_i (φ_i(v) − bound_i)
 *
 * where `W` is the benchmark. There is a term for each *moment constraint*, which is one bound of a known mean or a belief, with an `a_i` of her choice.
 */
export class AffineFloors {
  readonly kind = "affine";
  readonly fixed: number;
  readonly share: number;
  readonly money: number;
  readonly mean: Vector | null;
  readonly moments: readonly MomentConstraint[];

  /** `name` is what LP files call the unknown `sign · s`. A mean needs a score in money. */
  constructor(
    private readonly name: string,
    private readonly form: Form,
    private readonly sign = 1,
    private readonly setting?: Setting,
  ) {
    [this.fixed, this.share, this.money, this.mean] = [
      form.fixed ?? 0,
      form.share ?? 0,
      form.money ?? 0,
      form.mean ?? null,
    ];
    const net = (this.mean && setting?.features.lotteries.net(this.mean)) ?? this.mean ?? [];
    const means = net.map((bound, item): MomentConstraint => ({
      feature: item,
      bound,
      sign: 0,
      power: 1,
      weight: 1,
      item,
    }));
    this.moments = [...means, ...(setting?.features.moments ?? [])];
  }

  within(setting: Setting): AffineFloors {
    return new AffineFloors(this.name, this.form, this.sign, setting);
  }

  /** The same objective for some of the items. */
  on(items: Vector): AffineFloors {
    const { form, mean } = this;
    return new AffineFloors(
      this.name,
      form.money && mean ? { ...form, mean: items.map((j) => mean[j]) } : form,
      this.sign,
    );
  }

  /** Whether the score has no unit. A buyer who values nothing then has none, and small buyers count as large ones do. */
  get isShare(): boolean {
    return this.money === 0;
  }

  /** Whether a buyer with this benchmark has a score. There is no share of nothing. */
  counts(benchmark: number): boolean {
    return !this.isShare || benchmark > 0;
  }

  /** Whether the floor has multipliers to choose. */
  get hasMoments(): boolean {
    return this.moments.length > 0;
  }

  spanOf(totals: Totals): Totals {
    return this.setting?.span ?? totals;
  }

  /** No score is larger in size. */
  unit(totals: Totals): number {
    return this.isShare ? 1 : sum(this.mean ?? []) || this.spanOf(totals).top;
  }

  /** The size of nature's `z = S v` along a ladder. For a share it stays of the order of the smallest benchmark. */
  moneyUnit(totals: Totals): number {
    return this.isShare ? this.spanOf(totals).low : this.unit(totals);
  }

  /** The score at which a buyer with this benchmark, or a distribution with this mean of it, pays just enough. */
  scoreOf(paid: number, benchmark: number): number {
    return this.isShare && !(benchmark > 0)
      ? Infinity
      : (paid - this.fixed * benchmark) / this.rateAt(benchmark);
  }

  /** The score of selling nothing. */
  least(totals: Totals): number {
    return this.scoreOf(0, this.spanOf(totals).top);
  }

  /** The factor on the benchmark in the floor of this score. */
  slopeAt(score: number): number {
    return this.fixed + this.share * score;
  }

  /** What a buyer with this benchmark must pay for a score, apart from the moment constraints. */
  under(score: number, benchmark: number): number {
    return this.slopeAt(score) * benchmark + this.money * score;
  }

  /** What that rises by with the score. */
  rateAt(benchmark: number): number {
    return this.share * benchmark + this.money;
  }

  /** A scale for benchmarks, and its inverse, on which equal steps cost the score about the same. */
  get spacing(): readonly [scale: (benchmark: number) => number, unscale: (place: number) => number] {
    return this.isShare ? [Math.log, Math.exp] : [(x) => x, (x) => x];
  }

  /** Buyers up to this benchmark may buy nothing at this score. Under a share nobody may, and it is negative. */
  exemptUpTo(score: number, { low, top }: Totals): number {
    return this.isShare ? -low : clamp(-this.under(score, 0) / this.slopeAt(score), 0, top / 2);
  }

  /** What the score gains when types with these benchmarks pay these amounts above their floors. */
  gainBy(excesses: Vector, benchmarks: Vector): number {
    return smallest(excesses.map((excess, i) => excess / (this.rateAt(benchmarks[i]) || Number.MIN_VALUE)));
  }

  /** The slope of the floor that has this score and these multipliers of the moment constraints. */
  slopeOf(benchmark: Vector, score: number, multipliers: Vector): Vector {
    return withMultipliers(scaled(benchmark, this.slopeAt(score)), this.moments, multipliers);
  }

  /** A slope with the same multipliers of the moment constraints, for this score. */
  withScore(slope: Vector, score: number): Vector {
    return this.setting ? slope.with(this.setting.features.items, this.slopeAt(score)) : slope;
  }

  /** The benchmark's direction, if the score is counted per unit of it. */
  perBenchmark(benchmark: Vector): Vector | undefined {
    return this.isShare ? benchmark : undefined;
  }

  /** Nature's distribution from the duals of the rows of `pursue`, and the factor that puts other duals on its scale. */
  distributionOf(duals: Vector): { probabilities: Vector; factor: number } {
    const factor = 1 / sum(duals);
    return { probabilities: scaled(duals, factor), factor };
  }

  /** The factor on the benchmark, in a floor with this slope. */
  factorIn(slope: Vector): number {
    return this.setting ? slope[this.setting.features.items] : this.mean ? 0 : slope[0];
  }

  /** The score that `t(v) ≥ slope·φ(v) + intercept` guarantees (Lemma 10). */
  ofFloor(slope: Vector, intercept: number, totals: Totals): number {
    const [rest, { top, low }] = [leastMean(this.moments, slope) + intercept, this.spanOf(totals)];
    return this.isShare ? this.factorIn(slope) - this.fixed + rest / (rest < 0 ? low : top) : rest;
  }

  /** The intercept with which this slope guarantees a score. */
  interceptFor(slope: Vector, score: number, totals: Totals): number {
    const [more, { top, low }] = [score + this.fixed - this.factorIn(slope), this.spanOf(totals)];
    return (this.isShare ? more * (more < 0 ? low : top) : score) - leastMean(this.moments, slope);
  }

  /** `most` bounds a share, so that the LP is bounded before its other rows come. */
  unknowns(program: Model, items: readonly string[], unit: number, most: number): FloorUnknowns {
    const { moments, sign, isShare } = this;
    const a = moments.map((moment, i) =>
      program.unknown(`a_${momentName(moment, i, items)}`, {
        ...signsOf(moment),
        unit: 1 / sizeIn(moment, unit),
      }),
    );
    const s = program.unknown(this.name, isShare ? { upper: most } : FREE).times(sign);
    const bounds = moments.map(({ bound }) => bound / unit);
    // In money, the unknown `s` takes up the bounds' part of the floor, and they come back in its worth.
    return {
      a,
      worth: isShare ? s : Linear.dot(bounds, a).plus(s),
      scale: isShare ? 1 : unit,
      under: (features, benchmark) =>
        Linear.dot(
          moments.map(({ feature }, i) => features[feature] - (isShare ? bounds[i] : 0)),
          a,
        )
          .plus(s.times(this.rateAt(benchmark)))
          .plus(this.fixed * benchmark),
    };
  }
}

/** A floor of its own for each point of a finite set. Together they are worth their mean under these chances. */
export class Prior {
  readonly kind = "prior";
  readonly isShare = false;
  readonly hasMoments = false;
  readonly moments: readonly MomentConstraint[] = [];

  constructor(
    readonly chances: Vector,
    private readonly meanTotal: number,
  ) {}

  /** The same floors for other types, who have these chances. */
  among(chances: Vector): Prior {
    return new Prior(chances, this.meanTotal);
  }

  within(): this {
    return this;
  }

  unit({ top }: Totals): number {
    return this.meanTotal || top;
  }

  least(): number {
    return 0;
  }

  scoreOf(meanPaid: number): number {
    return meanPaid;
  }

  rateAt(): number {
    return 1;
  }

  gainBy(excesses: Vector): number {
    return this.worthOf(excesses);
  }

  slopeOf(benchmark: Vector): Vector {
    return benchmark;
  }

  distributionOf(): { probabilities: Vector; factor: number } {
    return { probabilities: this.chances, factor: sum(this.chances) };
  }

  worthOf(payments: Vector): number {
    return dot(this.chances, payments) / sum(this.chances);
  }

  counts(): boolean {
    return true;
  }
}

/** Every objective is a family of floors under the payments, and inside the solvers a score to be maximized. */
export type Floors = AffineFloors | Prior;

/** Whether a buyer's floor rises with his benchmark, and depends on nothing else. */
export const goesByBenchmark = (floors: Floors): floors is AffineFloors =>
  floors.kind === "affine" && !floors.hasMoments;

/** Whether a buyer whose benchmark is 0 is left out. He has no share, but he can bear a part of a belief. */
export const needsWorth = (floors: Floors): boolean => floors.isShare && !floors.hasMoments;

export const knownMean = (floors: Floors): Vector | null => (floors.kind === "affine" ? floors.mean : null);

/** What a tolerance is a share of: 1 for a share, and for money the answer, taken at its bracket's larger end. */
export function answerSize(floors: Floors, totals: Totals, seller: number, nature: number): number {
  return floors.isShare ? 1 : magnitude([seller, nature, ANSWER.least * floors.unit(totals)]);
}

/**
 * Makes the score the objective of a program in which the types with the features `φ` and the benchmarks `W` leave the margins `t`:
 *
 *     max worth(floor)   s.t.   t_i ≥ floor(φ_i)
 *
 * All money is in units of `unit`. Where each type has a floor of his own, it is `t_i` itself, and there are no rows.
 */
export function pursue(
  program: Model,
  floors: Floors,
  { at, W, unit, items }: { at: readonly Vector[]; W: Vector; unit: number; items: readonly string[] },
  t: (i: number) => Linear,
): { score: Linear; scale: number; rows: readonly Constraint[]; a: readonly Variable[] } {
  if (floors.kind === "prior") {
    const mass = sum(floors.chances);
    const score = Linear.sum(floors.chances.map((chance, i) => t(i).times(chance / mass)));
    program.optimize(score);
    return { score, scale: unit, rows: [], a: [] };
  }
  const { worth, scale, under, a } = floors.unknowns(program, items, unit, 2);
  const rows = program.requireEach(
    "floor",
    at.length,
    (i) => t(i).atLeast(under(at[i], W[i])),
    (i) => (needsWorth(floors) ? W[i] : 1),
  );
  program.optimize(worth);
  return { score: worth, scale, rows, a };
}
