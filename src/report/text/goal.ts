import { itemNames, type Objective, type Problem } from "../../problem/problem.js";
import type { Bracket } from "../../solve/result.js";
import { digitsFor, formatBracket, roundUp } from "../numbers.js";
import { some, wrap } from "./layout.js";
import { atLeast, atMost, counted, shorten } from "../words.js";

const GOALS: Record<Objective, { label: string; meaning: string }> = {
  ratio: {
    label: "Optimal ratio",
    meaning: "The largest share of the buyer's total value that any menu can guarantee.",
  },
  regret: {
    label: "Least regret",
    meaning: "The smallest worst-case shortfall of the payment from the buyer's total value.",
  },
  "worst-revenue": {
    label: "Best revenue",
    meaning: "The largest expected revenue that any menu can guarantee, given the mean.",
  },
  "expected-revenue": {
    label: "Best revenue",
    meaning: "The largest expected revenue of any menu, under the given probabilities.",
  },
};

/** The words and the direction of rounding for a problem's objective. */
export interface Goal {
  readonly label: string;
  readonly meaning: string;
  readonly minimized: boolean;
  /** A guarantee, rounded to the side on which it still holds. */
  readonly promise: (guarantee: number) => string;
  /** The same with its noun: `a ratio of at least 0.5`. */
  readonly claim: (guarantee: number) => string;
  /** How much better than `guarantee` a value of `best` is, at most. */
  readonly lossAtMost: (guarantee: number, best: Bracket) => string;
}

/** `a − b`, moved past the subtraction's own rounding: up for a `side` of 1, down for −1. Never negative. */
export function excess(a: number, b: number, side: 1 | -1): number {
  return Math.max(0, (a - b) * (1 + side * Number.EPSILON));
}

export function goalOf({ objective = "ratio" }: Problem): Goal {
  const minimized = objective === "regret";
  const promise = minimized ? atMost : atLeast;
  const noun = objective === "ratio" || minimized ? `a ${objective}` : "a revenue";
  return {
    ...GOALS[objective],
    minimized,
    promise,
    claim: (guarantee) => `${noun} of at ${minimized ? "most" : "least"} ${promise(guarantee)}`,
    lossAtMost: (guarantee, { lower, upper }) =>
      roundUp(minimized ? excess(guarantee, lower, 1) : excess(upper, guarantee, 1), 3),
  };
}

/** A difference between two figures, where the leading digits matter and the width does not. */
export function formatDistance(distance: Bracket): string {
  return formatBracket(distance, Math.min(digitsFor(distance), 4));
}

function setInWords({ set }: Problem): string {
  switch (set.type) {
    case "polytope":
      return `a polytope of ${counted(set.b.length + (set.equalities?.b.length ?? 0), "row")}`;
    case "partition":
    case "bundles":
      return `a set with bounds on ${counted(set.bundles.length, "bundle")}`;
    case "hull":
      return `the convex hull of ${counted(set.points.length, "point")}`;
    case "points":
      return `a list of ${counted(set.points.length, "point")}`;
    case "intersection":
    case "union":
      return `the ${set.type} of ${counted(set.sets.length, "set")}`;
    case "ellipsoid":
      return "an ellipsoid";
    case "custom":
      return "a set given by code";
    case "box":
    case "ball":
      return `a ${set.type}`;
  }
}

/** The lines that say which problem this is. */
export function heading(problem: Problem): string[] {
  const names = itemNames(problem);
  const title = [problem.name, problem.description].filter(Boolean).join(": ");
  const items = counted(names.length, "item") + (problem.items ? ` (${some(names, 6)})` : "");
  return [...(title ? wrap(shorten(title, 280)) : []), ...wrap(`${items}, valued in ${setInWords(problem)}`)];
}
