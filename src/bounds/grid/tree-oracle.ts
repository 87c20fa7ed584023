import { FLOAT } from "../../base/tolerances.js";
import { clamp, dot, filled, sum, type Vector } from "../../base/vector.js";
import type { Node, PointTree } from "../../model/geometry/point-tree.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { SeparationOracle } from "./backward-recursion.js";

/** The buyers of a k-d tree's node whose utilities are final: their box, and a plane `slope·v − drop` under all those utilities. */
interface Cell {
  readonly node: Node;
  readonly halves?: readonly [Cell, Cell];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly buyers: number[];
  /** In a leaf, each of their values, followed by his utility. */
  readonly packed: number[];
  /** The buyers who were lately tempted by the options of this node's buyers. */
  readonly suspects: number[];
  slope: Vector;
  drop: number;
}

const SUSPECTS = 64;

/** Rounds of fitting one item's slope at a time. Any slope would do: a better one only prunes more. */
const FITTING = 3;

/** About the least-squares slope of these buyers' utilities. */
function slopeThrough(buyers: Vector, points: readonly Vector[], utilities: Float64Array): number[] {
  const centred = (values: number[]) => {
    const mean = sum(values) / values.length;
    return values.map((x) => x - mean);
  };
  const columns = points[0].map((_, j) => centred(buyers.map((i) => points[i][j])));
  const [rest, slope] = [centred(buyers.map((i) => utilities[i])), filled(columns.length, 0)];
  for (let round = 0; round < FITTING; round++) {
    columns.forEach((column, j) => {
      const step = clamp(slope[j] + (dot(column, rest) / dot(column, column) || 0), 0, 1) - slope[j];
      slope[j] += step;
      for (let i = 0; i < rest.length; i++) rest[i] -= step * column[i];
    });
  }
  return slope;
}

/** An exact separation oracle. It skips each node of a k-d tree in which the option's utility stays under the node's plane. */
export class TreeOracle implements SeparationOracle {
  private readonly root: Cell;
  /** Each buyer's place in the tree's order. */
  private readonly places: Int32Array;

  constructor(
    private readonly tree: PointTree,
    private readonly benchmarks: Vector,
  ) {
    const cellOf = (node: Node): Cell => {
      const halves = tree.halvesOf(node);
      const [lower, upper] = [node.upper.slice(), node.lower.slice()];
      return {
        node,
        halves: halves ? [cellOf(halves[0]), cellOf(halves[1])] : undefined,
        lower,
        upper,
        buyers: [],
        packed: [],
        suspects: [],
        slope: [],
        drop: -Infinity,
      };
    };
    this.root = cellOf(tree.root);
    this.places = new Int32Array(tree.order.length);
    tree.order.forEach((i, place) => (this.places[i] = place));
  }

  settled(k: number, utilities: Float64Array): void {
    const { points } = this.tree;
    const v = points[k];
    for (const cell of this.cellsOf(k)) {
      if (!cell.halves) cell.packed.push(...v, utilities[k]);
      const count = cell.buyers.push(k);
      // The plane is fitted anew each time that the buyers have doubled, and when all are there.
      const isDue = (count & (count - 1)) === 0 || count === cell.node.to - cell.node.from;
      if (isDue) [cell.slope, cell.drop] = [slopeThrough(cell.buyers, points, utilities), -Infinity];
      for (const i of isDue ? cell.buyers : [k])
        cell.drop = Math.max(cell.drop, dot(cell.slope, points[i]) - utilities[i]);
      for (let j = 0; j < v.length; j++) {
        cell.lower[j] = Math.min(cell.lower[j], v[j]);
        cell.upper[j] = Math.max(cell.upper[j], v[j]);
      }
    }
  }

  mostTempted(k: number, { allocation, price }: MenuOption, known: Vector, utilities: Float64Array): number {
    const [{ points }, { benchmarks }] = [this.tree, this];
    const best = { buyer: -1, gain: FLOAT.term * benchmarks[k] };
    const consider = (i: number, gain: number) => {
      if (gain <= FLOAT.term * benchmarks[i] || known.includes(i)) return;
      best.buyer = i;
      best.gain = gain;
    };
    // Neighbours' options tempt the same few buyers, so the tree is searched only once those are content.
    const { suspects } = this.cellsOf(k).at(-2) ?? this.root;
    for (const i of suspects) {
      const gain = dot(allocation, points[i]) - price - utilities[i];
      if (gain > best.gain) consider(i, gain);
    }
    if (best.buyer >= 0) return best.buyer;
    const q = [...allocation, -1];
    const reachIn = ({ lower, upper, slope, drop }: Cell) => {
      if (slope.length === 0) return -Infinity;
      let reach = drop - price;
      for (let j = 0; j < slope.length; j++) {
        const more = q[j] - slope[j];
        reach += more * (more > 0 ? upper[j] : lower[j]);
      }
      return reach;
    };
    const search = ({ buyers, packed, halves }: Cell) => {
      if (halves) {
        const a = reachIn(halves[0]);
        const b = reachIn(halves[1]);
        if (Math.max(a, b) > best.gain) search(halves[a > b ? 0 : 1]);
        if (Math.min(a, b) > best.gain) search(halves[a > b ? 1 : 0]);
        return;
      }
      for (let b = 0, at = 0; b < buyers.length; b++) {
        let gain = -price;
        for (let j = 0; j < q.length; j++) gain += q[j] * packed[at++];
        if (gain > best.gain) consider(buyers[b], gain);
      }
    };
    search(this.root);
    if (best.buyer >= 0 && suspects.push(best.buyer) > SUSPECTS) suspects.shift();
    return best.buyer;
  }

  /** The cells that hold a buyer, from the root down. */
  private cellsOf(k: number): Cell[] {
    const cells = [this.root];
    for (let { halves } = this.root; halves; { halves } = cells[cells.length - 1])
      cells.push(halves[this.places[k] < halves[0].node.to ? 0 : 1]);
    return cells;
  }
}
