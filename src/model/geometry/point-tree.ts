import { Leaders } from "../../base/leaders.js";
import { bestBy, dot, type Vector } from "../../base/vector.js";

/** The points `order[from..to)` with their bounding box. */
export interface Node {
  readonly from: number;
  readonly to: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly depth: number;
  /** Undefined until a search first comes here, and null for a leaf. */
  halves?: readonly [Node, Node] | null;
}

const LEAF = 24;
/** Halving a box this often exhausts the digits of clustered points. It also bounds the recursion. */
const DEEPEST = 100;

/** A k-d tree, built only where it is searched, over many points. */
export class PointTree {
  readonly order: Int32Array;
  readonly root: Node;

  constructor(readonly points: readonly Vector[]) {
    this.order = Int32Array.from(points.keys());
    this.root = this.node(0, points.length, 0);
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
    const search = (node: Node) => {
      const halves = this.halvesOf(node);
      if (!halves) {
        for (let i = node.from; i < node.to; i++) {
          const height = dot(c, points[order[i]]);
          if (height > best.value) [best.index, best.value] = [order[i], height];
        }
        return;
      }
      const [a, b] = halves;
      const [reachA, reachB] = [reach(a), reach(b)];
      if (Math.max(reachA, reachB) > best.value) search(reachA > reachB ? a : b);
      if (Math.min(reachA, reachB) > best.value) search(reachA > reachB ? b : a);
    };
    search(this.root);
    return best;
  }

  /** The indices of the `count` points that are nearest to `to`, the nearest first. */
  nearest(to: Vector, count: number): number[] {
    const { points, order } = this;
    const found = new Leaders(1, count, -Infinity);
    const closeness = (lower: ArrayLike<number>, upper: ArrayLike<number>) => {
      let square = 0;
      for (let j = 0; j < to.length; j++) square += Math.max(0, lower[j] - to[j], to[j] - upper[j]) ** 2;
      return -square;
    };
    const search = (node: Node) => {
      const halves = this.halvesOf(node);
      if (!halves) {
        for (let i = node.from; i < node.to; i++)
          found.offer(0, order[i], closeness(points[order[i]], points[order[i]]));
        return;
      }
      const [a, b] = halves.map(({ lower, upper }) => closeness(lower, upper));
      if (Math.max(a, b) > found.bar[0]) search(halves[a > b ? 0 : 1]);
      if (Math.min(a, b) > found.bar[0]) search(halves[a > b ? 1 : 0]);
    };
    search(this.root);
    return found.of(0);
  }

  /** Null for a leaf. */
  halvesOf(node: Node): readonly [Node, Node] | null {
    if (node.halves === undefined) node.halves = node.depth < DEEPEST ? this.split(node) : null;
    return node.halves;
  }

  private node(from: number, to: number, depth: number): Node {
    const lower = Float64Array.from(this.points[this.order[from]]);
    const upper = lower.slice();
    for (let i = from + 1; i < to; i++) {
      const point = this.points[this.order[i]];
      for (let j = 0; j < point.length; j++) {
        if (point[j] < lower[j]) lower[j] = point[j];
        else if (point[j] > upper[j]) upper[j] = point[j];
      }
    }
    return { from, to, lower, upper, depth };
  }

  /** Halves the box's longest side. */
  private split({ from, to, lower, upper, depth }: Node): [Node, Node] | null {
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
    return end === from ? null : [this.node(from, end, depth + 1), this.node(end, to, depth + 1)];
  }
}
