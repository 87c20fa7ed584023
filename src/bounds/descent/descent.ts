import { DESCENT } from "../../base/tolerances.js";
import { bestBy, filled, type Vector } from "../../base/vector.js";
import type { FloorGame } from "../../game/game.js";
import type { Task, Tempted } from "./certificate-search.js";
import { favouriteOn, type CertifiedOption, utilityOf } from "./certificate.js";
import type { Floor } from "./floor.js";
import { Levels } from "./levels.js";
import { OuterApproximation } from "./outer-approximation.js";
import { type Found, OptionProgram } from "./program.js";
import type { Target } from "./targets.js";

/** The settings of one descent. */
export interface Plan {
  /** Each margin is at least this floor at its level. */
  readonly floor: Floor;
  /** The number of levels, roughly. */
  readonly count: number;
  /** The share of a level's unit that all the levels together may give away. */
  readonly precision: number;
}

/** The empty lottery, at a price that taken off all prices makes it free, and the buyers who keep that price from being lower. */
export interface Ending {
  readonly nothing: CertifiedOption;
  readonly tempted: readonly Tempted[];
  /** The number of levels whose options count. */
  readonly place: number;
}

/**
 * A menu that is made from the dearest option down. An option's margin is too low only for buyers with larger keys, and
 * they are to prefer the dearer options. So each option can be as good for its target type as those IC constraints allow.
 */
export class Descent {
  readonly floor: Floor;
  readonly levels: Levels;
  /** A target gets no option of his own for a smaller gain, as a share of the level's unit. Such losses seldom add up over the levels. */
  readonly slight: number;
  /** Every option, with the target that it was made for and the place of its level. */
  readonly made = new Map<CertifiedOption, { readonly target: Target; readonly place: number }>();
  /** The options of each level. */
  private readonly byLevel: CertifiedOption[][];
  private readonly program: OptionProgram;
  private readonly costs: Vector;

  constructor(
    private readonly game: FloorGame,
    private readonly plan: Plan,
  ) {
    const [{ set, lotteries }, { floor }] = [game, plan];
    this.floor = floor;
    this.costs = lotteries.costs ?? filled(set.dimension, 0);
    this.slight = plan.precision / Math.sqrt(plan.count);
    this.levels = new Levels(floor, plan.count);
    const outers = [...floor.keys].map(([part, keys]) => new OuterApproximation(part, keys));
    // No buyer is above the first level, so it can offer any bundle.
    const bundles = [
      game.everything,
      ...outers.map(({ keys }) => lotteries.bestFor(lotteries.net(keys.highest.point))),
    ];
    const dearest = [...new Map(bundles.map((bundle) => [String(bundle), bundle])).values()].map(
      (allocation) => ({
        allocation,
        price: floor.at(floor.top) + lotteries.costOf(allocation),
        target: allocation,
        certificates: [],
      }),
    );
    this.byLevel = this.levels.totals.map((_, place) => (place === 0 ? dearest : []));
    this.program = new OptionProgram(outers, lotteries);
  }

  /** Adds options for these targets. */
  async run(targets: readonly Target[]): Promise<Ending> {
    const { levels, byLevel, floor } = this;
    for (const [place, list] of levels.sorted(targets).entries()) {
      const { from, to } = levels.spanAt(place);
      for (const target of list) {
        await this.game.clock.tick();
        const { option } = this.bestFor(floor.moved(target.point, from, to), place);
        if (this.gainBy(option, place) <= this.slight * floor.unitAt(to)) continue;
        byLevel[place].push(option);
        this.made.set(option, { target, place });
      }
      // A level with no targets has the options of the one above.
      if (byLevel[place].length === 0) byLevel[place].push(...byLevel[place - 1]);
    }
    return floor.isHomogeneous ? this.endingAt(floor.least, byLevel.length) : this.bestEnding();
  }

  /** The best option of a level for one buyer, once the levels above it have options. */
  bestFor(target: Vector, place: number): Found {
    const [level, { floor }] = [this.levels.totals[place], this];
    const model =
      place > 0
        ? bestBy(this.byLevel[place - 1], (option) => -floor.distance(option.target, target))
        : undefined;
    return this.program.solve(target, floor.at(level), this.taskAt(place, level, floor.unitAt(level), model));
  }

  /** How much better an option is for its buyer than those that its level has. */
  gainBy(option: CertifiedOption, place: number): number {
    let most = -Infinity;
    for (const other of this.byLevel[place]) most = Math.max(most, utilityOf(other, option.target));
    return utilityOf(option, option.target) - most;
  }

  /** The empty lottery at the least price at which no buyer above this level takes it, among the options of the levels before `place`. */
  private endingAt(level: number, place: number): Ending {
    const unit = this.floor.unitAt(this.levels.totals[place - 1]);
    const { option, tempted } = this.program.solve(null, -this.game.set.top, this.taskAt(place, level, unit));
    return { nothing: option, tempted, place };
  }

  /**
   * A floor with moment constraints may be lowered by any amount, and whoever is then under zero may buy nothing. The least
   * amount is the one at which the empty lottery's price is the floor of the highest buyer who takes it.
   */
  private async bestEnding(): Promise<Ending> {
    const { floor, levels } = this;
    const at = (level: number) => this.endingAt(level, levels.serving(level) + 1);
    let [low, high] = [floor.least, floor.top];
    let [under, over] = [at(low), at(high)];
    if (under.nothing.price <= floor.at(low)) [high, over] = [low, under];
    while (high - low > DESCENT.waste * this.plan.precision * floor.top) {
      await this.game.clock.tick();
      const middle = (low + high) / 2;
      const found = at(middle);
      if (found.nothing.price > floor.at(middle)) [low, under] = [middle, found];
      else [high, over] = [middle, found];
    }
    return { ...under, nothing: { ...over.nothing, price: floor.at(high) } };
  }

  private taskAt(place: number, level: number, unit: number, model?: CertifiedOption): Task {
    const { byLevel, plan, costs } = this;
    return {
      level,
      unit,
      precision: Math.max(DESCENT.gain, plan.precision / plan.count) * unit,
      slack: plan.precision * unit,
      costs,
      favourite: (v) => favouriteOn(byLevel, place, v),
      model,
    };
  }
}
