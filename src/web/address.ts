// The address holds a link, in the fragment, which is never sent to the host. The tab's own entry in the browser's
// history holds the whole work as well, so that a reload loses nothing that a link leaves out.
import type { Work } from "./work.js";

/** Browsers refuse an entry of some megabytes more. */
const LARGEST_FILE = 4_000_000;

/** Milliseconds of quiet before a gesture reaches the address: browsers throttle pages that rewrite it on every move. */
const QUIET = 200;

interface Entry {
  readonly fragment: string;
  readonly work: Work;
}

let timer: ReturnType<typeof setTimeout> | undefined;

/** The work that this tab held at this address, if any. */
export function keptWork(): Work | undefined {
  const entry = history.state as Entry | null;
  return entry?.fragment === location.hash ? entry.work : undefined;
}

/** Drops a rewriting that is still to come. */
export function leaveAddress(): void {
  clearTimeout(timer);
}

export function writeAddress(work: Work, link: () => string, isGesture: boolean): void {
  const write = () => {
    const fragment = link();
    const size = (work.source?.content.length ?? 0) + (work.draft?.length ?? 0);
    const entry: Entry | null = size <= LARGEST_FILE ? { fragment, work } : null;
    history.replaceState(entry, "", location.pathname + location.search + fragment);
  };
  leaveAddress();
  if (isGesture) timer = setTimeout(write, QUIET);
  else write();
}
