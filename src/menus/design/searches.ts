// Which search for a menu applies where, and in what order.
import { attempt } from "../../base/attempt.js";
import { BRANCHING, FITTING } from "../../base/budget.js";
import { MENU } from "../../base/tolerances.js";
import { isAffine, type FloorGame, type Game, timed } from "../../game/game.js";
import type { ValuationSet } from "../../sets/valuation-set.js";
import * as ruled from "../ruled/searches.js";
import type { Brief, Search } from "./brief.js";
import { bestLotteries, bestPriceList } from "./exact.js";
import { reaches } from "./incumbents.js";
import { holdSimplePrices } from "./simple.js";
import * as free from "./lottery-menu.js";
import * as restricted from "./restricted.js";

interface Entry {
  readonly name: string;
  /** The kinds of set that it accepts, if not all, and what else it needs. */
  readonly on?: readonly ValuationSet["kind"][];
  readonly accepts?: (game: Game, brief: Brief) => boolean;
  /** Whether it reads the leads or the guide, and so is worth repeating when there are new ones. */
  readonly isLed?: (game: Game) => boolean;
  /** Whether it passes through the shorter lengths first, and the LP work that it may spend on all of them. */
  readonly isChained?: true;
  readonly work?: number;
  readonly search: Search;
}

/** A search that needs a floor under each buyer's margin, which expected revenue has not. */
const withFloors =
  (search: Search<FloorGame>): Search =>
  (game, brief, best) =>
    isAffine(game) ? search(game, brief, best) : Promise.resolve(null);

/** A mixed-integer solver's tolerances are absolute, so it cannot tell an answer that is tiny beside the largest buyer. */
function suitsIntegers({ set, floors }: Game, { held, count }: Brief): boolean {
  const size = floors.isShare ? floors.spanOf(set).low : Math.abs(held.best(count).score) || set.top;
  return set.solver.abilities.integers && size >= MENU.searchRange * set.top;
}

/** The lengths that a chained search passes through. They do not depend on the length that was asked for. */
const LENGTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 20, 30, 50, 100, 200, 500];

/** A price list has no more rows than there are bundles. */
function lengthsFor({ lotteries }: Game, { count, chanceStep }: Brief): number[] {
  const most = chanceStep === 1 ? Math.min(count, lotteries.bundleCount - 1) : count;
  return [...LENGTHS.filter((length) => length < most), count];
}

/** On a continuum a menu is fitted only if it is this share behind the best mechanism, and has no more regions than this. */
const FIT = { behind: 0.02, regions: 2_000 };

const isWorthFitting = ({ set }: Game, { held, count, leads: { assured } }: Brief): boolean =>
  count > 1 &&
  set.parts.length * count <= FIT.regions &&
  held.best(count).score < assured - FIT.behind * Math.abs(assured);

const CONTINUA = ["convex", "union"] as const;
const always = (): boolean => true;
const hasMoments = ({ floors }: Game): boolean => floors.hasMoments;

const THINNED: Entry = {
  name: "thinned",
  isLed: always,
  work: FITTING.all,
  search: withFloors(free.fromLongMenu),
};
const GROWN: Entry = { name: "grown", isLed: always, work: FITTING.all, search: withFloors(free.grown) };
const PRICES: Entry = { name: "prices", isLed: always, isChained: true, search: restricted.byAnnealing(1) };

/**
 * With more buyers times choices than this, the shorter lengths take seconds. So the one that was asked for has a head start.
 * Most of it is cold, since among many buyers a further row gains less than the heat would blur.
 */
const LARGE = 5_000;

const HEAD_START: Entry = {
  name: "head start",
  accepts: ({ set, lotteries }, { count, chanceStep, isForComparison }) =>
    !isForComparison &&
    set.points.length * (chanceStep === 1 ? lotteries.bundleCount : set.points.length) > LARGE &&
    count > 1,
  search: restricted.byAnnealing(3, 0.6),
};

/** Branch and bound for a few lotteries. Where it leaves a gap, it may still find a better menu among the shorter ones. */
const integers = (search: Search): Entry[] => [
  { name: "integers", on: ["finite"], accepts: suitsIntegers, search },
  {
    name: "integers",
    on: ["finite"],
    accepts: (game, brief) => {
      const bound = brief.held.bounds.get(brief.count);
      return (
        bound !== undefined && !reaches(brief.held.best(brief.count), bound) && suitsIntegers(game, brief)
      );
    },
    isChained: true,
    work: BRANCHING.lotteries,
    search,
  },
];

