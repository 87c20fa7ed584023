import { DESCENT } from "../../base/tolerances.js";
import { bestBy, dot, filled, sparseDot, sum, type Vector } from "../../base/vector.js";
import type { Tableau } from "../../lp/tableau.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Type } from "../../sets/valuation-set.js";
import { type DualCertificate, type CertifiedOption, utilityOf } from "./certificate.js";
import { heightOf, type Plane } from "./floor.js";
import type { OuterApproximation, Halfspace } from "./outer-approximation.js";

/** What the program for one option is given. */
export interface Task {
  /** No buyer whose key is above this may take the option. */
  readonly level: number;
  /** The program's unit of money, and the amount by which it may miss its optimum. */
  readonly unit: number;
  readonly precision: number;
  /** A buyer whose key is no further under the level than this may count as above it. */
  readonly slack: number;
  readonly costs: Vector;
  /** The option that a buyer likes best among those of higher levels. */
  readonly favourite: (v: Vector) => CertifiedOption;
  /** A similar option of the level above, whose dual certificates are tried first. */
  readonly model?: CertifiedOption;
}

/** A type whose IC constraint toward an option binds, with that constraint's dual. */
export interface Tempted extends Required<Type> {
  readonly weight: number;
}

/**
 * One part's block of the program for an option, which looks for a `DualCertificate` by row and column generation. It
 * has a row for each extreme point of the outer approximation met so far, and a column for each rival, halfspace and plane.
 */
export class CertificateSearch {
  /** The latest candidate, which need not be valid yet. */
  certificate: DualCertificate;
  tempted: Tempted | null = null;
  /** The first rival's weight is 1 less the others', so it needs no column. The first plane has that column. */
  private readonly rivals: CertifiedOption[];
  private readonly halfspaces: Halfspace[];
  private readonly planes: Plane[];
  private readonly corners: Vector[];
  private row = 0;
  private column = 0;

  constructor(
    private readonly outer: OuterApproximation,
    private readonly task: Task,
    known?: DualCertificate,
  ) {
    const [{ model, favourite }, { highest, planeAt }] = [task, outer.keys];
    this.certificate = known ?? {
      outer,
      rivals: [[favourite(highest.point), 1]],
      halfspaces: [],
      planes: [[planeAt(highest.point), DESCENT.leastNu]],
      corners: [highest.point],
      binds: false,
    };
    this.planes = this.certificate.planes.map(([plane]) => plane);
    this.rivals = this.certificate.rivals.map(([rival]) => rival);
    this.halfspaces = this.certificate.halfspaces.map(([halfspace]) => halfspace);
    this.corners = [...this.certificate.corners];
    if (model && !this.rivals.includes(model)) this.rivals.push(model);
  }

  get rows(): number {
    return 1 + this.corners.length;
  }

  get columns(): number {
    return this.rivals.length + this.halfspaces.length + this.planes.length - 1;
  }

  /** The least price at which an allocation meets this block's rows while all its columns are 0. */
  priceFor(allocation: Vector): number {
    return this.corners.reduce((most, v) => Math.max(most, this.leadAt(v, allocation)), -Infinity);
  }

  /** Writes the block from this row and column on. The tableau's first columns raise `base`'s chances and lower its margin. */
  state(tableau: Tableau, row: number, column: number, base: MenuOption): void {
    const { rivals, halfspaces, planes, corners } = this;
    const { level, unit, costs } = this.task;
    this.row = row;
    this.column = column;
    for (let l = 1; l < rivals.length; l++) tableau.enter(row, column + l, 1);
    tableau.bound(row, 1);
    corners.forEach((v, i) => {
      const at = row + 1 + i;
      const first = utilityOf(rivals[0], v);
      for (let j = 0; j <= v.length; j++) tableau.enter(at, j, j < v.length ? (v[j] - costs[j]) / unit : 1);
      for (let p = 0; p < planes.length; p++)
        tableau.enter(at, this.columnOf(p), (heightOf(planes[p], v) - level) / unit);
      for (let l = 1; l < rivals.length; l++)
        tableau.enter(at, column + l, (first - utilityOf(rivals[l], v)) / unit);
      for (let w = 0; w < halfspaces.length; w++)
        tableau.enter(at, column + rivals.length + w, -beyond(halfspaces[w], v) / unit);
      tableau.bound(at, (base.price - this.leadAt(v, base.allocation)) / unit);
    });
  }

