import type { Clock } from "../../base/clock.js";
import { Leaders } from "../../base/leaders.js";
import { FLOAT, INTERIOR } from "../../base/tolerances.js";
import { dot, minus, range, scaled, type Sparse, squaredDistance, type Vector } from "../../base/vector.js";
import type { Rows } from "../../lp/interior/rows.js";
import { PointTree } from "../../model/geometry/point-tree.js";
import { contenders, type Flat } from "../../model/menu/shortlists.js";
import type { GridProgram } from "./program.js";

/** Narrows a menu down the tree of its buyers, so that in few dimensions each meets only a few of its options. */
function* shortlistsIn(
  tree: PointTree,
  menu: Flat,
): Generator<{ buyers: Iterable<number>; options: Vector }> {
  const pending = [{ node: tree.root, among: range(menu.p.length) }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [options, halves] = [
      contenders(menu, next.among, next.node.lower, next.node.upper),
      tree.halvesOf(next.node),
    ];
    if (halves) for (const node of halves) pending.push({ node, among: options });
    else yield { buyers: tree.order.subarray(next.node.from, next.node.to), options };
  }
}

/** What the types do with a menu that has an option for each. */
export interface Response {
  /** The margin that each leaves. */
  readonly paid: Float64Array;
  /** How much more he gets from his choice than from his own option. */
  readonly gain: Float64Array;
  /** The pairs without a row: for each type the options that tempt him most, and for each option the types. */
  readonly tempting: Leaders;
  readonly tempted: Leaders;
}

/** The rows that a type and an option may each gain in one round. */
const PER_ROUND = 2;

/**
 * A type's neighbours are so many of the nearest, no two of them in directions with a larger cosine than this. The
 * nearest alone would often lie on one side of him, and rows that come later make the factor denser.
 */
const neighbourhood = (items: number) =>
  items <= 2 ? { among: 24, most: 8, cosine: 0.9 } : { among: 60, most: 12, cosine: 0.62 };

/** The grid LP's IC rows on flat arrays. They follow the other inequalities of `rows`. */
export class Incentives {
  /** Row `first + r` keeps the type `from[r]` from the option of `to[r]`. */
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly first: number;
  private readonly rivals: Set<number>[];
  private readonly tree: PointTree;

  constructor(
    private readonly grid: GridProgram,
    private readonly rows: Rows,
  ) {
    this.first = rows.count;
    this.rivals = grid.v.map(() => new Set());
    this.tree = new PointTree(grid.v);
  }

  forbid(i: number, k: number): void {
    const [{ rows }, { v, u, q, sizes }] = [this, this.grid];
    if (i === k || this.rivals[i].has(k)) return;
    this.rivals[i].add(k);
    this.from.push(i);
    this.to.push(k);
    rows.term(u[i].index, -1);
    rows.term(u[k].index, 1);
    let square = 0;
    q[k].forEach(({ index }, j) => {
      const step = v[i][j] - v[k][j];
      if (step !== 0) rows.term(index, step);
      square += step * step;
    });
    rows.atMost(0, Math.max(Math.sqrt(square), INTERIOR.sameType * (sizes[i] || 1)));
  }

  /** Rows in both directions between each type and his neighbours. */
  async forbidNear(clock: Clock): Promise<void> {
    const { v } = this.grid;
    const { among, most, cosine } = neighbourhood(v[0].length);
    for (const [i, type] of v.entries()) {
      if (i % 64 === 63) await clock.tick();
      const directions: Vector[] = [];
      for (const k of this.tree.nearest(type, among + 1)) {
        const step = minus(v[k], type);
        const length = Math.sqrt(dot(step, step));
        if (directions.some((taken) => dot(taken, step) > cosine * length)) continue;
        this.forbid(i, k);
        this.forbid(k, i);
        if (length > 0 && directions.push(scaled(step, 1 / length)) === most) break;
      }
    }
  }

  forbidTempting({ tempting, tempted }: Response): void {
    for (const i of this.grid.v.keys()) {
      for (const k of tempting.of(i)) this.forbid(i, k);
      for (const other of tempted.of(i)) this.forbid(other, i);
    }
  }

  /** Lets every type choose among all options. He keeps his own if no other is better by more than rounding. */
  async responseTo(menu: Flat, clock: Clock): Promise<Response> {
    const [{ v, sizes }, { q, p }] = [this.grid, menu];
    const [paid, gain] = [p.slice(), new Float64Array(p.length)];
    const [tempting, tempted] = [new Leaders(p.length, PER_ROUND), new Leaders(p.length, PER_ROUND)];
    const choose = (i: number, options: Vector) => {
      const type = v[i];
      const n = type.length;
      let own = FLOAT.term * sizes[i] - p[i];
      for (let j = 0; j < n; j++) own += q[i * n + j] * type[j];
      if (own < 0) [paid[i], gain[i]] = [0, -own];
      for (const k of options) {
        let more = -p[k] - own;
        for (let j = 0; j < n; j++) more += q[k * n + j] * type[j];
        if (more <= 0) continue;
        if (more > gain[i]) {
          gain[i] = more;
          paid[i] = p[k];
        }
        // Short rows keep the factor sparse, and often settle the long ones too.
        const urgency = more / (FLOAT.subnormal + squaredDistance(type, v[k]));
        if ((urgency > tempting.bar[i] || urgency > tempted.bar[k]) && !this.rivals[i].has(k)) {
          tempting.offer(i, k, urgency);
          tempted.offer(k, i, urgency);
        }
      }
    };
    for (const { buyers, options } of shortlistsIn(this.tree, menu)) {
      await clock.tick();
      for (const i of buyers) choose(i, options);
    }
    return { paid, gain, tempting, tempted };
  }

  /** The multipliers of each type's rows. Those that came after `y` have none. */
  multipliersIn(y: Float64Array): Sparse[] {
    const flows = this.grid.v.map((): [number, number][] => []);
    for (let r = 0; this.first + r < y.length; r++) flows[this.from[r]].push([this.to[r], y[this.first + r]]);
    return flows;
  }
}
