import { TRUSTED } from "../../base/trusted-tolerances.js";
import { range, type Vector } from "../../base/vector.js";
import { type Node, PointTree } from "../geometry/point-tree.js";
import type { MenuOption } from "./option.js";

/** Options on flat arrays: option `k` has the chances from `q[k n]` on, and the price `p[k]`. */
export interface Flat {
  readonly q: Float64Array;
  readonly p: Float64Array;
}

/** Some buyers, and in the menu's order all options that one of them may like best or nearly so. */
export interface Shortlist {
  readonly buyers: Iterable<number>;
  readonly options: Vector;
}

/** A shorter menu is read whole by every buyer. */
const LONG = 48;

/** The options that the one which is best in the middle of a box does not clearly beat all over it. */
function contenders(
  { q, p }: Flat,
  among: Vector,
  { lower, upper }: Pick<Node, "lower" | "upper">,
): number[] {
  const n = lower.length;
  let leader = among[0];
  let most = -Infinity;
  for (const k of among) {
    let twice = -2 * p[k];
    for (let j = 0; j < n; j++) twice += q[k * n + j] * (lower[j] + upper[j]);
    if (twice > most) {
      leader = k;
      most = twice;
    }
  }
  let size = Math.abs(p[leader]);
  for (let j = 0; j < n; j++) size += Math.max(-lower[j], upper[j]);
  const kept = [];
  for (const k of among) {
    let lead = p[leader] - p[k];
    for (let j = 0; j < n; j++) {
      const more = q[k * n + j] - q[leader * n + j];
      lead += more * (more > 0 ? upper[j] : lower[j]);
    }
    if (!(lead < -TRUSTED.outOfReach * (size + Math.abs(p[k])) - TRUSTED.subnormal)) kept.push(k);
  }
  return kept;
}

/** Narrows a menu down the tree of its buyers, so that in few dimensions each meets only a few of its options. */
export function* shortlistsIn(tree: PointTree, menu: Flat): Generator<Shortlist> {
  const pending = [{ node: tree.root, among: range(menu.p.length) }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [options, halves] = [contenders(menu, next.among, next.node), tree.halvesOf(next.node)];
    if (halves) for (const node of halves) pending.push({ node, among: options });
    else yield { buyers: tree.order.subarray(next.node.from, next.node.to), options };
  }
}

const trees = new WeakMap<readonly Vector[], PointTree>();

/** Each buyer once, with the part of the menu that can matter to his choice, and that part's places in the menu. */
export function* shortlisted<T extends MenuOption>(
  buyers: readonly Vector[],
  menu: readonly T[],
): Generator<{ buyer: number; options: readonly T[]; places: Vector }> {
  if (menu.length < LONG || buyers.length < LONG) {
    const places = range(menu.length);
    for (const buyer of buyers.keys()) yield { buyer, options: menu, places };
    return;
  }
  const tree = trees.get(buyers) ?? new PointTree(buyers);
  trees.set(buyers, tree);
  const flat = {
    q: new Float64Array(menu.flatMap(({ allocation }) => allocation)),
    p: new Float64Array(menu.map(({ price }) => price)),
  };
  for (const { buyers: some, options: near } of shortlistsIn(tree, flat)) {
    for (const buyer of some) {
      const point = new Float64Array(buyers[buyer]);
      const places = contenders(flat, near, { lower: point, upper: point });
      yield { buyer, options: places.map((k) => menu[k]), places };
    }
  }
}