/** Menus of any lotteries at any prices. */
export const UNRESTRICTED: readonly Entry[] = [
  { name: "ladder", isLed: always, search: withFloors(free.fromLadder) },
  { name: "picks", isLed: always, search: withFloors(free.fromPicks) },
  {
    name: "mechanism",
    accepts: ({ isPapers, set }) => isPapers === true && set.low > 0,
    isLed: always,
    search: free.fromMechanism,
  },
  {
    name: "simple prices",
    on: ["finite", "union"],
    accepts: (_, { isForComparison }) => !isForComparison,
    search: holdSimplePrices,
  },
  // The length that was asked for gains most, so it comes first.
  {
    ...THINNED,
    on: ["convex"],
    accepts: (game, brief) => !brief.leads.ladder && isWorthFitting(game, brief),
  },
  ...[THINNED, { ...THINNED, isChained: true as const }, { ...GROWN, isChained: true as const }].flatMap(
    (entry): Entry[] => [
      { ...entry, on: ["finite"] },
      { ...entry, on: ["union"], accepts: isWorthFitting },
    ],
  ),
  // The fit needs a floor.
  { name: "dropping", accepts: (game) => !isAffine(game), isLed: always, search: restricted.byDropping },
  HEAD_START,
  { ...PRICES, on: ["finite"] },
  ...integers(bestLotteries),
];

/** Lotteries at prices in steps. */
export const ROUNDED: readonly Entry[] = [
  { name: "rounded down", isLed: always, search: restricted.roundedDown },
  { name: "new lotteries", isLed: always, search: withFloors(restricted.withNewLotteries) },
  HEAD_START,
  { ...PRICES, on: ["finite"] },
  ...integers(restricted.bestRounded),
];

// Scenarios keep one slope of the floor, but each price has its own best one.
const TUNING: Entry = { name: "tuning", accepts: hasMoments, isLed: always, search: restricted.tuned };

/** Lotteries with chances in steps. */
export const STEPPED: readonly Entry[] = [
  { name: "chain", isLed: always, search: withFloors(restricted.chained) },
  HEAD_START,
  PRICES,
  TUNING,
  ...integers(restricted.bestStepped),
];

/** Price lists. None of these needs another menu first. */
export const LISTED: readonly Entry[] = [
  HEAD_START,
  { ...PRICES, isLed: hasMoments },
  TUNING,
  { name: "integers", on: ["finite"], accepts: suitsIntegers, search: bestPriceList(BRANCHING.finite) },
  { name: "integers", on: CONTINUA, accepts: suitsIntegers, search: bestPriceList(BRANCHING.continuum) },
];

/** Price lists whose rows the seller has fixed. */
export const RULED: readonly Entry[] = [
  { name: "prices", isLed: hasMoments, search: ruled.byAnnealing },
  {
    name: "tuning",
    accepts: (game) => hasMoments(game) || game.set.parts.length > 0,
    isLed: hasMoments,
    search: ruled.byTuning,
  },
  { name: "integers", on: ["finite"], accepts: suitsIntegers, search: ruled.bySolver("finite") },
  { name: "integers", on: CONTINUA, accepts: suitsIntegers, search: ruled.bySolver("continuum") },
];

/**
 * Runs the searches that apply, until a menu reaches the ceiling. One that fails or runs out of time loses nothing.
 * None that has finished is repeated, unless it is led and the `edition` of the leads is new.
 */
export async function runSearches(
  game: Game,
  entries: readonly Entry[],
  brief: Brief,
  edition: number,
): Promise<void> {
  const { held, ceiling, isForComparison } = brief;
  for (const { name, on, accepts, isLed, isChained, work, search } of entries) {
    if (reaches(held.best(brief.count), ceiling)) return;
    if (on?.includes(game.set.kind) === false || accepts?.(game, brief) === false) continue;
    const turn = timed(game, 1, work);
    for (const count of isChained && !isForComparison ? lengthsFor(game, brief) : [brief.count]) {
      const [best, key] = [held.best(count), `${name} ${count} ${isLed?.(game) ? edition : 0}`];
      if (held.searched.has(key) || reaches(best, ceiling)) continue;
      const { value } = await attempt(game.clock, () => {
        turn.clock.check();
        return search(turn, { ...brief, count }, best);
      });
      held.add(value);
      if (game.clock.remaining > 0) held.searched.add(key);
    }
  }
}
