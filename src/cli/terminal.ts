import { fstatSync, writeFileSync } from "node:fs";
import { printable, printableLines } from "../report/text/escape.js";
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

/** Under `npm start` one Ctrl-C arrives twice, from the terminal and from npm. */
const ECHO_MILLISECONDS = 500;

let interrupted: AbortSignal | undefined;

/** A signal that the first Ctrl-C or SIGTERM raises, from now on. A later one ends the process. */
export function interruption(): AbortSignal {
  if (interrupted) return interrupted;
  const controller = new AbortController();
  let first: number | undefined;
  for (const name of ["SIGINT", "SIGTERM"]) {
    process.on(name, () => {
      first ??= performance.now();
      controller.abort();
      // Unlike `process.exit`, the signal's own action does not wait for a blocked write.
      if (performance.now() - first > ECHO_MILLISECONDS)
        process.removeAllListeners(name).kill(process.pid, name);
    });
  }
  return (interrupted = controller.signal);
}
