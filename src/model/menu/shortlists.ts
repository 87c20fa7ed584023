import { TRUSTED } from "../../base/trusted-tolerances.js";
import { bestBy, range, type Vector } from "../../base/vector.js";
import type { MenuOption } from "./option.js";

/** Options on flat arrays: option `k` has the chances from `q[k n]` on, and the price `p[k]`. */
export interface Flat {
  readonly q: Float64Array;
  readonly p: Float64Array;
}

/** A shorter menu is read whole by every buyer. */
const LONG = 48;
/** A box with so few buyers, or options left, is not halved. */
const FEW = { buyers: 24, options: 6 };

/** The options that the one which is best in the middle of a box does not clearly beat all over it. */
export function contenders(
  { q, p }: Flat,
  among: Vector,
  lower: ArrayLike<number>,
  upper: ArrayLike<number>,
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

/** Halves the box around `some` buyers until few are left, so that in few dimensions each meets only a few options. */
function* narrowed(buyers: readonly Vector[], menu: Flat): Generator<{ some: Vector; near: Vector }> {
  const pending = [{ some: range(buyers.length), among: range(menu.p.length) }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { some, among } = next;
    const [lower, upper] = [[...buyers[some[0]]], [...buyers[some[0]]]];
    for (const i of some)
      for (let j = 0, v = buyers[i]; j < v.length; j++) {
        if (v[j] < lower[j]) lower[j] = v[j];
        else if (v[j] > upper[j]) upper[j] = v[j];
      }
    const near = contenders(menu, among, lower, upper);
    const axis = bestBy(range(lower.length), (j) => upper[j] - lower[j]);
    const middle = (lower[axis] + upper[axis]) / 2;
    if (some.length <= FEW.buyers || near.length <= FEW.options || !(middle > lower[axis]))
      yield { some, near };
    else {
      const halves: number[][] = [[], []];
      for (const i of some) halves[buyers[i][axis] < middle ? 0 : 1].push(i);
      pending.push(...halves.map((half) => ({ some: half, among: near })));
    }
  }
}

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
  const flat = {
    q: new Float64Array(menu.flatMap(({ allocation }) => allocation)),
    p: new Float64Array(menu.map(({ price }) => price)),
  };
  for (const { some, near } of narrowed(buyers, flat)) {
    for (const buyer of some) {
      const places = contenders(flat, near, buyers[buyer], buyers[buyer]);
      yield { buyer, options: places.map((k) => menu[k]), places };
    }
  }
}
