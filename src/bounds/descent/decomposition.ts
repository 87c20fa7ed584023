// Nature's side of a descent under moment constraints, by Dantzig and Wolfe's decomposition of the grid LP.
import { SolverError } from "../../base/errors.js";
import { BELIEFS, DESCENT } from "../../base/tolerances.js";
import {
  between,
  bestBy,
  dot,
  filled,
  largest,
  minus,
  mixed,
  range,
  scaled,
  smallest,
  sum,
  type Sparse,
  type Vector,
} from "../../base/vector.js";
import type { FloorGame } from "../../game/game.js";
import { Mixing } from "../../game/mixing.js";
import { withMultipliers } from "../../game/moment-constraints.js";
import type { Type } from "../../sets/valuation-set.js";
import { BackwardRecursion, type SeparationOracle, supportOf } from "../grid/backward-recursion.js";
import { coarseTypes, sampleOf } from "../grid/coarse.js";
import { distinct } from "../grid/discretize.js";
import type { Adversary } from "../grid/program.js";
import type { Link, WeightedNetwork } from "./network.js";

/** A strategy of nature's that need not meet the moment constraints, with its mean features and its bound on the revenue. */
interface Column extends Adversary {
  readonly buyers: readonly Link[];
  readonly mean: Vector;
  readonly revenue: number;
}

/** A floor's slope and score. */
interface Guess {
  readonly slope: Vector;
  readonly score: number;
}

/** A search takes at most so many buyers from the last strategy, and so many new ones. */
const MOST = { kept: 600, added: 1200 };

/** The most passes of a search, and the columns from each. */
const PASSES = { first: 30, perMoment: 10, columns: 3 };

/** Each floor is at most this share of the way from the best so far to the master's, and at first moves by at most this share of the money. */
const STEP = { share: 0.5, first: 0.1 };

/** Finds the most tempted of all earlier buyers, after those of the `hints`, who were tempted last time. */
function oracleOver(values: readonly Vector[], hints: readonly number[][], least: number): SeparationOracle {
  const [flat, n] = [Float64Array.from(values.flat()), values[0].length];
  return {
    mostTempted(k, { allocation, price }, known, utilities) {
      const hint = hints[k].pop();
      if (hint !== undefined) return hint;
      let [best, most] = [-1, least];
      for (let i = 0; i < k; i++) {
        let gain = -price - utilities[i];
        for (let j = 0; j < n; j++) gain += allocation[j] * flat[i * n + j];
        if (gain <= most || known.includes(i)) continue;
        best = i;
        most = gain;
      }
      return best;
    },
  };
}

/**
 * For a fixed floor the grid LP is triangular, so backward recursion gives nature's best answer to it. Her answers are the
 * columns of a small master LP, which mixes them to meet the moment constraints, and whose duals are the next floor.
 * The columns stay from one search to the next.
 */
export class Decomposition {
  private readonly columns: Column[] = [];
  private readonly tempted = new WeakMap<Link, readonly Link[]>();
  private base?: readonly Link[];

  /** `estimate` is the score of nature's best strategy so far. */
  constructor(private estimate: number) {}

  /** Nature's best strategy on a coarse grid, the buyers that are `kept` and those of a `chain`, to within `accuracy`. It starts from the multipliers of the slope `first`. */
  async search(
    game: FloorGame,
    kept: readonly Link[],
    chain: readonly Link[],
    first: Vector,
    accuracy: number,
  ): Promise<WeightedNetwork> {
    const { set, floors, features, clock } = game;
    const base = (this.base ??= this.singles(game, await coarseTypes(game)));
    const buyers = distinct([...base, ...sampleOf(kept, MOST.kept), ...sampleOf(chain, MOST.added)]);
    const at = buyers.map((buyer) => features.of(buyer));
    const money = floors.moneyUnit(set);
    const master = new Mixing(floors.moments, money, set.solver, floors.perBenchmark(features.benchmark));
    const enter = ({ mean, revenue }: Column) => {
      master.add(mean, revenue - floors.fixed * dot(features.benchmark, mean));
    };
    try {
      this.columns.forEach(enter);
      let guess = { slope: floors.withScore(first, this.estimate), score: this.estimate };
      let [best, radius] = [{ ...guess, score: -Infinity }, STEP.first * money];
      for (let pass = 1; ; pass++) {
        const { score, columns } = await this.answer(game, buyers, at, guess);
        this.columns.push(...columns);
        columns.forEach(enter);
        if (score > best.score)
          [best, radius] = [{ slope: floors.withScore(guess.slope, score), score }, 2 * radius];
        else radius *= 0.7;
        const found = master.solve();
        if (!found) throw new SolverError("the LP solver could not mix nature's strategies");
        this.estimate = Math.min(this.estimate, found.cost);
        const isLast = pass >= PASSES.first + PASSES.perMoment * floors.moments.length || clock.expired;
        if (found.cost - best.score <= accuracy || isLast)
          return { ...this.mixture(found.masses), estimate: found.cost, slope: best.slope };
        const slope = floors.withScore(
          withMultipliers(filled(features.size, 0), floors.moments, found.multipliers),
          best.score,
        );
        const change = minus(slope, best.slope);
        const changes = at.map((own) => dot(change, own));
        const share = Math.min(
          STEP.share,
          Math.max(radius, accuracy * floors.rateAt(money)) / (largest(changes) - smallest(changes)),
        );
        guess = { slope: between(best.slope, slope, share), score: best.score };
      }
    } finally {
      master.dispose();
    }
  }

