import { setImmediate } from "node:timers/promises";
import { Tinypool } from "tinypool";
import { counted } from "../base/words.js";
import { type Cells, failedCells } from "../sweep/cells.js";
import type { Course } from "../sweep/course.js";
import { spaceLeft, THREAD_SPACE, wasmSpace } from "./address-space.js";
import { messageOf } from "./failure.js";
import type { Sweep } from "./sweep-point.js";
import type { Outcome, Unfit } from "./sweep-worker.js";
import { tell } from "./terminal.js";

/** Points per thread that are handed out ahead: enough to work on past a slow one, and few enough to hold. */
const AHEAD = 64;

/** Mebibytes for new objects in each thread. With the default, collecting them takes a core that a worker needs. */
const YOUNG_HEAP = 96;

/** A thread that dies of its work, for lack of memory, fails its point and no other. Any other end is not the point's fault. */
function outcomeOf(error: unknown): Outcome {
  const isFull = (error as NodeJS.ErrnoException | undefined)?.code === "ERR_WORKER_OUT_OF_MEMORY";
  return isFull ? { cells: failedCells(messageOf(error)) } : { unfit: messageOf(error) };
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

/** Yields the outcomes in the course's order, whichever thread ends first. An abort ends it at once. */
async function* onThreads(
  sweep: Sweep,
  course: Course,
  threads: number,
  signal: AbortSignal,
): AsyncGenerator<Outcome> {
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
  const running: Promise<Outcome>[] = [];
  try {
    for (let [points, next] = [course.upcoming, 0]; ;) {
      if (next === points.length && running.length === 0) [points, next] = [course.upcoming, 0];
      while (!stopping && next < points.length && running.length < AHEAD * threads)
        running.push((pool.run(points[next++]) as Promise<Outcome>).catch(outcomeOf));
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

async function* onThisThread(sweep: Sweep, course: Course, signal: AbortSignal): AsyncGenerator<Cells> {
  const { solvePoint } = await import("./sweep-point.js");
  while (course.next) {
    const cells = await solvePoint(sweep, course.next, signal);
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

/**
 * Yields the cells of the course's next point, which the caller must add to it, until it is over. Where threads cannot
 * work, this one solves the rest.
 */
export async function* solveInOrder(
  sweep: Sweep,
  course: Course,
  workers: number,
  signal: AbortSignal,
): AsyncGenerator<Cells> {
  if (!course.next || signal.aborted) return;
  const threads = threadsThatFit(Math.min(workers, course.size - course.rows.length));
  let reason: string | undefined;
  for await (const outcome of onThreads(sweep, course, threads, signal)) {
    if ("unfit" in outcome) {
      reason = outcome.unfit;
      break;
    }
    yield outcome.cells;
  }
  if (reason === undefined) return;
  tell(`note: A worker thread could not run (${reason}), so the points are solved one at a time.`);
  yield* onThisThread(sweep, course, signal);
}
