import { LOTS } from "../../base/tolerances.js";
import { range, sum, type Vector } from "../../base/vector.js";
import { Linear, type Model } from "../../lp/model.js";
import type { LpSolution } from "../../lp/solver.js";
import type { Demand } from "../../menus/prices/bundles.js";
import type { Lot } from "./lot.js";

/** Where a lot's payment may change, as the lot is worth more to the buyer. */
export interface Scale {
  /** In ascending order. Nothing is paid up to the first that is positive. */
  readonly knots: Vector;
  /** The knots at which it may jump. */
  readonly jumps: ReadonlySet<number>;
  /** Whether it may also rise between the knots. */
  readonly hasSlopes: boolean;
  /** Whether the floors on it are. One may then peak inside a long stretch on which the payment is flat. */
  readonly isCurved?: boolean;
}

/**
 * A random margin, given by the mean payment `t(y)` of a buyer who takes any margin up to `y`. It is linear between
 * the knots. Each knot has two *levels*: level `2k` is just under knot `k`, and level `2k + 1` at it.
 */
export interface Tariff {
  readonly knots: Vector;
  readonly payments: Vector;
  /** The chance of a sale at each level. */
  readonly chances: Vector;
}

/** A tariff for each lot, and the score that they guarantee together. */
export interface Sale {
  readonly tariffs: readonly Tariff[];
  readonly score: number;
  /** Whether the score is what the tariffs earn, and no others for these lots earn more. */
  readonly isBest?: boolean;
  /** On a finite set, the allowed distribution that holds these lots down. */
  readonly against?: Demand;
}

/** One way to sell. Its `score` may be that of a ladder, which is better than the `sale`. */
export interface Way {
  readonly lots: readonly Lot[];
  readonly sale?: Sale | null;
  readonly score: number;
}

/** The chance `∫ dt / y` that a rise of 1 to each level takes, or 0 where there may be none. */
function chancesPerRise({ knots, jumps, hasSlopes }: Scale): number[] {
  return knots.flatMap((y, k) => {
    const from = k > 0 ? knots[k - 1] : 0;
    return [
      hasSlopes && from > 0 ? Math.log1p((y - from) / from) / (y - from) : 0,
      y > 0 && jumps.has(y) ? 1 / y : 0,
    ];
  });
}

/** The levels, with their weights, that make up the payment at `y`. */
export function levelsAt(knots: Vector, y: number): [level: number, weight: number][] {
  const k = knots.findLastIndex((knot) => knot <= y);
  if (k < 0) return [];
  if (knots[k] === y || k + 1 === knots.length) return [[2 * k + 1, 1]];
  const share = (y - knots[k]) / (knots[k + 1] - knots[k]);
  return [
    [2 * k + 1, 1 - share],
    [2 * k + 2, share],
  ];
}

export const postedAt = (margin: number): Tariff =>
  margin > 0
    ? { knots: [margin], payments: [0, margin], chances: [0, 1] }
    : { knots: [], payments: [], chances: [] };

/**
 * A tariff as unknowns of an LP, in its `unit` of money:
 *
 *     t_i ≥ t_{i−1},   Σ_i chance_i (t_i − t_{i−1}) ≤ 1
 */
export class TariffUnknowns {
  readonly payments: Linear[] = [];
  private readonly perRise: Vector;

  constructor(
    program: Model,
    name: string,
    private readonly scale: Scale,
    private readonly unit: number,
  ) {
    this.perRise = chancesPerRise(scale);
    const rises = this.perRise.map((chance, i) => {
      const [before, size] = [this.payments.at(-1) ?? new Linear(), scale.knots[i >> 1] / unit];
      const level = chance > 0 ? program.unknown(`${name}_${i}`, { unit: size }) : before;
      this.payments.push(level);
      if (chance > 0) program.require(`${name}_rises_${i}`, level.atLeast(before), size);
      return chance > 0 ? level.minus(before) : new Linear();
    });
    const whole = Linear.combined([...this.perRise.entries()], rises, unit);
    if (whole.terms.length > 0) program.require(`${name}_one_margin`, whole.atMost(1));
  }

  /** The solver's tariff, mended where its tolerance lets a payment fall or the chances exceed 1. */
  tariffIn(solution: LpSolution): Tariff {
    const found = this.payments.map((level) => this.unit * level.valueIn(solution));
    const rises = found.map((level, i) => Math.max(0, level - (i > 0 ? found[i - 1] : 0)));
    const chances = rises.map((rise, i) => rise * this.perRise[i]);
    const whole = Math.max(1, sum(chances));
    const running = (steps: Vector, total = 0) => steps.map((step) => (total += step / whole));
    return { knots: this.scale.knots, payments: running(rises), chances: running(chances) };
  }
}

/** On a curved scale, a stretch is cut if it is this many times as long as the one before. */
const ABRUPT = 2.5;

/** The scale with each stretch that ends in a bend of the tariff cut into `parts`. */
export function finer(scale: Scale, { knots, payments }: Tariff, parts: number): Scale {
  const slopes = knots.map((y, k) =>
    k > 0 ? (payments[2 * k] - payments[2 * k - 1]) / (y - knots[k - 1]) : 0,
  );
  const bends = knots.map(
    (y, k) =>
      Math.abs((slopes.at(k + 1) ?? slopes[k]) - slopes[k]) > LOTS.straight ||
      payments[2 * k + 1] - payments[2 * k] > LOTS.straight * Math.abs(y),
  );
  const cut = knots.flatMap((from, k) => {
    const length = (knots.at(k + 1) ?? from) - from;
    const isAbrupt = scale.isCurved && k > 0 && length > ABRUPT * (from - knots[k - 1]);
    const isCut = from >= 0 && length > LOTS.shortest * from && (bends[k] || bends[k + 1] || isAbrupt);
    return isCut ? range(parts).map((i) => from + (length * i) / parts) : [from];
  });
  return { ...scale, knots: cut };
}

/** The tariff cut down to `count` margins with equal chances, each the lowest of those that it stands for. */
export function coarser({ knots, chances }: Tariff, count: number): Tariff {
  const whole = chances.at(-1) ?? 0;
  const margins = range(whole > 0 ? count : 0).map(
    (i) => knots[(chances.findIndex((chance) => chance > whole * (i / count + LOTS.straight)) - 1) >> 1],
  );
  const kept = [...new Set(margins)];
  const levels = kept.flatMap((knot) => [margins.filter((y) => y < knot), margins.filter((y) => y <= knot)]);
  return {
    knots: kept,
    payments: levels.map((paid) => sum(paid) / count),
    chances: levels.map((paid) => paid.length / count),
  };
}
