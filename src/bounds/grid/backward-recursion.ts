import type { Clock } from "../../base/clock.js";
import { dot, filled, magnitude, type Sparse, sum, type Vector } from "../../base/vector.js";
import type { AffineFloors } from "../../game/floors.js";
import type { Lotteries } from "../../game/lotteries.js";
import { Tableau } from "../../lp/tableau.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Adversary } from "./program.js";

/** A game whose floors go by the benchmark alone. */
export interface RecursionGame {
  readonly floors: AffineFloors;
  readonly lotteries: Lotteries;
  readonly clock: Clock;
}

/** Finds violated IC constraints during one pass: the higher buyers whom an option would tempt. */
export interface SeparationOracle {
  /** Of the buyers before `k`, and not among `known`, the one who gains most by the option, or −1. */
  mostTempted(k: number, option: MenuOption, known: Vector, utilities: Float64Array): number;
  /** Hears of each buyer once his utility is final. */
  settled?(k: number, utilities: Float64Array): void;
}

/**
 * Where floors go by the benchmark, the grid LP for a given score is triangular. From the highest buyer down, each gets
 * the most utility that leaves those above him content, since more for him only helps those below:
 *
 *     u_k = max q·v_k − p   s.t.   p ≥ floor(v_k),   q a lottery,   q·v_i − p ≤ u_i   for i before k
 *
 * The score can be met if no `u_k` is negative. A row that is left out makes nature's bound weaker, but not wrong.
 */
export class BackwardRecursion {
  readonly benchmarks: Vector;
  /** As of the last pass, with each option's margin as its price. */
  readonly utilities: Float64Array;
  readonly options: MenuOption[] = [];
  /** For each buyer, the duals of his rows. */
  private readonly duals: Sparse[];
  private readonly tableau = new Tableau();

  /**
   * `v` holds the buyers' net values, by falling benchmark. Each prefers his own option to the later ones by the share
   * `lead` of his benchmark, which his entry in `utilities` leaves out.
   */
  constructor(
    readonly game: RecursionGame,
    readonly v: readonly Vector[],
    private readonly lead = 0,
  ) {
    this.benchmarks = v.map((type) => game.lotteries.most(type));
    this.utilities = new Float64Array(v.length);
    this.duals = v.map(() => []);
  }

  /** Settles every buyer for this score, or for these falling `floors`, and returns the one with the least utility. */
  async pass(score: number, oracle: SeparationOracle, floors?: Vector): Promise<number> {
    const { v, utilities, duals, options, tableau, game } = this;
    let worst = 0;
    for (const [k, type] of v.entries()) {
      if (k % 32 === 0) await game.clock.tick();
      const [rows, floor] = [
        duals[k].map(([i]) => i),
        floors?.[k] ?? game.floors.under(score, this.benchmarks[k]),
      ];
      for (;;) {
        options[k] = this.bestAgainst(k, rows, floor);
        const mostTempted = oracle.mostTempted(k, options[k], rows, utilities);
        if (mostTempted < 0) break;
        rows.push(mostTempted);
      }
      utilities[k] = dot(options[k].allocation, type) - options[k].price - this.lead * this.benchmarks[k];
      duals[k] = rows.map((i, row) => [i, tableau.dual(row)] as const).filter(([, y]) => y > 0);
      oracle.settled?.(k, utilities);
      if (utilities[k] < utilities[worst]) worst = k;
    }
    return worst;
  }

  /** The earlier buyers whose rows bound this one's option in the last pass. */
  temptedBy(k: number): Vector {
    return this.duals[k].map(([i]) => i);
  }

  /**
   * A unit of flow from one buyer up along the duals of the pass for `score`. What a buyer does not pass on is his
   * chance. The `estimate` is the score that this should prove, and Newton's next step.
   */
  flowFrom(first: number, score: number): Adversary & { estimate: number } {
    const { duals, benchmarks, utilities, game } = this;
    const [through, flows] = [filled(duals.length, 0), duals.map((): [number, number][] => [])];
    through[first] = 1;
    for (let k = first; k >= 0; k--) {
      for (const [i, y] of through[k] > 0 ? duals[k] : []) {
        through[i] += through[k] * y;
        flows[i].push([k, through[k] * y]);
      }
    }
    const probabilities = through.map(
      (flow, k) => flow && flow * Math.max(0, 1 - sum(duals[k].map(([, y]) => y))),
    );
    const estimate = score + utilities[first] / game.floors.rateAt(dot(probabilities, benchmarks));
    return { probabilities, flows, estimate };
  }

  /** The unknowns are `q`, and a cut from a price that is clearly above any that could be best. */
  private bestAgainst(k: number, rows: Vector, floor: number): MenuOption {
    const { tableau, v, utilities } = this;
    const { groups, groupOf } = this.game.lotteries;
    const [type, items] = [v[k], groupOf.length];
    const unit = this.benchmarks[k] || magnitude(type) || this.benchmarks[0] || 1;
    const dearest = unit + rows.reduce((most, i) => Math.max(most, this.benchmarks[i] - utilities[i]), floor);
    const last = rows.length + groups.length;
    tableau.reset(last + 1, items + 1);
    rows.forEach((i, row) => {
      for (let j = 0; j <= items; j++) tableau.enter(row, j, j < items ? v[i][j] / unit : 1);
      tableau.bound(row, (dearest + utilities[i]) / unit);
    });
    for (let j = 0; j < items; j++) {
      tableau.enter(rows.length + groupOf[j], j, 1);
      tableau.bound(rows.length + groupOf[j], 1);
      tableau.cost(j, type[j] / unit);
    }
    tableau.enter(last, items, 1);
    tableau.bound(last, (dearest - floor) / unit);
    tableau.cost(items, 1);
    tableau.maximize();
    const allocation = type.map((_, j) => Math.min(1, tableau.value(j)));
    // The price is set by the rows themselves, so that they hold whatever the tableau's errors.
    return {
      allocation,
      price: rows.reduce((least, i) => Math.max(least, dot(allocation, v[i]) - utilities[i]), floor),
    };
  }
}

/** The places of the buyers who have a chance or a part in some flow, and nature's strategy on them alone. */
export function supportOf({ probabilities, flows }: Adversary): Adversary & { places: number[] } {
  const reached = new Set(flows.flatMap((row) => row.map(([k]) => k)));
  const places = [...flows.keys()].filter(
    (i) => probabilities[i] > 0 || flows[i].length > 0 || reached.has(i),
  );
  const anew = new Map(places.map((i, place) => [i, place]));
  return {
    places,
    probabilities: places.map((i) => probabilities[i]),
    flows: places.map((i) => flows[i].map(([k, flow]) => [anew.get(k) ?? 0, flow])),
  };
}
