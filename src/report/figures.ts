import type { Buyers } from "../model/options.js";
import type { Result } from "../model/result.js";
import type { SweepResult } from "../sweep/result.js";
import type { FigureFiles } from "./figure-files.js";

/**
 * Each plot of a result or a sweep as SVG, with its data as CSV. With the `buyers` that a result was solved for, it
 * plots them too. The plotting libraries are loaded by the first call.
 */
export async function renderFigures(
  subject: Result | SweepResult,
  { buyers }: { readonly buyers?: Buyers } = {},
): Promise<FigureFiles[]> {
  return (await import("./plots/files.js")).figureFiles(subject, buyers);
}
