import { runInNewContext } from "node:vm";
import { workerData } from "node:worker_threads";

// Hears Ctrl-C while the main thread is busy. A thread gets no signals, but SIGINT ends the innermost script that runs
// with `breakOnSigint`. Once no such script is left, SIGINT ends the process.

const { heard, echo } = workerData as { heard: Int32Array; echo: number };
const never = new Int32Array(new SharedArrayBuffer(4));

/** Whether a SIGINT ended the task. */
function isBroken(task: () => void): boolean {
  try {
    runInNewContext("task()", { task }, { breakOnSigint: true });
    return false;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return true;
    throw error;
  }
}

// The outer script takes the echo of the first Ctrl-C, if there is one.
isBroken(() => {
  isBroken(() => {
    // The main thread may have heard the first one before this thread was ready.
    Atomics.wait(heard, 0, 0);
  });
  Atomics.store(heard, 0, 1);
  Atomics.wait(never, 0, 0, echo);
});
Atomics.store(heard, 0, 1);
