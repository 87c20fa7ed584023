import { bestBy, dot, type Vector } from "../base/vector.js";

/** The points `order[from..to)` with their bounding box. */
interface Node {
  readonly from: number;
  readonly to: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Undefined until a search first comes here, and null for a leaf. */
  halves?: readonly [Node, Node] | null;
}

const LEAF = 24;
/** Halving a box this often exhausts the digits of clustered points. It also bounds the recursion. */
const DEEPEST = 100;

/** A k-d tree, built only where it is searched, that finds the farthest of many points in a direction. */
export class PointTree {
  private readonly order: Int32Array;
  private readonly root: Node;

  constructor(private readonly points: readonly Vector[]) {
    this.order = Int32Array.from(points.keys());
    this.root = this.node(0, points.length);
  }

  /** The index of a point that maximizes `c·v`, and that maximum. */
  farthest(c: Vector): { index: number; value: number } {
    const { points, order } = this;
    const best = { index: 0, value: -Infinity };
    const reach = ({ lower, upper }: Node) => {
      let height = 0;
      for (let j = 0; j < c.length; j++) height += c[j] * (c[j] > 0 ? upper[j] : lower[j]);
      return height;
    };
    const search = (node: Node, depth: number) => {
      if (node.halves === undefined) node.halves = depth < DEEPEST ? this.split(node) : null;
      if (!node.halves) {
        for (let i = node.from; i < node.to; i++) {
          const height = dot(c, points[order[i]]);
          if (height > best.value) [best.index, best.value] = [order[i], height];
        }
        return;
      }
      const [a, b] = node.halves;
      const [reachA, reachB] = [reach(a), reach(b)];
      if (Math.max(reachA, reachB) > best.value) search(reachA > reachB ? a : b, depth + 1);
      if (Math.min(reachA, reachB) > best.value) search(reachA > reachB ? b : a, depth + 1);
    };
    search(this.root, 0);
    return best;
  }

  private node(from: number, to: number): Node {
    const lower = Float64Array.from(this.points[this.order[from]]);
    const upper = lower.slice();
    for (let i = from + 1; i < to; i++) {
      const point = this.points[this.order[i]];
      for (let j = 0; j < point.length; j++) {
        if (point[j] < lower[j]) lower[j] = point[j];
        else if (point[j] > upper[j]) upper[j] = point[j];
      }
    }
    return { from, to, lower, upper };
  }

  /** Halves the box's longest side. */
  private split({ from, to, lower, upper }: Node): [Node, Node] | null {
    if (to - from <= LEAF) return null;
    const { points, order } = this;
    const axis = bestBy([...lower.keys()], (j) => upper[j] - lower[j]);
    const middle = (lower[axis] + upper[axis]) / 2;
    let end = from;
    for (let i = from; i < to; i++) {
      const index = order[i];
      if (points[index][axis] >= middle) continue;
      order[i] = order[end];
      order[end++] = index;
    }
    return end === from ? null : [this.node(from, end), this.node(end, to)];
  }
}
