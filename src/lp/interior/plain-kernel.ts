// The functions of `kernel.wat` in JavaScript. They add in the same order, even and odd terms apart, so no bit differs.
import { BYTES, type Kernel } from "./kernel.js";

/** Sizes in bytes, as counts of doubles. */
const inDoubles = (...sizes: number[]): number[] => sizes.map((size) => (size / BYTES) | 0);

/** Takes from a tile of two rows and two columns at `c` the products of two rows at `a` and two at `b`. */
function subtractTile(
  heap: Float64Array,
  c: number,
  cStride: number,
  a: number,
  b: number,
  stride: number,
  depth: number,
): void {
  let even00 = 0;
  let even01 = 0;
  let even10 = 0;
  let even11 = 0;
  let odd00 = 0;
  let odd01 = 0;
  let odd10 = 0;
  let odd11 = 0;
  for (let i = a, j = b, end = a + depth; i < end; i += 2, j += 2) {
    let a0 = heap[i];
    let a1 = heap[i + stride];
    let b0 = heap[j];
    let b1 = heap[j + stride];
    even00 += a0 * b0;
    even01 += a0 * b1;
    even10 += a1 * b0;
    even11 += a1 * b1;
    a0 = heap[i + 1];
    a1 = heap[i + stride + 1];
    b0 = heap[j + 1];
    b1 = heap[j + stride + 1];
    odd00 += a0 * b0;
    odd01 += a0 * b1;
    odd10 += a1 * b0;
    odd11 += a1 * b1;
  }
  heap[c] -= even00 + odd00;
  heap[c + 1] -= even01 + odd01;
  heap[c + cStride] -= even10 + odd10;
  heap[c + cStride + 1] -= even11 + odd11;
}

/** A kernel that needs no WebAssembly, and is a few times slower. */
export const plainKernelOn = (heap: Float64Array): Kernel => ({
  subtract(cAt, cStep, aAt, bAt, step, length, rows, columns, reach) {
    const [c, cStride, a, b, stride, depth] = inDoubles(cAt, cStep, aAt, bAt, step, length);
    for (let i = 0; i < rows; i += 2) {
      const end = Math.min(columns, reach + i - (i % 4));
      for (let j = 0; j < end; j += 2)
        subtractTile(heap, c + i * cStride + j, cStride, a + i * stride, b + j * stride, stride, depth);
    }
  },

  subtractProduct(yAt, aAt, step, xAt, length, rows) {
    const [y, a, stride, x, depth] = inDoubles(yAt, aAt, step, xAt, length);
    for (let i = 0, row = a; i < rows; i++, row += stride) {
      let even = 0;
      let odd = 0;
      for (let j = 0; j < depth; j += 2) {
        even += heap[x + j] * heap[row + j];
        odd += heap[x + j + 1] * heap[row + j + 1];
      }
      heap[y + i] -= even + odd;
    }
  },

  subtractTransposed(yAt, aAt, step, xAt, length, rows) {
    const [y, a, stride, x, depth] = inDoubles(yAt, aAt, step, xAt, length);
    for (let i = 0; i < rows; i += 4) {
      const [y0, y1, y2, y3] = [heap[y + i], heap[y + i + 1], heap[y + i + 2], heap[y + i + 3]];
      for (let j = 0, at = a + i * stride; j < depth; j++, at++) {
        const upper = y0 * heap[at] + y1 * heap[at + stride];
        heap[x + j] -= upper + (y2 * heap[at + 2 * stride] + y3 * heap[at + 3 * stride]);
      }
    }
  },
});
