import { line } from "@observablehq/plot";
import { between, range, type Vector } from "../../base/vector.js";
import type { NaturePath } from "../../model/certificate.js";
import { itemNames } from "../../model/problem/problem.js";
import type { Result } from "../../model/result.js";
import { counted } from "../words.js";
import { axisOver } from "./axis.js";
import type { Figure } from "./chart.js";
import { DASHES, GREY, SERIES } from "./colours.js";
import { type Curve, curveMarks } from "./curves.js";
import { menuChart } from "./menu-chart.js";
import { leadingItems, type Point } from "./outline.js";
import { shortNames } from "./short-names.js";

const MOST_CURVES = 60;
const MOST_STOPS = 200;

/** The horizontal axis, and its column in the data. */
const [TYPE, PLACE] = ["Buyer's type τ", "Place on the ladder, τ"];

/** A value per item at one place on the horizontal axis. */
interface Stop {
  readonly x: number;
  readonly values: Vector;
}

/** A curve per item. Colours run out at six, so the other items are grey. */
function itemCurves(
  result: Result,
  all: readonly Stop[],
  label: string,
): Pick<Figure, "plot" | "legend" | "data"> {
  const names = itemNames(result.problem);
  const stride = Math.ceil(all.length / MOST_STOPS);
  const stops = all.filter((_, k) => k % stride === 0 || k === all.length - 1);
  const named = leadingItems(result, SERIES.length);
  const others = leadingItems(result, MOST_CURVES).filter((j) => !named.includes(j));
  const points = (j: number) => stops.map(({ x, values }): Point => [x, values[j]]);
  const shortened = shortNames(names);
  const curves = named.map((j, k): Curve => {
    const marker = { shape: k, fill: "white", stroke: SERIES[k] };
    const key = { label: shortened[j], colour: SERIES[k], dash: DASHES[k], shape: "line", marker } as const;
    return { key, points: points(j) };
  });
  const keys = curves.map(({ key }) => key);
  const rest = names.length - named.length;
  if (rest > 0) {
    const label = `${others.length < rest ? `${others.length} of ` : ""}${counted(rest, "other item")}`;
    keys.push({ label, colour: GREY, shape: "line", weight: 1 });
  }
  const x = axisOver(
    TYPE,
    stops.map((stop) => stop.x),
  );
  const heights = [...named, ...others].flatMap((j) => stops.map(({ values }) => values[j]));
  const marks = [others.map((j) => line(points(j), { stroke: GREY, strokeWidth: 1 })), curveMarks(curves, x)];
  return {
    plot: { x, y: axisOver(label, [0, ...heights], { grid: true }), marks },
    legend: { keys },
    data: () => ({ header: [PLACE, ...names], rows: all.map(({ x, values }) => [x, ...values]) }),
  };
}

/** `S v` is linear in `S = exp(−τ)`, so between two knots `v` is linear in `exp(τ)`, not in `τ`. */
function alongPath({ knots, points }: NaturePath): Stop[] {
  const longest = knots[knots.length - 1] / 60;
  return knots.flatMap((from, k) => {
    const length = (knots.at(k + 1) ?? from) - from;
    if (!(length > 0)) return [{ x: from, values: points[k] }];
    const steps = Math.ceil(length / longest);
    return range(steps).map((step) => {
      const gone = (length * step) / steps;
      return {
        x: from + gone,
        values: between(points[k], points[k + 1], Math.expm1(gone) / Math.expm1(length)),
      };
    });
  });
}

/** The two strategies item by item: the only full view beyond two items. */
export function ladderCharts(result: Result): Figure[] {
  const { seller, nature, menu, problem } = result;
  const charts: Figure[] = [];
  if (seller?.type === "ladder") {
    const stops = seller.knots.map((x, k) => ({ x, values: seller.allocations[k] }));
    charts.push({
      name: "ladder-allocations",
      title: "What each type of buyer gets",
      caption:
        "The seller's mechanism is a continuum of options, one for each type τ, and higher types pay more." +
        (seller.picks ? " A group's chances add up, and the buyer picks which item he gets, if any." : ""),
      ...itemCurves(result, stops, "Chance of getting the item"),
    });
  }
  if (nature?.type === "path") {
    charts.push({
      name: "ladder-values",
      title: "The buyers' values in the worst case",
      caption:
        "In the worst case the type τ has the standard exponential distribution, and the buyer has these values.",
      ...itemCurves(result, alongPath(nature), "Value of the item"),
    });
  }
  if (menu && menu.options.length > 0 && itemNames(problem).length > 2) charts.push(menuChart(result, menu));
  return charts;
}
