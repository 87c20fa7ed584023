import { filled, sum, type Vector } from "../../base/vector.js";
import type { Type } from "../../sets/valuation-set.js";
import type { GridSolution } from "./program.js";

/** The places of the types that share each valuation. */
export function copiesAmong(types: readonly Type[]): number[][] {
  const places = new Map<string, number[]>();
  types.forEach(({ point }, i) => {
    const key = String(point);
    if (!places.get(key)?.push(i)) places.set(key, [i]);
  });
  return [...places.values()];
}

/**
 * A solution for one type of each valuation, as one for all of them. What flows into a valuation is shared among its
 * copies by their chances. Each passes that and its own chance on to the first, which costs nothing at no distance.
 */
export function sharedAmong(
  copies: readonly Vector[],
  chances: Vector,
  solution: GridSolution,
): GridSolution {
  const shares = copies.map((places) => {
    const mass = sum(places.map((i) => chances[i]));
    return places.map((i) => (mass > 0 ? chances[i] / mass : 1 / places.length));
  });
  const [options, received] = [
    new Array<GridSolution["options"][number]>(chances.length),
    filled(chances.length, 0),
  ];
  const flows = chances.map((): [number, number][] => []);
  copies.forEach(([first], type) => {
    for (const [other, flow] of solution.flows[type]) {
      copies[other].forEach((k, c) => {
        flows[first].push([k, flow * shares[other][c]]);
        received[k] += flow * shares[other][c];
      });
    }
  });
  copies.forEach((places, type) => {
    for (const i of places) options[i] = solution.options[type];
    for (const i of places.slice(1)) flows[i].push([places[0], chances[i] + received[i]]);
  });
  return { ...solution, options, probabilities: chances, flows };
}
