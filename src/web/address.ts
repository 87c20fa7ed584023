import type { ProblemInput } from "../problem/written.js";

/** Browsers take more, but mail and chat programs do not. */
const LONGEST = 60_000;

/** The problem's text in the page's address. It is in the fragment, which is never sent to the host. */
export function readAddress(): string | null {
  return new URLSearchParams(location.hash.slice(1)).get("problem");
}

/** Puts the problem in the address, and tells whether it fitted. */
export function writeAddress(problem: ProblemInput): boolean {
  const fragment = `#problem=${encodeURIComponent(JSON.stringify(problem))}`;
  const fits = fragment.length <= LONGEST;
  history.replaceState(null, "", fits ? fragment : location.pathname + location.search);
  return fits;
}
