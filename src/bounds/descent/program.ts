import { DESCENT, FLOAT } from "../../base/tolerances.js";
import { bestBy, dot, filled, sum, type Vector } from "../../base/vector.js";
import type { Lotteries } from "../../game/lotteries.js";
import { Tableau } from "../../lp/tableau.js";
import type { MenuOption } from "../../model/menu/option.js";
import { CertificateSearch, type Task, type Tempted } from "./certificate-search.js";
import type { CertifiedOption } from "./certificate.js";
import type { OuterApproximation } from "./outer-approximation.js";

/** An option, and the types whose IC constraints keep it from being better. */
export interface Found {
  readonly option: CertifiedOption;
  readonly tempted: readonly Tempted[];
}

/** Rounds of new rows and columns, per item. Only a curved part takes nearly as many. */
const MOST_ROUNDS = 15;

/**
 * The best option for a target type among those that no buyer above its level takes:
 *
 *     max q·target − p   s.t.   p − q·costs ≥ floor,   q a lottery,   a `DualCertificate` for each part that reaches above the level
 *
 * Few parts bind, so a part's block joins the program only if no certificate can be found for the answer without it.
 */
export class OptionProgram {
  private readonly tableau = new Tableau();
  private readonly nothing: Vector;

  constructor(
    private readonly outers: readonly OuterApproximation[],
    private readonly lotteries: Lotteries,
  ) {
    this.nothing = filled(lotteries.groupOf.length, 0);
  }

  /** With no target, the option gives nothing. The certificates hold whatever the tableau's errors, since they set the price. */
  solve(target: Vector | null, floor: number, task: Task): Found {
    const byPart = this.outers.map((outer, i) =>
      outer.keys.top > task.level
        ? new CertificateSearch(outer, task, task.model?.certificates[i])
        : undefined,
    );
    const searches = byPart.filter((search) => search !== undefined);
    const joined = searches.filter(({ certificate }) => certificate.binds);
    for (;;) {
      const option = this.best(joined, { allocation: this.nothing, price: floor }, target, task);
      const { allocation, price } = option;
      const excessOf = (search: CertificateSearch) => search.leastPrice(allocation).price - price;
      const failing = searches.filter((search) => {
        if (joined.includes(search) || excessOf(search) <= task.precision) return false;
        this.best([search], option, null, task);
        return excessOf(search) > task.precision;
      });
      if (failing.length > 0) {
        joined.push(bestBy(failing, excessOf));
        continue;
      }
      const excess = searches.reduce((most, search) => Math.max(most, excessOf(search)), 0);
      const certificates = byPart.map((search) => search?.certificate);
      return {
        option: { allocation, price: price + excess, target: target ?? this.nothing, certificates },
        tempted: joined.flatMap(({ tempted }) => (tempted && isSound(tempted, task) ? [tempted] : [])),
      };
    }
  }

  /** The best option for the target under these blocks, with `least`'s margin or more. With no target it keeps `least`'s allocation. */
  private best(
    searches: readonly CertificateSearch[],
    least: MenuOption,
    target: Vector | null,
    { unit, costs }: Task,
  ): MenuOption {
    const [{ tableau }, { groupOf }] = [this, this.lotteries];
    const items = least.allocation.length;
    for (let rounds = MOST_ROUNDS * items; ; rounds--) {
      let [rows, columns, dearest] = [items + 1, items + 1, least.price];
      for (const search of searches) {
        rows += search.rows;
        columns += search.columns;
        dearest = Math.max(dearest, search.priceFor(least.allocation));
      }
      tableau.reset(rows, columns);
      for (let j = 0; j <= items; j++) {
        const row = j < items ? groupOf[j] : items;
        tableau.enter(row, j, 1);
        tableau.bound(row, j < items ? Number(target !== null) : (dearest - least.price) / unit);
        tableau.cost(j, j < items ? (target ? target[j] - costs[j] : 0) / unit : 1);
      }
      for (const search of searches) {
        rows -= search.rows;
        columns -= search.columns;
        search.state(tableau, rows, columns, { allocation: least.allocation, price: dearest });
      }
      tableau.maximize();
      const allocation = target ? this.lottery() : least.allocation;
      const cost = target ? dot(allocation, costs) : 0;
      const option = {
        allocation,
        price: cost + Math.max(least.price, dearest - unit * tableau.value(items)),
      };
      for (const search of searches) search.read(tableau);
      if (searches.filter((search) => search.generate(option)).length === 0 || rounds === 0) return option;
    }
  }

  /** The tableau's chances. Those of an exclusive group stay under 1 by more than rounding. */
  private lottery(): Vector {
    const q = this.nothing.map((_, j) => Math.min(1, this.tableau.value(j)));
    for (const group of this.lotteries.groups) {
      const over = group.length > 1 ? sum(group.map((j) => q[j])) * (1 + FLOAT.term) : 0;
      if (over > 1 && group.filter((j) => q[j] > 0).length > 1) for (const j of group) q[j] /= over;
    }
    return q;
  }
}

const isSound = ({ point, part }: Tempted, { unit }: Task): boolean =>
  part.set.meetsRows(point, DESCENT.stray * unit);
