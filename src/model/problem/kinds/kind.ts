import type { Rational } from "../../../base/rational.js";
import type { Vector } from "../../../base/vector.js";
import type { Terms } from "../expressions/linear.js";
import type { Scope } from "../expressions/scope.js";
import type { Belief, KindName } from "../problem.js";

/** The expression `terms·v + constant`, as it was written. */
export interface Expression {
  readonly text: string;
  readonly terms: Terms;
  readonly constant: Rational;
  readonly around?: Rational;
  /** The ends of an event, on `terms·v`. */
  readonly least?: Rational;
  readonly most?: Rational;
}

/** What a belief is about: in words, and the expressions on which that depends. */
export interface Subject {
  readonly subject: string;
  readonly expressions: readonly Expression[];
}

/** A belief in exact numbers. */
export interface Claim extends Subject {
  readonly kind: KindName;
  readonly path: string;
  readonly lower?: Rational;
  readonly upper?: Rational;
}

/** An expression `weights·v` on which `g` depends. */
export interface Argument {
  readonly weights: Vector;
  /** Of a spread or a product, and the ends of an event: values of `weights·v`. */
  readonly centre?: number;
  readonly least?: number;
  readonly most?: number;
}

/** A belief as the solvers and the checker read it: bounds on the mean of some `g(v)`. Each number stands for its decimal. */
export interface Moment extends Argument {
  readonly kind: KindName;
  /** The belief in words, such as `mean of pro + support from 5 to 6`. */
  readonly label: string;
  /** Such as `beliefs.1`. */
  readonly path: string;
  /** `equal` sets both. A spread has no `lower` of 0, which says nothing. */
  readonly lower?: number;
  readonly upper?: number;
  /** The factor by which the expression as written was multiplied. The bounds were multiplied by its kind's `power` of it. */
  readonly scale: number;
  /** The arguments of a `g` that has several. It then depends on no one expression, and its own `weights` are 0. */
  readonly joint?: readonly Argument[];
  /** For a correlation, the product of the two standard deviations, by which the bounds were multiplied too. */
  readonly per?: number;
}

export const argumentsOf = (belief: Moment): readonly Argument[] => belief.joint ?? [belief];

/** `g` on a line of buyers: where it is not smooth, and its blossom at `p` and `q` on the stretch `from`…`to` between two such places. */
export interface OnLine {
  readonly bends: Vector;
  readonly at: (stretch: Readonly<Record<"from" | "to" | "p" | "q", number>>) => number;
}

/** All that the readers and the solvers know of a kind of belief. The checker has its own rule, in `check/beliefs.ts`. */
export interface BeliefKind {
  /** Of its field, for the JSON Schema. */
  readonly description: string;
  readonly read: (written: NonNullable<Belief[KindName]>, scope: Scope, path: string) => Subject;
  /** What a bound on the mean of `g` may be. */
  readonly range: readonly [least: number, most: number];
  /** `g` is in this power of the unit of money. */
  readonly power: 0 | 1 | 2;
  /** Whether `g` is 1 in an event and else 0. A set is cut into zones where the event begins and ends. */
  readonly isEvent: boolean;
  /** Whether `g` is the distance from a centre, to that power: convex, and not affine on a zone. */
  readonly isSpread: boolean;
  /** Whether `g` is the product of two expressions, each less its centre. */
  readonly isProduct: boolean;
  /** `g(v)` in floating point. On a zone's border, `inEvent` says which zone is meant. */
  readonly at: (belief: Moment, v: Vector, inEvent?: boolean) => number;

  /** `weights·v` rises by `factor` along the line, and has the value `y` at `placeOf(y)`. */
  readonly onLine: (belief: Moment, factor: number, placeOf: (y: number) => number) => OnLine;
}
