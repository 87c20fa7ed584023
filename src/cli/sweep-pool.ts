import { Tinypool } from "tinypool";
import { failedCells, type Cell, type Point } from "../sweep/family.js";
import { messageOf } from "./failure.js";
import type { Sweep } from "./sweep-worker.js";

/** Points per thread that are handed out ahead: enough to work on past a slow one, and few enough to hold. */
const AHEAD = 64;

/** Mebibytes for new objects in each thread. With the default, collecting them takes a core that a worker needs. */
const YOUNG_HEAP = 96;

/** Yields each point's outcome in the order of `points`, whichever thread ends first. An abort ends it at once. */
export async function* solveInOrder(
  sweep: Sweep,
  points: readonly Point[],
  workers: number,
  signal: AbortSignal,
): AsyncGenerator<Cell[]> {
  if (points.length === 0 || signal.aborted) return;
  const threads = Math.min(workers, points.length);
  const filename = new URL("./sweep-worker.js", import.meta.url).href;
  const pool = new Tinypool({
    filename,
    workerData: sweep,
    minThreads: threads,
    maxThreads: threads,
    resourceLimits: { maxYoungGenerationSizeMb: Number(process.env.YG ?? YOUNG_HEAP) },
  });
  let stopping: Promise<void> | undefined;
  const stop = (): void => {
    stopping ??= pool.destroy();
  };
  signal.addEventListener("abort", stop);
  const running: Promise<Cell[]>[] = [];
  try {
    for (let next = 0; ;) {
      while (!stopping && next < points.length && running.length < AHEAD * threads) {
        // A thread that dies, say for lack of memory, fails its point and no other.
        const outcome = pool.run(points[next++]) as Promise<Cell[]>;
        running.push(outcome.catch((error: unknown) => failedCells(messageOf(error))));
      }
      const cells = await running.shift();
      // Stopping the pool fails its points, and those are no rows.
      if (!cells || stopping) return;
      yield cells;
    }
  } finally {
    signal.removeEventListener("abort", stop);
    stop();
    await stopping;
  }
}
