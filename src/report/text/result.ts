import { explanationOf } from "../explanation.js";
import { roundNearest } from "../numbers.js";
import { remarksOnDigits } from "../round-figures.js";
import { COPIED_NOTES, isCopied, type Reported } from "../rechecked.js";
import { rankedShadowPrices } from "../shadow-prices.js";
import { isRestricted, shorten } from "../words.js";
import { beliefsOf, distributionOf, type Exhibit } from "../worst-case.js";
import { table } from "./layout.js";
import { comparisonSection } from "./mechanisms.js";
import { menuSection, tradeOffSection } from "./menu.js";
import { optimumSections } from "./optimum.js";
import { problemSections } from "./problem.js";
import { sampleSections } from "./sample.js";
import { type Block, noteSections, type Passage, said, screen, type View } from "./screen.js";

const FEW_SHADOW_PRICES = 3;

const exhibited = (caption: string, rows: readonly (readonly string[])[]): Passage[] => [
  said("detail", caption),
  { need: "detail", lines: table(rows) },
];

function shadowPriceSection(result: Reported, all: boolean): Block {
  const sorted = rankedShadowPrices(result);
  const shown = all ? sorted : sorted.filter(({ rate }) => rate !== 0).slice(0, FEW_SHADOW_PRICES);
  if (shown.length === 0) return [];
  const rest = shown.length < sorted.length ? ` --shadow-prices lists all ${sorted.length}.` : "";
  const rows = shown.map(({ rate, label, path }) => [
    roundNearest(rate, 3),
    `${shorten(label, 120)} (${path})`,
  ]);
  const caption = `Estimates of how much the optimum improves as a bound is tightened by one unit.${rest}`;
  return [["Shadow prices", exhibited(caption, rows)]];
}

function worstCaseSections(result: Reported): Block {
  const { worstCase } = result;
  if (!worstCase) return [];
  const passages = ({ caption, header, rows }: Exhibit) => exhibited(caption, [header, ...rows]);
  return [
    ["Worst case", passages(distributionOf(result, worstCase))],
    ["Each belief", passages(beliefsOf(result, worstCase))],
  ];
}

/**
 * A result as text, which starts with what was asked for. Bounds are rounded outward, and every other figure is called what
 * it is.
 */
export function resultText(saved: Reported, view: View & { readonly shadowPrices?: boolean } = {}): string {
  const { verbose, digits, shadowPrices = false } = view;
  const result = { ...saved, digits };
  const { problem, menu, sample, notes, unchecked } = result;
  const posted = [
    menuSection(result, verbose),
    menu && sample
      ? sampleSections({ ...result, menu, sample }, view.labels, isCopied(result, "sample"))
      : [],
  ];
  const optimum = [optimumSections(result), comparisonSection(result, verbose)];
  const remarks: Block = [
    ...noteSections(notes),
    ["", [said("answer", unchecked && notes.length > 0 && COPIED_NOTES)]],
    ...problemSections(problem),
  ];
  const blocks = [
    ...(isRestricted(result) ? [...posted, ...optimum] : [...optimum, ...posted]),
    worstCaseSections(result),
    shadowPrices ? [] : shadowPriceSection(result, false),
    remarks,
  ];
  const extras: Block[] = [
    tradeOffSection(result),
    explanationOf(result).map(([label, sentences]) => [label, [said("answer", ...sentences)]]),
    shadowPrices ? shadowPriceSection(result, true) : [],
  ];
  return screen(blocks, { verbose, extras, remarks: remarksOnDigits(result, digits) });
}
