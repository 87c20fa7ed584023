import { eliminationOf } from "./ordering.js";
import type { Rows } from "./rows.js";

/**
 * A dense part of the factor. Its *panel* has a column for each pivot, and a row for each pivot and then for each
 * variable of its boundary. Its *update* is the square on the boundary that it hands to its parent.
 */
export interface Front {
  /** The places of its first pivot and of its boundary in the order of elimination. */
  readonly first: number;
  readonly pivots: number;
  readonly boundary: readonly number[];
  /** The numbers of pivots and of the boundary's variables, padded to the kernel's tiles. */
  readonly width: number;
  readonly side: number;
  /** The rows of `G` that it takes in. The long ones are worth the kernel's while. */
  readonly rows: readonly number[];
  readonly longRows: readonly number[];
  readonly children: readonly Front[];
  /** The row of its parent's panel for each variable of its boundary. */
  readonly inParent: number[];
  /** Addresses, in doubles. */
  panel: number;
  update: number;
}

/** Where everything goes in a multifrontal factorization of `GᵀDG`. */
export interface Plan {
  /** Children come before their parents. */
  readonly fronts: readonly Front[];
  /** The place of each variable, and the row of its front's panel for each entry of `G`. */
  readonly place: Int32Array;
  readonly inFront: Int32Array;
  /** The memory that it needs, in doubles, and its cost, in multiplications of the kernel. */
  readonly size: number;
  readonly cost: number;
}

/** What a front costs to set up, and each entry of it to clear, hand on and use in solves, in multiplications. */
const OVERHEAD = { front: 3000, update: 20, panel: 30 };

/** A long row has at least so many entries, in this share of its front. */
const LONG = { entries: 12, share: 0.15 };

export const padded = (length: number): number => (length + 3) & ~3;

function costOf(pivots: number, boundary: number): number {
  const [k, b] = [padded(pivots), padded(boundary)];
  const [panel, update] = [k * (k / 2 + b), (b * b) / 2];
  return (
    k * ((k * k) / 6 + (k * b) / 2 + update) +
    OVERHEAD.front +
    OVERHEAD.update * update +
    OVERHEAD.panel * panel
  );
}

/** The pivots of each front, in their order. It serves for other rows too, if less well. */
export type Order = readonly (readonly number[])[];

/** Orders the variables, and merges each step into its parent where one larger front is cheaper than two. */
export function orderFor(rows: Rows): Order {
  const steps = eliminationOf(rows);
  for (const step of steps) {
    for (const child of step.children.map((i) => steps[i]).sort((a, b) => b.boundary - a.boundary)) {
      const apart = costOf(step.pivots.length, step.boundary) + costOf(child.pivots.length, child.boundary);
      if (costOf(step.pivots.length + child.pivots.length, step.boundary) <= apart)
        step.pivots = child.pivots.splice(0).concat(step.pivots);
    }
  }
  return steps.map(({ pivots }) => pivots).filter(({ length }) => length > 0);
}

/** The trees of fronts. A row of `G`, or a front's update, goes to the front of its first variable. */
function forestOf(rows: Rows, order: Order): Pick<Plan, "place" | "inFront"> & { roots: Front[] } {
  const { start, variable, count } = rows;
  const [place, frontAt, local, met] = [0, 0, 0, -1].map((x) => new Int32Array(rows.variables).fill(x));
  let placed = 0;
  order.forEach((pivots, f) => {
    for (const x of pivots) frontAt[(place[x] = placed++)] = f;
  });
  const inputs = order.map(() => ({ rows: [] as number[], children: [] as Front[] }));
  for (let r = 0; r < count; r++) {
    let first = placed - 1;
    for (let e = start[r]; e < start[r + 1]; e++) if (place[variable[e]] < first) first = place[variable[e]];
    inputs[frontAt[first]].rows.push(r);
  }
  const [inFront, around, roots] = [new Int32Array(start[count]), new Int32Array(placed), [] as Front[]];
  inputs.forEach((input, f) => {
    const [first, pivots] = [place[order[f][0]], order[f].length];
    let found = 0;
    for (const r of input.rows) {
      for (let e = start[r]; e < start[r + 1]; e++) {
        const at = (inFront[e] = place[variable[e]]);
        if (at >= first + pivots && met[at] !== f) met[(around[found++] = at)] = f;
      }
    }
    for (const child of input.children)
      for (const at of child.boundary)
        if (at >= first + pivots && met[at] !== f) met[(around[found++] = at)] = f;
    const [boundary, width, side] = [[] as number[], padded(pivots), padded(found)];
    around.subarray(0, found).sort();
    for (let i = 0; i < found; i++) boundary.push(around[i]);
    for (let j = 0; j < pivots; j++) local[first + j] = j;
    for (let i = 0; i < found; i++) local[boundary[i]] = width + i;
    for (const r of input.rows) for (let e = start[r]; e < start[r + 1]; e++) inFront[e] = local[inFront[e]];
    for (const child of input.children) for (const at of child.boundary) child.inParent.push(local[at]);
    const isLong = (r: number) =>
      start[r + 1] - start[r] >= Math.max(LONG.entries, LONG.share * (width + side));
    (found > 0 ? inputs[frontAt[boundary[0]]].children : roots).push({
      first,
      pivots,
      boundary,
      width,
      side,
      rows: input.rows.filter((r) => !isLong(r)),
      longRows: input.rows.filter(isLong),
      children: input.children,
      inParent: [],
      panel: 0,
      update: 0,
    });
  });
  return { place, inFront, roots };
}

export function planFor(rows: Rows, order: Order): Plan {
  const { place, inFront, roots } = forestOf(rows, order);
  const visits = [];
  const pending = roots.map((front) => ({ front, stack: 0 }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    visits.push(next);
    for (const front of next.front.children) pending.push({ front, stack: 1 - next.stack });
  }
  // The updates lie on two stacks, and a front is never on the same one as its children.
  const [top, most] = [
    [0, 0],
    [0, 0],
  ];
  let [panels, cost] = [0, 0];
  for (const { front, stack } of visits.reverse()) {
    for (const child of front.children) top[1 - stack] -= child.side ** 2;
    [front.panel, front.update] = [panels, top[stack]];
    panels += front.width * (front.width + front.side);
    most[stack] = Math.max(most[stack], (top[stack] += front.side ** 2));
    cost += costOf(front.pivots, front.boundary.length);
  }
  for (const { front, stack } of visits) front.update += panels + stack * most[0];
  return { fronts: visits.map(({ front }) => front), place, inFront, size: panels + most[0] + most[1], cost };
}
