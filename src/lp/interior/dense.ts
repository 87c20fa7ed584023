import { SolverError } from "../../base/errors.js";
import { INTERIOR } from "../../base/tolerances.js";
import { messageOf } from "../../base/words.js";
import { type Engine, fastEngine, plainEngine } from "./engine.js";
import type { Front } from "./fronts.js";
import { BYTES, type Kernel, type Product, stripsIn, subtractStrip } from "./kernel.js";
import { type Desk, newBoard, subtractTogether } from "./partner.js";

/** A product of so many multiplications is worth waking the partner for, and long enough to look at the clock in. */
const LARGE = 2e6;

/** Starts a thread that calls `serve` with this desk. If it cannot, it throws, or calls `onFailure` later. */
export type Recruit = (desk: Desk, onFailure: (error: unknown) => void) => void;

let shared: { readonly recruit: Recruit; dense?: Dense } | undefined;

/** Lets every factorization in this thread share one heap with a partner, who is sent for when first needed. */
export function allowPartner(recruit?: Recruit): void {
  shared = recruit && { recruit };
}

/** Nothing in the heap outlasts a step of the method, so solves that take turns can use the same. */
export const workspace = (): Dense => (shared ? (shared.dense ??= new Dense(shared.recruit)) : new Dense());

/** Applies so many rows of a panel from `first` on, in the columns before it, to the vector at `at`. */
function onRows(
  apply: Kernel["subtractProduct"],
  { panel, width }: Front,
  at: number,
  first: number,
  rows: number,
): void {
  if (first > 0 && rows > 0)
    apply(
      (at + first) * BYTES,
      (panel + first * width) * BYTES,
      width * BYTES,
      at * BYTES,
      first * BYTES,
      rows,
    );
}

/**
 * Memory that the kernel can reach, and the dense steps of a factorization in it. WebAssembly and the partner only
 * make it faster: where the machine refuses either, the same bits come without it.
 */
export class Dense {
  /** What the machine refused, in words for the notes. */
  readonly setbacks: SolverError[] = [];
  private engine = plainEngine(0);
  private usesPlainKernel = false;
  private board?: Int32Array;

  constructor(private readonly recruit?: Recruit) {}

  get heap(): Float64Array {
    return this.engine.heap;
  }

  /** What the heap held may be lost. */
  reserve(doubles: number): void {
    if (doubles > this.heap.length) this.engine = this.fast(doubles) ?? plainEngine(doubles);
  }

  /**
   * Turns an assembled front into its part of the factor, with each diagonal entry inverted, and its update.
   * `diagonal` is the whole matrix's, by place. `check` is called between the long steps.
   */
  factor(front: Front, diagonal: Float64Array, check: () => void): void {
    const { panel, update, width, side } = front;
    const eliminate = (from: number, to: number): void => {
      if (to - from === 4) {
        this.eliminateFour(front, from, diagonal);
        return;
      }
      const middle = from + (((to - from) >> 3) << 2);
      eliminate(from, middle);
      const [corner, rows] = [panel + middle * width, width + side - middle];
      const a = corner + from;
      this.subtract(
        {
          c: corner + middle,
          cStride: width,
          a,
          b: a,
          stride: width,
          rows,
          columns: to - middle,
          depth: middle - from,
        },
        check,
      );
      eliminate(middle, to);
    };
    eliminate(0, width);
    const a = panel + width * width;
    this.subtract(
      { c: update, cStride: side, a, b: a, stride: width, rows: side, columns: side, depth: width },
      check,
    );
  }

  /** Solves with a front's panel, on the vector at `at`, which has an entry for each of its rows. */
  forward(front: Front, at: number): void {
    const [{ heap, kernel }, { panel, width, side }] = [this.engine, front];
    for (let i = 0; i < width; i += 4) {
      onRows(kernel.subtractProduct, front, at, i, 4);
      for (let k = i; k < i + 4; k++) {
        let rest = heap[at + k];
        for (let j = i; j < k; j++) rest -= heap[panel + k * width + j] * heap[at + j];
        heap[at + k] = rest * heap[panel + k * width + k];
      }
    }
    onRows(kernel.subtractProduct, front, at, width, side);
  }