  /** Each buyer alone is a strategy, in which he pays at most his benchmark. With these the master LP has a solution. */
  private singles({ features }: FloorGame, types: readonly Type[]): Link[] {
    const links = types.flatMap(({ point, part }) => (part ? { point, part, tempted: [] } : []));
    for (const link of links) {
      const mean = features.of(link);
      this.columns.push({
        buyers: [link],
        probabilities: [1],
        flows: [[]],
        mean,
        revenue: dot(features.benchmark, mean),
      });
    }
    return links;
  }

  /** Nature's best answers to a floor, each starting from another part, and Newton's estimate of the best score with its multipliers. */
  private async answer(
    game: FloorGame,
    all: readonly Link[],
    at: readonly Vector[],
    { slope, score }: Guess,
  ) {
    const { set, floors, lotteries } = game;
    const intercept = floors.interceptFor(slope, score, set);
    const heights = at.map((own) => dot(slope, own) + intercept);
    const order = range(all.length).sort((i, k) => heights[k] - heights[i]);
    const [buyers, under] = [order.map((i) => all[i]), order.map((i) => heights[i])];
    const [places, values] = [
      new Map(buyers.map((buyer, k) => [buyer, k])),
      buyers.map(({ point }) => lotteries.net(point)),
    ];
    const hints = buyers.map((buyer, k) =>
      (this.tempted.get(buyer) ?? buyer.tempted).map((other) => places.get(other) ?? k).filter((i) => i < k),
    );
    const recursion = new BackwardRecursion(game, values);
    await recursion.pass(score, oracleOver(values, hints, DESCENT.gain * set.top), under);
    buyers.forEach((buyer, k) =>
      this.tempted.set(
        buyer,
        recursion.temptedBy(k).map((i) => buyers[i]),
      ),
    );
    const { utilities } = recursion;
    const firsts = [...new Set(buyers.map(({ part }) => part))]
      .map((part) =>
        bestBy(
          range(buyers.length).filter((k) => buyers[k].part === part),
          (k) => -utilities[k],
        ),
      )
      .sort((i, k) => utilities[i] - utilities[k])
      .slice(0, PASSES.columns);
    const answers = firsts.map((first) => {
      const { estimate, ...adversary } = recursion.flowFrom(first, score);
      const { places: used, probabilities, flows } = supportOf(adversary);
      const mean = mixed(
        used.map((k) => at[order[k]]),
        probabilities,
      );
      const revenue =
        dot(
          probabilities,
          used.map((k) => under[k]),
        ) + utilities[first];
      return { estimate, buyers: used.map((k) => buyers[k]), probabilities, flows, mean, revenue };
    });
    return {
      score: smallest(answers.map(({ estimate }) => estimate).filter(Number.isFinite)),
      columns: answers,
    };
  }

  /** The columns' strategies with these weights, as one. */
  private mixture(weights: Vector): Omit<WeightedNetwork, "estimate"> {
    const [places, chances, flows] = [new Map<Link, number>(), [] as number[], [] as Map<number, number>[]];
    const placeOf = (buyer: Link) => {
      const place = places.get(buyer) ?? places.size;
      if (place === places.size) [chances[place], flows[place]] = [0, new Map<number, number>()];
      places.set(buyer, place);
      return place;
    };
    const whole = sum(weights);
    scaled(weights, 1 / whole).forEach((weight, c) => {
      if (weight < BELIEFS.faint) return;
      const column = this.columns[c];
      const own = column.buyers.map(placeOf);
      own.forEach((place, i) => {
        chances[place] += weight * column.probabilities[i];
        for (const [k, flow] of column.flows[i])
          flows[place].set(own[k], weight * flow + (flows[place].get(own[k]) ?? 0));
      });
    });
    return { links: [...places.keys()], probabilities: chances, flows: flows.map((row): Sparse => [...row]) };
  }
}
