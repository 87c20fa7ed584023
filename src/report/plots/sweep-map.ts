import { dot, rect, type Markish } from "@observablehq/plot";
import type { SweepResult, SweepRow } from "../../sweep/result.js";
import { Rivals } from "../sweep/rivals.js";
import { gapInWords } from "../sweep/words.js";
import type { Figure } from "./chart.js";
import { GREY, INK, rampOver, SERIES } from "./colours.js";
import type { Key, Legend } from "./legend.js";
import { BOUND_COLUMNS, dataOf, scaleOf } from "./sweep-axes.js";

const WINNERS = {
  separable: { label: "separable", colour: SERIES[0] },
  decomposed: { label: "decomposed", colour: SERIES[1] },
  bundle: { label: "bundle", colour: SERIES[2] },
  partition: { label: "partition", colour: SERIES[3] },
  tie: { label: "separable and bundle tie", colour: "#f0e442" },
  none: { label: "no value", colour: GREY },
};

/** Each value's cell reaches halfway to its neighbours, as the axis measures that. */
function cellEdges(values: readonly number[], isLog: boolean): Map<number, number[]> {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const places = isLog ? sorted.map(Math.log) : sorted;
  return new Map(
    places.map((place, k) => {
      const [before, after] = [k > 0 ? place - places[k - 1] : 0, (places.at(k + 1) ?? place) - place];
      const alone = Math.abs(place) / 5 || 1;
      const edges = [place - (before || after || alone) / 2, place + (after || before || alone) / 2];
      return [sorted[k], isLog ? edges.map(Math.exp) : edges];
    }),
  );
}

/** Maps over two varied numbers: which mechanism wins, its gap to the optimum, and the optimum. */
export function mapCharts(sweep: SweepResult): Figure[] {
  const [{ rows }, rivals] = [sweep, new Rivals(sweep)];
  const [x, y] = [0, 1].map((axis) => scaleOf(sweep, axis));
  const edges = [x, y].map(({ type }, axis) =>
    cellEdges(
      rows.map(({ point }) => point[axis]),
      type === "log",
    ),
  );
  const edge = (axis: number, which: number) => (row: SweepRow) => edges[axis].get(row.point[axis])?.[which];
  const map = (fill: (row: SweepRow) => string, legend: Legend, top?: Markish) => {
    const cells = rect(rows, {
      x1: edge(0, 0),
      x2: edge(0, 1),
      y1: edge(1, 0),
      y2: edge(1, 1),
      fill,
      shapeRendering: "crispEdges",
    });
    return { plot: { width: 480, height: 400, x, y, marks: [cells, top] }, legend };
  };
  const heat = (label: string, value: (row: SweepRow) => number) => {
    const known = rows.map(value).filter(Number.isFinite);
    const ramp = rampOver(label, known, "viridis");
    const keys: Key[] = known.length < rows.length ? [{ ...WINNERS.none, shape: "area" }] : [];
    return map((row) => (Number.isFinite(value(row)) ? ramp.colour(value(row)) : GREY), { ramp, keys });
  };
  const { end, words } = rivals;
  const optimum: Figure = {
    name: "sweep-optimum",
    title: "The optimum",
    caption: `Each cell shows the proved ${end} bound at one solved point.`,
    ...heat(`${words.label}, ${end} bound`, (row) => row.optimum?.[end] ?? NaN),
    data: () => dataOf(sweep, BOUND_COLUMNS),
  };
  if (rivals.names.length === 0) return [optimum];

  const winner = (row: SweepRow) => WINNERS[rivals.winner(row) ?? "none"];
  const present = new Set(rows.map(winner));
  const gap = ["gap (%)", (row: SweepRow) => rivals.percent(row)] as const;
  const beaten = rows.filter((row) => rivals.percent(row) > 0);
  const keys = Object.values(WINNERS)
    .filter((entry) => present.has(entry))
    .map((entry): Key => ({ ...entry, shape: "area" }));
  if (beaten.length > 0) keys.push({ label: "the optimum beats them all", colour: INK, shape: "dot" });
  const r = Math.min(3, 80 / Math.max(edges[0].size, edges[1].size));
  const dots = dot(beaten, {
    x: ({ point }: SweepRow) => point[0],
    y: ({ point }: SweepRow) => point[1],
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
      ...map((row) => winner(row).colour, { keys }, dots),
      data: () => dataOf(sweep, [["winner", (row) => rivals.winner(row)], gap]),
    },
    {
      name: "sweep-gap",
      title: "The gap to the optimum",
      caption: gapInWords(sweep, "the winner's"),
      ...heat("Gap (% of the optimum)", gap[1]),
      data: () => dataOf(sweep, [gap]),
    },
    optimum,
  ];
}
