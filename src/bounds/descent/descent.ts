import { DESCENT } from "../../base/tolerances.js";
import { bestBy, clamp, filled, scaled, sum, type Vector } from "../../base/vector.js";
import type { FloorGame } from "../../game/game.js";
import type { Task } from "./certificate-search.js";
import { favouriteOn, type CertifiedOption, utilityOf } from "./certificate.js";
import { Levels } from "./levels.js";
import { OuterApproximation } from "./outer-approximation.js";
import { type Found, OptionProgram } from "./program.js";
import { type Target, distance } from "./targets.js";

/** The settings of one descent. */
export interface Plan {
  /** The score to be guaranteed. Each price is at least the floor of this score at its level. */
  readonly score: number;
  /** The number of levels, roughly. */
  readonly count: number;
  /** The share of a buyer's total that all the levels together may give away. */
  readonly precision: number;
}

/**
 * A menu that is made from the dearest option down. An option's price is too low only for buyers with larger totals, and
 * they are to prefer the dearer options. So each option can be as good for its target type as those IC constraints allow.
 */
export class Descent {
  readonly levels: Levels;
  /** A target gets no option of his own for a smaller gain, as a share of his total. Such losses seldom add up over the levels. */
  readonly slight: number;
  /** Every option, with the target that it was made for and the place of its level. */
  readonly made = new Map<CertifiedOption, { readonly target: Target; readonly place: number }>();
  /** The options of each level. */
  private readonly byLevel: CertifiedOption[][];
  private readonly program: OptionProgram;
  /** Buyers up to this total may buy nothing. */
  private readonly least: number;

  constructor(
    private readonly game: FloorGame,
    private readonly plan: Plan,
  ) {
    const { set, floors } = game;
    this.least = floors.exemptUpTo(plan.score, set);
    this.slight = plan.precision / Math.sqrt(plan.count);
    this.levels = new Levels(game, plan.count, this.least);
    const everything = filled(set.dimension, 1);
    const dearest = {
      allocation: everything,
      price: this.floorAt(set.top),
      target: everything,
      certificates: [],
    };
    this.byLevel = this.levels.totals.map((_, place) => (place === 0 ? [dearest] : []));
    this.program = new OptionProgram(
      set.parts.map((part) => new OuterApproximation(part)),
      set.dimension,
    );
  }

  floorAt(total: number): number {
    return this.game.floors.under(this.plan.score, total);
  }

  /** Adds options for these targets, and returns the empty lottery at its least price. Taking that off all prices makes it free. */
  async run(targets: readonly Target[]): Promise<Found> {
    const { levels, byLevel } = this;
    const { set, clock } = this.game;
    for (const [place, list] of levels.sorted(targets).entries()) {
      const { from, to } = levels.spanAt(place);
      for (const target of place > 0 ? list : []) {
        await clock.tick();
        const total = sum(target.point);
        const { option } = this.bestFor(scaled(target.point, clamp(total, from, to) / total), place);
        if (this.gainBy(option, place) <= this.slight * to) continue;
        byLevel[place].push(option);
        this.made.set(option, { target, place });
      }
      // A level with no targets has the options of the one above.
      if (byLevel[place].length === 0) byLevel[place].push(...byLevel[place - 1]);
    }
    const task = this.taskAt(byLevel.length, levels.totals[byLevel.length - 1]);
    return this.program.solve(null, -set.top, { ...task, level: this.least });
  }

  /** The best option of a level for one buyer, once the levels above it have options. */
  bestFor(target: Vector, place: number): Found {
    const level = this.levels.totals[place];
    const { unit, precision, favourite } = this.taskAt(place, level);
    const model =
      place > 0 ? bestBy(this.byLevel[place - 1], (option) => -distance(option.target, target)) : undefined;
    return this.program.solve(target, this.floorAt(level), { level, unit, precision, favourite, model });
  }

  /** How much better an option is for its buyer than those that its level has. */
  gainBy(option: CertifiedOption, place: number): number {
    let most = -Infinity;
    for (const other of this.byLevel[place]) most = Math.max(most, utilityOf(other, option.target));
    return utilityOf(option, option.target) - most;
  }

  private taskAt(place: number, unit: number): Pick<Task, "unit" | "precision" | "favourite"> {
    const { byLevel, plan } = this;
    return {
      unit,
      precision: Math.max(DESCENT.gain, plan.precision / plan.count) * unit,
      favourite: (v) => favouriteOn(byLevel, place, v),
    };
  }
}
