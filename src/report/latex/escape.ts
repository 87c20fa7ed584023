// Text and figures as LaTeX that compiles under pdfLaTeX with no package, and under XeLaTeX and LuaLaTeX.
import type { Piece } from "../../sweep/math-label.js";
import { COMMANDS, SCRIPTS } from "../../sweep/math-signs.js";

const ASCII: Partial<Record<string, string>> = {
  ...Object.fromEntries(Array.from("&%$#_{}", (sign) => [sign, `\\${sign}`])),
  // After the end of a row, these would be read as its options.
  ...Object.fromEntries(Array.from("[]*", (sign) => [sign, `{${sign}}`])),
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  // The default font has other signs in these places.
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\texttt{\\char34}",
  "`": "\\textasciigrave{}",
};

/** Signs that are set as mathematics. */
const MATH = new Map([
  ...Object.entries(SCRIPTS).flatMap(([mark, scripts]) =>
    Array.from(scripts, ([plain, small]) => [small, `${mark}{${plain}}`] as const).filter(([, tex]) =>
      /\w\}/.test(tex),
    ),
  ),
  ...COMMANDS,
]);

/** Letters and signs that LaTeX knows, but refuses in its default font encoding. */
const T1_ONLY = /[«»‹›‚„ÐðÞþĐđŊŋĄąĘęĮįŲųǪǫ˛]/;

/** Those that it sets in any encoding. */
const ALWAYS = /[À-ÿ–—…“”]/;

const FALLBACK = "\\maximinchar";

/** Defines the command for any other character: itself if the document can set it, or else its code. */
const DEFINITION = String.raw`\providecommand{${FALLBACK}}[2]{\ifdefined\Umathcode#2\else\ifcsname u8:\detokenize{#2}\endcsname#2\else{[}U+#1{]}\fi\fi}`;

function escapeSign(sign: string): string {
  if (sign <= "~") return ASCII[sign] ?? sign;
  if (T1_ONLY.test(sign)) return `{\\ifdefined\\Umathcode\\else\\fontencoding{T1}\\selectfont\\fi ${sign}}`;
  const tex = MATH.get(sign);
  if (tex) return `$${tex}$`;
  const code = (sign.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  return ALWAYS.test(sign) ? sign : `${FALLBACK}{${code}}{${sign}}`;
}

/** Whether pdfLaTeX sets a character as one letter or sign, whatever the preamble. */
export const isPlainLetter = (sign: string): boolean => !escapeSign(sign).startsWith(FALLBACK);

/** A word of more letters may be too wide for any column, so a line may end inside it. */
const [LONGEST_WORD, STRETCH] = [20, 8];

/** The parts of a word between which a line may end. A number is never divided, and a character's code stands alone. */
export function stretchesOf(word: string): string[] {
  const signs = Array.from(word);
  const isLong = signs.length > LONGEST_WORD && !/^\W*[\d.e-]+\W*$/.test(word);
  const endsAt = (k: number) => !isPlainLetter(signs[k]) || (isLong && (k + 1) % STRETCH === 0);
  const stretches = [""];
  signs.forEach((sign, k) => {
    stretches[stretches.length - 1] += sign;
    if (endsAt(k) && k + 1 < signs.length) stretches.push("");
  });
  return stretches;
}

const escapeWord = (word: string): string =>
  stretchesOf(word)
    .map((stretch) => Array.from(stretch, escapeSign).join(""))
    .join("\\allowbreak{}");

/** Any text, so that it prints as it is and runs nothing. */
export function text(raw: string): string {
  const line = raw.normalize("NFC").replace(/[\s\p{Cc}\p{Cs}]+/gu, " ");
  // Doubled, these signs would merge into a dash or a quotation mark.
  return line.replace(/\S+/g, escapeWord).replace(/([-',])(?=\1)/g, "$1{}");
}

/** Text among which there may be formulas. */
export const mixed = (pieces: readonly Piece[]): string =>
  pieces.map((piece) => (piece.tex ? `$${piece.tex}$` : text(piece.text))).join("");

/** The lines that must come before this LaTeX. */
export const definitionsFor = (latex: string): string[] =>
  latex.includes(`${FALLBACK}{`)
    ? ["% pdfLaTeX prints the code of a character that the preamble has not set up.", DEFINITION]
    : [];

/** Figures as the reports write them, such as `1.5e-7`, `≥ 0.3`, `[0.1, 0.2]` or `1.2–3`, with their digits unchanged. */
export function math(figures: string): string {
  return figures
    .split("–")
    .map(
      (part) =>
        part &&
        `$${part
          .replace(/e(-?\d+)/g, " \\times 10^{$1}")
          .replace("≤", "\\le")
          .replace("≥", "\\ge")}$`,
    )
    .join("--");
}
