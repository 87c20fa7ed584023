import { SET, TYPES } from "../../base/tolerances.js";
import { bestBy, dot, indicator, minus, range, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { discounted, type Payers, rate, type RatedMenu, survey } from "../../menus/guarantee.js";
import { tidy } from "../../menus/menu.js";
import { withNothing } from "../../model/menu/choice.js";
import type { MenuOption } from "../../model/menu/option.js";
import { Slicer } from "../../sets/slicer.js";
import type { Part, Type } from "../../sets/valuation-set.js";
import { distinct } from "../grid/discretize.js";
import { byBenchmark, type Ordering, keysIn } from "./ordering.js";
import { type Cohort, meanFlows, SlabProgram } from "./program.js";
import type { BindingType } from "./sectors.js";
import type { Slice } from "./slices.js";
import { solveSlab } from "./solve.js";

/** Times that the whole-set check may send missed rivals back to the LP. */
const MOST_REPAIRS = 8;

/** The slices of a union as the cohorts of a slab LP. It holds LPs: dispose of it. */
class SlicedUnion {
  readonly cohorts: Cohort[] = [];
  private readonly slicer: Slicer;
  private readonly faces = new Map<string, Vector[]>();

  constructor(
    private readonly game: Game,
    private readonly ordering: Ordering,
    readonly slices: readonly Slice[],
    precision: number,
  ) {
    this.slicer = new Slicer(ordering.slope, precision);
  }

  /** The part's buyers with this sort key who value some item most or least. */
  face(part: Part, key: number): Vector[] {
    const { dimension } = part.set;
    const name = `${part.index} ${key}`;
    const extremes = () =>
      range(2 * dimension).map((i) => ({
        point: this.farthestIn(part, indicator(dimension, [i >> 1], i % 2 ? 1 : -1), key, key),
      }));
    const points = this.faces.get(name) ?? distinct(extremes()).map(({ point }) => point);
    this.faces.set(name, points);
    return points;
  }

  readonly support = (cohort: number, c: Vector): Vector => {
    const { part, from, top } = this.slices[cohort];
    return this.farthestIn(part, c, from, top);
  };

  /** The LP with each cohort's rows toward the cohorts just under it, its likeliest rivals. */
  async program(): Promise<SlabProgram> {
    const { cohorts, slices, game } = this;
    for (const { part, from, top } of slices) {
      await game.clock.tick();
      cohorts.push({
        top,
        size: game.floors.hasMoments ? part.set.top : top,
        points: [...this.face(part, from), ...this.face(part, top)],
      });
    }
    const slab = new SlabProgram(cohorts, this.ordering.floors, game.lotteries);
    slices.forEach(({ part, from, top }, i) => {
      for (const k of slices.keys())
        if (slices[k].top === from && from < top) for (const v of this.face(part, from)) slab.forbid(i, k, v);
    });
    return slab;
  }

  /** Adds rows against the option that lets a buyer underpay, in the cohorts that hold him. Says if any was new. */
  repair(slab: SlabProgram, menu: readonly MenuOption[], buyer: Payers): boolean {
    const { option, point } = buyer;
    const key = dot(this.ordering.slope, this.game.features.of(buyer));
    const options = withNothing(menu, point.length);
    const rival = option ?? menu.length;
    const holds = ({ part, from, top }: Slice) =>
      from <= key &&
      key <= top + SET.near * Math.abs(top) &&
      (this.cohorts.at(rival)?.top ?? -Infinity) < top &&
      part.interior.contains(point, TYPES.inSector);
    const repaired = this.slices.filter((slice, i) => {
      if (!holds(slice)) return false;
      const v = this.support(i, minus(options[rival].allocation, options[i].allocation));
      this.cohorts[i].points.push(v);
      return slab.forbid(i, rival, v);
    });
    return repaired.length > 0;
  }

  dispose(): void {
    this.slicer.dispose();
  }

  private farthestIn(part: Part, c: Vector, from: number, to: number): Vector {
    const { features, liftedSets } = this.game;
    return features.valuationOf(
      this.slicer.farthestIn(liftedSets.of(part.set), features.padded(c), from, to),
    );
  }
}

/**
 * The slab LP on a union: its menu, rated on the whole set, and types for nature's bound from its duals.
 * `discount` is the share taken off the prices, which buys both strict preferences and an early end.
 */
export async function slabMenu(
  game: Game,
  slices: readonly Slice[],
  discount: number,
  ordering = byBenchmark(game),
): Promise<{ menu: RatedMenu; types: Type[]; bindingTypes: BindingType[] }> {
  const { set, floors } = game;
  const union = new SlicedUnion(game, ordering, slices, discount / 100);
  try {
    const slab = await union.program();
    const menus: RatedMenu[] = [];
    for (let repairs = 0; ; repairs++) {
      const { options, estimate, solution } = await solveSlab(game, slab, discount / 2, union.support);

      const posted = discounted(options, discount, game.lotteries);
      // Under moment constraints a rating takes many surveys, so only the last menu is rated.
      const menu = floors.hasMoments ? null : await rate(game, posted, "none");
      const { payers } = menu ?? (await survey(game, posted, ordering.slope, "none"));
      if (menu) menus.push(menu);
      const floor = estimate - 2 * discount * (floors.hasMoments ? set.top : floors.unit(set));
      const underpaying = payers.filter(
        ({ margin, value }) => ordering.floors.scoreOf(margin, value) < floor,
      );
      if (
        repairs < MOST_REPAIRS &&
        underpaying.filter((each) => union.repair(slab, options, each)).length > 0
      )
        continue;
      if (!menu) menus.push(await rate(game, tidy(posted, game.lotteries), "none", ordering.slope));
      const ends = set.parts.flatMap((part) => {
        const { low, top } = keysIn(game, ordering, part);
        return [low, top].flatMap((key) => union.face(part, key).map((point) => ({ point, part })));
      });
      const binding = slab.binding(solution);
      const buyers = [...meanFlows(binding), ...binding].map(({ cohort, point }) => ({
        point,
        part: slices[cohort].part.whole,
      }));
      const bindingTypes = binding.map((flow) => ({ ...flow, sector: slices[flow.cohort].part }));
      return {
        bindingTypes,
        menu: bestBy(menus, ({ score }) => score),
        types: distinct([...buyers, ...ends]),
      };
    }
  } finally {
    union.dispose();
  }
}
