import { FLOAT, LOTS } from "../../base/tolerances.js";
import { largest, range, sum, type Vector } from "../../base/vector.js";
import { Linear, type Model } from "../../lp/model.js";
import type { LpSolution } from "../../lp/solver.js";
import type { Lot } from "../../model/lots.js";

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

/** A way to sell: some lots, each with its tariff. */
export interface Sale {
  readonly lots: readonly Lot[];
  readonly tariffs: readonly Tariff[];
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

export const postedAt = (margin: number, chance = 1): Tariff =>
  margin > 0
    ? { knots: [margin], payments: [0, chance * margin], chances: [0, chance] }
    : { knots: [], payments: [], chances: [] };

/** Mends tariffs where a solver's tolerance lets the chances of the lots that `use` one group add up to more than 1. */
export function withinOne(tariffs: readonly Tariff[], uses: readonly Vector[]): Tariff[] {
  const totals = new Map<number, number[]>();
  uses.forEach((own, l) => {
    const chance = tariffs[l].chances.at(-1) ?? 0;
    for (const g of chance > 0 ? own : []) totals.set(g, [...(totals.get(g) ?? []), chance]);
  });
  return tariffs.map(({ knots, payments, chances }, l) => {
    const shared = uses[l].map((g) => totals.get(g) ?? []);
    const whole = largest([1, ...shared.map((all) => sum(all) * (1 + FLOAT.digit * (all.length - 1)))]);
    return { knots, payments: payments.map((t) => t / whole), chances: chances.map((q) => q / whole) };
  });
}

/**
 * A tariff for each lot as unknowns of an LP, in its `unit` of money. Each lot `uses` some groups.
 *
 *     t_i ≥ t_{i−1},   for each group: Σ_lots Σ_i chance_i (t_i − t_{i−1}) ≤ 1
 */
export class TariffUnknowns {
  /** By lot and level. */
  readonly payments: readonly (readonly Linear[])[];
  private readonly perRise: readonly Vector[];

  constructor(
    program: Model,
    private readonly scales: readonly Scale[],
    private readonly uses: readonly Vector[],
    private readonly unit: number,
  ) {
    this.perRise = scales.map(chancesPerRise);
    const chances = new Map<number, Linear[]>();
    this.payments = scales.map(({ knots }, l) => {
      const levels: Linear[] = [];
      const rises = this.perRise[l].map((chance, i) => {
        const [before, size] = [levels.at(-1) ?? new Linear(), knots[i >> 1] / unit];
        const level = chance > 0 ? program.unknown(`t${l}_${i}`, { unit: size }) : before;
        levels.push(level);
        if (chance > 0) program.require(`t${l}_rises_${i}`, level.atLeast(before), size);
        return chance > 0 ? level.minus(before) : new Linear();
      });
      const whole = Linear.combined([...this.perRise[l].entries()], rises, unit);
      for (const g of whole.terms.length > 0 ? uses[l] : [])
        chances.set(g, [...(chances.get(g) ?? []), whole]);
      return levels;
    });
    for (const [g, all] of chances) program.require(`one_sale_${g}`, Linear.sum(all).atMost(1));
  }

  /** The solver's tariffs, mended where its tolerance lets a payment fall or the chances exceed 1. */
  tariffsIn(solution: LpSolution): Tariff[] {
    const running = (steps: Vector, total = 0) => steps.map((step) => (total += step));
    const tariffs = this.payments.map((levels, l) => {
      const found = levels.map((level) => this.unit * level.valueIn(solution));
      const rises = found.map((level, i) => {
        const rise = level - (i > 0 ? found[i - 1] : 0);
        return rise > FLOAT.sum * level ? rise : 0;
      });
      const chances = running(rises.map((rise, i) => rise * this.perRise[l][i]));
      return { knots: this.scales[l].knots, payments: running(rises), chances };
    });
    return withinOne(tariffs, this.uses);
  }
}

/** On a curved scale, a stretch is cut if it is this many times as long as the one before. */
const ABRUPT = 2.5;

/** The scale with each stretch that ends in a bend of the tariff cut into `parts`, and `withRises` each on which it rises. */
export function finer(scale: Scale, { knots, payments }: Tariff, parts: number, withRises = false): Scale {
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
    const isRising = withRises && slopes[k + 1] > LOTS.straight;
    const isCut =
      from >= 0 && length > LOTS.shortest * from && (bends[k] || bends[k + 1] || isAbrupt || isRising);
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
