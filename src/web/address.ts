import type { ProblemInput } from "../model/problem/written.js";

/** Browsers take more, but mail and chat programs do not. */
const LONGEST = 60_000;

/** The fields of the page's address. They are in the fragment, which is never sent to the host. */
export function readAddress(): URLSearchParams {
  return new URLSearchParams(location.hash.slice(1));
}

/** Puts the problem and the other fields in the address, and tells whether they fitted. */
export function writeAddress(problem: ProblemInput, others: readonly (readonly [string, string])[]): boolean {
  const fields = [["problem", JSON.stringify(problem)], ...others];
  const fragment = `#${fields.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&")}`;
  const fits = fragment.length <= LONGEST;
  history.replaceState(null, "", fits ? fragment : location.pathname + location.search);
  return fits;
}
