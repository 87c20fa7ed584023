import { between, range, type Vector } from "../base/vector.js";
import type { Type } from "../grid/discretize.js";
import type { Part } from "../sets/valuation-set.js";
import type { Flow } from "./program.js";

/** Types for the grid LP, with the only pairs whose IC rows it needs. Leaving rows out keeps its bound valid. */
export interface Network {
  readonly types: Type[];
  readonly pairs: [from: number, to: number][];
}

/** The grid LP's bias is of the order of its steps, so each step within a part is cut this much finer. */
const STEPS_PER_FLOW = 6;

/**
 * Nature's types, read off the slab LP's duals: one per binding pair of cells, pointing at the types of the cell
 * that tempts it. `peaks` gives a cell's buyers with its largest total, where a flow that starts there is best begun.
 */
export function networkOf(
  flows: readonly Flow[],
  partOf: (cell: number) => Part,
  peaks: (cell: number) => readonly Vector[],
): Network {
  const network: Network = { types: [], pairs: [] };
  const add = (point: Vector, cell: number) => network.types.push({ point, part: partOf(cell) }) - 1;
  const link = (from: number, to: number) => {
    const [a, b] = [network.types[from], network.types[to]];
    const inner = a.part === b.part ? range(STEPS_PER_FLOW - 1) : [];
    const steps = inner.map(
      (i) =>
        network.types.push({ point: between(a.point, b.point, (i + 1) / STEPS_PER_FLOW), part: a.part }) - 1,
    );
    [from, ...steps].forEach((step, i) => network.pairs.push([step, steps.at(i) ?? to]));
  };
  const inCell = new Map<number, number[]>();
  const own = flows.map(({ cell, point }) => {
    const type = add(point, cell);
    inCell.set(cell, [...(inCell.get(cell) ?? []), type]);
    return type;
  });
  flows.forEach(({ rival }, f) => {
    for (const type of inCell.get(rival) ?? []) link(own[f], type);
  });
  const entered = new Set(
    flows
      .filter(({ cell, rival }) => inCell.has(rival) && partOf(cell) === partOf(rival))
      .map(({ rival }) => rival),
  );
  for (const [cell, types] of inCell) {
    for (const peak of entered.has(cell) ? [] : peaks(cell).map((point) => add(point, cell))) {
      for (const type of types) link(peak, type);
      for (const [f, { rival }] of flows.entries()) if (rival === cell) link(own[f], peak);
    }
  }
  return network;
}
