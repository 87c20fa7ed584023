import { DESCENT } from "../../base/tolerances.js";
import { bestBy, filled, sum, type Vector } from "../../base/vector.js";
import { Tableau } from "../../lp/tableau.js";
import type { MenuOption } from "../../model/menu/option.js";
import { Block, type Task, type Tempted } from "./block.js";
import type { Offer } from "./offer.js";
import type { Shell } from "./shell.js";

/** An option, and those who keep it from being better. */
export interface Found {
  readonly offer: Offer;
  readonly tempted: readonly Tempted[];
}

/** Rounds of new rows and columns, per item. Only a curved shell takes nearly as many. */
const MOST_ROUNDS = 15;

/**
 * The best option for one buyer among those that no higher buyer takes:
 *
 *     max q·aim − p   s.t.   p ≥ floor,   0 ≤ q ≤ 1,   a `Fence` for each part that reaches above the level
 *
 * Few parts bind, so a part joins the program only when no fence of its own can be found for the answer.
 */
export class OfferProgram {
  private readonly tableau = new Tableau();
  private readonly nothing: Vector;

  constructor(
    private readonly shells: readonly Shell[],
    items: number,
  ) {
    this.nothing = filled(items, 0);
  }

  /** With no aim, the option gives nothing. The fences hold whatever the tableau's errors, since they set the price. */
  solve(aim: Vector | null, floor: number, task: Task): Found {
    const blocks = this.shells
      .filter(({ part }) => part.set.top > task.level)
      .map((shell) => new Block(shell, task));
    const joined = blocks.filter(({ fence }) => fence.binds);
    for (;;) {
      const option = this.best(joined, { allocation: this.nothing, price: floor }, aim, task);
      const { allocation, price } = option;
      const excessOf = (block: Block) => block.breach(allocation).price - price;
      const failing = blocks.filter((block) => {
        if (joined.includes(block) || excessOf(block) <= task.precision) return false;
        this.best([block], option, null, task);
        return excessOf(block) > task.precision;
      });
      if (failing.length > 0) {
        joined.push(bestBy(failing, excessOf));
        continue;
      }
      const excess = blocks.reduce((most, block) => Math.max(most, excessOf(block)), 0);
      const fences = blocks.map(({ fence }) => fence);
      return {
        offer: { allocation, price: price + excess, aim: aim ?? this.nothing, fences },
        tempted: joined.flatMap(({ tempted }) => (tempted && isSound(tempted, task) ? [tempted] : [])),
      };
    }
  }

  /** The option for the aim that these blocks allow, at `least`'s price or more. With no aim it keeps `least`'s allocation. */
  private best(blocks: readonly Block[], least: MenuOption, aim: Vector | null, { unit }: Task): MenuOption {
    const { tableau } = this;
    const items = least.allocation.length;
    for (let rounds = MOST_ROUNDS * items; ; rounds--) {
      let [rows, columns, dearest] = [items + 1, items + 1, least.price];
      for (const block of blocks) {
        rows += block.rows;
        columns += block.columns;
        dearest = Math.max(dearest, block.priceFor(least.allocation));
      }
      tableau.reset(rows, columns);
      for (let j = 0; j <= items; j++) {
        tableau.enter(j, j, 1);
        tableau.bound(j, j < items ? Number(aim !== null) : (dearest - least.price) / unit);
        tableau.cost(j, j < items ? (aim?.[j] ?? 0) / unit : 1);
      }
      for (const block of blocks) {
        rows -= block.rows;
        columns -= block.columns;
        block.state(tableau, rows, columns, { allocation: least.allocation, price: dearest });
      }
      tableau.maximize();
      const option = {
        allocation: aim ? aim.map((_, j) => Math.min(1, tableau.value(j))) : least.allocation,
        price: Math.max(least.price, dearest - unit * tableau.value(items)),
      };
      for (const block of blocks) block.read(tableau);
      if (blocks.filter((block) => block.widen(option)).length === 0 || rounds === 0) return option;
    }
  }
}

const isSound = ({ point, part }: Tempted, { unit }: Task): boolean =>
  sum(point) > 0 && part.set.meetsRows(point, DESCENT.stray * unit);
