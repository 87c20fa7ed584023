import { range, type Vector } from "../base/vector.js";
import { Linear, type Axis, type Model, type Variable } from "../lp/model.js";

/** The lotteries that the seller may offer: the chances of the items in each group add up to at most 1. */
export class Lotteries {
  readonly groupOf: Vector;

  /** Every item is in one group. */
  constructor(readonly groups: readonly Vector[]) {
    const groupOf: number[] = [];
    groups.forEach((items, g) => {
      for (const j of items) groupOf[j] = g;
    });
    this.groupOf = groupOf;
  }

  static unrestricted(items: number): Lotteries {
    return new Lotteries(range(items).map((j) => [j]));
  }

  /** The largest `q·x`. Of a valuation it is the benchmark `W(v)`: what a seller who knew the buyer would earn. */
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