  /** Takes the certificate and the tempted buyer from the solved tableau. He is the mean of the corners, weighted by their duals. */
  read(tableau: Tableau): void {
    const { outer, rivals, halfspaces, corners, row, column } = this;
    const weights = rivals.map((_, l) => (l > 0 ? tableau.value(column + l) : 0));
    const left = 1 - sum(weights);
    weights[0] = left > DESCENT.gain ? left : 0;
    const [whole, point] = [sum(weights), filled(outer.part.set.dimension, 0)];
    const duals = corners.map((_, i) => tableau.dual(row + 1 + i));
    const weight = sum(duals);
    const binds = weight > DESCENT.faint;
    if (binds)
      corners.forEach((v, i) => {
        for (let j = 0; j < v.length; j++) point[j] += (duals[i] / weight) * v[j];
      });
    this.tempted = binds ? { part: outer.part, point, weight } : null;
    this.certificate = {
      outer,
      rivals: rivals.map((rival, l) => [rival, weights[l] / whole] as const).filter(([, mu]) => mu > 0),
      halfspaces: halfspaces
        .map((halfspace, w) => [halfspace, tableau.value(column + rivals.length + w)] as const)
        .filter(([, y]) => y > 0),
      planes: this.planes
        .map(
          (plane, p) => [plane, (p === 0 ? DESCENT.leastNu : 0) + tableau.value(this.columnOf(p))] as const,
        )
        .filter(([, nu]) => nu > 0)
        .sort(([, a], [, b]) => b - a),
      corners: corners.filter((_, i) => tableau.binds(row + 1 + i)),
      binds,
    };
  }

  /** The least price at which the certificate holds for an allocation, and the extreme point that sets that price. */
  leastPrice(allocation: Vector): { price: number; point: Vector } {
    const { rivals, halfspaces, planes } = this.certificate;
    const c = [...allocation];
    let rest = 0;
    for (const [{ direction, constant }, nu] of planes) {
      for (let j = 0; j < c.length; j++) c[j] += nu * direction[j];
      rest += nu * (constant - this.task.level);
    }
    for (const [rival, mu] of rivals) {
      for (let j = 0; j < c.length; j++) c[j] -= mu * rival.allocation[j];
      rest += mu * rival.price;
    }
    for (const [{ terms, bound }, y] of halfspaces) {
      for (const [j, a] of terms) c[j] -= y * a;
      rest += y * bound;
    }
    const point = this.outer.farthest(c);
    return { price: dot(c, point) + rest, point };
  }

  /** Adds the most violated row, a halfspace or a plane that rules the tempted buyer out, and a rival that he prefers. Says if any was new. */
  generate({ allocation, price }: MenuOption): boolean {
    const { rivals, halfspaces, corners, tempted } = this;
    const [{ precision, unit, favourite }, before] = [this.task, this.rows + this.columns];
    const leastPrice = this.leastPrice(allocation);
    if (leastPrice.price > price + precision && !corners.includes(leastPrice.point))
      corners.push(leastPrice.point);
    if (tempted) {
      const v = tempted.point;
      const crossed = this.outer.halfspaces.filter(
        (halfspace) => beyond(halfspace, v) > DESCENT.beyond * unit && !halfspaces.includes(halfspace),
      );
      if (crossed.length > 0) halfspaces.push(bestBy(crossed, (halfspace) => beyond(halfspace, v)));
      const plane = this.outer.keys.planeAt(v);
      const lowest = this.planes.reduce(
        (least, known) => Math.min(least, heightOf(known, v)),
        this.task.level,
      );
      if (heightOf(plane, v) < lowest - this.task.slack) this.planes.push(plane);
      const rival = favourite(v);
      const gain = utilityOf(rival, v) - utilityOf(this.certificate.rivals[0][0], v);
      if (gain > precision && !rivals.includes(rival)) rivals.push(rival);
    }
    return this.rows + this.columns > before;
  }

  private columnOf(plane: number): number {
    return this.column + (plane === 0 ? 0 : this.rivals.length + this.halfspaces.length + plane - 1);
  }

  private leadAt(v: Vector, allocation: Vector): number {
    const above = heightOf(this.planes[0], v) - this.task.level;
    return dot(allocation, v) + DESCENT.leastNu * above - utilityOf(this.rivals[0], v);
  }
}

const beyond = ({ terms, bound }: Halfspace, v: Vector): number => sparseDot(terms, v) - bound;
