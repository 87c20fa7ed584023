// Text and figures as LaTeX that compiles under pdfLaTeX with no package, and under XeLaTeX and LuaLaTeX.
import { sum } from "../../base/vector.js";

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

/** Signs that are set as mathematics, each before its command. */
const MATH = new Map(
  `α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi
   ρ rho σ sigma ς varsigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi
   Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega ≤ le ≥ ge ≠ ne × times ÷ div ∞ infty`
    .match(/\S \w+/g)
    ?.map((entry) => [entry[0], `$\\${entry.slice(2)}$`]),
);

/** Letters and signs that LaTeX knows, but refuses in its default font encoding. */
const T1_ONLY = /[«»‹›‚„ÐðÞþĐđŊŋĄąĘęĮįŲųǪǫ˛]/;

/** Those that it sets in any encoding. */
const ALWAYS = /[À-ÿ–—…]/;

const FALLBACK = "\\maximinchar";

/** Defines the command for any other character: itself if the document can set it, or else its code. */
const DEFINITION = String.raw`\providecommand{${FALLBACK}}[2]{\ifdefined\Umathcode#2\else\ifcsname u8:\detokenize{#2}\endcsname#2\else{[}U+#1{]}\allowbreak\fi\fi}`;

function escapeSign(sign: string): string {
  if (sign <= "~") return ASCII[sign] ?? sign;
  if (T1_ONLY.test(sign)) return `{\\ifdefined\\Umathcode\\else\\fontencoding{T1}\\selectfont\\fi ${sign}}`;
  const code = (sign.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  return MATH.get(sign) ?? (ALWAYS.test(sign) ? sign : `${FALLBACK}{${code}}{${sign}}`);
}

/** Any text, so that it prints as it is and runs nothing. */
export function text(raw: string): string {
  const line = raw.normalize("NFC").replace(/[\s\p{Cc}\p{Cs}]+/gu, " ");
  // Doubled, these signs would merge into a dash or a quotation mark.
  return Array.from(line, escapeSign)
    .join("")
    .replace(/([-',])(?=\1)/g, "$1{}");
}

/** About how many letters wide a text prints, at most. A script beyond the Latin one may print as its codes. */
export function widthOf(raw: string): number {
  return sum(Array.from(raw, (sign) => (sign > "ſ" && escapeSign(sign).startsWith(FALLBACK) ? 10 : 1)));
}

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
