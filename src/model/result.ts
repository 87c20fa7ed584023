import type { Vector } from "../base/vector.js";
import type { LeastBenchmark, LengthLimit, Nature, PieceTotals, Seller } from "./certificate.js";
import type { Classes } from "./classes.js";
import type { Explanation } from "./explanation.js";
import type { Zoning } from "./geometry/piece.js";
import type { MenuEvidence } from "./menu/evidence.js";
import type { Menu } from "./menu/option.js";
import type { RuleOptions } from "./menu/rules.js";
import type { Format } from "./problem/format.js";
import type { Problem } from "./problem/problem.js";

/** The newest format of results. Each is written in the lowest one that holds it. */
export const RESULT_FORMAT: Format = 3;

/** Two proved bounds on one number. */
export interface Bracket {
  readonly lower: number;
  readonly upper: number;
}

/** The bracket after a round of refinement. It is a running estimate: the proof comes once, at the end. */
export interface Progress extends Bracket {
  readonly stage: "ladder" | "slab" | "grid";
  /** Knots of the ladder, options of a union's menu, or points of the grid. */
  readonly size: number;
  readonly seconds: number;
}

/** A row of a price list whose items cost less in the rows `by` together. */
export interface Undercut {
  readonly row: number;
  readonly by: Vector;
  /** What the list guarantees if a buyer may buy several rows. Absent if they make up too many bundles. */
  readonly guarantee?: number;
}

/** The restrictions that were asked of a menu, by the names of their options. */
export interface Asked extends Pick<RuleOptions, "rows" | "form"> {
  readonly options?: number;
  readonly round?: number;
  readonly roundChances?: number;
  readonly deterministic?: true;
  readonly combine?: true;
  readonly price?: readonly string[];
  readonly ending?: string;
}

/** What a menu is proved to achieve on the problem's set, in its objective. */
export interface Rating {
  readonly guarantee: number;
  /** Present unless some buyer or allowed distribution was found that holds the menu to its guarantee, within rounding. */
  readonly mayBeLoose?: true;
}

/** A finite menu with what it guarantees on the whole set, in the problem's objective. */
export interface GuaranteedMenu extends Menu, Rating {
  /** A buyer who attains the guarantee or is the limit of such buyers. Null for the revenue objectives. */
  readonly worst: Vector | null;
  /** Whether no menu under the same restrictions does better. If not, it is the best found. */
  readonly provedBest: boolean;
  /** A bound on all menus of this length, where one is known that is under the optimum. */
  readonly limit?: LengthLimit;
  /** The solver's bound on all menus under the same restrictions. `verify` cannot recheck it, nor a `provedBest` beside it. */
  readonly search?: { readonly bound: number };
  readonly undercut?: Undercut;
  /** For a price list, or rounded prices or chances: the guarantee of the best menu found without that restriction. */
  readonly unrestricted?: number;
  /** Present only when something was asked. */
  readonly asked?: Asked;
  readonly evidence: MenuEvidence;
}

/** What simple prices earn per buyer of a table, and guarantee on the problem's set, in its objective. */
export interface SimplePrices extends Rating {
  readonly revenue: number;
}

/** Whom a menu is designed for: a table's buyers, or the market that they were drawn from. */
export const FITS = ["sample", "market"] as const;

export type Fit = (typeof FITS)[number];

/** What a menu, or one row of it, brings in per buyer of a table. */
export interface Takings {
  /** What is left after costs, and the share who buy. */
  readonly revenue: number;
  readonly buying: number;
  /** Where there are costs: what is paid, before those. */
  readonly payments?: number;
}

/** A whole menu's takings. Older results lack the optional fields. */
export interface Sales extends Takings {
  /** For each option, in the menu's order. A buyer who combines rows counts in each of them. */
  readonly rows?: readonly Takings[];
  /** The takings if every value is multiplied by `scale`, which is 0.9 and then 0.8. */
  readonly lowerValues?: readonly (Takings & { readonly scale: number })[];
  /** For a list that is rated as one row a buyer: its takings if rows combined, where those are clearly other. */
  readonly ifCombined?: Takings;
}

/** An estimate's interval, at 95 %. */
export type Interval = readonly [lower: number, upper: number];

/** The buyers who take the rows `from` of the list in use and the rows `to` of the new menu. No rows mean no purchase. */
export interface Switch {
  readonly from: Vector;
  readonly to: Vector;
  readonly share: number;
  /** Their part of the whole gain. */
  readonly gain: number;
}

/** The list in use, on the same buyers. */
export interface Against extends Sales, Pick<Menu, "options" | "combine"> {
  /** How much more the new menu earns per buyer here. */
  readonly gain: number;
  /** For the gain in the market, if neither list was fitted to these buyers. One buyer gives none. */
  readonly interval?: Interval;
  /** Every buyer is in one entry, and the largest share comes first. */
  readonly switching: readonly Switch[];
}

/** Estimates by cross-validation: each buyer chose from a menu that was designed in the same way without his fold. */
export interface NewBuyers {
  readonly revenue: number;
  readonly interval: Interval;
  readonly folds: number;
  /** The gain over the list in use. */
  readonly against?: { readonly gain: number; readonly interval: Interval };
}

