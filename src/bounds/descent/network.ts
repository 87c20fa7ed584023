import { DESCENT } from "../../base/tolerances.js";
import { dot, sum, type Vector } from "../../base/vector.js";
import type { FloorGame } from "../../game/game.js";
import type { Type } from "../../sets/valuation-set.js";
import { type SeparationOracle, supportOf, BackwardRecursion } from "../grid/backward-recursion.js";
import type { Adversary } from "../grid/program.js";

/** A buyer, with the higher ones whom his option is likely to tempt. */
export interface Link extends Required<Type> {
  readonly tempted: readonly Link[];
}

/** Buyers with the chances and flows of Lemma 1, and the score that those should prove. */
export interface WeightedNetwork extends Adversary {
  readonly links: readonly Link[];
  readonly estimate: number;
  /** Under moment constraints, the slope of the best floor for these buyers. */
  readonly slope?: Vector;
}

/** Newton's method takes two or three. */
const MOST_PASSES = 6;

/** A buyer's option is tried on at least so many neighbours by benchmark, and on more while the pairs are few. */
const NEIGHBOURS = { least: 24, pairs: 3e4 };

/** Looks among a buyer's neighbours by benchmark, and those whom they tempt. */
function oracleOver(links: readonly Link[], values: readonly Vector[]): SeparationOracle {
  const places = new Map(links.map((link, k) => [link, k]));
  const leads = links.map(({ tempted }, k) => [k, ...tempted.flatMap((link) => places.get(link) ?? [])]);
  const reach = Math.max(NEIGHBOURS.least, Math.ceil(NEIGHBOURS.pairs / links.length));
  return {
    mostTempted(k, { allocation, price }, known, utilities) {
      let [best, most] = [-1, DESCENT.gain * sum(links[k].point)];
      for (let near = Math.max(0, k - reach); near < Math.min(links.length, k + NEIGHBOURS.least); near++)
        for (const i of leads[near]) {
          const gain = i < k ? dot(allocation, values[i]) - price - utilities[i] : 0;
          if (gain <= most || known.includes(i)) continue;
          best = i;
          most = gain;
        }
      return best;
    },
  };
}

/** The buyers whom the flows reach, each linked to those from whom they come. */
function networkOf(all: readonly Link[], found: Adversary & { estimate: number }): WeightedNetwork {
  const { places, probabilities, flows } = supportOf(found);
  const links = places.map((k) => ({ point: all[k].point, part: all[k].part, tempted: [] as Link[] }));
  flows.forEach((row, i) => {
    for (const [k] of row) links[k].tempted.push(links[i]);
  });
  return { links, probabilities, flows, estimate: found.estimate };
}

/** Nature's best strategy on these buyers. The score is too high while one has a negative utility, and Newton's method lowers it. */
export async function networkOn(
  game: FloorGame,
  buyers: readonly Link[],
  guess: number,
  precision: number,
): Promise<WeightedNetwork> {
  const { lotteries } = game;
  const links = buyers
    .map((link) => ({ link, benchmark: lotteries.benchmark(link.point) }))
    .sort((a, b) => b.benchmark - a.benchmark)
    .map(({ link }) => link);
  const values = links.map(({ point }) => lotteries.net(point));
  const [recursion, oracle] = [new BackwardRecursion(game, values), oracleOver(links, values)];
  let best: (Adversary & { estimate: number }) | undefined;
  for (let [pass, score] = [1, guess]; ; pass++) {
    const found = recursion.flowFrom(await recursion.pass(score, oracle), score);
    if (!best || found.estimate < best.estimate) best = found;
    if (Math.abs(found.estimate - score) <= precision || pass === MOST_PASSES) return networkOf(links, best);
    score = found.estimate;
  }
}
