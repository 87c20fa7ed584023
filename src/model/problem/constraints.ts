import { LIMITS } from "../../base/limits.js";
import type { Rational } from "../../base/rational.js";
import { quote, refuse } from "../../base/words.js";
import type { Row } from "../geometry/piece.js";
import { difference, isConstant, termsOf } from "./expressions/linear.js";
import { parseConstraint, type Link } from "./expressions/parser.js";
import { Passage } from "./expressions/passage.js";
import { Scope, TOTAL_NAME, type Constants } from "./expressions/scope.js";
import { tokensOf } from "./expressions/tokens.js";
import { Parameters } from "./parameters.js";
import { itemNames, leavesOf, type Problem } from "./problem.js";
import { pathsInWords, Rounding } from "./rounding.js";

/** A text of a problem, which is refused under its path. */
export const passageAt = (text: string, path: string): Passage =>
  new Passage(text, (cause) => refuse(path, cause));

/** What the names in a problem's expressions stand for. */
export function scopeOf(problem: Problem, path: string): Scope {
  const items = itemNames(problem);
  if (items.length > LIMITS.lpItems)
    refuse(path, `${items.length} items are more than the limit of ${LIMITS.lpItems} for expressions`);
  return new Scope(items, new Parameters(problem.parameters));
}

/** The names in a text that can only be items, with repeats. */
export function itemsNamedIn(passage: Passage, parameters: Pick<Constants, "has">): string[] {
  return tokensOf(passage).flatMap((token) => {
    const { kind, value } = token;
    if (kind === "fault") passage.refuseAt(token, value);
    const isName = kind === "quoted" || (kind === "name" && value !== TOTAL_NAME);
    return isName && !parameters.has(value) ? [value] : [];
  });
}

/** The comparisons of a constraint, which must be about some item. */
export function linksOf(text: string, scope: Scope, path: string): Link[] {
  const links = parseConstraint(passageAt(text, path), scope);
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
  private readonly rounding = new Rounding<string>(refuse);
  private scope?: Scope;
  private coefficients = 0;

  constructor(private readonly problem: Problem) {}

  of(constraints: readonly string[], setPath: string): Row[] {
    const scope = (this.scope ??= scopeOf(this.problem, setPath));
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

  /** What was rounded so far. Scaling needs no note: nothing is reported in the units of a scaled row. */
  notes(): string[] {
    return this.rounding.roundedNotes((paths) => pathsInWords([...new Set(paths)]), "in");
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
    const { values, scale } = this.rounding.scaledRow(exact, path);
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

/** Reads every constraint of a problem whose items are settled, and tells what had to be rounded. */
export function notesOnConstraints(problem: Problem): string[] {
  const rows = new ConstraintRows(problem);
  for (const { set, path } of leavesOf(problem.set))
    if (set.type === "constraints") rows.of(set.constraints, path);
  return rows.notes();
}
