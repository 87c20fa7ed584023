// The text in plots: its font, its size on the page, and its lines.
import { largest, sum } from "../../base/vector.js";
import { svg } from "../dom.js";
import { runsOf } from "../runs.js";
import { ADVANCES } from "./advances.js";

export const FONT_SIZE = 13;

/** The pixels from one line to the next. */
export const LINE = 16;

/** The first three fonts share their widths. The fourth is wider, and is what a Linux without them draws. */
export const FONT = {
  "font-family": "Arial, Helvetica, 'Liberation Sans', 'DejaVu Sans', sans-serif",
  "font-size": FONT_SIZE,
  // Hinting would round each character's width to whole pixels.
  "text-rendering": "geometricPrecision",
};

/** What follows this mark in a line is an exponent. It is a control character, which no name in a plot holds. */
export const RAISED = "\u000e";

const EXPONENT = { dy: -5, "font-size": 10 };

const EMS = new Map(
  Object.entries(ADVANCES).flatMap(([advance, characters]) =>
    Array.from(characters, (character) => [character, Number(advance) / 100] as const),
  ),
);

/** Other scripts come from other fonts. There an ideograph is one em wide, and few letters are wider. */
function emsOf(character: string): number {
  if (/[\p{Mn}\p{Me}\p{Cf}\p{Cc}]/u.test(character)) return 0;
  return /\p{Extended_Pictographic}/u.test(character) ? 1.4 : 1;
}

/** The pixels that hold this text in any of the fonts. It comes from a table, so Node and browsers agree on it. */
export function textWidth(text: string): number {
  return FONT_SIZE * sum(Array.from(text, (character) => EMS.get(character) ?? emsOf(character)));
}

export const widest = (lines: readonly string[]): number => largest([0, ...lines.map(textWidth)]);

function fillLines(pieces: readonly string[], room: number): string[] {
  const lineOf = (run: readonly string[]) => run.join("").trim();
  return runsOf(pieces, (run) => textWidth(lineOf(run)) <= room).map(lineOf);
}

/** The fewest lines that fit in `room` pixels, and about equally long. Only a word that fits no line is parted. */
export function wrap(text: string, room: number): string[] {
  const pieces = (text.match(/ *[^ ]+/g) ?? []).flatMap((word) =>
    textWidth(word.trim()) <= room
      ? word
      : Array.from(new Intl.Segmenter().segment(word), ({ segment }) => segment),
  );
  let lines = fillLines(pieces, room);
  for (let less = room; lines.length > 1 && less > 0; less -= FONT_SIZE) {
    const evener = fillLines(pieces, less);
    if (evener.length > lines.length) break;
    lines = evener;
  }
  return lines;
}

/** Pixels as an attribute, without the digits that no screen shows. */
export const pixels = (x: number): number => Number(x.toFixed(2));

/** Lines of text whose middle is at the height `y`. Baselines are given in pixels, which every converter reads. */
export function drawLines(document: Document, lines: readonly string[], x: number, y: number): SVGElement[] {
  const first = y + 0.35 * FONT_SIZE - (LINE * (lines.length - 1)) / 2;
  return lines.map((line, k) => {
    const [base, ...exponent] = line.split(RAISED);
    const raised = exponent.map((text) => svg(document, "tspan", EXPONENT, [text]));
    return svg(document, "text", { x: pixels(x), y: pixels(first + LINE * k) }, [base, ...raised]);
  });
}
