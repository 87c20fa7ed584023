import { LIMITS } from "../../base/limits.js";
import type { Rational } from "../../base/rational.js";
import { quote, refuse } from "../../base/refusal.js";
import type { Row } from "../geometry/piece.js";
import { difference, isConstant, termsOf } from "./expressions/linear.js";
import { parseConstraint, type Link } from "./expressions/parser.js";
import { Passage } from "./expressions/passage.js";
import { canonical, Scope } from "./expressions/scope.js";
import { exactOf, scaledRow } from "./fraction.js";
import { itemNames, type Problem } from "./problem.js";

/** What the names in a checked problem's expressions stand for. `Text` words the refusals. */
export function scopeOf(problem: Problem, path: string, Text = Passage): Scope {
  const items = itemNames(problem);
  if (items.length > LIMITS.lpItems)
    refuse(path, `${items.length} items are more than the limit of ${LIMITS.lpItems} for expressions`);
  const written = Object.entries(problem.parameters ?? {});
  const values = new Map(written.map(([name, x]) => [canonical(name), exactOf(x, `parameters.${name}`)]));
  const get = (name: string) => values.get(canonical(name));
  return new Scope(items, { names: written.map(([name]) => name), get }, Text);
}

/** The comparisons of a constraint, which must be about some item. */
function linksOf(text: string, scope: Scope, path: string): Link[] {
  const links = parseConstraint(scope.passageAt(text, path), scope);
  if (links.every(({ left, right }) => isConstant(left) && isConstant(right)))
    refuse(path, `${quote(text)} names no item`);
  return links;
}

/** `Σ terms ≤ bound`, or equal to it, as written. */
interface Comparison {
  readonly terms: readonly (readonly [item: number, factor: Rational])[];
  readonly bound: Rational;
  readonly equality: boolean;
  readonly label: string;
  readonly path: string;
}

/** Spells out constraints as rows: one for each comparison, in the order written. Certificates rely on that order. */
export class ConstraintRows {
  /** The paths of the constraints whose numbers had to be rounded. */
  readonly rounded = new Set<string>();
  private scope?: Scope;
  private coefficients = 0;

  constructor(
    private readonly problem: Problem,
    private readonly Text = Passage,
  ) {}

  of(constraints: readonly string[], setPath: string): Row[] {
    const scope = (this.scope ??= scopeOf(this.problem, setPath, this.Text));
    // All are counted before any is rounded, so that too many are refused at once.
    const comparisons = constraints.flatMap((text, i) => {
      const path = `${setPath}.constraints.${i}`;
      const links = linksOf(text, scope, path);
      return links.map((link) => ({
        ...this.counted(link, scope.items.length, path),
        label: links.length === 1 ? link.text : `${link.text} (in ${text.trim()})`,
      }));
    });
    return comparisons.map((comparison) => this.rowOf(comparison));
  }

  private counted({ left, relation, right }: Link, items: number, path: string): Omit<Comparison, "label"> {
    const excess = relation === ">=" ? difference(right, left) : difference(left, right);
    const terms = termsOf(excess, items);
    this.coefficients += terms.length + 1;
    if (this.coefficients > LIMITS.coefficients)
      refuse(path, `the constraints hold more numbers than the limit of ${LIMITS.coefficients}`);
    return { terms, bound: excess.constant.negated, equality: relation === "=", path };
  }

  private rowOf({ terms, bound, equality, label, path }: Comparison): Row {
    const exact = [bound, ...terms.map(([, a]) => a)];
    const { values, isExact, scale = 1 } = scaledRow(exact, (cause) => refuse(path, cause));
    if (!isExact) this.rounded.add(path);
    return {
      terms: terms.map(([j], k) => [j, values[k + 1]] as const).filter(([, a]) => a !== 0),
      bound: values[0],
      equality,
      ...(scale !== 1 && { scale }),
      label,
      path,
    };
  }
}
