import { availableParallelism } from "node:os";
import { allowPartner } from "../lp/interior/dense.js";
import { startThread } from "./address-space.js";

/** Lets a large solve use a second core, if there is one. A thread that cannot start leaves the work to this one. */
export function useSecondCore(): void {
  if (availableParallelism() < 2) return;
  allowPartner((workerData, onFailure) => {
    startThread("./partner-worker.js", workerData, onFailure);
  });
}
