import { DESCENT } from "../../base/tolerances.js";
import { bestBy, dot, filled, sparseDot, sum, type Vector } from "../../base/vector.js";
import type { Tableau } from "../../lp/tableau.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Type } from "../../sets/valuation-set.js";
import { type Fence, type Offer, utilityOf } from "./offer.js";
import type { Shell, Wall } from "./shell.js";

/** Whom an option must keep off, and what it has to do that with. */
export interface Task {
  /** No buyer with a larger total may take it. */
  readonly level: number;
  /** The size of the money that matters, and the amount of it that may be given away. */
  readonly unit: number;
  readonly precision: number;
  /** A buyer's best among the options that can be rivals. */
  readonly favourite: (v: Vector) => Offer;
  /** A like option of the level above, whose fences are tried first. */
  readonly model?: Offer;
}

/** A buyer who is tempted by an option, and so keeps it from being better, with the dual of his rows. */
export interface Tempted extends Required<Type> {
  readonly weight: number;
}

/** The search for one part's `Fence`: a row for each *post*, a point of the shell, and a column for each rival and wall. */
export class Block {
  /** The latest that was found. It need not hold. */
  fence: Fence;
  tempted: Tempted | null = null;
  /** The first rival has the weight that the others leave, and `ν` has his column. */
  private readonly rivals: Offer[];
  private readonly walls: Wall[];
  private readonly posts: Vector[];
  private row = 0;
  private column = 0;

  constructor(
    private readonly shell: Shell,
    private readonly task: Task,
  ) {
    const [{ model, favourite }, { point }] = [task, shell.part.set.highest];
    this.fence = model?.fences.find((fence) => fence.shell === shell) ?? {
      shell,
      rivals: [[favourite(point), 1]],
      walls: [],
      lean: DESCENT.leastLean,
      posts: [point],
      binds: false,
    };
    this.rivals = this.fence.rivals.map(([rival]) => rival);
    this.walls = this.fence.walls.map(([wall]) => wall);
    this.posts = [...this.fence.posts];
    if (model && !this.rivals.includes(model)) this.rivals.push(model);
  }

  get rows(): number {
    return 1 + this.posts.length;
  }

  get columns(): number {
    return this.rivals.length + this.walls.length;
  }

  /** The price at which an allocation meets the rows, with every column at 0. */
  priceFor(allocation: Vector): number {
    return this.posts.reduce((most, v) => Math.max(most, this.leadAt(v, allocation)), -Infinity);
  }

  /** Enters its rows and columns from these places on. The tableau's first columns add to `base`'s chances, and cut its price. */
  state(tableau: Tableau, row: number, column: number, base: MenuOption): void {
    const { rivals, walls, posts } = this;
    const { level, unit } = this.task;
    this.row = row;
    this.column = column;
    for (let l = 1; l < rivals.length; l++) tableau.enter(row, column + l, 1);
    tableau.bound(row, 1);
    posts.forEach((v, i) => {
      const at = row + 1 + i;
      const first = utilityOf(rivals[0], v);
      for (let j = 0; j <= v.length; j++) tableau.enter(at, j, j < v.length ? v[j] / unit : 1);
      tableau.enter(at, column, (sum(v) - level) / unit);
      for (let l = 1; l < rivals.length; l++)
        tableau.enter(at, column + l, (first - utilityOf(rivals[l], v)) / unit);
      for (let w = 0; w < walls.length; w++)
        tableau.enter(at, column + rivals.length + w, -beyond(walls[w], v) / unit);
      tableau.bound(at, (base.price - this.leadAt(v, base.allocation)) / unit);
    });
  }

  /** Takes the fence and the tempted buyer from the solved tableau. He is the mean of the posts, weighted by their duals. */
  read(tableau: Tableau): void {
    const { shell, rivals, walls, posts, row, column } = this;
    const weights = rivals.map((_, l) => (l > 0 ? tableau.value(column + l) : 0));
    const left = 1 - sum(weights);
    weights[0] = left > DESCENT.gain ? left : 0;
    const [whole, point] = [sum(weights), filled(shell.part.set.dimension, 0)];
    const duals = posts.map((_, i) => tableau.dual(row + 1 + i));
    const weight = sum(duals);
    const binds = weight > DESCENT.faint;
    if (binds)
      posts.forEach((v, i) => {
        for (let j = 0; j < v.length; j++) point[j] += (duals[i] / weight) * v[j];
      });
    this.tempted = binds ? { part: shell.part, point, weight } : null;
    this.fence = {
      shell,
      rivals: rivals.map((rival, l) => [rival, weights[l] / whole] as const).filter(([, mu]) => mu > 0),
      walls: walls
        .map((wall, w) => [wall, tableau.value(column + rivals.length + w)] as const)
        .filter(([, y]) => y > 0),
      lean: DESCENT.leastLean + tableau.value(column),
      posts: posts.filter((_, i) => tableau.binds(row + 1 + i)),
      binds,
    };
  }

  /** The least price at which the fence holds for an allocation, and the point of the shell that sets it. */
  breach(allocation: Vector): { price: number; point: Vector } {
    const { rivals, walls, lean } = this.fence;
    const c = allocation.map((q) => q + lean);
    let rest = -lean * this.task.level;
    for (const [rival, mu] of rivals) {
      for (let j = 0; j < c.length; j++) c[j] -= mu * rival.allocation[j];
      rest += mu * rival.price;
    }
    for (const [{ terms, bound }, y] of walls) {
      for (const [j, a] of terms) c[j] -= y * a;
      rest += y * bound;
    }
    const point = this.shell.farthest(c);
    return { price: dot(c, point) + rest, point };
  }

  /** Adds the post at which the fence fails, a wall that the tempted buyer is beyond, and a rival that he prefers. Says if there was any. */
  widen({ allocation, price }: MenuOption): boolean {
    const { rivals, walls, posts, tempted } = this;
    const [{ precision, unit, favourite }, before] = [this.task, this.rows + this.columns];
    const breach = this.breach(allocation);
    if (breach.price > price + precision && !posts.includes(breach.point)) posts.push(breach.point);
    if (tempted) {
      const v = tempted.point;
      const crossed = this.shell.walls.filter(
        (wall) => beyond(wall, v) > DESCENT.beyond * unit && !walls.includes(wall),
      );
      if (crossed.length > 0) walls.push(bestBy(crossed, (wall) => beyond(wall, v)));
      const rival = favourite(v);
      const gain = utilityOf(rival, v) - utilityOf(this.fence.rivals[0][0], v);
      if (gain > precision && !rivals.includes(rival)) rivals.push(rival);
    }
    return this.rows + this.columns > before;
  }

  private leadAt(v: Vector, allocation: Vector): number {
    return dot(allocation, v) + DESCENT.leastLean * (sum(v) - this.task.level) - utilityOf(this.rivals[0], v);
  }
}

const beyond = ({ terms, bound }: Wall, v: Vector): number => sparseDot(terms, v) - bound;
