import { seededRandom } from "../../base/random.js";
import { Rational, wholeNumbers } from "../../base/rational.js";
import { bestBy, largest, range, type Sparse, sparse, sparseDot, type Vector } from "../../base/vector.js";
import { quote, refuse } from "../../base/words.js";
import type { Lotteries } from "../../game/lotteries.js";
import type { MenuOption } from "../../model/menu/option.js";
import { type Lattice, multipleOf } from "../prices/multiples.js";
import type { Tier } from "./layout.js";
import type { PriceRule } from "./price-rules.js";
import { type Condition, holds, solveWhole } from "./whole-numbers.js";

/** The rules are mended in so many ways, in search of prices that cover the costs. */
const TRIES = 20;

/** `terms · steps ≤ bound`. */
export interface Limit {
  readonly terms: Sparse;
  readonly bound: number;
}

/** The prices that may be found. If they are `fine`, the seller asked for no steps, and these only keep the digits few. */
export type Steps = Required<Lattice> & { readonly isFine: boolean };

/** A rule on the tiers' numbers of steps. A given price has none. */
function conditionOf(
  { terms, constant, isEquation }: PriceRule,
  tiers: readonly Tier[],
  { step, offset }: Steps,
): Condition {
  const rates = tiers.map(() => Rational.ZERO);
  let rest = constant;
  for (const [t, a] of terms) {
    rest = rest.plus(a.times(Rational.of(tiers[t].price ?? offset)));
    if (tiers[t].price === undefined) rates[t] = a.times(Rational.of(step));
  }
  const { whole } = wholeNumbers([...rates, rest.negated]);
  return { coefficients: whole.slice(0, -1), bound: whole[tiers.length], isEquation };
}

const solved = (rules: readonly PriceRule[], tiers: readonly Tier[], steps: Steps) =>
  solveWhole(
    tiers.length,
    rules.map((rule) => conditionOf(rule, tiers, steps)),
  );

/** Names some rules that cannot all hold and of which none can be spared, with the given prices that they mention. */
function conflictIn(
  rules: readonly PriceRule[],
  tiers: readonly Tier[],
  steps: Steps,
  cause: (few: readonly PriceRule[]) => readonly string[],
): string {
  let few = rules;
  for (const rule of rules) {
    const rest = few.filter((other) => other !== rule);
    if (!solved(rest, tiers, steps)) few = rest;
  }
  const given = tiers.filter(
    ({ price }, t) => price !== undefined && few.some(({ terms }) => terms.some(([j]) => j === t)),
  );
  const parts = [
    ...few.map(({ text }) => quote(text)),
    ...given.map(({ name, price }) => `the price ${String(price)} of ${quote(name)}`),
    ...cause(few),
  ];
  return parts.length > 1
    ? `these rules conflict: ${parts.slice(0, -1).join(", ")} and ${parts[parts.length - 1]}`
    : `no prices of 0 or more in steps of ${steps.step} meet ${parts[0]}`;
}

/**
 * All the lists that the seller's rules allow. The rows are fixed. Each tier's price is given, or is `offset + step · k` for a
 * whole `k ≥ 0`, and the rules are linear conditions on those numbers of steps. A *point* has a number of steps for each tier.
 */
export class RuledList {
  /** A point that meets the rules, with low prices. */
  readonly first: Vector;
  /** Every other such point is reached by whole moves along these, each of which keeps the equations. */
  readonly directions: readonly Sparse[];
  /** The rules in floating point, where an equation is two of them. */
  readonly limits: readonly Limit[];
  /** The number of rows. */
  readonly length: number;
  private readonly conditions: readonly Condition[];
  /** What a point must keep to, with the rate at which each direction changes it. */
  private readonly bounds: readonly (Limit & { readonly rates: Sparse })[];

