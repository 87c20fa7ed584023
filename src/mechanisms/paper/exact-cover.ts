import { InputError } from "../../base/errors.js";
import { filled, largest, smallest, type Vector } from "../../base/vector.js";

/** A step tries one bundle on one partial cover, and counts once more for each 64 items that the two span. */
const STEPS = 4_000_000;

/** Some items as bits, counted from the item `first`. */
function bits(items: Vector, first: number): bigint {
  const digits = filled(largest(items) - first + 1, 0);
  for (const item of items) digits[item - first] = 1;
  return BigInt(`0b${digits.reverse().join("")}`);
}

/**
 * The graph of partial covers, each extended by a bundle that starts at its first uncovered item. Node 0 is the
 * empty cover, `goal` the full one, and no edge is listed before one that leads to its start.
 */
function coverGraph(bundles: readonly Vector[], itemCount: number) {
  let steps = 0;
  const spend = (span: number) => {
    steps += 1 + (span >> 6);
    if (steps > STEPS)
      throw new InputError(`bundles: ${bundles.length} bundles of ${itemCount} items are too many to search`);
  };
  const startingAt = Array.from(
    { length: itemCount },
    (): { index: number; mask: bigint; span: number }[] => [],
  );
  bundles.forEach((items, index) => {
    const first = smallest(items);
    const span = largest(items) - first;
    spend(span);
    startingAt[first].push({ index, mask: bits(items, first), span });
  });

  const nodesAt = Array.from(
    { length: itemCount + 1 },
    () => new Map<bigint, { node: number; span: number }>(),
  );
  nodesAt[0].set(0n, { node: 0, span: 0 });
  const edges: { from: number; to: number; bundle: number }[] = [];
  let nodeCount = 1;
  startingAt.forEach((candidates, first) => {
    for (const [covered, from] of nodesAt[first]) {
      for (const { index, mask, span } of candidates) {
        const reach = Math.max(span, from.span);
        spend(reach);
        if ((covered & mask) !== 0n) continue;
        const union = covered | mask;
        const leadingRun = (union ^ (union + 1n)).toString(2).length - 1;
        const [nodes, rest] = [nodesAt[first + leadingRun], union >> BigInt(leadingRun)];
        const to = nodes.get(rest) ?? { node: nodeCount++, span: Math.max(0, reach - leadingRun) };
        nodes.set(rest, to);
        edges.push({ from: from.node, to: to.node, bundle: index });
      }
    }
    nodesAt[first].clear();
  });
  return { edges, nodeCount, goal: nodesAt[itemCount].get(0n)?.node };
}

/** A function from the bundles' costs to the indices of the cheapest bundles that hold each item exactly once. */
export function coverSearch(bundles: readonly Vector[], itemCount: number): (costs: Vector) => number[] {
  const { edges, nodeCount, goal } = coverGraph(bundles, itemCount);
  if (goal === undefined) throw new InputError("bundles: no choice of them holds each item exactly once");
  return (costs) => {
    const distance = filled(nodeCount, Infinity).with(0, 0);
    const arrival = filled(nodeCount, -1);
    edges.forEach(({ from, to, bundle }, e) => {
      if (distance[from] + costs[bundle] >= distance[to]) return;
      distance[to] = distance[from] + costs[bundle];
      arrival[to] = e;
    });
    const chosen: number[] = [];
    for (let node = goal; node !== 0; node = edges[arrival[node]].from)
      chosen.push(edges[arrival[node]].bundle);
    return chosen.reverse();
  };
}
