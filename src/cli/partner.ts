import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { allowPartner } from "../lp/interior/dense.js";
import { spaceLeft, THREAD_SPACE } from "./address-space.js";

/** Lets a large solve use a second core, if there is one. A thread that cannot start leaves the work to this one. */
export function useSecondCore(): void {
  if (availableParallelism() < 2) return;
  allowPartner((workerData, onFailure) => {
    if (spaceLeft() < THREAD_SPACE) throw new Error("ulimit -v leaves no room for it");
    new Worker(new URL("./partner-worker.js", import.meta.url), { workerData })
      .on("error", onFailure)
      .unref();
  });
}
