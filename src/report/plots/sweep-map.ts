import { dot, rect, type Markish } from "@observablehq/plot";
import { advantageAt, mechanismsIn, winnerAt, type SweepPoint } from "../sweep-table.js";
import { shortName } from "../words.js";
import type { Chart } from "./chart.js";
import { GREY, INK, rampOver, SERIES } from "./colours.js";
import type { Key, Legend } from "./legend.js";

const WINNERS = {
  separable: { label: "separable", colour: SERIES[0] },
  decomposed: { label: "decomposed", colour: SERIES[1] },
  bundle: { label: "bundle", colour: SERIES[2] },
  partition: { label: "partition", colour: SERIES[3] },
  tie: { label: "separable and bundle tie", colour: "#f0e442" },
  none: { label: "no value", colour: GREY },
};

/** Each value's cell reaches halfway to its neighbours. */
function cellEdges(values: readonly number[]): Map<number, [number, number]> {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  return new Map(
    sorted.map((value, k) => {
      const [before, after] = [k > 0 ? value - sorted[k - 1] : 0, (sorted.at(k + 1) ?? value) - value];
      const alone = Math.abs(value) / 5 || 1;
      return [value, [value - (before || after || alone) / 2, value + (after || before || alone) / 2]];
    }),
  );
}

/** Maps over two varied numbers: which mechanism wins, by how much the optimum beats it, and the optimum. */
export function mapCharts(points: readonly SweepPoint[], paths: readonly string[]): Chart[] {
  const edges = [0, 1].map((axis) => cellEdges(points.map(({ at }) => at[axis])));
  const edge = (axis: number, side: number) => (point: SweepPoint) => edges[axis].get(point.at[axis])?.[side];
  const [x, y] = paths.map((path) => ({ label: shortName(path, 50) }));
  const map = (fill: (point: SweepPoint) => string, legend: Legend, top?: Markish) => {
    const cells = rect(points, {
      x1: edge(0, 0),
      x2: edge(0, 1),
      y1: edge(1, 0),
      y2: edge(1, 1),
      fill,
      shapeRendering: "crispEdges",
    });
    return { plot: { width: 480, height: 400, x, y, marks: [cells, top] }, legend };
  };
  const heat = (label: string, value: (point: SweepPoint) => number) => {
    const known = points.map(value).filter(Number.isFinite);
    const ramp = rampOver(label, known, "viridis");
    const keys: Key[] = known.length < points.length ? [{ ...WINNERS.none, shape: "area" }] : [];
    return map((point) => (Number.isFinite(value(point)) ? ramp.colour(value(point)) : GREY), { ramp, keys });
  };
  const optimum: Chart = {
    name: "sweep-optimum",
    title: "The optimum",
    caption: "Each cell shows the proved lower bound at one solved point.",
    ...heat("Optimum, lower bound", (point) => point.lower),
  };
  if (mechanismsIn(points).length === 0) return [optimum];

  const winner = (point: SweepPoint) => WINNERS[winnerAt(point) ?? "none"];
  const present = new Set(points.map(winner));
  const beaten = points.filter((point) => advantageAt(point) > 0);
  const keys = Object.values(WINNERS)
    .filter((entry) => present.has(entry))
    .map((entry): Key => ({ ...entry, shape: "area" }));
  if (beaten.length > 0) keys.push({ label: "the optimum beats them all", colour: INK, shape: "dot" });
  const r = Math.min(3, 80 / Math.max(edges[0].size, edges[1].size));
  const dots = dot(beaten, {
    x: (point: SweepPoint) => point.at[0],
    y: (point: SweepPoint) => point.at[1],
    r,
    fill: INK,
    stroke: "white",
    strokeWidth: r / 4,
  });
  return [
    {
      name: "sweep-winner",
      title: "Which mechanism wins where",
      caption:
        "The simple mechanism with the best guarantee. A partition wins only where it beats the others.",
      ...map((point) => winner(point).colour, { keys }, dots),
    },
    {
      name: "sweep-advantage",
      title: "The optimum's advantage",
      caption: "An estimate: by how much the seller's bound beats the winner, as a share of its guarantee.",
      ...heat("Advantage (%)", (point) => advantageAt(point)),
    },
    optimum,
  ];
}
