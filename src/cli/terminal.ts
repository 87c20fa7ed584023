import { fstatSync, writeFileSync } from "node:fs";
import { printable, printableLines } from "../report/text/escape.js";
import { startThread, wasmSpace } from "./address-space.js";
import { EXIT, messageOf, OutputError } from "./failure.js";

/** Writes to standard output. A pipe or a file gets the text as it is; a terminal gets no control characters. */
export function print(text: string): void {
  if (!fstatSync(process.stdout.fd).isFile()) {
    process.stdout.write(process.stdout.isTTY ? printableLines(text) : text);
    return;
  }
  try {
    // On a file, Node's stream takes a short write to a full disk for a success.
    writeFileSync(process.stdout.fd, text);
  } catch (error) {
    throw new OutputError(`cannot write to standard output: ${messageOf(error)}`);
  }
}

/** Writes one line to standard error. */
export function tell(message: string): void {
  process.stderr.write(`maximin-menu: ${printable(message)}\n`);
}

/** Ends the process when its output has nowhere to go: quietly if the reader has left, as `head` does. */
export function watchStreams(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit();
    tell(`cannot write to standard output: ${messageOf(error)}`);
    process.exit(EXIT.failed);
  });
  // Losing the messages is no reason to lose the work.
  process.stderr.on("error", () => undefined);
}

/** One Ctrl-C may arrive twice: from the terminal, and from a program that passes it on. npm can be slow to. */
const ECHO_MILLISECONDS = process.env.npm_command ? 500 : 100;

let interrupted: { signal: AbortSignal; heard: Int32Array; poll?: () => void } | undefined;

function listening(): NonNullable<typeof interrupted> {
  if (interrupted) return interrupted;
  const controller = new AbortController();
  const heard = new Int32Array(new SharedArrayBuffer(4));
  let first: number | undefined;
  for (const name of ["SIGINT", "SIGTERM"]) {
    process.on(name, () => {
      first ??= performance.now();
      Atomics.store(heard, 0, 1);
      Atomics.notify(heard, 0);
      controller.abort();
      // Unlike `process.exit`, the signal's own action does not wait for a blocked write.
      if (performance.now() - first > ECHO_MILLISECONDS)
        process.removeAllListeners(name).kill(process.pid, name);
    });
  }
  const get = () => {
    interrupted?.poll?.();
    return Atomics.load(heard, 0) === 1;
  };
  return (interrupted = { signal: Object.defineProperty(controller.signal, "aborted", { get }), heard });
}

/** A signal that the first Ctrl-C or SIGTERM raises, from now on. A later one ends the process. */
export const interruption = (): AbortSignal => listening().signal;

/**
 * The same for work that blocks the event loop and reads `aborted`: after so many seconds, a thread listens for Ctrl-C.
 * Where none can start, it is heard when the event loop next runs.
 */
export function interruptionOfWork(seconds: number): AbortSignal {
  const [state, due] = [listening(), performance.now() + 1000 * seconds];
  state.poll = () => {
    if (performance.now() < due) return;
    state.poll = undefined;
    try {
      startThread(
        "./listener-worker.js",
        { heard: state.heard, echo: ECHO_MILLISECONDS },
        () => undefined,
        wasmSpace(),
      );
    } catch {
      // The main thread still listens.
    }
  };
  state.poll();
  return state.signal;
}
