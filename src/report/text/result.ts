import { excess } from "../../sweep/gap.js";
import { explanationOf } from "../explanation.js";
import { formatBracket, roundNearest, roundUp } from "../numbers.js";
import { wordsFor } from "../objectives.js";
import { isCopied, marked, NOT_RECHECKED, notesOf, type Reported, withCaveat } from "../rechecked.js";
import { rankedShadowPrices } from "../shadow-prices.js";
import { atLeast, atMost, counted, isRestricted, isUncertified, looseMark, shorten } from "../words.js";
import { beliefsOf, distributionOf, type Exhibit } from "../worst-case.js";
import { formatDistance, heading } from "./heading.js";
import { labelled, noteLines, page, paragraph, table } from "./layout.js";
import { mechanismLines, theoremLines } from "./mechanisms.js";
import { menuLines, tradeOffLines } from "./menu.js";
import { sampleLines } from "./sample.js";

const FEW_SHADOW_PRICES = 3;

function optimumLines(result: Reported): string[] {
  const { problem, optimum, status, tolerance } = result;
  const words = wordsFor(problem);
  const standing = isUncertified(result)
    ? marked(result, "optimum", "a closed form in floating point")
    : "both bounds proved";
  const width = roundUp(excess(optimum.upper, optimum.lower, 1), 2);
  const open = `Open: the bracket is up to ${width} wide, where ${roundNearest(tolerance, 2)} was the aim.`;
  return labelled(words.label, [
    ...paragraph(`${formatBracket(optimum)}, ${standing}`),
    ...paragraph(words.meaning),
    ...(status === "open" ? paragraph(open) : []),
  ]);
}

function knownLines({ problem: { known } }: Reported): string[] {
  if (!known) return [];
  const range = `[${roundNearest(known.lower)}, ${roundNearest(known.upper)}]`;
  return labelled(
    "Known value",
    paragraph(`${range}, as the problem states (${shorten(known.source, 160)})`),
  );
}

function unfinishedGridLines(result: Reported): string[] {
  const { gridSoFar, problem } = result;
  if (!gridSoFar) return [];
  const { points, lower, upper } = gridSoFar;
  const [proved, estimate] = wordsFor(problem).minimized
    ? [`at least ${atLeast(lower)}`, `at most ${atMost(upper)}`]
    : [`at most ${atMost(upper)}`, `at least ${atLeast(lower)}`];
  return labelled(
    "Grid LP",
    paragraph(
      `Not finished. On its ${counted(points, "valuation")} its value is ${proved} (${isCopied(result, "gridSoFar") ? NOT_RECHECKED : "proved"}), and ${estimate} (an estimate).`,
    ),
  );
}

function gridLines(result: Reported): string[] {
  const { grid, problem } = result;
  if (!grid) return unfinishedGridLines(result);
  const words = wordsFor(problem);
  const bound = words.minimized ? `${atLeast(grid.value)}, a lower` : `${atMost(grid.value)}, an upper`;
  return labelled(
    "Grid LP",
    withCaveat(result, "grid", [
      ...paragraph(`${bound} bound from ${counted(grid.points, "valuation")}, not a guarantee.`),
      ...paragraph(`On the whole set, its menu has ${words.claim(grid.guarantee)}${looseMark(grid)}.`),
    ]),
  );
}

function hullLines(result: Reported): string[] {
  const { hull } = result;
  if (!hull) return [];
  const worth = formatDistance(hull.worthOfGaps);
  return labelled(
    "Convex hull",
    withCaveat(
      result,
      "hull",
      paragraph(`${formatBracket(hull.optimum)}; knowing the gaps is worth ${worth}.`),
    ),
  );
}

function shadowPriceLines(result: Reported, all: boolean): string[] {
  const sorted = rankedShadowPrices(result);
  const shown = all ? sorted : sorted.filter(({ rate }) => rate !== 0).slice(0, FEW_SHADOW_PRICES);
  if (shown.length === 0) return [];
  const rest = shown.length < sorted.length ? `; --shadow-prices lists all ${sorted.length}` : "";
  return labelled("Shadow prices", [
    ...paragraph(`Estimated gain per unit of tightening${rest}.`),
    ...table(
      shown.map(({ rate, label, path }) => [roundNearest(rate, 3), `${shorten(label, 120)} (${path})`]),
    ),
  ]);
}

function worstCaseLines(result: Reported): string[] {
  const { worstCase } = result;
  if (!worstCase) return [];
  const lines = ({ caption, header, rows }: Exhibit) => [...paragraph(caption), ...table([header, ...rows])];
  return [
    ...labelled("Worst case", lines(distributionOf(result, worstCase))),
    ...labelled("Each belief", lines(beliefsOf(result, worstCase))),
  ];
}

/**
 * A result as one screen of text. Bounds are rounded outward, and every other figure is called what it is. `labels`
 * name a table's buyers.
 */
export function resultText(
  result: Reported,
  { allShadowPrices = false, labels }: { allShadowPrices?: boolean; labels?: readonly string[] } = {},
): string {
  const { problem, menu, sample } = result;
  const posted = [
    menuLines(result),
    menu && sample ? sampleLines(problem, sample, menu, labels, isCopied(result, "sample")) : [],
  ];
  const optimum = [
    [...optimumLines(result), ...knownLines(result), ...hullLines(result), ...gridLines(result)],
    [...mechanismLines(result), ...theoremLines(result)],
    explanationOf(result).flatMap(([label, sentences]) => labelled(label, sentences.flatMap(paragraph))),
  ];
  return page([
    heading(problem),
    ...(isRestricted(result) ? [...posted, ...optimum] : [...optimum, ...posted]),
    tradeOffLines(result),
    worstCaseLines(result),
    shadowPriceLines(result, allShadowPrices),
    noteLines(notesOf(result)),
  ]);
}
