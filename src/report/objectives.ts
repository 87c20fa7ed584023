import { magnitude, type Vector } from "../base/vector.js";
import { goalOf } from "../game/game.js";
import { benchmarkOf, objectiveOf, type Objective, type Problem } from "../model/problem/problem.js";
import type { Bracket, GuaranteedMenu, Result, Sample } from "../model/result.js";
import { excess } from "../sweep/gap.js";
import { atLeast, atMost, decimalsFor, type Precision, roundUp } from "./numbers.js";
import { counted } from "./words.js";

/** How the seller fares with one buyer. At a given margin it is monotone in his benchmark. */
export interface Outcome {
  readonly title: string;
  readonly label: string;
  readonly rising: boolean;
  readonly value: (margin: number, benchmark: number) => number;
  /** The benchmark at which `value` is `level`. */
  readonly total: (margin: number, level: number) => number;
}

/** The words that costs, exclusive groups and beliefs change. */
interface Vocabulary {
  readonly revenue: "revenue" | "profit";
  readonly price: "price" | "margin";
  readonly payment: "payment" | "profit";
  /** The benchmark. */
  readonly worth: "total value" | "surplus";
  readonly hasBeliefs: boolean;
  /** Whether a ratio is over what the best mechanism for the distribution earns, and that makes a difference. */
  readonly isOverOptimal: boolean;
}

function vocabularyOf(problem: Omit<Problem, "set">): Vocabulary {
  const { costs = [], exclusive = [], beliefs = [] } = problem;
  const [hasCosts, hasBeliefs] = [costs.some((cost) => cost !== 0), beliefs.length > 0];
  return {
    revenue: hasCosts ? "profit" : "revenue",
    price: hasCosts ? "margin" : "price",
    payment: hasCosts ? "profit" : "payment",
    worth: hasCosts || exclusive.some(({ length }) => length > 1) ? "surplus" : "total value",
    hasBeliefs,
    isOverOptimal: hasBeliefs && benchmarkOf(problem) === "optimal",
  };
}

const BELIEVED = "under every distribution that meets the beliefs";
const EVERY_BUYER = "for every buyer in the set";

const sharePaid = ({ price, worth }: Vocabulary): Outcome => ({
  title: "Ratio earned",
  label: `Ratio earned: ${price} over ${worth}`,
  rising: false,
  value: (margin, benchmark) => (benchmark > 0 ? margin / benchmark : 0),
  total: (margin, level) => margin / level,
});

const surplusIn = ({ worth, revenue }: Vocabulary): string | undefined =>
  worth === "surplus"
    ? `The most that a buyer values any bundle he may get${revenue === "profit" ? ", less its cost" : ""}.`
    : undefined;

interface Wording {
  /** The optimum, the figure itself, and that with its article. */
  readonly label: string;
  readonly measure: string;
  readonly noun: string;
  readonly meaning: string;
  /** Where a guarantee holds, as the end of a sentence. */
  readonly scope: string;
  readonly isMoney: boolean;
  /** The answer in one sentence, from its bounds. */
  readonly verdict: (lower: string, upper: string) => string;
  /** What a menu with this guarantee does, as the rest of a sentence. */
  readonly assures: (guarantee: string) => string;
  readonly outcome: Outcome;
  /** What the surplus is, if the objective speaks of it; which ratio is meant, under beliefs; and the means that count. */
  readonly surplus?: string;
  readonly quotient?: string;
  readonly means?: Vector;
}

function ratio(vocabulary: Vocabulary): Wording {
  const { revenue, worth, hasBeliefs, isOverOptimal } = vocabulary;
  const expected = isOverOptimal
    ? "what the best mechanism for the distribution earns"
    : `the expected ${worth}`;
  const [whole, each, all] = hasBeliefs
    ? [expected, `${expected} ${BELIEVED}`, `${expected} ${BELIEVED}`]
    : [`the buyer's ${worth}`, `every buyer's ${worth}`, `the ${worth} of every buyer in the set`];
  return {
    label: "Optimal ratio",
    measure: !hasBeliefs
      ? "Worst-case ratio"
      : `Worst-case ratio to ${isOverOptimal ? `the best ${revenue}` : `expected ${worth}`}`,
    noun: "a ratio",
    scope: hasBeliefs ? BELIEVED : EVERY_BUYER,
    isMoney: false,
    meaning: `The largest share of ${whole} that any menu can guarantee.`,
    verdict: (lower, upper) =>
      Number(upper) === 0
        ? `No mechanism can guarantee a positive share of ${whole}.`
        : `The seller can guarantee a share of ${lower} of ${each}, and no mechanism guarantees more than ${upper}.`,
    assures: (x) => `guarantees a share of at least ${x} of ${all}`,
    outcome: sharePaid(vocabulary),
    surplus: surplusIn(vocabulary),
    quotient: hasBeliefs
      ? `Expected ${revenue} ÷ ${expected} (benchmark "${isOverOptimal ? "optimal" : "surplus"}").`
      : undefined,
  };
}

function regret(vocabulary: Vocabulary): Wording {
  const { price, payment, worth, hasBeliefs } = vocabulary;
  const expected = hasBeliefs ? "expected " : "";
  return {
    label: "Least regret",
    measure: `Worst-case ${expected}regret`,
    noun: hasBeliefs ? "an expected regret" : "a regret",
    scope: hasBeliefs ? BELIEVED : EVERY_BUYER,
    isMoney: true,
    meaning: `The smallest worst-case ${expected}shortfall of the ${payment} from the buyer's ${worth}.`,
    verdict: (lower, upper) =>
      `The seller can hold the ${expected}regret to ${upper} ${hasBeliefs ? BELIEVED : "with every buyer"}, and no mechanism holds it below ${lower}.`,
    assures: (x) =>
      `holds the ${expected}regret to at most ${x} ${hasBeliefs ? BELIEVED : "with every buyer in the set"}`,
    outcome: {
      title: "Regret",
      label: `Regret: ${worth} less ${price}`,
      rising: true,
      value: (margin, benchmark) => benchmark - margin,
      total: (margin, level) => margin + level,
    },
    surplus: surplusIn(vocabulary),
  };
}

