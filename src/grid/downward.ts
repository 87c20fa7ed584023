import { attempt } from "../base/attempt.js";
import { OutOfTime } from "../base/clock.js";
import { FLOAT, INTERIOR } from "../base/tolerances.js";
import { range, scaled, type Sparse, type Vector } from "../base/vector.js";
import { answerSize } from "../game/floors.js";
import type { Game } from "../game/game.js";
import { cleanChance, type MenuOption, withCosts } from "../menus/menu.js";
import { PointTree } from "../sets/point-tree.js";
import type { Type } from "../sets/valuation-set.js";
import type { Adversary, GridRequest, GridSolution } from "./program.js";
import { Triangle, type TriangleGame } from "./triangle.js";
import { Watch } from "./watch.js";

/** Newton's method takes about five. */
const MOST_PASSES = 30;
/** Its first score comes from one buyer in so many, if there are at least so many. */
const ROUGH = { stride: 8, least: 400 };

/** Nature's strategy from one pass with her `estimate`, and the `seller`'s score once prices are `cut` so that all buy. */
type Pass = Adversary & Readonly<Record<"estimate" | "seller" | "cut", number>>;

/** Finitely many buyers under floors that go by the benchmark, solved from the highest down with no row left out. */
export class Downward extends Triangle {
  private readonly tree: PointTree;

  constructor(game: TriangleGame, v: readonly Vector[]) {
    super(game, v);
    this.tree = new PointTree(v);
  }

  /** With the place of each of its buyers among `points`. */
  static among(game: TriangleGame, points: readonly Vector[]): [Downward, order: number[]] {
    const benchmarks = points.map((point) => game.lotteries.benchmark(point));
    const order = range(points.length).sort((a, b) => benchmarks[b] - benchmarks[a]);
    return [
      new Downward(
        game,
        order.map((i) => game.lotteries.net(points[i])),
      ),
      order,
    ];
  }

  /** Each pass, until the score is met or stops falling. */
  async *passes(): AsyncGenerator<Pass> {
    const { game, v, benchmarks, utilities } = this;
    let score = game.floors.scoreOf(benchmarks[0], benchmarks[0]);
    if (v.length >= ROUGH.least) {
      const some = v.filter((_, k) => k % ROUGH.stride === 0 || k === v.length - 1);
      for await (const { estimate } of new Downward(game, some).passes()) score = estimate;
    }
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const worst = await this.pass(score, new Watch(this.tree, benchmarks));
      const [found, cut] = [this.flowFrom(worst, score), Math.max(0, -utilities[worst])];
      yield { ...found, cut, seller: score - cut / game.floors.rateAt(benchmarks[v.length - 1]) };
      if (!(found.estimate < score - FLOAT.digit * Math.abs(score))) return;
      score = found.estimate;
    }
  }
}

/** Solves the grid LP by Newton's method on the score. */
export async function solveDownward(
  game: Game & TriangleGame,
  types: readonly Type[],
  { accuracy = INTERIOR.accuracy, onRound }: GridRequest,
): Promise<GridSolution> {
  const { floors, features, lotteries, set, clock } = game;
  const [buyers, order] = Downward.among(
    game,
    types.map(({ point }) => point),
  );
  let last: (Pass & { options: readonly MenuOption[] }) | undefined;
  const { failure } = await attempt(clock, async () => {
    for await (const pass of buyers.passes()) {
      last = { ...pass, options: [...buyers.options] };
      onRound?.({ seller: pass.seller, nature: pass.estimate });
    }
  });
  if (!last) throw failure ?? new OutOfTime();
  const { seller, estimate, cut } = last;
  const [probabilities, flows] = [new Array<number>(order.length), new Array<Sparse>(order.length)];
  const options = new Array<MenuOption>(order.length);
  for (const [k, i] of order.entries()) {
    const { allocation, price } = last.options[k];
    options[i] = withCosts({ allocation: allocation.map(cleanChance), price: price - cut }, lotteries);
    probabilities[i] = last.probabilities[k];
    flows[i] = last.flows[k].map(([to, flow]) => [order[to], flow]);
  }
  return {
    complete: estimate - seller <= accuracy * answerSize(floors, set, seller, estimate),
    estimate,
    slope: scaled(features.benchmark, floors.slopeAt(estimate)),
    options,
    probabilities,
    flows,
  };
}
