/** A list of numbers, such as a valuation or an allocation with an entry per item. */
export type Vector = readonly number[];

/** The nonzero entries of a long vector, as `[index, value]`. */
export type Sparse = readonly (readonly [number, number])[];

export function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let j = 0; j < a.length; j++) total += a[j] * b[j];
  return total;
}

export function squaredDistance(a: Vector, b: Vector): number {
  let total = 0;
  for (let j = 0; j < a.length; j++) total += (a[j] - b[j]) ** 2;
  return total;
}

export function sparseDot(a: Sparse, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i][1] * b[a[i][0]];
  return total;
}

/** `Σ |a_j b_j|`: what the rounding in `sparseDot` is a share of. */
export const sizeOfTerms = (a: Sparse, b: Vector): number =>
  a.reduce((total, [j, x]) => total + Math.abs(x * b[j]), 0);

export function sum(a: Vector): number {
  let total = 0;
  for (let j = 0; j < a.length; j++) total += a[j];
  return total;
}

/** Unlike `Math.max(...a)`, this takes any length. */
export function largest(a: Vector): number {
  return a.reduce((best, x) => Math.max(best, x), -Infinity);
}

export function smallest(a: Vector): number {
  return a.reduce((best, x) => Math.min(best, x), Infinity);
}

/** The largest absolute entry. */
export function magnitude(a: Vector): number {
  return a.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
}

/** The first element with the highest score. The list must not be empty. */
export function bestBy<T>(list: readonly T[], score: (element: T) => number): T {
  const scores = list.map(score);
  return list[scores.reduce((best, x, i) => (x > scores[best] ? i : best), 0)];
}

/** `Σ weights_i points_i`. */
export function mixed(points: readonly Vector[], weights: Vector): number[] {
  return points[0].map((_, j) => points.reduce((total, v, i) => total + weights[i] * v[j], 0));
}

export function range(length: number): number[] {
  const indices: number[] = [];
  for (let i = 0; i + 1 <= length; i++) indices.push(i);
  return indices;
}

export function filled(length: number, value: number): number[] {
  return new Array<number>(length).fill(value);
}

/** The vector with `value` at each of `indices` and 0 elsewhere. */
export function indicator(length: number, indices: Vector, value = 1): number[] {
  const result = filled(length, 0);
  for (const j of indices) result[j] = value;
  return result;
}

export function scaled(a: Vector, factor: number): number[] {
  return a.map((x) => x * factor);
}

export function minus(a: Vector, b: Vector): number[] {
  return a.map((x, j) => x - b[j]);
}

/** `a + share (b − a)`. */
export function between(a: Vector, b: Vector, share: number): number[] {
  return a.map((x, j) => x + share * (b[j] - x));
}

export function clamp(x: number, lower: number, upper: number): number {
  return Math.min(upper, Math.max(lower, x));
}

export function sparse(a: Vector): [number, number][] {
  const entries: [number, number][] = [];
  a.forEach((x, j) => {
    if (x !== 0) entries.push([j, x]);
  });
  return entries;
}

/** Evenly spaced entries of a list, at most `most` of them. */
export const thinned = <T>(list: readonly T[], most: number): T[] =>
  list.filter((_, i) => i % Math.ceil(list.length / most) === 0);
