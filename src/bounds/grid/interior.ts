import { attempt } from "../../base/attempt.js";
import { SolverError } from "../../base/errors.js";
import { INTERIOR } from "../../base/tolerances.js";
import { answerSize } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import { inequalitiesOf } from "../../lp/interior/inequalities.js";
import { InteriorPoint } from "../../lp/interior/method.js";
import { discounted } from "../../menus/guarantee.js";
import { Incentives, type Response } from "./incentives.js";
import { Iterates } from "./iterates.js";
import type { GridProgram, GridRequest, GridSolution } from "./program.js";

/** Some dozens are usual. */
const MOST_STEPS = 300;
/** The first iterate leaves each type this share of his benchmark, and each row this share of its unit as slack. */
const START = { utility: 0.4, slack: 0.1 };
/** Until the duality gap is under this share of the LP's unit, an iterate says little about the rows that it needs. */
const ROUGH = 0.2;
/** Rows are added only if their lack costs more than this share of the duality gap, since each sets back nature's bound. */
const WORTH_ROWS = 0.3;
/** While nature's bound is this many times as far from the iterate's value as the seller's, up to so many steps add no rows and keep this share of the gap. */
const WAITING = { lag: 3, steps: 3, gap: 0.8 };
/** The duality gap is kept at this share of the width asked for. Any nearer the boundary, and new rows could not be met. */
const LEAST_GAP = 0.1;
/** It gives up after so many steps there that add no row. */
const PATIENCE = 12;
/** A discount is this much larger than what would leave a type indifferent. */
const CLEARLY = 1.01;

/** Every lottery is in the middle of those allowed. */
function startOf({ lotteries }: Game, { program, q, u, W }: GridProgram): Float64Array {
  const x = new Float64Array(program.variables.name.length);
  const chances = lotteries.groupOf.map((g) => 1 / (lotteries.groups[g].length + 1));
  q.forEach((lottery, i) => {
    lottery.forEach(({ index }, j) => (x[index] = chances[j]));
    x[u[i].index] = START.utility * W[i];
  });
  return x;
}

/** The best strategy of each side among the iterates so far. */
class Records {
  seller = { score: -Infinity, values: new Float64Array(0), discount: 0 };
  nature: { score: number; y: Float64Array } = { score: Infinity, y: new Float64Array(0) };

  constructor(
    private readonly game: Game,
    private readonly incentives: Incentives,
    private readonly iterates: Iterates,
  ) {}

  enterDuals(method: InteriorPoint): void {
    for (const y of [method.y.slice(0, method.rows.count), method.ahead]) {
      const score = this.iterates.boundIn(y, method.unpaid(y));
      if (score < this.nature.score) this.nature = { score, y };
    }
  }

  /**
   * Rates a menu as it is, with the discount that would make up for its missing rows, and with a `slight` one for the
   * rows that it all but meets. Returns the response to it as it is.
   */
  async enterMenu(x: Float64Array, slight: number): Promise<Response> {
    const { iterates, incentives, game } = this;
    const menu = iterates.menuIn(x);
    const off = (discount: number) => menu.p.map((price) => price * (1 - discount));
    const rate = async (discount: number) => {
      const response = await incentives.responseTo({ ...menu, p: off(discount) }, game.clock);
      const score = iterates.scoreOf(x, menu, response.paid);
      if (score > this.seller.score) this.seller = { score, values: x.slice(), discount };
      return response;
    };
    const plain = await rate(0);
    for (const discount of [CLEARLY * iterates.discountFor(x, menu, plain), slight])
      if (discount > 0 && iterates.scoreOf(x, menu, off(discount)) > this.seller.score) await rate(discount);
    return plain;
  }
}

/**
 * Solves the grid LP by an interior-point method, which takes up violated IC rows between its steps. Each iterate is
 * read as a menu and as flows, so it can stop at any time.
 */
export async function solveByInterior(
  game: Game,
  grid: GridProgram,
  { pairs, mostRounds = Infinity, accuracy = INTERIOR.accuracy, onRound }: GridRequest,
): Promise<GridSolution> {
  const { clock, floors, set, lotteries } = game;
  const inequalities = inequalitiesOf(grid.program);
  const { rows } = inequalities;
  const incentives = new Incentives(grid, rows);
  for (const [i, k] of pairs ?? []) incentives.forbid(i, k);
  if (!pairs) await incentives.forbidNear(clock);
  const iterates = new Iterates(game, grid, inequalities, incentives);
  const records = new Records(game, incentives, iterates);
  const method = new InteriorPoint(rows, new Float64Array(grid.program.variables.cost), startOf(game, grid));
  method.admit(1 / rows.count, (slack, unit) => Math.max(slack, START.slack * unit));

  const { value: complete = false, failure } = await attempt(clock, async () => {
    let [rounds, idle, waits, leastGap] = [1, 0, 0, 0];
    for (let steps = 0; steps < MOST_STEPS && idle < PATIENCE; steps++) {
      await clock.tick();
      method.step(clock, leastGap / grid.goal.scale);
      records.enterDuals(method);
      const [{ mu, x }, before] = [method, rows.count];
      if (mu * before > ROUGH) continue;
      const value = grid.scoreIn({ values: x });
      const [gap, enough] = [mu * before * grid.goal.scale, accuracy * answerSize(floors, set, value, value)];
      const response = await records.enterMenu(x, gap < enough ? accuracy / 4 : 0);
      const [seller, nature] = [records.seller.score, records.nature.score];
      onRound?.({ seller, nature });
      if (nature - seller <= enough) return true;
      if (rounds >= mostRounds && Math.max(gap, nature - value) <= enough) break;

      waits =
        nature - value > WAITING.lag * Math.max(value - seller, gap) && waits < WAITING.steps ? waits + 1 : 0;
      leastGap = Math.max(LEAST_GAP * enough, waits > 0 ? WAITING.gap * gap : 0);
      if (waits === 0 && rounds < mostRounds && value - seller > WORTH_ROWS * Math.max(gap, enough))
        incentives.forbidTempting(response);
      if (rows.count > before) {
        [rounds, idle] = [rounds + 1, 0];
        method.admit(mu, (slack, unit) => Math.max(-slack, unit * mu * grid.v.length));
      } else if (gap < enough) idle++;
    }
    return false;
  });
  const { seller, nature } = records;
  if (nature.y.length === 0) throw failure ?? new SolverError("the interior-point method found no bound");
  const found = grid.sellerIn(seller.values.length > 0 ? seller : { values: method.x });
  return {
    ...found,
    ...(seller.discount > 0 && { options: discounted(found.options, seller.discount, lotteries) }),
    ...grid.adversaryOf(iterates.weightsIn(nature.y), incentives.multipliersIn(nature.y)),
    estimate: complete ? seller.score : nature.score,
    complete,
  };
}
