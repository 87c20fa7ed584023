// Bounds that stand for a round figure, and are printed as that.
import { MECHANISMS } from "../model/result.js";

/** A round figure has few `digits`, or is whole cents and has not too many, and it agrees with a bound to many more. */
export const ROUND = { digits: 6, inCents: 10, provedTo: 12 };

/**
 * The round figure that a bound stands for, if there is one. The checker allows for rounding errors, so it proves a
 * guarantee of 0.3 only as 0.29999999999997. Whatever prints a round figure in its place must add `remarksOnDigits`.
 */
export function roundFigureOf(bound: number): number | undefined {
  const near = Number(bound.toPrecision(ROUND.provedTo));
  const digits = near === Number(near.toFixed(2)) ? ROUND.inCents : ROUND.digits;
  return near === Number(near.toPrecision(digits)) ? near : undefined;
}

/** The fields that hold bounds, and those that hold only certificates or the problem's own numbers. */
const BOUND_FIELDS = new Set(["lower", "upper", "guarantee", "value", "bound", ...MECHANISMS]);
const OTHER_FIELDS = new Set(["problem", "seller", "nature", "totals", "evidence", "history", "worstCase"]);

function hasRoundFigure(part: unknown, field = ""): boolean {
  if (typeof part === "number") return BOUND_FIELDS.has(field) && (roundFigureOf(part) ?? part) !== part;
  if (typeof part !== "object" || part === null || OTHER_FIELDS.has(field)) return false;
  return Object.entries(part).some(([name, entry]) => hasRoundFigure(entry, name));
}

/** What must be said of a result, an evaluation or a sweep if any of its bounds may be shown as a round figure. */
export const remarksOnDigits = (answer: object, digits = 0): string[] =>
  digits <= ROUND.provedTo && hasRoundFigure(answer)
    ? [`Round figures may be off in the ${ROUND.provedTo + 1}th digit.`]
    : [];
