import { clamp } from "../base/vector.js";
import type { Type } from "../grid/discretize.js";
import { solveGrid } from "../grid/solve.js";
import { Refinement } from "../ladder/refine.js";
import type { Market } from "../menus/guarantee.js";
import { scoreUnit } from "../game/goal.js";
import { movedTypes, type Network } from "../slab/placement.js";
import { Sectors } from "../slab/sectors.js";
import { slicesOf } from "../slab/slices.js";
import { slabMenu } from "../slab/union.js";
import type { Bracketing } from "./bracket.js";

/** Slices of the first slab LP, and the most cells of any. */
const FIRST_SLICES = 16;
const MOST_CELLS = 10_000;
/** The slab loses about this much over the number of slices. A wider gap is not for want of slices. */
const SLICING_LOSS = 0.25;
/** Nature's network grows to at most this many types. Its rows settle fully only while it is small. */
const NETWORK = { types: 1_500, small: 200, rounds: 4, smallRounds: 40 };
/** A known mean takes plain grids, up to this many points. */
const MOST_GRID_POINTS = 2_000;

/** Narrows the bracket on a union beyond what its hull's ladder proves. It can be resumed. */
export class UnionSearch {
  private slices = FIRST_SLICES;
  private perAxis = 3;
  private sectors?: Sectors;

  constructor(private readonly bracketing: Bracketing) {}

  async run(market: Market): Promise<void> {
    // The slab LP needs a floor that depends on the total alone.
    if (market.goal.objective === "worst-revenue") return this.onGrids(market);
    if (this.slices === FIRST_SLICES) await this.onParts(market);
    await this.onSlabs(market, (this.sectors ??= new Sectors(market.set)));
  }

  private async onGrids(market: Market): Promise<void> {
    while (!this.bracketing.isClosed && this.perAxis ** market.set.dimension <= MOST_GRID_POINTS) {
      await this.bracketing.onGrid(market, { spacing: "uniform", perAxis: this.perAxis });
      this.perAxis = 2 * this.perAxis - 1;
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

  private async onSlabs(market: Market, sectors: Sectors): Promise<void> {
    const { bracketing } = this;
    const { evidence, tolerance } = bracketing;
    while (!bracketing.isClosed) {
      const slices = slicesOf(market, sectors.list, this.slices);
      if (slices.length > MOST_CELLS) return;
      const { menu, types, strains } = await slabMenu(
        market,
        slices,
        Math.min(tolerance / 50, 0.01 / this.slices),
      );
      bracketing.keep(menu);
      await bracketing.guarded(() => this.onNetwork({ ...market, clock: market.clock.share(0.25) }, types));
      bracketing.report("slab", slices.length);
      const slabGap = (evidence.nature.score - menu.score) / scoreUnit(market.goal, market.set);
      const across = slabGap > (1.5 * SLICING_LOSS) / this.slices && sectors.cut(strains);
      this.slices = Math.ceil(this.slices * (across ? 1.5 : clamp((1.2 * slabGap) / tolerance, 1.5, 2.5)));
    }
  }

  /** From the slab's binding buyers, nature finds weights and types in turn, and halves its steps, while that pays. */
  private async onNetwork(market: Market, first: Type[]): Promise<void> {
    const { evidence } = this.bracketing;
    let network: Partial<Network> & { types: Type[] } = { types: first };
    for (let last = Infinity; !this.bracketing.isClosed && network.types.length <= NETWORK.types;) {
      const { types, pairs } = network;
      const mostRounds = !pairs || types.length < NETWORK.small ? NETWORK.smallRounds : NETWORK.rounds;
      const solution = await solveGrid(
        market,
        types.map(({ point }) => point),
        { pairs, mostRounds },
      );
      if (solution.estimate < evidence.nature.score) evidence.offerTypes(types, solution);
      if (last - solution.estimate < 0.1 * (solution.estimate - evidence.seller.score)) return;
      last = solution.estimate;
      network = await movedTypes(market, types, solution);
    }
  }
}
