import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";

const GIB = 2 ** 30;

/** Addresses for a thread's code, stack and heap. Node ends the whole process if it starts one that finds too few. */
export const THREAD_SPACE = GIB;

/** V8 reserves up to 10 GiB around each WebAssembly memory, or without its trap handler the 2 GiB that it may grow to. */
export function wasmSpace(): number {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS].join(" ");
  return (flags.includes("--disable-wasm-trap-handler") ? 2 : 10) * GIB;
}

/** The bytes of addresses that `ulimit -v` still leaves this process. Only Linux tells. */
export function spaceLeft(): number {
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"));
    const used = /^VmSize:\s+(\d+) kB/m.exec(readFileSync("/proc/self/status", "utf8"));
    return limit && used ? Number(limit[1]) - Number(used[1]) * 1024 : Infinity;
  } catch {
    return Infinity;
  }
}

/** Starts a thread that does not keep the process alive. Throws if it may not, or would leave less than `reserve` bytes. */
export function startThread(
  file: string,
  workerData: unknown,
  onFailure: (error: Error) => void,
  reserve = 0,
): void {
  if (spaceLeft() < THREAD_SPACE + reserve) throw new Error("ulimit -v leaves no room for it");
  new Worker(new URL(file, import.meta.url), { workerData }).on("error", onFailure).unref();
}
