import { bestBy, range, type Vector } from "../../base/vector.js";

/** The posted price that earns most from these weighted values. No mechanism for one item earns more (Myerson). */
export function monopoly(values: Vector, weights: Vector): { price: number; revenue: number } {
  let buyers = 0;
  const order = range(values.length).sort((a, b) => values[b] - values[a]);
  return bestBy(
    order.map((i) => ({ price: values[i], revenue: values[i] * (buyers += weights[i]) })),
    ({ revenue }) => revenue,
  );
}
