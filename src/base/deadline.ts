/** Is told the work since it was last called, in about microseconds, and throws if the time is up. */
type Look = (work: number) => void;

let current: Look | undefined;

/**
 * Lets `look` end the exact arithmetic that `task` does. The task must not be asynchronous: then no other solve, and no
 * call of `verify`, can run under this deadline.
 */
export function underDeadline<T>(look: Look, task: () => T): T {
  const outer = current;
  current = look;
  try {
    return task();
  } finally {
    current = outer;
  }
}

/** For loops that have no clock of their own. Outside `underDeadline` it does nothing. */
export function checkDeadline(work: number): void {
  current?.(work);
}
