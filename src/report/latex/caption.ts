import type { Piece } from "../../sweep/math-label.js";
import { capital, shorten } from "../words.js";

const LONGEST_NAME = 120;

/** In a user's own paper, "the paper" needs its name. */
const PAPER = "Wang (2024, arXiv:2408.13580)";
export const FORMULAS = `The paper's formulas are those of ${PAPER}.`;
export const THEOREMS = `The last column names the result of ${PAPER} that applies, if any.`;

/** A caption: the problem's name, if it has one, and what the table shows. */
export function captionOf(name: string, subject: string, ...rest: readonly Piece[]): Piece[] {
  const heading = shorten(name.trim(), LONGEST_NAME).replace(/[^.?!…]$/u, "$&.");
  return [{ text: `${heading} ${capital(subject)}`.trimStart() }, ...rest, { text: "." }];
}
