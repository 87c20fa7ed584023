import { dot, line } from "@observablehq/plot";
import { between, range, type Vector } from "../../base/vector.js";
import type { NaturePath } from "../../model/certificate.js";
import { itemNames } from "../../model/problem/problem.js";
import type { Result } from "../../model/result.js";
import { counted } from "../words.js";
import type { Figure } from "./chart.js";
import { DASHES, GREY, SERIES } from "./colours.js";
import type { Key } from "./legend.js";
import { leadingItems } from "./outline.js";
import { shortNames } from "./short-names.js";

const MOST_CURVES = 60;
const MOST_STOPS = 200;
const PLACE = "Place on the ladder, τ";

/** A value per item at one place on the horizontal axis. */
interface Stop {
  readonly x: number;
  readonly values: Vector;
}

/** A curve per item. Colours run out at six, so the other items are grey. */
function itemCurves(
  result: Result,
  all: readonly Stop[],
  labels: [string, string],
  joined = true,
): Pick<Figure, "plot" | "legend" | "data"> {
  const names = itemNames(result.problem);
  const stride = Math.ceil(all.length / MOST_STOPS);
  const stops = all.filter((_, k) => k % stride === 0 || k === all.length - 1);
  const named = leadingItems(result, SERIES.length);
  const others = leadingItems(result, MOST_CURVES).filter((j) => !named.includes(j));
  const points = (j: number) => stops.map(({ x, values }) => [x, values[j]]);
  const shortened = shortNames(names);
  const keys = named.map((j, k): Key => ({
    label: shortened[j],
    colour: SERIES[k],
    dash: DASHES[k],
    shape: "line",
  }));
  const rest = names.length - named.length;
  if (rest > 0) {
    const label = `${others.length < rest ? `${others.length} of ` : ""}${counted(rest, "other item")}`;
    keys.push({ label, colour: GREY, shape: "line" });
  }
  const marks = [
    others.map((j) => line(points(j), { stroke: GREY, strokeWidth: 0.8 })),
    named.map((j, k) => line(points(j), { stroke: SERIES[k], strokeDasharray: DASHES[k], strokeWidth: 2 })),
    joined ? [] : named.map((j, k) => dot(points(j), { fill: SERIES[k], r: 2.5 })),
  ];
  return {
    plot: { x: { label: labels[0] }, y: { label: labels[1], zero: true, nice: true, grid: true }, marks },
    legend: { keys },
    data: () => ({ header: [labels[0], ...names], rows: all.map(({ x, values }) => [x, ...values]) }),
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
  const chance = "Chance of getting the item";
  const charts: Figure[] = [];
  if (seller?.type === "ladder") {
    const stops = seller.knots.map((x, k) => ({ x, values: seller.allocations[k] }));
    charts.push({
      name: "ladder-allocations",
      title: "Allocations along the ladder",
      caption:
        "The seller's mechanism is a continuum of options, one for each τ." +
        (seller.picks ? " A group's chances add up, and the buyer picks which item he gets, if any." : ""),
      ...itemCurves(result, stops, [PLACE, chance]),
    });
  }
  if (nature?.type === "path") {
    charts.push({
      name: "ladder-values",
      title: "Nature's values along the ladder",
      caption: "Nature draws τ from the exponential distribution, and sends the buyer with these values.",
      ...itemCurves(result, alongPath(nature), [PLACE, "Value of the item"]),
    });
  }
  if (menu && menu.options.length > 0 && itemNames(problem).length > 2) {
    const stops = menu.options.map(({ price, allocation }) => ({ x: price, values: allocation }));
    charts.push({
      name: "menu-allocations",
      title: "Allocations in the finite menu",
      caption: "Only the dots are options; the lines guide the eye.",
      ...itemCurves(
        result,
        stops.sort((a, b) => a.x - b.x),
        ["Price", chance],
        false,
      ),
    });
  }
  return charts;
}
