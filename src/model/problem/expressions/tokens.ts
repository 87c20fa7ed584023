import { LIMITS } from "../../../base/limits.js";
import { quote } from "../../../base/refusal.js";
import type { Passage, Span } from "./passage.js";

export type Relation = "<=" | ">=" | "=";

type Sign = Relation | "+" | "-" | "*" | "/" | "(" | ")";

/** `value` is a number in ASCII, a name without its quotes, or the cause of a fault. */
export interface Token extends Span {
  readonly kind: Sign | "number" | "name" | "quoted" | "and" | "fault" | "end";
  readonly value: string;
}

const LETTER = String.raw`[\p{L}\p{Nl}_]`;
const LATER = String.raw`(?:[\p{L}\p{Nl}\p{M}\p{Nd}_₀-₉]|\u200c|\u200d)`;

const sticky = (source: string): RegExp => new RegExp(source, "uy");

const SPACE = /[\s\u200b\u200e\u200f]*/uy;
const NUMBER = /(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?/y;
/** The default names, such as `item 2`, need no quotes. */
export const NAME = sticky(String.raw`item [1-9]\d*(?!${LATER}|\.)|${LETTER}${LATER}*`);
const IN_NAME = sticky(LATER);
/** Within straight quotes, the quote itself is doubled. */
const QUOTED = /"(?:[^"]|"")*"|'(?:[^']|'')*'|`[^`]*`|[“”„][^“”]*[“”]|[‘’][^‘’]*[‘’]|«[^»]*»|「[^」]*」/y;

const SIGNS: readonly (readonly [RegExp, Sign])[] = [
  [/<=|=<|[≤≦⩽]/y, "<="],
  [/>=|=>|[≥≧⩾]/y, ">="],
  [/==?/y, "="],
  [/\+/y, "+"],
  [/-/y, "-"],
  [/\*(?!\*)|[×·⋅]/y, "*"],
  [/[/÷]/y, "/"],
  [/\(/y, "("],
  [/\)/y, ")"],
];

/** What an expression can end with. */
const ENDINGS: readonly (Token["kind"] | undefined)[] = ["number", "name", "quoted", ")"];

export const ONE_EACH = "give each constraint by itself; all of them hold together";

export const ALTERNATIVES = 'for alternatives, use a set of type "union"';

/** What starts like a number or a name, and would be misread as one. */
const SLIPS: readonly (readonly [RegExp, string])[] = [
  [/\d+(\.\d+)*,\d+/y, "a number has no comma: write a decimal point, and nothing between thousands"],
  [/\d+([ '’_\u00a0\u2009\u202f]\d{3})+(?!\d)/y, "write nothing between a number's thousands"],
  [/\d*\.\d*\.[\d.]*/y, "a number has at most one decimal point"],
  [/(abs|min|max|sqrt|log|ln|exp)(?=\()/y, "there are no functions, since an expression is linear"],
  [sticky(`(and|AND)(?!${LATER})`), ONE_EACH],
  [sticky(`(or|OR)(?!${LATER})`), ALTERNATIVES],
];

export function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.exec(text)?.[0];
}

/** The name without quotes that starts here, if one does. */
export const nameAt = (text: string, start: number): string | undefined => matchAt(NAME, text, start);

/** Whether the character here would carry on a name. */
export const continuesName = (text: string, at: number): boolean => matchAt(IN_NAME, text, at) !== undefined;

/** Whether a name needs no quotes. */
export function isPlainName(name: string): boolean {
  return nameAt(name, 0) === name && SLIPS.every(([slip]) => matchAt(slip, name, 0) === undefined);
}

/** A name as an expression has it. */
export const nameInText = (name: string): string =>
  isPlainName(name) ? name : `"${name.replaceAll('"', '""')}"`;

/** The text with ASCII for dashes and for the wide forms of East Asian keyboards. Every position stays. */
function narrowed(text: string): string {
  return text.replace(/[−–‐‑]/g, "-").replace(/[！-～]/g, (wide) => wide.normalize("NFKC"));
}

function tokenAt(passage: Passage, narrow: string, start: number): Token {
  const { text } = passage;
  const token = (kind: Token["kind"], found: string, value = found): Token => ({
    kind,
    value,
    start,
    end: start + found.length,
  });
  const firstOf = <T>(table: readonly (readonly [RegExp, T])[], make: (found: string, entry: T) => Token) => {
    for (const [pattern, entry] of table) {
      const found = matchAt(pattern, narrow, start);
      if (found !== undefined) return make(found, entry);
    }
    return undefined;
  };
  const fault = (found: string, cause: string): Token => token("fault", found, cause);
  const slip = firstOf(SLIPS, fault);
  // Only an event can hold `and`. Anywhere else it is refused as a fault is.
  if (slip) return slip.value === ONE_EACH ? { ...slip, kind: "and" } : slip;
  const number = matchAt(NUMBER, narrow, start);
  if (number) return token("number", number);
  const name = nameAt(text, start);
  if (name) return token("name", name);
  const quoted = matchAt(QUOTED, text, start);
  if (quoted) {
    const inner = quoted.slice(1, -1).replaceAll(quoted[0].repeat(2), quoted[0]);
    return inner.trim() === "" ? fault(quoted, "the name is blank") : token("quoted", quoted, inner);
  }
  if (start === text.length) return token("end", "");
  return firstOf(SIGNS, (found, sign) => token(sign, found)) ?? fault(...passage.strayAt(narrow, start));
}

/** The tokens up to the end or to the first fault, which is left for the parser to reach. */
export function tokensOf(passage: Passage): Token[] {
  const { text, refuse } = passage;
  if (text.length > LIMITS.expressionLength)
    refuse(`${quote(text)} is longer than the limit of ${LIMITS.expressionLength} characters`);
  const narrow = narrowed(text);
  const tokens: Token[] = [];
  for (let at = 0; ;) {
    const gap = matchAt(SPACE, text, at) ?? "";
    const next = tokenAt(passage, narrow, at + gap.length);
    // Two constraints on two lines must not pass for one chain.
    const isApart = gap.includes("\n") && next.kind !== "end" && ENDINGS.includes(tokens.at(-1)?.kind);
    const token: Token = isApart
      ? { ...next, kind: "fault", value: `a new line starts here; ${ONE_EACH}` }
      : next;
    tokens.push(token);
    if (token.kind === "end" || token.kind === "fault") return tokens;
    at = token.end;
  }
}
