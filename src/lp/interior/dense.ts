import { INTERIOR } from "../../base/tolerances.js";
import type { Front } from "./fronts.js";
import { KERNEL } from "./kernel.js";

/** The functions of `kernel.wat`, which says what their arguments are. */
type Kernel = Record<"subtract" | "subtractProduct" | "subtractTransposed", (...sizes: number[]) => void>;

const [BYTES, PAGE] = [8, 2 ** 16];

/** So many columns of a product, to this depth, stay in the second-level cache. */
const BLOCK = { columns: 96, depth: 256 };

let compiled: WebAssembly.Module | undefined;

/** Memory that the kernel can reach, and the dense steps of a factorization in it. */
export class Dense {
  heap = new Float64Array(0);
  private readonly memory = new WebAssembly.Memory({ initial: 0, maximum: PAGE });
  private readonly kernel: Kernel;

  constructor() {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL), (letter) => letter.charCodeAt(0)));
    const { exports } = new WebAssembly.Instance(compiled, { heap: { memory: this.memory } });
    this.kernel = exports as Kernel;
  }

  reserve(doubles: number): void {
    if (doubles <= this.heap.length) return;
    this.memory.grow(Math.ceil(((doubles - this.heap.length) * BYTES) / PAGE));
    this.heap = new Float64Array(this.memory.buffer);
  }

  /**
   * Turns an assembled front into its part of the factor, with each diagonal entry inverted, and its update.
   * `diagonal` is the whole matrix's, by place. `check` is called between the long steps.
   */
  factor(front: Front, diagonal: Float64Array, check: () => void): void {
    const { panel, update, width, side } = front;
    const eliminate = (from: number, to: number): void => {
      if (to - from === 4) return this.eliminateFour(front, from, diagonal);
      const middle = from + (((to - from) >> 3) << 2);
      eliminate(from, middle);
      const [corner, rows] = [panel + middle * width, width + side - middle];
      this.subtract(corner + middle, width, corner + from, width, rows, to - middle, middle - from, check);
      eliminate(middle, to);
    };
    eliminate(0, width);
    this.subtract(update, side, panel + width * width, width, side, side, width, check);
  }

  /** Solves with a front's panel, on the vector at `at`, which has an entry for each of its rows. */
  forward({ panel, width, side }: Front, at: number): void {
    const { heap, kernel } = this;
    const stride = width * BYTES;
    for (let i = 0; i < width; i += 4) {
      if (i > 0)
        kernel.subtractProduct(
          (at + i) * BYTES,
          (panel + i * width) * BYTES,
          stride,
          at * BYTES,
          i * BYTES,
          4,
        );
      for (let k = i; k < i + 4; k++) {
        let rest = heap[at + k];
        for (let j = i; j < k; j++) rest -= heap[panel + k * width + j] * heap[at + j];
        heap[at + k] = rest * heap[panel + k * width + k];
      }
    }
    if (side > 0)
      kernel.subtractProduct(
        (at + width) * BYTES,
        (panel + width * width) * BYTES,
        stride,
        at * BYTES,
        stride,
        side,
      );
  }

  /** The same with its transpose. */
  backward({ panel, width, side }: Front, at: number): void {
    const { heap, kernel } = this;
    const stride = width * BYTES;
    if (side > 0)
      kernel.subtractTransposed(
        (at + width) * BYTES,
        (panel + width * width) * BYTES,
        stride,
        at * BYTES,
        stride,
        side,
      );
    for (let i = width - 4; i >= 0; i -= 4) {
      for (let k = i + 3; k >= i; k--) {
        const x = (heap[at + k] *= heap[panel + k * width + k]);
        for (let j = i; j < k; j++) heap[at + j] -= heap[panel + k * width + j] * x;
      }
      if (i > 0)
        kernel.subtractTransposed(
          (at + i) * BYTES,
          (panel + i * width) * BYTES,
          stride,
          at * BYTES,
          i * BYTES,
          4,
        );
    }
  }

  /** `C −= A·Aᵀ` in the first `columns` of its lower triangle. */
  private subtract(
    c: number,
    cStride: number,
    a: number,
    stride: number,
    rows: number,
    columns: number,
    depth: number,
    check: () => void,
  ): void {
    for (let j = 0; j < columns; j += BLOCK.columns) {
      if (depth >= BLOCK.columns) check();
      for (let k = 0; k < depth; k += BLOCK.depth) {
        const start = (a + j * stride + k) * BYTES;
        this.kernel.subtract(
          (c + j * cStride + j) * BYTES,
          cStride * BYTES,
          start,
          start,
          stride * BYTES,
          Math.min(BLOCK.depth, depth - k) * BYTES,
          rows - j,
          Math.min(BLOCK.columns, columns - j),
          4,
        );
      }
    }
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
          const isSound = from + i < pivots && rest > INTERIOR.leastPivot * diagonal[first + from + i];
          heap[row + j] = isSound ? 1 / Math.sqrt(rest) : 0;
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
