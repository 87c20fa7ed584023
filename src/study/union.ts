import { clamp } from "../base/vector.js";
import type { Type } from "../grid/discretize.js";
import { solveGrid, solveOnPairs } from "../grid/solve.js";
import { Refinement } from "../ladder/refine.js";
import type { Market } from "../menus/guarantee.js";
import { slicesOf } from "../slab/slices.js";
import { slabMenu } from "../slab/union.js";
import type { Bracketing } from "./bracket.js";

/** Slices of the first slab LP, and of the last that is tried. */
const SLICES = { first: 16, most: 5_000 };
/** The grid LP with lazy rows gets at most this many types and rounds. Any round's duals give a valid bound. */
const LAZY = { types: 1_200, rounds: 40 };
/** A known mean takes plain grids, up to this many points. */
const MOST_GRID_POINTS = 2_000;

const pointsOf = (types: readonly Type[]) => types.map(({ point }) => point);

/** Narrows the bracket on a union beyond what its hull's ladder proves. It can be resumed. */
export class UnionSearch {
  private slices = SLICES.first;
  private perAxis = 3;

  constructor(private readonly bracketing: Bracketing) {}

  async run(market: Market): Promise<void> {
    const { bracketing } = this;
    const { evidence, tolerance } = bracketing;
    // The slab LP needs a floor that depends on the total alone.
    if (market.goal.objective === "worst-revenue") {
      for (
        ;
        !bracketing.isClosed && this.perAxis ** market.set.dimension <= MOST_GRID_POINTS;
        this.perAxis = 2 * this.perAxis - 1
      ) {
        await bracketing.onGrid(market, { spacing: "uniform", perAxis: this.perAxis });
      }
      return;
    }
    if (this.slices === SLICES.first) await this.onParts(market);
    while (!bracketing.isClosed && this.slices <= SLICES.most) {
      await this.onSlices(market);
      // The gap falls in proportion to the number of slices at best.
      this.slices = Math.ceil(this.slices * clamp((1.1 * evidence.gap) / tolerance, 1.5, 3));
    }
  }

  /** The optimum on a union is at most that on any of its parts. */
  private async onParts({ set, goal, clock }: Market): Promise<void> {
    const { evidence, tolerance } = this.bracketing;
    for (const part of set.parts) {
      const alone = new Refinement(part.set, goal);
      await alone.run(Math.min(tolerance / 4, 1e-4), clock);
      if (alone.nature && alone.nature.score < evidence.nature.score)
        evidence.offerPath(part, alone.nature.path);
    }
  }

  /** Nature's cheapest bound comes first. It is second order where the slab's duals form chains, and weak elsewhere. */
  private async onSlices(market: Market): Promise<void> {
    const { bracketing } = this;
    const slices = slicesOf(market, this.slices);
    const { menu, network, samples } = await slabMenu(
      market,
      slices,
      Math.min(bracketing.tolerance / 50, 0.01 / this.slices),
    );
    bracketing.keep(menu);
    try {
      bracketing.evidence.offerTypes(
        network.types,
        await solveOnPairs(market, pointsOf(network.types), network.pairs),
      );
      for (const types of samples) {
        if (bracketing.isClosed || types.length > LAZY.types) continue;
        const hurried = { ...market, clock: market.clock.share(0.4) };
        const solution = await bracketing.guarded(() => solveGrid(hurried, pointsOf(types), LAZY.rounds));
        if (solution) bracketing.evidence.offerTypes(types, solution);
      }
    } finally {
      bracketing.report("slab", slices.length);
    }
  }
}
