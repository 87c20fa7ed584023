import { LIMITS } from "../../base/limits.js";
import { Rational } from "../../base/rational.js";
import { quote, refuse } from "../../base/words.js";
import { ExplainedPassage } from "./expressions/advice.js";
import { parseExpression } from "./expressions/parser.js";
import { canonical, Scope, TOTAL_NAME, type Constants } from "./expressions/scope.js";
import { isPlainName } from "./expressions/tokens.js";
import { exactForm, parseFraction } from "./fraction.js";
import type { Exact } from "./problem.js";

const PART = String.raw`\s*[+−-]?(\d+(\.\d*)?|\.\d+)([eE][+−-]?\d{1,3})?\s*`;

/** What `parseFraction` takes, for JSON Schema. */
export const FRACTION_PATTERN = `^${PART}(/${PART})?$`;

const FRACTION = new RegExp(FRACTION_PATTERN);
/** What a spreadsheet makes of a fraction. As arithmetic it would pass for some other number. */
const DATE = /^\s*\d+([/-])\d+\1\d+\s*$/;

function checkName(name: string): void {
  if (name === TOTAL_NAME) refuse(`parameters.${name}`, `"${name}" is the sum of the items, not a parameter`);
  if (!isPlainName(name) || name === "__proto__") {
    refuse(
      "parameters",
      `${quote(name)} cannot name a parameter; use a letter, and then letters, digits or _`,
    );
  }
}

/** A problem's parameters, each worked out exactly when it is first needed. One may use others. */
export class Parameters implements Constants {
  readonly names: readonly string[];
  private readonly written = new Map<string, readonly [name: string, value: Exact]>();
  private readonly values = new Map<string, Rational>();
  private readonly pending: string[] = [];
  private readonly scope = new Scope([], this);

  constructor(written: Readonly<Record<string, Exact>> = {}) {
    this.names = Object.keys(written);
    if (this.names.length > LIMITS.parameters)
      refuse("parameters", `${this.names.length} parameters are more than the limit of ${LIMITS.parameters}`);
    for (const name of this.names) {
      checkName(name);
      if (this.has(name)) refuse(`parameters.${name}`, "two parameters have this name");
      this.written.set(canonical(name), [name, written[name]]);
    }
  }

  has(name: string): boolean {
    return this.written.has(canonical(name));
  }

  get(asked: string): Rational | undefined {
    const entry = this.written.get(canonical(asked));
    return entry && this.workedOut(...entry);
  }

  /** A number, or the value of a text made of numbers and parameters. */
  read(numeral: Exact, path: string): Rational {
    if (typeof numeral === "number") return Rational.of(numeral);
    if (FRACTION.test(numeral.slice(0, LIMITS.expressionLength)))
      return parseFraction(numeral, (cause) => refuse(path, cause));
    const passage = new ExplainedPassage(numeral, (cause) =>
      refuse(path, `${quote(numeral)} is not a number such as 2, 0.5 or 1/3; ${cause}`),
    );
    if (DATE.test(numeral)) passage.refuse("it looks like a date");
    return parseExpression(passage, this.scope).constant;
  }

  /** Every value, as a checked problem holds it. */
  plain(): Record<string, Exact> {
    return Object.fromEntries(
      [...this.written.values()].map(([name, value]) => [
        name,
        exactForm(this.workedOut(name, value), `parameters.${name}`),
      ]),
    );
  }

  private workedOut(name: string, numeral: Exact): Rational {
    const known = this.values.get(name);
    if (known) return known;
    const { pending } = this;
    const path = `parameters.${name}`;
    if (pending.includes(name))
      refuse(path, `it depends on itself: ${[...pending.slice(pending.indexOf(name)), name].join(" → ")}`);
    if (pending.push(name) > LIMITS.expressionDepth)
      refuse(path, `parameters use one another deeper than the limit of ${LIMITS.expressionDepth} levels`);
    const value = this.read(numeral, path);
    pending.pop();
    this.values.set(name, value);
    return value;
  }
}