/** How a menu does on a table's buyers. Averages are by weight and over all of them, those left out of the set too. */
export interface Sample extends Sales {
  /** The rows read, and where they have weights, the total of those. */
  readonly buyers: number;
  readonly weight?: number;
  /** The buyers for whom the guarantees do not speak, counted from 0 in the order read. */
  readonly leftOut: Vector;
  /** Present if the menu was designed from these buyers, so that its figures on them flatter it. */
  readonly fit?: Fit;
  /** Present under the options `validate` and `against`. */
  readonly newBuyers?: NewBuyers;
  readonly against?: Against;
  /** An estimate, by leaving one buyer out at a time: the chance that a new buyer falls outside the set. */
  readonly outside: number;
  /** Where that estimate rests on a random part of the buyers: how many. */
  readonly outsideFrom?: number;
  /** The one price for all items, and the price of each item, that earn most here. */
  readonly bundle: SimplePrices & { readonly price: number; readonly items?: Vector };
  readonly separate: SimplePrices & { readonly prices: Vector };
  /** The buyers who bind the menu's guarantee, counted as in `leftOut`. */
  readonly binding: Vector;
}

/** A simple mechanism on this set. */
export interface Mechanism {
  /** A bound on its worst case on the set, in the problem's objective: for regret an upper one. */
  readonly guarantee: number;
  /** Whether the guarantee is that worst case itself, to 1e-7. It is not when time ran out. */
  readonly exact: boolean;
  /** For one that a search found, not the paper's formula: whether none of its kind does better. */
  readonly provedBest?: boolean;
}

/** The paper's mechanisms. Where its model does not hold, the best `separable` and `bundle` that were found. */
export interface Mechanisms {
  /** `ceiling`, where present, is an upper bound on the ratio of any separable mechanism whatever. */
  readonly separable?: Mechanism & { readonly ceiling?: number };
  readonly decomposed?: Mechanism;
  /** `items`, where present, are all that the bundle holds: at most one of each group, and perhaps not all that are at times under their cost. */
  readonly bundle?: Mechanism & { readonly items?: Vector };
  readonly partition?: Mechanism & {
    readonly bundles: readonly Vector[];
    readonly search: "exhaustive" | "heuristic";
  };
}

/** What reports call each kind of mechanism, and what the paper's formula for it sells. They are shown in this order. */
export const MECHANISM_WORDS: Record<keyof Mechanisms, { readonly title: string; readonly meaning: string }> =
  {
    separable: { title: "Separable", meaning: "a random price per item" },
    decomposed: { title: "Decomposed", meaning: "each item priced as if it were alone" },
    bundle: { title: "Grand bundle", meaning: "a random price for all items together" },
    partition: { title: "Partition", meaning: "a random price per bundle" },
  };

export const MECHANISMS = Object.keys(MECHANISM_WORDS) as readonly (keyof Mechanisms)[];

/** Which of the paper's theorems settles the set. */
export interface Structure {
  /** `none`: the conditions were checked and fail. `unchecked`: another objective, or no time was left. */
  readonly kind: "box" | "partition" | "path" | "scaled" | "origin" | "none" | "unchecked";
  /** Such as `Theorem 3.9`. */
  readonly theorem: string | null;
  /** One sentence for the reader. */
  readonly reason: string;
  /** The optimum by the theorem's closed form, in floating point. */
  readonly value?: number;
  readonly bundles?: readonly Vector[];
  readonly rho?: Vector;
  /** By how much the optimum exceeds the best analytic mechanism's guarantee. */
  readonly advantage?: Bracket;
}

/** An estimate, not a bound: how fast the optimum improves as one bound of the set is tightened. */
export interface ShadowPrice {
  /** Such as `upper bound of storage`. */
  readonly label: string;
  /** The bound's place in the problem, such as `set.upper.1`. */
  readonly path: string;
  /** The improvement per unit of the bound. For an equality, per unit by which it is lowered. */
  readonly rate: number;
}

/** Estimates, not bounds, about a belief or an item's known mean. */
export interface BeliefFigures {
  readonly label: string;
  /** Such as `beliefs.1` or `mean.0`. */
  readonly path: string;
  /** The mean, deviation, variance or chance that it bounds, under nature's distribution. */
  readonly value: number;
  /** How fast the optimum improves as the bound that `binds` is tightened, per unit of the belief as written. */
  readonly worth?: number;
  readonly binds?: "lower" | "upper";
}

/** Nature's distribution for a reader, in floating point. The proof is in `nature`. */
export interface WorstCase {
  /** A row with `totals` is a summary: the mean of several buyers, whose total values lie in that range. */
  readonly buyers: readonly { readonly chance: number; readonly values: Vector; readonly totals?: Bracket }[];
  readonly beliefs: readonly BeliefFigures[];
}

/**
 * Why the work on a bracket ended: it met the tolerance, time ran out, the caller stopped it, the next program would have
 * been too large, a back end failed, or the methods had no more to gain.
 */
