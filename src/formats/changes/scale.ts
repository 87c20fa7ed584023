// `--scale` multiplies the buyers' values. Costs, prices and the constraints of `--where` stay as they are.
import { InputError } from "../../base/errors.js";
import type { Vector } from "../../base/vector.js";
import type { Buyers } from "../../model/options.js";
import type { AmbiguitySet, Problem } from "../../model/problem/problem.js";

/** A product without the binary noise, so that 0.9 of 110 is 99. */
const times = (scale: number, x: number): number => Number((scale * x).toPrecision(15));
const timesEach = (scale: number, v: Vector): Vector => v.map((x) => times(scale, x));

export const scaledBuyers = <B extends Buyers>(buyers: B, scale = 1): B =>
  scale === 1 ? buyers : { ...buyers, values: buyers.values.map((v) => timesEach(scale, v)) };

function refuse(what: string): never {
  throw new InputError(`--scale takes a table or a set in plain numbers, but this problem has ${what}`);
}

function scaledSet(set: AmbiguitySet, scale: number): AmbiguitySet {
  const [one, each] = [(x: number) => times(scale, x), (v: Vector) => timesEach(scale, v)];
  switch (set.type) {
    case "box":
      return { ...set, lower: each(set.lower), upper: each(set.upper) };
    case "partition":
    case "bundles":
      return {
        ...set,
        bundles: set.bundles.map((b) => ({ ...b, lower: one(b.lower), upper: one(b.upper) })),
      };
    case "polytope": {
      const { b, equalities } = set;
      return {
        ...set,
        b: each(b),
        ...(equalities && { equalities: { ...equalities, b: each(equalities.b) } }),
      };
    }
    case "hull":
    case "points":
      return { ...set, points: set.points.map(each) };
    case "ellipsoid":
      return { ...set, center: each(set.center), shape: set.shape.map((row) => each(each(row))) };
    case "ball":
      return { ...set, center: each(set.center), radius: one(set.radius) };
    case "intersection":
    case "union":
      return { ...set, sets: set.sets.map((part) => scaledSet(part, scale)) };
    case "constraints":
    case "custom":
      return refuse("constraints in words or code");
  }
}

/** The fields of a problem that change when every value is multiplied by `scale`. */
export function scaledFields(
  { set, mean, beliefs, parameters }: Problem,
  scale: number,
): Pick<Problem, "set" | "mean"> {
  if (beliefs?.length) refuse("beliefs");
  if (parameters) refuse("parameters");
  return { set: scaledSet(set, scale), ...(mean && { mean: timesEach(scale, mean) }) };
}
