// event      = constraint ("and" constraint)*
// constraint = sum (relation sum)+
// sum        = product (("+" | "-") product)*
// product    = factor (("*" | "/") factor | name | "(" sum ")")*
// factor     = ("+" | "-")* (number | name | "(" sum ")")
import { LIMITS } from "../../../base/limits.js";
import { Rational } from "../../../base/rational.js";
import { quote } from "../../../base/refusal.js";
import { parseFraction } from "../fraction.js";
import { constantForm, isConstant, mapped, sumOf, type Linear } from "./linear.js";
import type { Passage, Span } from "./passage.js";
import type { Scope } from "./scope.js";
import { ALTERNATIVES, nameAt, nameInText, ONE_EACH, tokensOf, type Relation, type Token } from "./tokens.js";

/** One comparison of a chain, and its own part of the text. */
export interface Link {
  readonly left: Linear;
  readonly relation: Relation;
  readonly right: Linear;
  readonly text: string;
}

const TOO_LARGE = 10n ** BigInt(LIMITS.expressionDigits);
const TOO_LONG = `a number here has more digits than the limit of ${LIMITS.expressionDigits}`;

const JOINED = 'join the comparisons of an event with "and", on one line';
const NO_OR =
  'an event cannot hold "or"; bound the chance of its opposite, in which "and" joins the comparisons';

const fits = ({ numerator, denominator }: Rational): boolean =>
  -TOO_LARGE < numerator && numerator < TOO_LARGE && denominator < TOO_LARGE;

const isRelation = (kind: Token["kind"]): kind is Relation => kind === "<=" || kind === ">=" || kind === "=";

const negated = (form: Linear): Linear => mapped(form, (x) => x.negated);

/** Reads a text by recursive descent, and works out its linear forms exactly on the way. */
class Parser {
  private readonly tokens: readonly Token[];
  private position = 0;
  private depth = 0;

  constructor(
    private readonly passage: Passage,
    private readonly scope: Scope,
    private readonly isEvent = false,
  ) {
    this.tokens = tokensOf(passage);
  }

  expression(): Linear {
    const form = this.sum();
    if (isRelation(this.peek().kind)) this.refuse(this.peek(), "expected an expression, not a comparison");
    this.finish();
    return form;
  }

  constraint(): Link[] {
    const links: Link[] = [];
    let first = this.peek();
    let left = this.sum();
    for (let { kind } = this.peek(); isRelation(kind); { kind } = this.peek()) {
      this.position++;
      const next = this.peek();
      const right = this.sum();
      links.push({ left, relation: kind, right, text: this.passage.at(this.since(first)) });
      [first, left] = [next, right];
    }
    const goesOn = this.isEvent && this.peek().kind === "and";
    if (!goesOn) this.finish();
    if (links.length === 0) this.refuse(this.peek(), "expected <=, >= or =, and the other side");
    if (goesOn) this.position++;
    return goesOn ? [...links, ...this.constraint()] : links;
  }

  private peek(): Token {
    return this.tokens[this.position];
  }

  private isAtSign(): boolean {
    return this.peek().kind === "+" || this.peek().kind === "-";
  }

  private since({ start }: Span): Span {
    return { start, end: this.tokens[this.position - 1].end };
  }

  private refuse(span: Span, cause: string): never {
    return this.passage.refuseAt(span, cause);
  }

  /** Refuses the next token. If it is a fault, it has a better cause of its own. */
  private unexpected(cause: string): never {
    const token = this.peek();
    const isFault = token.kind === "fault" || (token.kind === "and" && !this.isEvent);
    const own = this.isEvent
      ? token.value.replace(ONE_EACH, JOINED).replace(ALTERNATIVES, NO_OR)
      : token.value;
    return this.refuse(token, isFault ? own : cause);
  }

  private finish(): void {
    if (this.peek().kind !== "end") this.unexpected("this bracket was never opened");
  }

  private kept(x: Rational, span: Span): Rational {
    if (fits(x)) return x;
    const reduced = Rational.reduced(x.numerator, x.denominator);
    return fits(reduced) ? reduced : this.refuse(span, TOO_LONG);
  }

  private sum(): Linear {
    const first = this.peek();
    const parts = [this.product()];
    // A factor takes the sign before it.
    while (this.isAtSign()) parts.push(this.product());
    const span = this.since(first);
    return parts.length === 1 ? parts[0] : sumOf(parts, (x) => this.kept(x, span));
  }

