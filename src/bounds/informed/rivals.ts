import type { Vector } from "../../base/vector.js";
import { Prior } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import type { Type } from "../../sets/valuation-set.js";
import { type GridSolution, solveGrid } from "../grid/solve.js";

/** An allowed distribution on some of a list of types, by their places. */
export interface Scenario {
  readonly support: Vector;
  readonly masses: Vector;
}

/** The best mechanism for a scenario: its profit by the solver's word, its menu, and the flows that bound it. */
export type Rival = Pick<GridSolution, "estimate" | "options" | "flows">;

export const meanUnder = ({ support, masses }: Scenario, values: Vector): number =>
  masses.reduce((mean, mass, k) => mean + mass * values[support[k]], 0);

/** The game of a seller who knows these chances. */
export const knowing = (game: Game, chances: Vector): Game => ({
  ...game,
  floors: new Prior(chances, 0),
});

/** The informed seller's mechanisms for scenarios on these types. Each is found once. */
export class Rivals {
  readonly benchmarks: Vector;
  private readonly known = new WeakMap<Scenario, Rival>();

  constructor(
    private readonly game: Game,
    readonly types: readonly Type[],
  ) {
    this.benchmarks = types.map(({ point }) => game.lotteries.benchmark(point));
  }

  /** An upper bound on her profit that takes no LP. */
  atMost(scenario: Scenario): number {
    return this.known.get(scenario)?.estimate ?? meanUnder(scenario, this.benchmarks);
  }

  async of(scenario: Scenario): Promise<Rival> {
    const buyers = scenario.support.map((i) => this.types[i]);
    const rival = this.known.get(scenario) ?? (await solveGrid(knowing(this.game, scenario.masses), buyers));
    this.known.set(scenario, rival);
    return rival;
  }

  /** The scenarios in which these margins are the least share of what she earns at most, the least first. */
  ranked(
    scenarios: readonly Scenario[],
    margins: Vector,
  ): { scenario: Scenario; earned: number; share: number }[] {
    return scenarios
      .map((scenario) => ({ scenario, earned: meanUnder(scenario, margins), most: this.atMost(scenario) }))
      .filter(({ most }) => most > 0)
      .map(({ scenario, earned, most }) => ({ scenario, earned, share: earned / most }))
      .sort((a, b) => a.share - b.share);
  }
}