  /** The same with its transpose. */
  backward(front: Front, at: number): void {
    const [{ heap, kernel }, { panel, width, side }] = [this.engine, front];
    onRows(kernel.subtractTransposed, front, at, width, side);
    for (let i = width - 4; i >= 0; i -= 4) {
      for (let k = i + 3; k >= i; k--) {
        const x = (heap[at + k] *= heap[panel + k * width + k]);
        for (let j = i; j < k; j++) heap[at + j] -= heap[panel + k * width + j] * x;
      }
      onRows(kernel.subtractTransposed, front, at, i, 4);
    }
  }

  subtract(product: Product, check: () => void): void {
    const [{ kernel, memory }, strips] = [this.engine, stripsIn(product)];
    const isLarge = product.rows * product.columns * product.depth >= LARGE;
    if (this.recruit && memory && isLarge && strips > 1) {
      subtractTogether(kernel, (this.board ??= this.sendFor(this.recruit, memory)), product, check);
      return;
    }
    for (let strip = 0; strip < strips; strip++) {
      subtractStrip(kernel, product, strip);
      if (isLarge) check();
    }
  }

  private fast(doubles: number): Engine | undefined {
    if (this.usesPlainKernel) return undefined;
    const { engine, recruit } = this;
    try {
      return fastEngine(doubles, recruit !== undefined, engine.memory && engine);
    } catch (error) {
      this.usesPlainKernel = true;
      this.doWithout("the WebAssembly kernel", error, "JavaScript");
      return undefined;
    }
  }

  /** The partner's board. If nobody comes, this thread takes every strip from it. */
  private sendFor(recruit: Recruit, memory: WebAssembly.Memory): Int32Array {
    const board = newBoard();
    const onFailure = (error: unknown): void => {
      this.doWithout("the second thread", error, "the first");
    };
    try {
      recruit({ memory, board }, onFailure);
    } catch (error) {
      onFailure(error);
    }
    return board;
  }

  private doWithout(what: string, cause: unknown, substitute: string): void {
    const words = `${what} could not run (${messageOf(cause)}), so ${substitute} did its work, more slowly`;
    this.setbacks.push(new SolverError(words, { cause }));
  }

  /** Four columns that all earlier ones have been taken from. A column of padding stays zero. */
  private eliminateFour(
    { panel, width, side, first, pivots }: Front,
    from: number,
    diagonal: Float64Array,
  ): void {
    const { heap } = this;
    const corner = panel + from * width + from;
    for (let i = 0; i < 4; i++) {
      const row = corner + i * width;
      for (let j = 0; j <= i; j++) {
        const other = corner + j * width;
        let rest = heap[row + j];
        for (let k = 0; k < j; k++) rest -= heap[row + k] * heap[other + k];
        if (j < i) heap[row + j] = rest * heap[other + j];
        else {
          const whole = diagonal[first + from + i];
          const pivot =
            rest > INTERIOR.leastPivot * whole ? rest : Math.max(INTERIOR.sparePivot * whole, -rest);
          heap[row + j] = from + i < pivots && pivot > 0 ? 1 / Math.sqrt(pivot) : 0;
        }
      }
    }
    const [r1, r2, r3] = [corner + width, corner + 2 * width, corner + 3 * width];
    const [d0, d1, d2, d3] = [heap[corner], heap[r1 + 1], heap[r2 + 2], heap[r3 + 3]];
    const [l10, l20, l21] = [heap[r1], heap[r2], heap[r2 + 1]];
    const [l30, l31, l32] = [heap[r3], heap[r3 + 1], heap[r3 + 2]];
    for (let row = r3 + width, end = panel + (width + side) * width; row < end; row += width) {
      const x0 = (heap[row] *= d0);
      const x1 = (heap[row + 1] = (heap[row + 1] - x0 * l10) * d1);
      const x2 = (heap[row + 2] = (heap[row + 2] - x0 * l20 - x1 * l21) * d2);
      heap[row + 3] = (heap[row + 3] - x0 * l30 - x1 * l31 - x2 * l32) * d3;
    }
  }
}
