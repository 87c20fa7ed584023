import type { ClassDemand } from "./certificate.js";
import type { FloorEvidence } from "./floor-evidence.js";
import type { StatedPrice } from "./random-prices.js";

/** The classes of simple mechanisms whose best members can be compared with the optimum, in the order shown. */
export const CLASSES = ["separable", "bundle", "partition", "additive"] as const;

/** A class of simple mechanisms. */
export type ClassName = (typeof CLASSES)[number];

/** The classes that are compared unless others are asked for. */
export const DEFAULT_CLASSES: readonly ClassName[] = ["separable", "bundle"];

/** What reports call the best member of each class, and what the members are. */
export const CLASS_WORDS: Record<ClassName, { readonly title: string; readonly meaning: string }> = {
  separable: { title: "Best separable", meaning: "a random price for each item" },
  bundle: { title: "Best bundle", meaning: "a random price for all items together" },
  partition: { title: "Best partition", meaning: "a random price for each part of one partition" },
  additive: { title: "Best additive", meaning: "a random price for each of any bundles" },
};

/** Two proved bounds on the best that a class can guarantee, in the problem's objective, and the member that was found. */
export interface ClassBracket {
  readonly lower: number;
  readonly upper: number;
  /** It attains the seller's end: `lower`, or for regret `upper`. */
  readonly randomPrices: readonly StatedPrice[];
  readonly evidence: {
    /** For what the member guarantees. Without it, that is what selling nothing does. */
    readonly floor?: FloorEvidence;
    /** Each family of the class is held down by the best of these, or else by nature's bound on the optimum. */
    readonly demands: readonly ClassDemand[];
  };
}

/** The classes that were compared. */
export type Classes = Partial<Record<ClassName, ClassBracket>>;
