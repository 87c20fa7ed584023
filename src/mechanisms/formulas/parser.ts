// sum     = product (("+" | "-") product)*
// product = signed (("*" | "/") signed | power)*
// signed  = ("+" | "-")* power
// power   = operand ("^" signed)?
// operand = number | name | function "(" sum ("," sum)* ")" | "(" sum ")"
import { LIMITS } from "../../base/limits.js";
import { listed, quote, refuse, suggestion } from "../../base/words.js";
import { ExplainedPassage } from "../../model/problem/expressions/advice.js";
import type { Span } from "../../model/problem/expressions/passage.js";

/** The least and the most arguments of each function. */
const FUNCTIONS = { ln: [1, 1], exp: [1, 1], sqrt: [1, 1], min: [2, Infinity], max: [2, Infinity] } as const;

export type Operation = keyof typeof FUNCTIONS | "+" | "-" | "*" | "/" | "^";

/** A number, a name, or an operation on one or two formulas. */
export type Formula = number | string | readonly [Operation, Formula, Formula?];

interface Token extends Span {
  readonly kind: "number" | "name" | "sign" | "end";
  readonly text: string;
}

export const NAME = /[\p{L}_][\p{L}\p{M}\p{Nd}_₀-₉]*/u;

const TOKEN = new RegExp(
  String.raw`\s*(?:((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(${NAME.source})|(\*\*|\S))`,
  "guy",
);

const SPELLINGS: Record<string, string | undefined> = { "**": "^", "−": "-", "×": "*", "·": "*", "÷": "/" };

export const isFunction = (name: string): name is keyof typeof FUNCTIONS => Object.hasOwn(FUNCTIONS, name);

function tokensOf(text: string): Token[] {
  const tokens = [...text.matchAll(TOKEN)].map((match): Token => {
    const [found, end] = [match[0].trimStart(), match.index + match[0].length];
    const kind = match.at(1) ? "number" : match.at(2) ? "name" : "sign";
    return {
      kind,
      text: kind === "sign" ? (SPELLINGS[found] ?? found) : found,
      start: end - found.length,
      end,
    };
  });
  return [...tokens, { kind: "end", text: "", start: text.length, end: text.length }];
}

class Parser {
  private readonly tokens: readonly Token[];
  private position = 0;
  private depth = 0;

  constructor(
    private readonly passage: ExplainedPassage,
    private readonly names: readonly string[],
  ) {
    this.tokens = tokensOf(passage.text);
  }

  whole(): Formula {
    const formula = this.sum();
    if (this.next.text === ",") this.refuse("a number has no comma: write a decimal point");
    if (this.next.text === ")") this.refuse("this bracket was never opened");
    return this.next.kind === "end" ? formula : this.refuse("expected a sign such as + or *");
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private take<T extends string>(...signs: T[]): T | undefined {
    const sign = signs.find((text) => text === this.next.text);
    if (sign) this.position++;
    return sign;
  }

  private refuse(cause: string, token = this.next): never {
    return this.passage.refuseAt(token, cause);
  }

  private sum(): Formula {
    let formula = this.product();
    for (let sign; (sign = this.take("+", "-"));) formula = [sign, formula, this.product()];
    return formula;
  }

  private product(): Formula {
    let formula = this.signed();
    for (let isAmbiguous = false; ;) {
      const sign = this.take("*", "/");
      if (!sign && this.next.kind !== "name" && this.next.text !== "(") return formula;
      if (!sign && isAmbiguous) this.refuse("this could multiply or divide; add brackets or *");
      const factor = sign ? this.signed() : this.power();
      // In `1/2 p` the fraction is one number. In `p/2 g` nobody can tell.
      isAmbiguous = sign === "/" && !(typeof formula === "number" && typeof factor === "number");
      formula = [sign ?? "*", formula, factor];
    }
  }

  private signed(): Formula {
    let isNegative = false;
    for (let sign; (sign = this.take("+", "-"));) if (sign === "-") isNegative = !isNegative;
    const formula = this.power();
    return !isNegative ? formula : typeof formula === "number" ? -formula : ["-", 0, formula];
  }

  private power(): Formula {
    if (++this.depth > LIMITS.expressionDepth)
      this.refuse(`this is nested deeper than the limit of ${LIMITS.expressionDepth} levels`);
    const base = this.operand();
    const formula: Formula = this.take("^") ? ["^", base, this.signed()] : base;
    this.depth--;
    return formula;
  }

  private operand(): Formula {
    const token = this.next;
    const { kind, text } = token;
    if (text === "(") return this.bracketed(1, 1)[0];
    if (kind !== "number" && kind !== "name") this.refuse("expected a number, a name or a bracket");
    this.position++;
    if (kind === "number")
      return Number(text) <= LIMITS.magnitude
        ? Number(text)
        : this.refuse(`this is over ${LIMITS.magnitude}`, token);
    if (isFunction(text)) {
      if (this.next.text !== "(") this.refuse(`expected a bracket after ${text}`);
      const [first, ...more] = this.bracketed(FUNCTIONS[text][0], FUNCTIONS[text][1]);
      return more.length === 0 ? [text, first] : more.reduce((left, right) => [text, left, right], first);
    }
    if (this.names.includes(text)) return text;
    const functions = `the functions are ${listed(Object.keys(FUNCTIONS))}`;
    const advice = this.next.text === "(" ? functions : suggestion(text, this.names);
    return this.refuse(`nothing has this name here; ${advice}`, token);
  }

  private bracketed(least: number, most: number): Formula[] {
    const open = this.tokens[this.position++];
    const list = [this.sum()];
    while (list.length < most && this.take(",")) list.push(this.sum());
    if (this.next.kind === "end") this.refuse("this bracket is never closed", open);
    if (list.length < least) this.refuse("expected a comma and another argument");
    return this.take(")") ? list : this.refuse("expected a sign such as + or *, or a closing bracket");
  }
}

/** Reads a formula in these names, or refuses it under its `path`. No part of it is ever run as code. */
export function parseFormula(written: string | number, names: readonly string[], path: string): Formula {
  if (typeof written === "number") return written;
  if (written.length > LIMITS.formulaLength)
    refuse(path, `${quote(written)} is longer than the limit of ${LIMITS.formulaLength} characters`);
  return new Parser(new ExplainedPassage(written, (cause) => refuse(path, cause)), names).whole();
}
