import { dot, line, rect } from "@observablehq/plot";
import { range } from "../../base/vector.js";
import { itemNames } from "../../model/problem/problem.js";
import type { Result } from "../../model/result.js";
import { outcomeOf } from "../objectives.js";
import { capital, counted, valueLabel } from "../words.js";
import { axisOver } from "./axis.js";
import type { Figure } from "./chart.js";
import { NATURE, SERIES, SET_FILL } from "./colours.js";
import type { Key } from "./legend.js";
import { setChart } from "./maps.js";
import type { Outline } from "./outline.js";
import { regionsOf, type Region } from "./regions.js";
import { distributionIn, omission } from "./set-marks.js";

/** The least steps along a region, and the steps along the whole axis, in which a curve looks smooth. */
const [LEAST_STEPS, STEPS] = [8, 160];

/** With one item the set is a strip, and the maps become curves over it. */
export function oneItemCharts(result: Result, outline: Outline): Figure[] {
  const { problem, menu, nature } = result;
  const [item] = itemNames(problem);
  const x = axisOver(
    valueLabel(item),
    outline.pieces.flat().map(([v]) => v),
  );
  const intervals = outline.pieces
    .filter((piece) => piece.length > 1)
    .map(([a, b]) => ({ from: a[0], to: b[0] }));
  const backdrop = rect(intervals, { x1: "from", x2: "to", fill: SET_FILL });
  const keys: Key[] = intervals.length > 0 ? [{ label: "The set", colour: SET_FILL, shape: "area" }] : [];

  const whole = setChart(result, outline);
  let strip: Figure = {
    ...whole,
    plot: { x, height: 40, marks: whole.plot.marks },
  };
  if (nature?.type === "points") {
    const buyers = nature.points
      .map(([v], k) => [v, nature.probabilities[k]])
      .filter(([, chance]) => chance > 0);
    const marks = [backdrop, dot(buyers, { fill: NATURE, r: 2.5 })];
    strip = {
      ...whole,
      plot: { x, y: axisOver("Probability", [0, ...buyers.map(([, chance]) => chance)]), marks },
      legend: { keys: [...keys, { label: capital(distributionIn(problem)), colour: NATURE, shape: "dot" }] },
    };
  }
  if (!menu || menu.options.length === 0) return [strip];

  const regions = regionsOf(menu, outline.pieces);
  const curve = (
    name: string,
    title: string,
    label: string,
    height: (region: Region, v: number) => number,
  ): Figure => {
    const samples = regions.flatMap((region, z) => {
      const [from, to] = [region.polygon[0][0], region.polygon[region.polygon.length - 1][0]];
      const steps = Math.max(LEAST_STEPS, Math.ceil((STEPS * (to - from)) / (x.domain[1] - x.domain[0])));
      return range(region.polygon.length === 1 ? 1 : steps + 1).map((k) => {
        const v = from + ((to - from) * k) / steps;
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
    return {
      name,
      title,
      caption: `This shows the finite menu of ${counted(menu.options.length, "option")}.${omission(outline)}`,
      plot: { x, y: axisOver(label, [0, ...samples.map(({ y }) => y)]), marks },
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
    curve("regions", "The menu's regions", "Price paid", ({ price }) => price),
    curve("allocation-1", "Allocation", "Chance of getting the item", ({ allocation }) => allocation[0]),
    curve("outcome", outcome.title, outcome.label, ({ price, allocation }, v) =>
      outcome.value(price - allocation[0] * cost, Math.max(0, v - cost)),
    ),
  ];
}
