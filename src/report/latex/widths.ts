// How wide a cell is set in Computer Modern, in ems. Times and most other text faces are narrower.
import { sum } from "../../base/vector.js";
import { runsOf } from "../runs.js";
import { isPlainLetter, stretchesOf } from "./escape.js";

/** The widths of cmr10, rounded up. Any other ASCII sign is as wide as a capital. */
const WIDTHS = new Map(
  (
    [
      [0.34, " !',.:;[]ilfj-"],
      [0.45, "I()trscez"],
      [0.5, '"$*/0123456789?ago{}'],
      [0.56, "JSbdhkqnpuvxy"],
      [0.84, "#%m"],
      [1.03, "MW"],
    ] as const
  ).flatMap(([width, signs]) => Array.from(signs, (sign) => [sign, width] as const)),
);

const CAPITAL = 0.79;

/** A character that pdfLaTeX cannot set is printed as its code, such as `[U+8336]`. */
const CODE = 4.8;

/** In mathematics these signs are wider, and `e` stands for a power of ten. */
const IN_FIGURES: Partial<Record<string, number>> = { e: 2.3, "-": 0.78, "≥": 1.06, "≤": 1.06, "–": 0.5 };

const widthOfSign = (sign: string): number => WIDTHS.get(sign) ?? (isPlainLetter(sign) ? CAPITAL : CODE);

export const widthOfText = (text: string): number => sum(Array.from(text.normalize("NFC"), widthOfSign));

export const widthOfFigures = (figures: string): number =>
  sum(Array.from(figures, (sign) => IN_FIGURES[sign] ?? widthOfSign(sign)));

/** A formula is never divided, and its signs have space around them. */
export const widthOfFormula = (text: string): number => CAPITAL * text.length;

/** The widths of the parts of a text between which a line may end. */
export const unbrokenWidths = (text: string): number[] =>
  text.split(/\s+/).flatMap(stretchesOf).map(widthOfText);

/** The lines that a text takes in a column, if each is filled with as many words as fit. */
export const linesIn = (text: string, width: number): string[] =>
  runsOf(text.split(" "), (words) => widthOfText(words.join(" ")) <= width).map((words) => words.join(" "));

/** How many lines that is. A word that is wider than the column is divided, and may leave a third of each line empty. */
export const heightIn = (text: string, width: number): number =>
  sum(
    linesIn(text, width).map((line) =>
      widthOfText(line) > width ? Math.ceil((1.5 * widthOfText(line)) / width) : 1,
    ),
  );
