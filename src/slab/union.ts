import { SET, TYPES } from "../base/tolerances.js";
import { bestBy, indicator, minus, range, sum, type Vector } from "../base/vector.js";
import { distinct } from "../grid/discretize.js";
import { discounted, rate, type Payers, type RatedMenu } from "../menus/guarantee.js";
import { withNothing, type MenuOption } from "../menus/menu.js";
import { Slicer } from "../sets/slicer.js";
import type { Part, Type } from "../sets/valuation-set.js";
import { meanFlows, SlabProgram, type Cohort, type SlabGame } from "./program.js";
import type { Strain } from "./sectors.js";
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
    private readonly game: SlabGame,
    readonly slices: readonly Slice[],
    precision: number,
  ) {
    this.slicer = new Slicer(game.set, undefined, precision);
  }

  /** The part's buyers with this total who value some item most or least. */
  face(part: Part, total: number): Vector[] {
    const { dimension } = part.set;
    const key = `${part.index} ${total}`;
    const extremes = () =>
      range(2 * dimension).map((i) => ({
        point: this.slicer.farthestIn(part, indicator(dimension, [i >> 1], i % 2 ? 1 : -1), total, total),
      }));
    const points = this.faces.get(key) ?? distinct(extremes()).map(({ point }) => point);
    this.faces.set(key, points);
    return points;
  }

  readonly support = (cohort: number, c: Vector): Vector => {
    const { part, from, top } = this.slices[cohort];
    return this.slicer.farthestIn(part, c, from, top);
  };

  /** The LP with each cohort's rows toward the cohorts just under it, its likeliest rivals. */
  async program(): Promise<SlabProgram> {
    const { cohorts, slices, game } = this;
    for (const { part, from, top } of slices) {
      await game.clock.tick();
      cohorts.push({ top, points: [...this.face(part, from), ...this.face(part, top)] });
    }
    const slab = new SlabProgram(cohorts, game);
    slices.forEach(({ part, from, top }, i) => {
      for (const k of slices.keys())
        if (slices[k].top === from && from < top) for (const v of this.face(part, from)) slab.forbid(i, k, v);
    });
    return slab;
  }

  /** Adds rows against the option that lets a buyer underpay, in the cohorts that hold him. Says if any was new. */
  repair(slab: SlabProgram, menu: readonly MenuOption[], { option, point }: Payers): boolean {
    const options = withNothing(menu, point.length);
    const rival = option ?? menu.length;
    const holds = ({ part, from, top }: Slice) =>
      from <= sum(point) &&
      sum(point) <= top * (1 + SET.near) &&
      (this.cohorts.at(rival)?.top ?? 0) < top &&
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
}

/**
 * The slab LP on a union: its menu, rated on the whole set, and types for nature's bound from its duals.
 * `discount` is the share taken off the prices, which buys both strict preferences and an early end.
 */
export async function slabMenu(
  game: SlabGame,
  slices: readonly Slice[],
  discount: number,
): Promise<{ menu: RatedMenu; types: Type[]; strains: Strain[] }> {
  const { set, floors } = game;
  const union = new SlicedUnion(game, slices, discount / 100);
  try {
    const slab = await union.program();
    const menus: RatedMenu[] = [];
    for (;;) {
      const { options, estimate, solution } = await solveSlab(game, slab, discount / 2, union.support);

      const menu = await rate(game, discounted(options, discount), "none");
      menus.push(menu);
      const floor = estimate - 2 * discount * floors.unit(set);
      const underpaying = menu.payers.filter(({ price, value }) => floors.scoreOf(price, value) < floor);
      if (
        menus.length <= MOST_REPAIRS &&
        underpaying.filter((payers) => union.repair(slab, options, payers)).length > 0
      )
        continue;
      const ends = set.parts.flatMap((part) =>
        [part.set.low, part.set.top].flatMap((total) =>
          union.face(part, total).map((point) => ({ point, part })),
        ),
      );
      const binding = slab.binding(solution);
      const buyers = [...meanFlows(binding), ...binding].map(({ cohort, point }) => ({
        point,
        part: slices[cohort].part.whole,
      }));
      const strains = binding.map((flow) => ({ ...flow, sector: slices[flow.cohort].part }));
      return { strains, menu: bestBy(menus, ({ score }) => score), types: distinct([...buyers, ...ends]) };
    }
  } finally {
    union.dispose();
  }
}
