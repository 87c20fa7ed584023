import { setImmediate } from "node:timers/promises";
import { Tinypool } from "tinypool";
import { counted } from "../base/words.js";
import { failedCells, type Cell, type Point } from "../sweep/family.js";
import { spaceLeft, THREAD_SPACE, wasmSpace } from "./address-space.js";
import { messageOf } from "./failure.js";
import type { Sweep } from "./sweep-point.js";
import type { Unfit } from "./sweep-worker.js";
import { tell } from "./terminal.js";

/** Points per thread that are handed out ahead: enough to work on past a slow one, and few enough to hold. */
const AHEAD = 64;

/** Mebibytes for new objects in each thread. With the default, collecting them takes a core that a worker needs. */
const YOUNG_HEAP = 96;

/** A thread that dies of its work, for lack of memory, fails its point and no other. Any other end is not the point's fault. */
function outcomeOf(error: unknown): Cell[] | Unfit {
  const isFull = (error as NodeJS.ErrnoException | undefined)?.code === "ERR_WORKER_OUT_OF_MEMORY";
  return isFull ? failedCells(messageOf(error)) : { unfit: messageOf(error) };
}

function openPool(sweep: Sweep, threads: number): Tinypool | Unfit {
  try {
    return new Tinypool({
      filename: new URL("./sweep-worker.js", import.meta.url).href,
      workerData: sweep,
      minThreads: threads,
      maxThreads: threads,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP },
    });
  } catch (error) {
    return { unfit: messageOf(error) };
  }
}

/** Yields the outcomes in the order of `points`, whichever thread ends first. An abort ends it at once. */
async function* onThreads(
  sweep: Sweep,
  points: readonly Point[],
  threads: number,
  signal: AbortSignal,
): AsyncGenerator<Cell[] | Unfit> {
  const pool = openPool(sweep, threads);
  if ("unfit" in pool) {
    yield pool;
    return;
  }
  let stopping: Promise<void> | undefined;
  const stop = (): void => {
    // A thread that fails while it is being stopped has nothing to tell.
    stopping ??= pool.destroy().catch(() => undefined);
  };
  signal.addEventListener("abort", stop);
  // This is how a thread fails that holds no point.
  let broken: Unfit | undefined;
  pool.on("error", (error) => {
    broken ??= { unfit: messageOf(error) };
    stop();
  });
  const running: Promise<Cell[] | Unfit>[] = [];
  try {
    for (let next = 0; ;) {
      while (!stopping && next < points.length && running.length < AHEAD * threads)
        running.push((pool.run(points[next++]) as Promise<Cell[] | Unfit>).catch(outcomeOf));
      const outcome = await running.shift();
      // Stopping the pool fails its points, and those are no rows.
      if (!outcome || stopping) break;
      yield outcome;
    }
    if (broken) yield broken;
  } finally {
    signal.removeEventListener("abort", stop);
    stop();
    await stopping;
  }
}

async function* onThisThread(
  sweep: Sweep,
  points: readonly Point[],
  signal: AbortSignal,
): AsyncGenerator<Cell[]> {
  const { solvePoint } = await import("./sweep-point.js");
  for (const point of points) {
    const cells = await solvePoint(sweep, point, signal);
    // A short solve never lets the event loop run, and only there is Ctrl-C heard.
    await setImmediate();
    if (signal.aborted) return;
    yield cells;
  }
}

/** As many of the threads as have room for a solver each. */
function threadsThatFit(wanted: number): number {
  const room = Math.max(1, Math.floor(spaceLeft() / (THREAD_SPACE + wasmSpace())));
  if (room < wanted)
    tell(
      `note: The limit on virtual memory (ulimit -v) has room for ${counted(room, "thread")}, not ${wanted}.`,
    );
  return Math.min(room, wanted);
}

/** Yields each point's outcome in the order of `points`. Where threads cannot work, this one solves the rest. */
export async function* solveInOrder(
  sweep: Sweep,
  points: readonly Point[],
  workers: number,
  signal: AbortSignal,
): AsyncGenerator<Cell[]> {
  if (points.length === 0 || signal.aborted) return;
  const threads = threadsThatFit(Math.min(workers, points.length));
  let done = 0;
  let reason: string | undefined;
  for await (const outcome of onThreads(sweep, points, threads, signal)) {
    if ("unfit" in outcome) {
      reason = outcome.unfit;
      break;
    }
    done++;
    yield outcome;
  }
  if (reason === undefined) return;
  tell(`note: A worker thread could not run (${reason}), so the points are solved one at a time.`);
  yield* onThisThread(sweep, points.slice(done), signal);
}