  /** `grain` is the step of prices that are free of steps, and `flags` are those that asked for the `steps`. */
  constructor(
    readonly tiers: readonly Tier[],
    rules: readonly PriceRule[],
    readonly steps: Steps,
    { grain, flags }: { grain: number; flags: readonly string[] },
  ) {
    const solution =
      solved(rules, tiers, steps) ??
      refuse(
        "price",
        conflictIn(rules, tiers, steps, (few) =>
          solved(few, tiers, { step: grain, offset: 0, isFine: true }) ? flags : [],
        ),
      );
    this.first = solution.point.map(Number);
    this.directions = solution.directions
      .map((direction) => sparse(direction.map(Number)))
      .filter(([[t]]) => tiers[t].price === undefined);
    this.conditions = rules.map((rule) => conditionOf(rule, tiers, steps));
    this.limits = this.conditions.flatMap(({ coefficients, bound, isEquation }) =>
      (isEquation ? [1, -1] : [1]).map((sign) => ({
        terms: sparse(coefficients.map((a) => sign * Number(a))),
        bound: sign * Number(bound),
      })),
    );
    this.length = tiers.reduce((rows, { bundles }) => rows + bundles.length, 0);
    const signs = tiers.map((_, t): Limit => ({ terms: [[t, -1]], bound: 0 }));
    this.bounds = [...this.limits, ...signs].map((limit) => {
      const dense = new Float64Array(tiers.length);
      for (const [t, a] of limit.terms) dense[t] = a;
      return { ...limit, rates: sparse(this.directions.map((direction) => sparseDot(direction, dense))) };
    });
  }

  /** A tier's price at a point, but for rounding. */
  priceAt(point: Vector, t: number): number {
    return this.tiers[t].price ?? this.steps.offset + this.steps.step * point[t];
  }

  /** The largest cost among a tier's bundles. */
  costOf(t: number, lotteries: Lotteries): number {
    return largest(this.tiers[t].bundles.map((bundle) => lotteries.costOf(bundle)));
  }

  optionsAt(point: Vector): MenuOption[] {
    return this.tiers.flatMap(({ name, bundles, price: given }, t) => {
      const price = given ?? multipleOf(this.priceAt(point, t), 1);
      return bundles.map((allocation) => ({ ...(name !== undefined && { name }), allocation, price }));
    });
  }

  /** The point of a list of these rows, or else the first one. */
  pointOf(options: readonly MenuOption[]): Vector {
    if (options.length !== this.length) return this.first;
    let row = 0;
    const point = this.tiers.map(({ bundles, price: given }) => {
      const { price } = options[row];
      row += bundles.length;
      return given === undefined ? Math.round((price - this.steps.offset) / this.steps.step) : 0;
    });
    return this.allows(point) ? point : this.first;
  }

  /** Whether a point meets every rule, in exact arithmetic. */
  allows(point: Vector): boolean {
    if (!point.every((k) => Number.isInteger(k) && k >= 0)) return false;
    const whole = point.map(BigInt);
    return this.conditions.every((condition) => holds(condition, whole));
  }

  /** The point after so many moves along each of some directions. */
  moved(point: Vector, moves: Sparse): number[] {
    const next = [...point];
    for (const [u, times] of moves) for (const [t, rate] of this.directions[u]) next[t] += times * rate;
    return next;
  }

  /** A point that meets the rules, like this one, with as many prices raised to their costs as is found possible. */
  covering(point: Vector, lotteries: Lotteries): Vector {
    const costs = this.tiers.map((_, t) => this.costOf(t, lotteries));
    const short = (at: Vector, t: number) => Math.max(0, costs[t] - this.priceAt(at, t)) / this.steps.step;
    const raised = this.moved(
      point,
      this.directions.map((direction, u) => [
        u,
        Math.ceil(largest(direction.map(([t, rate]) => short(point, t) / rate))),
      ]),
    );
    const random = seededRandom(1);
    const tried = range(TRIES).map(() => this.mended(raised, random) ?? point);
    return bestBy(tried, (at) => at.filter((_, t) => short(at, t) === 0).length);
  }

  /** A point nearby that meets the rules, if one is found. Each broken rule is just mended by a random one of its prices. */
  mended(start: Vector, random: () => number): Vector | null {
    let point = start;
    for (let left = 4 * this.bounds.length; left > 0; left--) {
      const broken = this.bounds.find(({ terms, bound }) => sparseDot(terms, point) > bound);
      if (!broken) return this.allows(point) ? point : null;
      if (broken.rates.length === 0) return null;
      const [u, rate] = broken.rates[Math.floor(random() * broken.rates.length)];
      const excess = sparseDot(broken.terms, point) - broken.bound;
      point = this.moved(point, [[u, -Math.sign(rate) * Math.ceil(excess / Math.abs(rate))]]);
    }
    return null;
  }
}
