// The features that are not affine on a zone. An LP sees each as the convex hull of its graph, and a certificate as a plane above it.
import { BELIEFS } from "../base/tolerances.js";
import { clamp, largest, magnitude, type Sparse, type Vector } from "../base/vector.js";

/** The function `weights·v + constant`. */
export interface Affine {
  readonly weights: Sparse;
  readonly constant: number;
}

export type Span = readonly [low: number, top: number];

interface Graph {
  /** The arguments `y` of the function. */
  readonly args: readonly Affine[];
  readonly at: (y: Vector) => number;
  /** About how large its value is. */
  readonly size: number;
  /** Some gradients. One of them is that of the hull's upper face over `y`, and one that of its lower face. */
  readonly gradientsAt?: (y: Vector) => Vector[];
}

/** `|y|^power`. What matters of it lies around `|y| = near`. Unless it `isBounded`, all that lies above it counts too, and `span` is wider than the set. */
export interface Power extends Graph {
  readonly power: 1 | 2;
  readonly near: number;
  readonly span: Span;
  readonly isBounded: boolean;
}

/** A function whose graph has the same hull as these boxes of its arguments, each at one height. */
export interface Boxes extends Graph {
  readonly boxes: readonly { readonly spans: readonly Span[]; readonly value: number }[];
}

export type Bend = Power | Boxes;

/** `|y|^power`, for `y` in a span that is proved if it `isBounded`. */
export function powerOf(arg: Affine, power: 1 | 2, near: number, span: Span, isBounded: boolean): Power {
  const [low, top] = span;
  const chord = power === 2 ? low + top : top > low ? (Math.abs(top) - Math.abs(low)) / (top - low) : 0;
  return {
    ...{ args: [arg], power, near, span, isBounded, size: near ** power },
    at: ([y]) => Math.abs(y) ** power,
    gradientsAt: ([y]) => [power === 2 ? [2 * y] : [Math.sign(y)], ...(isBounded ? [[chord]] : [])],
  };
}

/** `y y'`, whose hull is that of the four corners (McCormick). */
export function productOf(args: readonly Affine[], [first, second]: readonly Span[]): Boxes {
  const corners = first.flatMap((y) => second.map((z) => [y, z]));
  return {
    args,
    at: ([y, z]) => y * z,
    size: magnitude(first) * magnitude(second) || 1,
    boxes: corners.map(([y, z]) => ({ spans: [y, z].map((x): Span => [x, x]), value: y * z })),
    gradientsAt: () => corners.map(([y, z]) => [z, y]),
  };
}

/** 1 if each argument is in its range of the event, and else 0. The boxes keep a hair from its ends, so that no rounding moves a buyer across. */
export function eventOf(args: readonly Affine[], spans: readonly Span[], event: readonly Span[]): Boxes {
  const hairs = spans.map((span) => BELIEFS.hair * magnitude(span));
  const within = (k: number, from: number, to: number): Span => [
    Math.max(from, spans[k][0]),
    Math.min(to, spans[k][1]),
  ];
  const inside = event.map(([least, most], k) => {
    const [[from, to], strict] = [within(k, least, most), within(k, least + hairs[k], most - hairs[k])];
    return strict[0] <= strict[1] ? strict : ([from, to] as const);
  });
  const outside = event.flatMap(([least, most], k) => [
    spans.with(k, within(k, -Infinity, least - hairs[k])),
    spans.with(k, within(k, most + hairs[k], Infinity)),
  ]);
  const boxes = [{ spans: inside, value: 1 }, ...outside.map((own) => ({ spans: own, value: 0 }))].filter(
    (box) => box.spans.every(([low, top]) => low <= top),
  );
  const at = (y: Vector) => Number(event.every(([least, most], k) => least <= y[k] && y[k] <= most));
  // A set that is all within a hair of an end keeps its own box.
  const isCovered = spans.every((span, k) =>
    span.every((end) => boxes.some(({ spans: own }) => own[k].includes(end))),
  );
  return { args, at, size: 1, boxes: isCovered ? boxes : [...boxes, { spans, value: 0 }] };
}

/** `max(0, y)` over several arguments. The boxes have only the upper face of its hull. */
export function bestOf(args: readonly Affine[], spans: readonly Span[]): Boxes {
  const ends = spans.flatMap((span, k) => span.map((y) => ({ spans: spans.with(k, [y, y]), value: y })));
  return {
    args,
    at: (y) => largest([0, ...y]),
    size: magnitude(spans.flat()) || 1,
    boxes: [{ spans, value: 0 }, ...ends],
  };
}

/** The `y` in a power's span with the largest `factor · |y|^power − tilt · y`. */
export function peakOf({ power, span: [low, top] }: Power, factor: number, tilt: number): number {
  const heightAt = (y: number) => factor * (power === 2 ? y * y : Math.abs(y)) - tilt * y;
  const middle = clamp(power === 2 && factor < 0 ? tilt / (2 * factor) : 0, low, top);
  const end = heightAt(low) > heightAt(top) ? low : top;
  return heightAt(end) > heightAt(middle) ? end : middle;
}

/** The largest `factor · g(y) − tilts·y` (Lemmas 11 and 21). */
export function riseOf(bend: Bend, factor: number, tilts: Vector): number {
  if ("boxes" in bend) {
    let most = -Infinity;
    for (const { spans, value } of bend.boxes) {
      let height = factor * value;
      for (let k = 0; k < spans.length; k++) height -= tilts[k] * spans[k][tilts[k] < 0 ? 1 : 0];
      most = Math.max(most, height);
    }
    return most;
  }
  const [tilt] = tilts;
  if (!bend.isBounded) return bend.power === 2 && factor < 0 ? tilt ** 2 / (-4 * factor) : 0;
  const y = peakOf(bend, factor, tilt);
  return factor * bend.at([y]) - tilt * y;
}

/** The nearest tilts for which there is a rise. */
export function tiltsWithin(bend: Bend, factor: number, tilts: Vector): Vector {
  if ("boxes" in bend || bend.isBounded) return tilts;
  const steepest = bend.power * Math.max(0, -factor) * bend.span[1] ** (bend.power - 1);
  return [clamp(tilts[0], -steepest, steepest) + 0];
}

/** Whether a direction with this factor on the bend can ignore it. */
export const isIdle = (bend: Bend, factor: number): boolean =>
  factor === 0 || (factor > 0 && !("boxes" in bend) && !bend.isBounded);
