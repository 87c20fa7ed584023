import { LIMITS } from "../base/limits.js";
import { SAMPLE } from "../base/tolerances.js";
import type { Vector } from "../base/vector.js";
import { listed } from "../base/words.js";
import { needsWorth } from "../game/floors.js";
import { type Game, isAffine } from "../game/game.js";
import { OBJECTIVES, type Problem, NEEDS } from "../model/problem/problem.js";
import type { Asked, Sample } from "../model/result.js";
import { weightOf, type Alike } from "./buyers.js";

/** What the advice goes by. `asked` is absent for the user's own menu, and empty for an unrestricted one. */
interface Case {
  readonly problem: Problem;
  readonly game: Game;
  readonly all: readonly Alike[];
  readonly inside: readonly Alike[];
  readonly binding: readonly Alike[];
  readonly bundled: Vector;
  readonly asked?: Asked;
}

/** The objective that averages over the buyers themselves. */
export const ON_AVERAGE = OBJECTIVES.filter((objective) => NEEDS[objective] === "probabilities").join();

/** The values of `--cover` that are suggested, the mildest first. */
const COVERS = [0.95, 0.9, 0.8];

export const isOnAverage = ({ objective }: Problem): boolean => objective === ON_AVERAGE;

const about = (x: number): string => (x >= 1 && x < 1000 ? x.toFixed(2) : String(Number(x.toPrecision(4))));

function onTheObjective({ problem, game: { floors, lotteries }, all, inside, asked }: Case): string[] {
  if (all.length > LIMITS.buyers) return [];
  if (isOnAverage(problem)) return asked ? [] : ["solve finds the menu that earns most here"];
  const counted = all.filter(({ values }) => floors.counts(lotteries.benchmark(values)));
  const refused = [
    ...(problem.set.type === "box" ? ["--as box"] : []),
    ...(problem.beliefs?.length ? ["--beliefs"] : []),
    ...(inside.length < counted.length ? ["--cover"] : []),
  ];
  const without = refused.length > 0 ? `, without ${refused.join(" and ")},` : "";
  return [
    `${asked ? "" : "solve "}--objective ${ON_AVERAGE}${without} asks for the most ${lotteries.costs ? "profit" : "revenue"} on these buyers, and with --fit market from new ones`,
  ];
}

function onTheSet({ problem, game, all, inside, binding, asked }: Case): string[] {
  if (!asked || isOnAverage(problem)) return [];
  const { floors, set, lotteries } = game;
  const [whole, kept] = [weightOf(all), weightOf(inside)];
  const cover = COVERS.find((share) => binding.some(({ weight }) => kept - weight >= share * whole));
  return [
    ...(cover ? [`--cover ${cover} builds the set without the most extreme buyers`] : []),
    ...(problem.set.type === "box" && set.dimension > 1
      ? ["--as hull gives a smaller set than the box"]
      : []),
    // With a zero benchmark between two buyers, no menu has a share of the whole set.
    ...(needsWorth(floors) &&
    lotteries.costs &&
    set.parts.length > 0 &&
    isAffine(game) &&
    game.floors.spanOf(set).low === 0
      ? [
          "--as points, --beliefs deviation or another --objective, since the set holds buyers who are worth next to nothing above cost",
        ]
      : []),
  ];
}

/** Only under the mean payment is a restriction or a short search to blame: the others do not aim at it. */
function onTheSearch(
  { problem, game: { set, lotteries, clock }, asked }: Case,
  { bundle, separate }: Sample,
): string[] {
  if (!asked || !isOnAverage(problem)) return [];
  const rows = asked.combine ? set.dimension : lotteries.bundleCount - 1;
  const isShort = separate.revenue > bundle.revenue && (asked.options ?? Infinity) < rows;
  return [
    ...(isShort ? [`a larger --options, since item prices are a list of ${rows} rows`] : []),
    ...(asked.round === undefined ? [] : ["a finer --round"]),
    ...(asked.roundChances === undefined ? [] : ["a finer --round-chances"]),
    ...(clock.setbacks.wasCutShort ? ["a longer --time-limit"] : []),
  ];
}

/** A warning, where the menu earns clearly less on these buyers than simple prices do. */
export function notesOnRevenue(sample: Sample, given: Case): string[] {
  const { revenue, bundle, separate } = sample;
  const { names } = given.game.set;
  const what =
    given.bundled.length < names.length ? listed(given.bundled.map((j) => names[j])) : "everything";
  const [best, rival] =
    bundle.revenue >= separate.revenue
      ? [bundle.revenue, `one price of ${bundle.price} for ${what} earns`]
      : [separate.revenue, "the best item prices earn"];
  if (revenue >= SAMPLE.clearlyLess * best) return [];
  const why =
    given.asked && !isOnAverage(given.problem)
      ? " The menu is made for the worst case, not the average."
      : "";
  const help = [...onTheObjective(given), ...onTheSet(given), ...onTheSearch(given, sample)];
  return [
    `On these buyers the menu earns about ${about(revenue)} each, while ${rival} about ${about(best)}.${why}` +
      (help.length > 0 ? ` What can help: ${help.join("; ")}.` : ""),
  ];
}
