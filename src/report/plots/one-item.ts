import { dot, line, rect } from "@observablehq/plot";
import { range } from "../../base/vector.js";
import { itemNames } from "../../model/problem/problem.js";
import type { Result } from "../../model/result.js";
import { outcomeOf } from "../objectives.js";
import { counted, valueLabel } from "../words.js";
import type { Figure } from "./chart.js";
import { NATURE, SERIES, SET_FILL } from "./colours.js";
import type { Key } from "./legend.js";
import { setChart } from "./maps.js";
import type { Outline } from "./outline.js";
import { regionsOf, type Region } from "./regions.js";
import { paddedRange, sameScale } from "./same-scale.js";
import { omission } from "./set-marks.js";

const SAMPLES = 8;

/** With one item the set is a strip, and the maps become curves over it. */
export function oneItemCharts(result: Result, outline: Outline): Figure[] {
  const { problem, menu, nature } = result;
  const [item] = itemNames(problem);
  const across = { label: valueLabel(item), values: outline.pieces.flat().map(([v]) => v) };
  const x = { label: across.label, domain: paddedRange(across.values) };
  const intervals = outline.pieces
    .filter((piece) => piece.length > 1)
    .map(([a, b]) => ({ from: a[0], to: b[0] }));
  const backdrop = rect(intervals, { x1: "from", x2: "to", fill: SET_FILL });
  const keys: Key[] = intervals.length > 0 ? [{ label: "The set", colour: SET_FILL, shape: "area" }] : [];

  const whole = setChart(result, outline);
  let strip: Figure = {
    ...whole,
    plot: { ...whole.plot, x, height: 110, y: { axis: null, domain: [-1, 1] } },
  };
  if (nature?.type === "points") {
    const buyers = nature.points
      .map(([v], k) => [v, nature.probabilities[k]])
      .filter(([, chance]) => chance > 0);
    const marks = [backdrop, dot(buyers, { fill: NATURE, r: 2.5 })];
    strip = {
      ...whole,
      plot: { x, y: { label: "Chance that nature sends this buyer", zero: true, nice: true }, marks },
      legend: { keys: [...keys, { label: "Nature's buyers", colour: NATURE, shape: "dot" }] },
    };
  }
  if (!menu || menu.options.length === 0) return [strip];

  const regions = regionsOf(menu, outline.pieces);
  const curve = (
    name: string,
    title: string,
    label: string,
    height: (region: Region, v: number) => number,
    isMoney = false,
  ): Figure => {
    const samples = regions.flatMap((region, z) => {
      const [from, to] = [region.polygon[0][0], region.polygon[region.polygon.length - 1][0]];
      return range(region.polygon.length === 1 ? 1 : SAMPLES + 1).map((k) => {
        const v = from + ((to - from) * k) / SAMPLES;
        return { v, y: height(region, v), z, alone: region.polygon.length === 1 };
      });
    });
    const marks = [
      backdrop,
      line(
        samples.filter(({ alone }) => !alone),
        { x: "v", y: "y", z: "z", stroke: SERIES[0], strokeWidth: 2 },
      ),
      dot(
        samples.filter(({ alone }) => alone),
        { x: "v", y: "y", fill: SERIES[0], r: 4 },
      ),
    ];
    const axes = isMoney
      ? sameScale(across, { label, values: [0, ...samples.map(({ y }) => y)] })
      : { x, y: { label, zero: true, nice: true, insetTop: 6 } };
    return {
      name,
      title,
      caption: `This shows the finite menu of ${counted(menu.options.length, "option")}.${omission(outline)}`,
      plot: { ...axes, marks },
      legend: { keys },
      data: () => ({
        header: ["region", `value of ${item}`, label],
        rows: samples.map(({ z, v, y }) => [z + 1, v, y]),
      }),
    };
  };
  const outcome = outcomeOf(problem);
  const cost = menu.costs?.[0] ?? 0;
  return [
    strip,
    curve("regions", "The menu's regions", "Price paid", ({ price }) => price, true),
    curve("allocation-1", "Allocation", "Chance of getting the item", ({ allocation }) => allocation[0]),
    curve("outcome", outcome.title, outcome.label, ({ price, allocation }, v) =>
      outcome.value(price - allocation[0] * cost, Math.max(0, v - cost)),
    ),
  ];
}