function worstRevenue(vocabulary: Vocabulary, means?: Vector): Wording {
  const { revenue, hasBeliefs } = vocabulary;
  const given = !hasBeliefs ? "the mean" : means ? "the mean and the beliefs" : "the beliefs";
  const under = hasBeliefs
    ? `under every distribution that meets ${given}`
    : "under every distribution with this mean";
  return {
    label: `Best ${revenue}`,
    measure: `Worst-case expected ${revenue}`,
    noun: `a ${revenue}`,
    scope: under,
    isMoney: true,
    meaning: `The largest expected ${revenue} that any menu can guarantee, given ${given}.`,
    verdict: (lower, upper) =>
      `The seller can guarantee an expected ${revenue} of ${lower} ${under}, and no mechanism guarantees more than ${upper}.`,
    assures: (x) => `guarantees an expected ${revenue} of at least ${x} ${under}`,
    outcome: sharePaid(vocabulary),
    means,
  };
}

function expectedRevenue(vocabulary: Vocabulary): Wording {
  const { revenue } = vocabulary;
  return {
    label: `Best ${revenue}`,
    measure: `Expected ${revenue}`,
    noun: `a ${revenue}`,
    scope: "on average",
    isMoney: true,
    meaning: "The most that any menu earns from one of these buyers, on average.",
    verdict: (lower, upper) =>
      `The seller can earn an expected ${revenue} of ${lower}, and no mechanism earns more than ${upper}.`,
    assures: (x) => `earns an expected ${revenue} of at least ${x}`,
    outcome: sharePaid(vocabulary),
  };
}

const WORDINGS: Record<Objective, (vocabulary: Vocabulary, means?: Vector) => Wording> = {
  ratio,
  regret,
  "worst-revenue": worstRevenue,
  "expected-revenue": expectedRevenue,
};

export const outcomeOf = (problem: Omit<Problem, "set">): Outcome =>
  WORDINGS[objectiveOf(problem)](vocabularyOf(problem)).outcome;

/** The words and the direction of rounding for a problem's objective. */
export interface Words extends Wording, Vocabulary {
  readonly minimized: boolean;
  /** How bounds are rounded. */
  readonly precision: Precision;
  /** A guarantee, rounded in the direction in which it still holds; the same after `at least`; and after its noun too. */
  readonly promise: (guarantee: number) => string;
  readonly bounded: (guarantee: number) => string;
  readonly claim: (guarantee: number) => string;
  /** How much better than `guarantee` a value of `best` is, at most. */
  readonly lossAtMost: (guarantee: number, best: Bracket) => string;
}

export function wordsFor(problem: Problem, precision: Precision = {}): Words {
  const [vocabulary, minimized] = [vocabularyOf(problem), goalOf(problem).sense < 0];
  const wording = WORDINGS[objectiveOf(problem)](vocabulary, problem.mean);
  const promise = (guarantee: number) => (minimized ? atMost : atLeast)(guarantee, precision);
  const bounded = (guarantee: number) => `at ${minimized ? "most" : "least"} ${promise(guarantee)}`;
  return {
    ...vocabulary,
    ...wording,
    minimized,
    precision,
    promise,
    bounded,
    claim: (guarantee) => `${wording.noun} of ${bounded(guarantee)}`,
    lossAtMost: (guarantee, { lower, upper }) =>
      roundUp(minimized ? excess(guarantee, lower, 1) : excess(upper, guarantee, 1), 3),
  };
}

/** What a result or an evaluation has that decides how its figures are rounded. */
export interface Subject {
  readonly problem: Problem;
  readonly menu?: Pick<GuaranteedMenu, "options" | "asked"> | null;
  readonly sample?: Sample;
  readonly digits?: number;
}

/** How amounts of money are rounded. Their size is that of the average payments, or else of the prices. */
export function moneyOf({ menu, sample, digits }: Subject): Precision {
  const sizes = sample
    ? [sample.revenue, sample.bundle.revenue, sample.separate.revenue]
    : (menu?.options ?? []).map(({ price }) => price);
  return { digits, decimals: decimalsFor(magnitude(sizes)) };
}

/** The words for one answer. Its bounds are written as money where it is a menu to post, for a table's buyers or in round prices. */
export function wordsOf(subject: Subject): Words {
  const { problem, menu, sample, digits } = subject;
  const asked = menu?.asked;
  const isPosted = asked !== undefined && (sample ?? asked.round ?? asked.ending) !== undefined;
  return wordsFor(problem, isPosted && wordsFor(problem).isMoney ? moneyOf(subject) : { digits });
}

export function verdict(result: Result): string {
  const [words, { lower, upper }] = [wordsOf(result), result.optimum];
  return words.verdict(atLeast(lower, words.precision), atMost(upper, words.precision));
}

/** The finite menu's own guarantee in one sentence. */
export function menuVerdict(result: Subject, { options, guarantee }: GuaranteedMenu): string {
  const words = wordsOf(result);
  return `This menu of ${counted(options.length, "option")} ${words.assures(words.promise(guarantee))}.`;
}
