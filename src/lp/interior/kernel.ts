import { KERNEL } from "./kernel-bytes.js";

/** The functions of `kernel.wat`, which says what their arguments are. */
export type Kernel = Record<
  "subtract" | "subtractProduct" | "subtractTransposed",
  (...sizes: number[]) => void
>;

/** `C −= A·Bᵀ` in the first `columns` of its lower triangle. Addresses and sizes are in doubles. */
export type Product = Readonly<Record<(typeof FIELDS)[number], number>>;

export const FIELDS = ["c", "cStride", "a", "b", "stride", "rows", "columns", "depth"] as const;

export const [BYTES, PAGE] = [8, 2 ** 16];

/** A strip of so many columns, to this depth, stays in the second-level cache. */
const STRIP = { columns: 48, depth: 256 };

const compiled: Partial<Record<keyof typeof KERNEL, WebAssembly.Module>> = {};

export function kernelOn(memory: WebAssembly.Memory): Kernel {
  const kind = memory.buffer instanceof ArrayBuffer ? "own" : "shared";
  compiled[kind] ??= new WebAssembly.Module(
    Uint8Array.from(atob(KERNEL[kind]), (letter) => letter.charCodeAt(0)),
  );
  return new WebAssembly.Instance(compiled[kind], { heap: { memory } }).exports as Kernel;
}

export const stripsIn = ({ columns }: Product): number => Math.ceil(columns / STRIP.columns);

/** One strip of a product's columns. No two strips write to the same place. */
export function subtractStrip(
  kernel: Kernel,
  { c, cStride, a, b, stride, rows, columns, depth }: Product,
  strip: number,
): void {
  const j = strip * STRIP.columns;
  for (let k = 0; k < depth; k += STRIP.depth) {
    kernel.subtract(
      (c + j * cStride + j) * BYTES,
      cStride * BYTES,
      (a + j * stride + k) * BYTES,
      (b + j * stride + k) * BYTES,
      stride * BYTES,
      Math.min(STRIP.depth, depth - k) * BYTES,
      rows - j,
      Math.min(STRIP.columns, columns - j),
      4,
    );
  }
}
