import { attempt } from "../../base/attempt.js";
import { bestBy, dot, scaled, type Vector } from "../../base/vector.js";
import type { FloorGame } from "../../game/game.js";
import { Slicer } from "../../sets/slicer.js";
import type { Type } from "../../sets/valuation-set.js";

/**
 * The questions that arise in building a menu from the cheapest option up, so that every buyer who would pay too little
 * for a score prefers the next option. What a buyer must pay rises with his *height* `slope·φ(v)`, which without moment
 * constraints is his benchmark. He has *outgrown* a price that is less. Prices here are margins. It holds LPs: dispose of it.
 */
export class Climb {
  readonly slope: Vector;
  private readonly slicer: Slicer;
  private readonly highest: number;

  /** Under moment constraints, the floor keeps the given `slope`. */
  constructor(
    readonly game: FloorGame,
    slope?: Vector,
  ) {
    this.slope = (game.floors.hasMoments ? slope : undefined) ?? game.features.benchmark;
    this.slicer = new Slicer(this.slope);
    this.highest = game.liftedSets.support(this.slope).value;
  }

  heightOf(buyer: Type): number {
    return dot(this.slope, this.game.features.of(buyer));
  }

  /** The height above which `price` is too little for `score`. */
  outgrown(score: number, price: number): number {
    return (price - this.intercept(score)) / this.rate(score);
  }

  /** The price that the highest buyer must pay for `score`. */
  topPrice(score: number): number {
    return this.rate(score) * this.highest + this.intercept(score);
  }

  /** Of the buyers who have outgrown `price`, the one who gains least from a change of allocation. */
  leastKeen(change: Vector, score: number, price: number): Vector {
    const [{ set, liftedSets, features }, { slicer, slope }] = [this.game, this];
    const [from, against] = [this.outgrown(score, price), features.padded(scaled(change, -1))];
    const buyers = [
      ...set.points.filter((_, i) => dot(slope, liftedSets.points[i]) > from),
      ...set.parts
        .filter((part) => slicer.reachesAbove(liftedSets.of(part.set), from))
        .map(({ set: piece, interior }) =>
          interior.offOpenRows(
            features.valuationOf(slicer.farthestIn(liftedSets.of(piece), against, from, Infinity)),
          ),
        ),
    ];
    return buyers.length > 0 ? bestBy(buyers, (v) => -dot(change, v)) : liftedSets.support(slope).type.point;
  }

  /** What `build` makes of the highest score above `floor` for which it makes anything, by bisection. */
  async highestBuildable<T>(
    floor: number,
    ceiling: number,
    precision: number,
    build: (score: number) => Promise<T | null>,
  ): Promise<T | null> {
    const { floors, set, clock } = this.game;
    const step = precision * floors.unit(set);
    let [reached, tooHigh] = [floor + step, ceiling + step];
    let best: T | null = await build(reached);
    while (best && tooHigh - reached > step && !clock.expired) {
      const middle = (reached + tooHigh) / 2;
      const { value: built } = await attempt(clock, () => build(middle));
      if (built) [best, reached] = [built, middle];
      else tooHigh = middle;
    }
    return best;
  }

  dispose(): void {
    this.slicer.dispose();
  }

  /** The floor of a score is `rate · height + intercept`. */
  private rate(score: number): number {
    return this.game.floors.hasMoments ? 1 : this.game.floors.slopeAt(score);
  }

  private intercept(score: number): number {
    const { floors, set } = this.game;
    return floors.hasMoments ? floors.interceptFor(this.slope, score, set) : floors.money * score;
  }
}
