import { goalOf } from "../game/game.js";
import { objectiveOf, type Objective, type Problem } from "../problem/problem.js";
import type { Bracket, GuaranteedMenu, Result } from "../solve/result.js";
import { roundUp } from "./numbers.js";
import { atLeast, atMost, counted } from "./words.js";

/** How the seller fares with one buyer. At a given price it is monotone in the buyer's total value. */
export interface Outcome {
  readonly title: string;
  readonly label: string;
  readonly rising: boolean;
  readonly value: (price: number, total: number) => number;
  /** The total at which `value` is `level`. */
  readonly total: (price: number, level: number) => number;
}

const SHARE_PAID: Outcome = {
  title: "Ratio earned",
  label: "Ratio earned: price over total value",
  rising: false,
  value: (price, total) => (total > 0 ? price / total : 0),
  total: (price, level) => price / level,
};

interface Wording {
  /** The optimum, the figure itself, and that with its article. */
  readonly label: string;
  readonly measure: string;
  readonly noun: string;
  readonly meaning: string;
  /** The answer in one sentence, from its bounds. */
  readonly verdict: (lower: string, upper: string) => string;
  /** What a menu with this guarantee does, as the rest of a sentence. */
  readonly assures: (guarantee: string) => string;
  readonly outcome: Outcome;
}

const WORDINGS: Record<Objective, Wording> = {
  ratio: {
    label: "Optimal ratio",
    measure: "Worst-case ratio",
    noun: "a ratio",
    meaning: "The largest share of the buyer's total value that any menu can guarantee.",
    verdict: (lower, upper) =>
      Number(upper) === 0
        ? "No mechanism can guarantee a positive share of the buyer's total value."
        : `The seller can guarantee a share of ${lower} of every buyer's total value, and no mechanism guarantees more than ${upper}.`,
    assures: (x) => `guarantees a share of at least ${x} of the total value of every buyer in the set`,
    outcome: SHARE_PAID,
  },
  regret: {
    label: "Least regret",
    measure: "Worst-case regret",
    noun: "a regret",
    meaning: "The smallest worst-case shortfall of the payment from the buyer's total value.",
    verdict: (lower, upper) =>
      `The seller can hold the regret to ${upper} with every buyer, and no mechanism holds it below ${lower}.`,
    assures: (x) => `holds the regret to at most ${x} with every buyer in the set`,
    outcome: {
      title: "Regret",
      label: "Regret: total value less price",
      rising: true,
      value: (price, total) => total - price,
      total: (price, level) => price + level,
    },
  },
  "worst-revenue": {
    label: "Best revenue",
    measure: "Worst-case expected revenue",
    noun: "a revenue",
    meaning: "The largest expected revenue that any menu can guarantee, given the mean.",
    verdict: (lower, upper) =>
      `The seller can guarantee an expected revenue of ${lower} under every distribution with this mean, and no mechanism guarantees more than ${upper}.`,
    assures: (x) => `guarantees an expected revenue of at least ${x} under every distribution with this mean`,
    outcome: SHARE_PAID,
  },
  "expected-revenue": {
    label: "Best revenue",
    measure: "Expected revenue",
    noun: "a revenue",
    meaning: "The largest expected revenue of any menu, under the given probabilities.",
    verdict: (lower, upper) =>
      `The seller can earn an expected revenue of ${lower}, and no mechanism earns more than ${upper}.`,
    assures: (x) => `earns an expected revenue of at least ${x}`,
    outcome: SHARE_PAID,
  },
};

export const outcomeOf = (objective?: Objective): Outcome => WORDINGS[objectiveOf({ objective })].outcome;

/** The words and the direction of rounding for a problem's objective. */
export interface Words extends Wording {
  readonly minimized: boolean;
  /** A guarantee, rounded to the side on which it still holds; the same after `at least`; and after its noun too. */
  readonly promise: (guarantee: number) => string;
  readonly bounded: (guarantee: number) => string;
  readonly claim: (guarantee: number) => string;
  /** How much better than `guarantee` a value of `best` is, at most. */
  readonly lossAtMost: (guarantee: number, best: Bracket) => string;
}

/** `a − b`, moved past the subtraction's own rounding: up for a `side` of 1, down for −1. Never negative. */
export function excess(a: number, b: number, side: 1 | -1): number {
  return Math.max(0, (a - b) * (1 + side * Number.EPSILON));
}

export function wordsFor(problem: Problem): Words {
  const [wording, minimized] = [WORDINGS[objectiveOf(problem)], goalOf(problem).sense < 0];
  const promise = minimized ? atMost : atLeast;
  const bounded = (guarantee: number) => `at ${minimized ? "most" : "least"} ${promise(guarantee)}`;
  return {
    ...wording,
    minimized,
    promise,
    bounded,
    claim: (guarantee) => `${wording.noun} of ${bounded(guarantee)}`,
    lossAtMost: (guarantee, { lower, upper }) =>
      roundUp(minimized ? excess(guarantee, lower, 1) : excess(upper, guarantee, 1), 3),
  };
}

export const verdict = ({ problem, optimum }: Result): string =>
  wordsFor(problem).verdict(atLeast(optimum.lower), atMost(optimum.upper));

/** The finite menu's own guarantee in one sentence. */
export function menuVerdict(problem: Problem, { options, guarantee }: GuaranteedMenu): string {
  const words = wordsFor(problem);
  return `This menu of ${counted(options.length, "option")} ${words.assures(words.promise(guarantee))}.`;
}
