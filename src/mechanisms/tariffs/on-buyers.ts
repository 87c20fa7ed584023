import { LP } from "../../base/tolerances.js";
import { dot, scaled, sum, type Sparse, type Vector } from "../../base/vector.js";
import type { FloorUnknowns } from "../../game/floors.js";
import type { FloorGame } from "../../game/game.js";
import { withMultipliers } from "../../game/moment-constraints.js";
import { Linear, Model } from "../../lp/model.js";
import { middleOf, solveInTime } from "../../lp/run.js";
import type { LpSession } from "../../lp/solver.js";
import type { Floor } from "../rating/rate.js";
import { type Scale, type Tariff, TariffUnknowns } from "./tariff.js";

/** The best tariffs for the buyers so far, the floor under them, and nature's weight on each buyer. */
export interface Answer extends Floor {
  readonly tariffs: readonly Tariff[];
  readonly weights: Vector;
  /** Whether a buyer pays no more than the floor. */
  readonly isTight: (buyer: number) => boolean;
}

/**
 * The best tariffs on some scales against some buyers. Its duals are nature's distribution. It must be disposed of.
 *
 *     max worth(floor)   s.t.   Σ_lots t(y_i) ≥ floor(φ_i)
 */
export class BuyersProgram {
  private readonly program = new Model("maximize");
  private readonly unit: number;
  private readonly floor: FloorUnknowns;
  private readonly unknowns: TariffUnknowns;
  private readonly rows: { row: number; room: Linear; size: number }[] = [];
  private readonly session: LpSession;

  /** Each lot `uses` some groups. The `benchmarks` of some buyers set the unit of money. */
  constructor(
    private readonly game: FloorGame,
    scales: readonly Scale[],
    uses: readonly Vector[],
    benchmarks: Vector,
  ) {
    const [{ program }, { floors, set }] = [this, game];
    this.unit = middleOf(benchmarks);
    this.floor = floors.unknowns(program, set.names, this.unit, 2);
    this.unknowns = new TariffUnknowns(program, scales, uses, this.unit);
    program.optimize(this.floor.worth);
    // Until there are enough buyers, nothing else bounds it.
    program.require("all", this.floor.worth.atMost(2 + (2 * set.top) / this.unit));
    this.session = set.solver.open(program);
  }

  /** A buyer with these features, who pays each lot a mixture of its `levels`. */
  admit(features: Vector, levels: readonly Sparse[]): void {
    const { program, floor, unknowns, game, unit } = this;
    const at = scaled(features, 1 / unit);
    const benchmark = dot(game.features.benchmark, at);
    const paid = Linear.sum(levels.map((own, l) => Linear.combined(own, unknowns.payments[l])));
    const size = game.floors.hasMoments ? 1 : game.floors.rateAt(benchmark) || 1;
    const room = paid.minus(floor.under(at, benchmark));
    this.rows.push({ row: program.require(`floor_${this.rows.length}`, room.atLeast(0), size), room, size });
  }

  async solve(): Promise<Answer> {
    const [{ floors, features, clock }, { floor }] = [this.game, this];
    const solution = await solveInTime(this.session, clock, "for the best simple selling");
    const score = floor.scale * floor.worth.valueIn(solution);
    const multipliers = floor.a.map((a) => a.valueIn(solution));
    const duals = this.rows.map(({ row }) => Math.max(0, -solution.duals[row]));
    return {
      tariffs: this.unknowns.tariffsIn(solution),
      slope: withMultipliers(scaled(features.benchmark, floors.slopeAt(score)), floors.moments, multipliers),
      score,
      weights: scaled(duals, 1 / (sum(duals) || 1)),
      isTight: (i) => this.rows[i].room.valueIn(solution) <= LP.looseTolerance * this.rows[i].size,
    };
  }

  dispose(): void {
    this.session.dispose();
  }
}
