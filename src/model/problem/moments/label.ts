import { nameInText } from "../expressions/tokens.js";
import type { Belief, Exact } from "../problem.js";

const MOST_TERMS = 12;

/** `[2, -1]` as `2 tea - jam`. */
export function weightsInWords(weights: readonly Exact[], items: readonly string[]): string {
  const terms = weights.flatMap((weight, j) => {
    const size = String(weight).replace(/^-/, "");
    const sign = size === String(weight) ? "+" : "-";
    return weight === 0 ? [] : [`${sign} ${size === "1" ? "" : `${size} `}${nameInText(items[j])}`];
  });
  const shown = terms.length > MOST_TERMS ? [...terms.slice(0, MOST_TERMS), "+ …"] : terms;
  return shown.join(" ").replace(/^\+ /, "").replace(/^- /, "-");
}

/** `from 5 to 6`, `at most 1`. */
export function boundsInWords({ lower, upper, equal }: Belief): string {
  if (equal !== undefined) return `equal to ${equal}`;
  if (lower === undefined) return `at most ${upper}`;
  return upper === undefined ? `at least ${lower}` : `from ${lower} to ${upper}`;
}
