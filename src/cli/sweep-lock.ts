// The system itself holds these locks, and drops them when the process ends, however it ends. A lock file would
// outlive a SIGKILL, and the packages that lock a descriptor are native add-ons, which Node's permission model refuses.
import { closeSync, constants, fstatSync, openSync } from "node:fs";
import { createServer } from "node:net";

/** Gives a lock up. */
export type Release = () => void;

const NO_LOCK: Release = () => undefined;

/** The flag of macOS and the BSDs that locks a file as it is opened. Node does not name it. */
const O_EXLOCK = 0x20;

/** Some versions of Node pad an abstract socket's name to this length, so all must. */
const NAME_LENGTH = 108;

function lockByOpening(path: string): Release {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | O_EXLOCK);
  return () => {
    closeSync(descriptor);
  };
}

/** Only one process can listen on a name. Neither Linux's abstract sockets nor Windows's pipes leave a file. */
async function lockByListening(descriptor: number, path: string): Promise<Release> {
  const { dev, ino } = fstatSync(descriptor, { bigint: true });
  const name = `maximin-menu-sweep-${dev}-${ino || encodeURIComponent(path)}`;
  const address =
    process.platform === "win32" ? `\\\\.\\pipe\\${name}` : `\0${name}`.padEnd(NAME_LENGTH, "-");
  const server = createServer((socket) => socket.destroy()).unref();
  await new Promise<void>((resolve, reject) => server.on("error", reject).listen(address, resolve));
  return () => void server.close();
}

/**
 * Locks an open file, under all its names, against other sweeps on this machine. Null if another has it. Where the
 * system grants no lock, the sweep goes on without one.
 */
export async function lockFile(descriptor: number, path: string): Promise<Release | null> {
  try {
    return /darwin|bsd/.test(process.platform)
      ? lockByOpening(path)
      : await lockByListening(descriptor, path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code === "EADDRINUSE" || code === "EAGAIN" ? null : NO_LOCK;
  }
}
