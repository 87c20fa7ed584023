import { SolverError } from "../../base/errors.js";
import { BYTES, type Kernel, kernelOn, PAGE } from "./kernel.js";
import { plainKernelOn } from "./plain-kernel.js";

/** Two gibibytes, which keeps addresses positive. */
const MOST_PAGES = 2 ** 15;

/** A heap, and a kernel that works on it. Only a `memory` can be shared with another thread. */
export interface Engine {
  readonly heap: Float64Array;
  readonly kernel: Kernel;
  readonly memory?: WebAssembly.Memory;
}

/** Room for so many doubles in WebAssembly, in the `old` memory if there is one. It throws whatever the machine refuses. */
export function fastEngine(doubles: number, shared: boolean, old?: Engine): Engine {
  const memory = old?.memory ?? new WebAssembly.Memory({ initial: 0, maximum: MOST_PAGES, shared });
  const kernel = old?.kernel ?? kernelOn(memory);
  memory.grow(Math.ceil((doubles * BYTES - memory.buffer.byteLength) / PAGE));
  return { heap: new Float64Array(memory.buffer), kernel, memory };
}

/** Room for so many doubles in JavaScript. */
export function plainEngine(doubles: number): Engine {
  try {
    const heap = new Float64Array(doubles);
    return { heap, kernel: plainKernelOn(heap) };
  } catch (cause) {
    throw new SolverError("the interior-point method ran out of memory", { cause });
  }
}