  private product(): Linear {
    const first = this.tokens[this.position + Number(this.isAtSign())];
    let form = this.factor();
    let multiple = Rational.ONE;
    let afterDivisor = false;
    for (;;) {
      const { kind } = this.peek();
      if (kind === "number") this.unexpected("expected a sign such as + or * before this number");
      const isImplied = kind === "name" || kind === "quoted" || kind === "(";
      if (!isImplied && kind !== "*" && kind !== "/") break;
      const before = this.tokens.slice(Math.max(0, this.position - 3), this.position).map((t) => t.kind);
      if (!isImplied) this.position++;
      const start = this.peek();
      const factor = this.factor();
      const span = this.since(start);
      if (kind === "/") {
        if (!isConstant(factor)) this.refuse(span, "dividing by an item's value is not linear");
        if (factor.constant.sign === 0) this.refuse(span, "this divides by zero");
        multiple = multiple.over(factor.constant);
      } else if (isConstant(factor)) {
        // In `1/2 rho` the fraction is one number. In `tea/2 rho` nobody can tell.
        if (isImplied && afterDivisor && before.join("") !== "number/number")
          this.refuse(span, "this could multiply or divide; add brackets or *");
        multiple = multiple.times(factor.constant);
      } else {
        if (!isConstant(form)) {
          const hint = isImplied ? "; a sign may be missing, or the quotes around a name with a space" : "";
          this.refuse(this.since(first), `a product of items' values is not linear${hint}`);
        }
        [form, multiple] = [factor, multiple.times(form.constant)];
      }
      multiple = this.kept(multiple, span);
      afterDivisor = kind === "/";
    }
    const span = this.since(first);
    return multiple === Rational.ONE ? form : mapped(form, (x) => this.kept(x.times(multiple), span));
  }

  private factor(): Linear {
    let isNegative = false;
    for (; this.isAtSign(); this.position++) if (this.peek().kind === "-") isNegative = !isNegative;
    const form = this.operand();
    return isNegative ? negated(form) : form;
  }

  private operand(): Linear {
    const token = this.peek();
    const { kind, start, end } = token;
    if (kind === "(") return this.bracket();
    const name = kind === "quoted" ? undefined : this.scope.unquotedAt(this.passage.text, start, end);
    if (name !== undefined) {
      this.refuse(
        { start, end: start + name.length },
        `write this item's name in quotes, as ${nameInText(name)}; if it is not meant, put ${quote(this.passage.at(token))} in brackets`,
      );
    }
    if (kind !== "number" && kind !== "name" && kind !== "quoted")
      this.unexpected("expected a number, a name or a bracket");
    this.position++;
    if (kind === "number") return constantForm(this.number(token));
    return this.scope.meaningOf(token.value) ?? this.passage.refuseName(token, this.scope);
  }

  private number(token: Token): Rational {
    const exponent = token.value.search(/e/i);
    const name = exponent < 0 ? undefined : nameAt(this.passage.text, token.start + exponent);
    if (name !== undefined && this.scope.has(name))
      this.refuse(token, `this could be one number, or hold the name ${quote(name)}; add * or write it out`);
    return this.kept(
      parseFraction(token.value, () => this.refuse(token, TOO_LONG)),
      token,
    );
  }

  private bracket(): Linear {
    const open = this.tokens[this.position++];
    if (++this.depth > LIMITS.expressionDepth)
      this.refuse(open, `brackets are nested deeper than the limit of ${LIMITS.expressionDepth} levels`);
    const form = this.sum();
    if (this.peek().kind === "end") this.refuse(open, "this bracket is never closed");
    if (this.peek().kind !== ")") this.unexpected("expected ), since a comparison cannot stand in brackets");
    this.position++;
    this.depth--;
    return form;
  }
}

/** The linear form that a text such as `(a + b)/2` stands for. */
export const parseExpression = (passage: Passage, scope: Scope): Linear =>
  new Parser(passage, scope).expression();

/** The comparisons of a text such as `1 <= a <= 2 b`, from left to right. */
export const parseConstraint = (passage: Passage, scope: Scope): Link[] =>
  new Parser(passage, scope).constraint();

/** The comparisons of a text such as `1 <= a <= 2 and b >= 3`, all of which hold in the event. */
export const parseEvent = (passage: Passage, scope: Scope): Link[] =>
  new Parser(passage, scope, true).constraint();
