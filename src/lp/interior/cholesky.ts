import { INTERIOR } from "../../base/tolerances.js";
import { largest } from "../../base/vector.js";
import type { Dense } from "./dense.js";
import { type Front, padded, type Plan } from "./fronts.js";
import type { Rows } from "./rows.js";

/** Solves `GᵀDG x = b` by a multifrontal Cholesky factorization, for fixed rows and changing weights `D`. */
export class Cholesky {
  private readonly diagonal: Float64Array;
  private readonly permuted: Float64Array;

  constructor(
    private readonly rows: Rows,
    readonly plan: Plan,
    private readonly dense: Dense,
  ) {
    // After the factor comes room for a front's part of a vector, or for its long rows twice over.
    const spare = plan.fronts.map(
      ({ width, side, longRows }) => (width + side) * (1 + 2 * padded(longRows.length)),
    );
    dense.reserve(plan.size + largest(spare));
    this.diagonal = new Float64Array(rows.variables);
    this.permuted = new Float64Array(rows.variables);
  }

  /** `check` is called often, and may throw. */
  factor(weights: Float64Array, check: () => void): void {
    const { diagonal, dense } = this;
    const { heap } = dense;
    diagonal.fill(0);
    for (const front of this.plan.fronts) {
      const { panel, update, width, side, first, pivots } = front;
      heap.fill(0, panel, panel + width * (width + side));
      heap.fill(0, update, update + side * side);
      this.addRows(front, weights);
      if (front.longRows.length > 0) this.addLongRows(front, weights, check);
      for (const child of front.children) addUpdate(heap, front, child);
      for (let j = 0; j < pivots; j++)
        heap[panel + j * width + j] += INTERIOR.stiffening * diagonal[first + j];
      dense.factor(front, diagonal, check);
    }
  }

  /** Overwrites `b` with the solution. */
  solve(b: Float64Array): void {
    const [{ fronts, place, size: at }, { dense }, x] = [this.plan, this, this.permuted];
    const { heap } = dense;
    const gather = ({ first, pivots, width, side, boundary }: Front) => {
      for (let j = 0; j < width; j++) heap[at + j] = j < pivots ? x[first + j] : 0;
      for (let i = 0; i < side; i++) heap[at + width + i] = i < boundary.length ? x[boundary[i]] : 0;
    };
    for (let j = 0; j < b.length; j++) x[place[j]] = b[j];
    for (const front of fronts) {
      const { first, pivots, width, boundary } = front;
      gather(front);
      dense.forward(front, at);
      for (let j = 0; j < pivots; j++) x[first + j] = heap[at + j];
      for (let i = 0; i < boundary.length; i++) x[boundary[i]] = heap[at + width + i];
    }
    for (let f = fronts.length - 1; f >= 0; f--) {
      const { first, pivots } = fronts[f];
      gather(fronts[f]);
      dense.backward(fronts[f], at);
      for (let j = 0; j < pivots; j++) x[first + j] = heap[at + j];
    }
    for (let j = 0; j < b.length; j++) b[j] = x[place[j]];
  }

  /** Lays the rows out as the columns of a matrix, and again with their weights negated, and subtracts the product. */
  private addLongRows(
    { longRows, panel, update, width, side }: Front,
    weights: Float64Array,
    check: () => void,
  ): void {
    const [{ start, variable, value }, { inFront, place, size: a }] = [this.rows, this.plan];
    const { dense, diagonal } = this;
    const [{ heap }, depth] = [dense, padded(longRows.length)];
    const b = a + (width + side) * depth;
    heap.fill(0, a, b + (width + side) * depth);
    let last = 0;
    for (let k = 0; k < longRows.length; k++) {
      const r = longRows[k];
      for (let e = start[r], end = start[r + 1]; e < end; e++) {
        const i = inFront[e];
        heap[a + i * depth + k] = value[e];
        heap[b + i * depth + k] = -weights[r] * value[e];
        diagonal[place[variable[e]]] += weights[r] * value[e] * value[e];
        if (i > last) last = i;
      }
    }
    const [rows, below] = [padded(last + 1), width * depth];
    const shared = { stride: depth, depth };
    dense.subtract(
      { c: panel, cStride: width, a, b, rows, columns: Math.min(rows, width), ...shared },
      check,
    );
    const rest = { rows: rows - width, columns: rows - width };
    dense.subtract({ c: update, cStride: side, a: a + below, b: b + below, ...rest, ...shared }, check);
  }

  private addRows({ rows, panel, update, width, side }: Front, weights: Float64Array): void {
    const [{ start, variable, value }, { inFront, place }] = [this.rows, this.plan];
    const [{ heap }, { diagonal }] = [this.dense, this];
    const corner = update - width * side - width;
    for (const r of rows) {
      const from = start[r];
      for (let e = from, end = start[r + 1]; e < end; e++) {
        const i = inFront[e];
        const weighted = weights[r] * value[e];
        diagonal[place[variable[e]]] += weighted * value[e];
        for (let f = from; f <= e; f++) {
          const j = inFront[f];
          const row = i > j ? i : j;
          const column = i + j - row;
          heap[(column < width ? panel + row * width : corner + row * side) + column] += weighted * value[f];
        }
      }
    }
  }
}

function addUpdate(heap: Float64Array, { panel, update, width, side }: Front, child: Front): void {
  const { inParent } = child;
  let inPanel = 0;
  for (let i = 0; i < inParent.length; i++) {
    const row = inParent[i];
    const from = child.update + i * child.side;
    if (row < width) inPanel++;
    const left = panel + row * width;
    for (let j = 0; j < inPanel; j++) heap[left + inParent[j]] += heap[from + j];
    const right = update + (row - width) * side - width;
    for (let j = inPanel; j <= i; j++) heap[right + inParent[j]] += heap[from + j];
  }
}
