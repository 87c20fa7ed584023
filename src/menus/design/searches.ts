// Which search for a menu applies where, and in what order.
import { attempt } from "../../base/attempt.js";
import { BRANCHING } from "../../base/budget.js";
import { MENU } from "../../base/tolerances.js";
import { isAffine, type FloorGame, type Game } from "../../game/game.js";
import type { ValuationSet } from "../../sets/valuation-set.js";
import type { Brief, Search } from "./brief.js";
import { bestLotteries, bestPriceList } from "./exact.js";
import { reaches } from "./incumbents.js";
import { hasFewBundles } from "./rules.js";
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

const CONTINUA = ["convex", "union"] as const;
const always = (): boolean => true;
const hasManyBundles = ({ lotteries }: Game): boolean => !hasFewBundles(lotteries);
const hasMoments = ({ floors }: Game) => floors.hasMoments;

/** Menus of any lotteries at any prices. */
export const UNRESTRICTED: readonly Entry[] = [
  { name: "ladder", on: CONTINUA, isLed: always, search: withFloors(free.fromLadder) },
  { name: "ladder on points", on: ["finite"], isLed: always, search: withFloors(free.fromLadderOnPoints) },
  { name: "picks", isLed: always, search: withFloors(free.fromPicks) },
  {
    name: "mechanism",
    accepts: ({ isPapers, set }) => isPapers === true && set.low > 0,
    isLed: always,
    search: free.fromMechanism,
  },
  { name: "slabs", on: ["union"], isLed: always, search: free.fromSlabs },
  {
    name: "thinned",
    on: CONTINUA,
    accepts: (_, { leads }) => !leads.ladder,
    isLed: always,
    search: free.fromLongMenu,
  },
  { name: "thinned on points", on: ["finite"], isLed: always, search: free.fromLongMenuOnPoints },
  {
    name: "simple prices",
    on: ["finite", "union"],
    accepts: (_, { isForComparison }) => !isForComparison,
    search: holdSimplePrices,
  },
  { name: "prices", on: ["finite"], isLed: always, search: free.fromPrices },
  { name: "integers", on: ["finite"], accepts: suitsIntegers, search: bestLotteries },
];

/** Lotteries at prices in steps. */
export const ROUNDED: readonly Entry[] = [
  { name: "rounded down", isLed: always, search: restricted.roundedDown },
  { name: "new lotteries", isLed: always, search: withFloors(restricted.withNewLotteries) },
  { name: "prices", on: ["finite"], isLed: always, search: restricted.amongKnownLotteries },
  { name: "integers", on: ["finite"], accepts: suitsIntegers, search: restricted.bestRounded },
];

const CHAIN: Entry = {
  name: "chain",
  isLed: (game) => hasMoments(game) || hasManyBundles(game),
  search: withFloors(restricted.chained),
};

// Prices for scenarios are right for those buyers only, and the slope that they keep may not be the best one.
const TUNING: Entry = {
  name: "tuning",
  accepts: ({ set, floors }) => set.kind !== "finite" || floors.hasMoments,
  search: restricted.tuned,
};

/** Lotteries with chances in steps. */
export const STEPPED: readonly Entry[] = [
  { ...CHAIN, isLed: always },
  { name: "prices", isLed: always, search: restricted.amongCandidates },
  TUNING,
  { name: "integers", on: ["finite"], accepts: suitsIntegers, search: restricted.bestStepped },
];

/** Price lists. None of these needs another menu first. */
export const LISTED: readonly Entry[] = [
  { name: "row by row", on: ["finite"], search: restricted.rowByRow },
  { ...CHAIN, on: CONTINUA },
  { name: "prices", on: CONTINUA, isLed: hasManyBundles, search: restricted.amongCandidates },
  {
    name: "led prices",
    on: ["finite"],
    accepts: hasManyBundles,
    isLed: always,
    search: restricted.amongCandidates,
  },
  TUNING,
  { name: "integers", on: ["finite"], accepts: suitsIntegers, search: bestPriceList(BRANCHING.finite) },
  { name: "integers", on: CONTINUA, accepts: suitsIntegers, search: bestPriceList(BRANCHING.continuum) },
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
  const { held, count, ceiling } = brief;
  for (const { name, on, accepts, isLed, search } of entries) {
    const [best, key] = [held.best(count), `${name} ${count} ${isLed?.(game) ? edition : 0}`];
    if (reaches(best, ceiling)) return;
    if (held.searched.has(key) || on?.includes(game.set.kind) === false || accepts?.(game, brief) === false)
      continue;
    const { value } = await attempt(game.clock, () => {
      game.clock.check();
      return search(game, brief, best);
    });
    held.add(value);
    if (game.clock.remaining > 0) held.searched.add(key);
  }
}
