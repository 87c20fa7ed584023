// A second thread takes some strips of each large product. The result is the same whichever thread takes which.
import { SolverError } from "../../base/errors.js";
import { FIELDS, type Kernel, kernelOn, type Product, stripsIn, subtractStrip } from "./kernel.js";

/** What the two threads share: the heap, and a board on which one product at a time is posted. */
export interface Desk {
  readonly memory: WebAssembly.Memory;
  readonly board: Int32Array;
}

/** The board's counts of strips that are not yet taken and not yet done, and its alarm. The product follows them. */
const [UNTAKEN, UNDONE, FAILED, PRODUCT] = [0, 1, 2, 3];

export const newBoard = (): Int32Array =>
  new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * (PRODUCT + FIELDS.length)));

/** Takes strips, the longest first, until none is left. A product is read only once a strip of it is held. */
function takeStrips(kernel: Kernel, board: Int32Array, afterEach?: () => void): void {
  for (let left = Atomics.sub(board, UNTAKEN, 1); left > 0; left = Atomics.sub(board, UNTAKEN, 1)) {
    const product = Object.fromEntries(FIELDS.map((field, i) => [field, board[PRODUCT + i]])) as Product;
    try {
      subtractStrip(kernel, product, stripsIn(product) - left);
    } catch {
      Atomics.store(board, FAILED, 1);
    }
    if (Atomics.sub(board, UNDONE, 1) === 1) Atomics.notify(board, UNDONE);
    afterEach?.();
  }
}

/** The partner's whole life. */
export function serve({ memory, board }: Desk): never {
  const kernel = kernelOn(memory);
  for (;;) {
    const left = Atomics.load(board, UNTAKEN);
    if (left > 0) takeStrips(kernel, board);
    else Atomics.wait(board, UNTAKEN, left);
  }
}

/** Works on a product beside the partner, or alone if it is not there yet. `check` may throw between strips. */
export function subtractTogether(
  kernel: Kernel,
  board: Int32Array,
  product: Product,
  check: () => void,
): void {
  board.set([stripsIn(product), 0, ...FIELDS.map((field) => product[field])], UNDONE);
  Atomics.store(board, UNTAKEN, stripsIn(product));
  Atomics.notify(board, UNTAKEN);
  try {
    takeStrips(kernel, board, check);
  } finally {
    // The strips that nobody took are withdrawn, and the partner must finish its own before the heap is used again.
    Atomics.sub(board, UNDONE, Math.max(0, Atomics.exchange(board, UNTAKEN, 0)));
    for (let undone; (undone = Atomics.load(board, UNDONE)) > 0;) Atomics.wait(board, UNDONE, undone);
  }
  if (board[FAILED]) throw new SolverError("a thread of the interior-point method failed");
}
