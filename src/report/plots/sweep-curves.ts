import { areaY, dot, line } from "@observablehq/plot";
import { MECHANISMS } from "../../solve/result.js";
import { advantageAt, mechanismsIn, type MechanismName, type SweepPoint } from "../sweep-table.js";
import { shortName } from "../words.js";
import type { Chart } from "./chart.js";
import { DASHES, GREY, SERIES, SET_FILL } from "./colours.js";
import type { Key } from "./legend.js";

const SIZE = { width: 480, height: 340 };

/** The optimum and the mechanisms as one number varies. A failed point is a gap. */
export function curveCharts(unordered: readonly SweepPoint[], path: string): Chart[] {
  const points = unordered.toSorted((a, b) => a.at[0] - b.at[0]);
  const mechanisms = mechanismsIn(points);
  const x = (point: SweepPoint) => point.at[0];
  const axis = { label: shortName(path, 60) };
  const keyOf = (name: MechanismName): Key => {
    const k = MECHANISMS.indexOf(name);
    return { label: name, colour: SERIES[k], dash: DASHES[k + 1], shape: "line" };
  };
  const curve = ({ colour, dash }: Key, y: (point: SweepPoint) => number, strokeWidth = 2) => [
    line(points, { x, y, stroke: colour, strokeDasharray: dash, strokeWidth, strokeLinecap: "butt" }),
    dot(points.length <= 40 ? points : [], { x, y, fill: colour, r: 2 }),
  ];
  const optimum: Key = { label: "optimum, lower bound", colour: GREY, shape: "line" };
  const guarantees: Chart = {
    name: "sweep",
    title: "The optimum and the mechanisms",
    caption:
      "The optimum's points are proved bounds, and the mechanisms' are bounds in floating point; the lines between them guide the eye.",
    plot: {
      ...SIZE,
      x: axis,
      y: { label: mechanisms.length > 0 ? "Guarantee" : "Optimum", nice: true, grid: true },
      marks: [
        areaY(points, { x, y1: "lower", y2: "upper", fill: SET_FILL }),
        curve(optimum, (point) => point.lower, 6),
        mechanisms.toReversed().map((name) => curve(keyOf(name), (point) => point[name])),
      ],
    },
    legend: {
      keys: [
        optimum,
        { label: "up to its upper bound", colour: SET_FILL, shape: "area" },
        ...mechanisms.map(keyOf),
      ],
    },
  };
  if (mechanisms.length === 0) return [guarantees];
  const advantages: Chart = {
    name: "sweep-advantage",
    title: "The optimum's advantage",
    caption: "An estimate: by how much the seller's bound beats each mechanism, as a share of its guarantee.",
    plot: {
      ...SIZE,
      x: axis,
      y: { label: "Advantage (%)", zero: true, nice: true, grid: true },
      marks: mechanisms.toReversed().map((name) => curve(keyOf(name), (point) => advantageAt(point, name))),
    },
    legend: { keys: mechanisms.map((name) => ({ ...keyOf(name), label: `over ${name}` })) },
  };
  return [guarantees, advantages];
}
