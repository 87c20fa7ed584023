import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { CLASSES, type ClassName } from "../model/classes.js";
import type { SolveOptions } from "../model/options.js";
import { FITS } from "../model/result.js";

/** Refuses an option that makes no sense, by name and value. */
export function checkOptions({
  method,
  tolerance,
  timeLimit,
  options,
  round,
  roundChances,
  grid,
  compare = [],
  fit,
  validate,
  against,
  buyers,
  tradeOff,
}: SolveOptions): void {
  const refuse = (name: string, value: unknown, wanted: string) =>
    new InputError(`${name}: ${String(value)} is not ${wanted}`);
  if (method !== undefined && !["auto", "grid", "analytic"].includes(method))
    throw refuse("method", method, "auto, grid or analytic");
  for (const [name, value] of Object.entries({ tolerance, round })) {
    if (value !== undefined && !(Number.isFinite(value) && value > 0))
      throw refuse(name, value, "a positive number");
  }
  if (roundChances !== undefined && !(roundChances > 0 && roundChances <= 1))
    throw refuse("round chances", roundChances, "a share above 0 and at most 1, such as 0.05");
  if (timeLimit !== undefined && !(timeLimit >= 0))
    throw refuse("time limit", timeLimit, "a number of seconds");
  if (options !== undefined && !(Number.isInteger(options) && options >= 1 && options <= LIMITS.options)) {
    throw refuse("options", options, `a whole number from 1 to ${LIMITS.options}`);
  }
  if (!(Array.isArray(compare) && compare.every((name: ClassName) => CLASSES.includes(name))))
    throw refuse("compare", JSON.stringify(compare), `a list of classes among ${CLASSES.join(", ")}`);
  if (fit !== undefined && !FITS.includes(fit)) throw refuse("fit", fit, FITS.join(" or "));
  for (const [name, value] of Object.entries({ fit: fit === "market", validate, against }))
    if (value && buyers === undefined)
      throw new InputError(`${name}: it needs a table of buyers, and this problem comes with none`);
  if (fit === "market" && tradeOff)
    throw new InputError(
      "fit: --trade-off rates menus that are fitted to the sample; leave out one of the two",
    );
  if (method === "grid" && grid === "none")
    throw new InputError("grid: the grid method needs a grid, but it is none");
}
