// What plots, pages, text and tables call a varied number.
import { mathIn, type Piece } from "../../sweep/math-label.js";
import type { SweepAxis } from "../../sweep/result.js";
import { shorten } from "../words.js";

/** A longer label would crowd the rows off a page. */
const LONGEST = 120;

const allPieces = ({ label, math }: SweepAxis): readonly Piece[] =>
  (math && mathIn(label).pieces) ?? [{ text: label }];

/** An axis's label with its mathematics in Unicode, such as `Correlation ρ₁₂`. */
export const axisName = (axis: SweepAxis): string =>
  allPieces(axis)
    .map(({ text }) => text)
    .join("");

/** The label as text and formulas, for a table that can set those. */
export function piecesOf(axis: SweepAxis): readonly Piece[] {
  const name = axisName(axis);
  return name.length > LONGEST ? [{ text: shorten(name, LONGEST) }] : allPieces(axis);
}
