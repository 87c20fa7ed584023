import { exactSum, exactVector, Rational } from "../base/rational.js";
import { bestBy, dot, indicator, minus, range, type Vector } from "../base/vector.js";
import { type Axis, Linear, type Model, type Variable } from "../lp/model.js";

/** The lotteries that the seller may offer: the chances of the items in each group add up to at most 1. */
export class Lotteries {
  readonly groupOf: Vector;

  /** Every item is in one group. `costs` are the seller's, if she has any. */
  constructor(
    readonly groups: readonly Vector[],
    readonly costs?: Vector,
  ) {
    const groupOf: number[] = [];
    groups.forEach((items, g) => {
      for (const j of items) groupOf[j] = g;
    });
    this.groupOf = groupOf;
  }

  static unrestricted(items: number): Lotteries {
    return new Lotteries(range(items).map((j) => [j]));
  }

  /** The groups of more than one item, if there are any. */
  get exclusive(): readonly Vector[] | undefined {
    const shared = this.groups.filter(({ length }) => length > 1);
    return shared.length > 0 ? shared : undefined;
  }

  /** How many bundles have at most one item of each group, the empty one included. */
  get bundleCount(): number {
    return this.groups.reduce((count, { length }) => count * (length + 1), 1);
  }

  /** What a menu must carry for a buyer to choose from it. */
  get terms(): { costs?: Vector; exclusive?: readonly Vector[] } {
    const { costs, exclusive } = this;
    return { ...(costs && { costs }), ...(exclusive && { exclusive }) };
  }

  costOf(q: Vector): number {
    return this.costs ? dot(q, this.costs) : 0;
  }

  /** The values less the costs. */
  net(v: Vector): Vector {
    return this.costs ? minus(v, this.costs) : v;
  }

  /** `W(v)`: what a seller who knew the buyer would earn. */
  benchmark(v: Vector): number {
    return this.most(this.net(v));
  }

  /** Whether no group's chances, read as decimals, add up to more than 1. */
  allows(q: Vector): boolean {
    return this.groups.every(
      (group) => group.length < 2 || !Rational.ONE.isBelow(exactSum(exactVector(group.map((j) => q[j])))),
    );
  }

  /** The same lottery, but where rounding overfills a group, its largest chance gives way. That keeps to `digits`. */
  within(q: Vector, digits = 15): Vector {
    if (this.allows(q)) return q;
    const mended = [...q];
    for (const group of this.groups) {
      const largest = bestBy(group, (j) => q[j]);
      const left = Rational.ONE.minus(
        exactSum(exactVector(group.filter((j) => j !== largest).map((j) => q[j]))),
      );
      if (left.isBelow(Rational.of(q[largest])))
        mended[largest] = Math.max(
          0,
          Number((left.numerator * 10n ** BigInt(digits)) / left.denominator) / 10 ** digits,
        );
    }
    return mended;
  }

  /** The lottery with the largest `q·x`, which is a bundle. */
  bestFor(x: Vector): Vector {
    return indicator(
      this.groupOf.length,
      this.groups.map((group) => bestBy(group, (j) => x[j])).filter((j) => x[j] > 0),
    );
  }

  /** The largest `q·x`. */
  most(x: Vector): number {
    return this.groups.reduce(
      (total, items) => total + items.reduce((best, j) => Math.max(best, x[j]), 0),
      0,
    );
  }

  /** One lottery `q` as unknowns of an LP. */
  unknowns(program: Model, name: string, items: Axis = this.groupOf.length): Variable[] {
    const q = program.unknowns(name, items, { upper: 1 });
    for (const [g, group] of this.groups.entries())
      if (group.length > 1)
        program.require(`${name}_group${g}`, Linear.sum(group.map((j) => q[j])).atMost(1));
    return q;
  }
}