export const STOPS = ["closed", "time-limit", "aborted", "too-large", "numerical", "stalled"] as const;

/** Why the work on a bracket ended. */
export type Stopped = (typeof STOPS)[number];

/** Everything that a solve found, as it is saved in a result file. */
export interface Result {
  readonly format: Format;
  readonly problem: Problem;
  readonly method: "auto" | "grid" | "analytic";
  /** `open`: the tolerance was not reached. The bounds hold all the same. */
  readonly status: "optimal" | "open";
  /** Why the work on the bracket ended, and the reductions and methods that ran, in order. Older results lack both. */
  readonly stopped?: Stopped;
  readonly plan?: readonly string[];
  /** The width aimed at, in the unit of `optimum`. */
  readonly tolerance: number;
  /** The tolerance as it was asked for, which for money is a share of the answer. Older results lack it. */
  readonly relativeTolerance?: number;
  readonly optimum: Bracket;
  /** Null where the bound on that side is the trivial one, or is a closed form for too many items to list. */
  readonly seller: Seller | null;
  readonly nature: Nature | null;
  /** Where the set is cut into the zones that the certificates number, if that is not as by default. */
  readonly zoning?: Zoning;
  /** Where `nature` is null: a strategy that bounds nothing, but shows that she has one. */
  readonly anyNature?: Nature;
  /** The evidence for the totals in each convex piece of the set. A finite set has none. */
  readonly totals: readonly PieceTotals[];
  /** For a ratio with costs, groups or beliefs: the evidence for the least expected benchmark. */
  readonly leastBenchmark?: LeastBenchmark;
  /** Null in the result of `bound`, and for closed forms on too many items to list. */
  readonly menu: GuaranteedMenu | null;
  /** `value` bounds the optimum from nature's side; `guarantee` is what the grid's menu earns on the whole set. */
  readonly grid: (Rating & { readonly points: number; readonly value: number }) | null;
  /**
   * Where the grid LP or its menu's rating did not finish: a bracket on that LP's value. Nature's end is proved, and
   * bounds the optimum too. The seller's end is an estimate.
   */
  readonly gridSoFar?: Bracket & { readonly points: number };
  readonly mechanisms: Mechanisms;
  /** The best of each class of simple mechanisms that was compared. Older results lack it. */
  readonly classes?: Classes;
  readonly structure: Structure;
  /** Present if the option `explain` was given. */
  readonly explanation?: Explanation;
  /** For a union: what can be guaranteed on its convex hull, and what knowing the gaps adds to that. */
  readonly hull?: { readonly optimum: Bracket; readonly worthOfGaps: Bracket };
  readonly shadowPrices?: readonly ShadowPrice[];
  /** Under a known mean or beliefs. */
  readonly worstCase?: WorstCase;
  /** These menus are rated before their rounding to seven digits. */
  readonly tradeOff?: readonly (Rating & {
    readonly options: number;
    readonly provedBest: boolean;
    /** As `bound` in the menu's `limit`. */
    readonly bound?: number;
    readonly search?: GuaranteedMenu["search"];
  })[];
  /** Present if the option `buyers` was given. */
  readonly sample?: Sample;
  /** The bracket round by round. It holds no times, so that a finished solve always gives the same file. */
  readonly history: readonly Omit<Progress, "seconds">[];
  /** What the reader should know, in sentences: why it is open, what was skipped. */
  readonly notes: readonly string[];
}

/** What `designMenu` finds. The menu is null only for closed forms on too many items to list. */
export type DesignedMenu = Pick<Result, "menu" | "tradeOff" | "sample" | "notes">;

/** What `compare` finds. */
export type Compared = Pick<Result, "mechanisms" | "classes" | "notes">;

/** How a menu does on a problem's set. */
export interface Evaluation extends Rating {
  /** Around the true guarantee. One end is `guarantee`, and the other comes from the worst case that was found. */
  readonly bracket: Bracket;
  /** A buyer who attains the guarantee, or is the limit of such buyers. Null for the revenue objectives. */
  readonly worst: Vector | null;
  /** What that buyer takes, as an index into the menu; null for nothing. */
  readonly worstOption: number | null;
  /** Under `combine`: all the options that he buys. `worstOption` is the first of them. */
  readonly worstRows?: Vector;
  /** The options that nobody in the set picks. */
  readonly unused: Vector;
  /** Present if the figures are for buyers who may buy several rows. */
  readonly combine?: true;
  readonly undercut?: Undercut;
  readonly optimum: Bracket;
  /** How much better the optimum is. */
  readonly distance: Bracket;
  /** Present if the option `buyers` was given. */
  readonly sample?: Sample;
  /** What the reader should know, in sentences. */
  readonly notes: readonly string[];
}

/** The outcome of rechecking a result. */
export interface Verification {
  readonly valid: boolean;
  /** One entry per claim, with the reason where it fails. */
  readonly checks: readonly { readonly claim: string; readonly holds: boolean; readonly reason: string }[];
  /** Paths such as `optimum.lower`. Each number of the result lies under a path of one of the two lists. */
  readonly checked: readonly string[];
  readonly unchecked: readonly string[];
}
