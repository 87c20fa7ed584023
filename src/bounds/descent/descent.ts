import { DESCENT } from "../../base/tolerances.js";
import { bestBy, clamp, filled, scaled, sum, type Vector } from "../../base/vector.js";
import type { SlabGame } from "../slab/program.js";
import { type Aim, distance } from "./aims.js";
import type { Task } from "./block.js";
import { Levels } from "./levels.js";
import { favouriteOn, type Offer, utilityOf } from "./offer.js";
import { type Found, OfferProgram } from "./program.js";
import { Shell } from "./shell.js";

/** What one descent tries. */
export interface Plan {
  /** The score whose floor the prices meet. */
  readonly score: number;
  /** About so many levels. */
  readonly count: number;
  /** The share of a buyer's total that all the levels together may give away. */
  readonly precision: number;
}

/**
 * A menu that is made from the dearest option down. An option need only keep off the buyers whose floor is above its
 * price, and the dearer options alone do that. So each can be as good for its own buyer as they allow.
 */
export class Descent {
  readonly levels: Levels;
  /** The share of a buyer's total that is not worth an option of his own. Such losses seldom add up from level to level. */
  readonly slight: number;
  /** Every offer, with the aim that it was made for and the place of its level. */
  readonly made = new Map<Offer, { readonly aim: Aim; readonly place: number }>();
  /** The offers of each level. */
  private readonly shelves: Offer[][];
  private readonly program: OfferProgram;
  /** Buyers up to this total may buy nothing. Under a share nobody may, and it is clearly less than any buyer's. */
  private readonly least: number;

  constructor(
    private readonly game: SlabGame,
    private readonly plan: Plan,
  ) {
    const { set, floors } = game;
    this.least = floors.exemptUpTo(plan.score, set);
    this.slight = plan.precision / Math.sqrt(plan.count);
    this.levels = new Levels(game, plan.count, this.least);
    const everything = filled(set.dimension, 1);
    const dearest = { allocation: everything, price: this.floorAt(set.top), aim: everything, fences: [] };
    this.shelves = this.levels.totals.map((_, place) => (place === 0 ? [dearest] : []));
    this.program = new OfferProgram(
      set.parts.map((part) => new Shell(part)),
      set.dimension,
    );
  }

  floorAt(total: number): number {
    return this.game.floors.under(this.plan.score, total);
  }

  /** Adds offers for these aims, and returns the one that gives nothing. If all prices fall by its price, that is buying nothing. */
  async run(aims: readonly Aim[]): Promise<Found> {
    const { levels, shelves } = this;
    const { set, clock } = this.game;
    for (const [place, list] of levels.sorted(aims).entries()) {
      const { from, to } = levels.spanAt(place);
      for (const aim of place > 0 ? list : []) {
        await clock.tick();
        const total = sum(aim.point);
        const { offer } = this.bestFor(scaled(aim.point, clamp(total, from, to) / total), place);
        if (this.gainBy(offer, place) <= this.slight * to) continue;
        shelves[place].push(offer);
        this.made.set(offer, { aim, place });
      }
      // A level with no aims has the offers of the one above.
      if (shelves[place].length === 0) shelves[place].push(...shelves[place - 1]);
    }
    const task = this.taskAt(shelves.length, levels.totals[shelves.length - 1]);
    return this.program.solve(null, -set.top, { ...task, level: this.least });
  }

  /** The best option of a level for one buyer, once the levels above it have offers. */
  bestFor(aim: Vector, place: number): Found {
    const level = this.levels.totals[place];
    const { unit, precision, favourite } = this.taskAt(place, level);
    const model =
      place > 0 ? bestBy(this.shelves[place - 1], (offer) => -distance(offer.aim, aim)) : undefined;
    return this.program.solve(aim, this.floorAt(level), { level, unit, precision, favourite, model });
  }

  /** How much better an offer is for its buyer than those that its level has. */
  gainBy(offer: Offer, place: number): number {
    let most = -Infinity;
    for (const other of this.shelves[place]) most = Math.max(most, utilityOf(other, offer.aim));
    return utilityOf(offer, offer.aim) - most;
  }

  private taskAt(place: number, unit: number): Pick<Task, "unit" | "precision" | "favourite"> {
    const { shelves, plan } = this;
    return {
      unit,
      precision: Math.max(DESCENT.gain, plan.precision / plan.count) * unit,
      favourite: (v) => favouriteOn(shelves, place, v),
    };
  }
}
