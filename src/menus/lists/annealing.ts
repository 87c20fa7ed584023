import { attempt } from "../../base/attempt.js";
import type { Clock } from "../../base/clock.js";
import { seededRandom } from "../../base/random.js";
import type { Vector } from "../../base/vector.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Scenarios } from "../prices/scenarios.js";
import { List, type ListRules, Market } from "./market.js";
import { Moves } from "./moves.js";

/**
 * For each row, a search makes so many `moves` per buyer and lottery, of which it counts no more than `counted`. It ends
 * sooner if it has spent its `effort`, which it gets for each of its first `rows`.
 */
const STAMINA = { moves: 0.9, counted: 64, effort: 3e7, rows: 8 };

/** The moves of one cooling, and the share of the coolings that start from an empty list and not from the best so far. */
const COOLING = { perRow: 250, moves: 3_000, afresh: 0.4 };

/**
 * The range in which a cooling's temperature starts, and where it ends, as shares of the score over the root of the number of
 * buyers. With fewer `rows` each one weighs more, and a start may be that much hotter.
 */
const HEAT = { hottest: 0.05, mildest: 0.012, last: 0.005, rows: 20 };

/** The effort between two looks at the clock. */
const STRETCH = 2e6;

interface Effort {
  /** Rows have bundles, or any of these. */
  readonly lotteries: readonly Vector[];
  /** The share of the usual work, and the part of that which goes at the end to moves that lose nothing. */
  readonly share: number;
  readonly cold?: number;
  readonly clock: Clock;
}

/**
 * The best list for some buyers that simulated annealing finds from `start`. The search is seeded and its work is counted, so
 * that only the clock's end can change its answer.
 */
export async function annealed(
  scenarios: Scenarios,
  rules: ListRules,
  start: readonly MenuOption[],
  { lotteries, share, cold = 0, clock }: Effort,
): Promise<readonly MenuOption[]> {
  const [random, begun, buyers] = [seededRandom(rules.count), scenarios.effort, scenarios.points.length];
  const kinds = scenarios.lotteries.bundleCount - 1 + lotteries.length;
  const rows = Math.min(rules.count, buyers, kinds);
  const allowed =
    share * STAMINA.moves * rows * Math.min(buyers, STAMINA.counted) * Math.min(kinds, STAMINA.counted);
  const effort = share * STAMINA.effort * Math.min(rows, STAMINA.rows);
  let [made, look] = [0, 0];
  const progress = () => Math.max(made / allowed, (scenarios.effort - begun) / effort);
  let moves = new Moves(new Market(scenarios, rules), lotteries, random);
  let best = { options: start, score: -Infinity };
  const cool = async (from: readonly MenuOption[], end: number, isCold = false) => {
    const [first, before] = [made, progress()];
    const hottest = HEAT.hottest * Math.max(1, HEAT.rows / rules.count);
    const hot = hottest * (HEAT.mildest / hottest) ** random();
    let [list, next] = [moves.settled(from), new List(buyers)];
    for (; ; made++) {
      if (list.score > best.score) best = { options: moves.market.optionsOf(list), score: list.score };
      const done = Math.max(
        (made - first) / Math.min(COOLING.moves, COOLING.perRow * rules.count),
        (progress() - before) / (end - before),
      );
      if (!(done < 1)) return;
      if (scenarios.effort >= look) {
        await clock.tick();
        look = scenarios.effort + STRETCH;
      }
      if (moves.market.catalogue.isFull) {
        const options = moves.market.optionsOf(list);
        moves = new Moves(new Market(scenarios, rules), lotteries, random);
        list = moves.settled(options);
      }
      moves.change(list, next, isCold);
      if (next.score === -Infinity) continue;
      const heat = isCold ? 0 : (Math.abs(best.score) / Math.sqrt(buyers)) * hot * (HEAT.last / hot) ** done;
      if (!(next.score < list.score + heat * Math.log(1 - random()))) [list, next] = [next, list];
    }
  };
  await attempt(clock, async () => {
    await cool(start, 1 - cold || 1, cold === 1);
    while (progress() < 1 - cold) await cool(random() < COOLING.afresh ? [] : best.options, 1 - cold);
    while (progress() < 1) await cool(best.options, 1, true);
  });
  return best.options;
}
