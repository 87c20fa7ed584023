import { smallest } from "../../base/vector.js";
import { marginOf } from "../../model/menu/option.js";
import { itemNames } from "../../model/problem/problem.js";
import type { Result } from "../../model/result.js";
import { wordsFor } from "../objectives.js";
import { counted } from "../words.js";
import type { Figure } from "./chart.js";
import { GREY, rampOver, type Ramp } from "./colours.js";
import type { Outline } from "./outline.js";
import {
  benchmarksAtCorners,
  contourBands,
  outcomesAtCorners,
  type Region,
  regionsOf,
  zonesOf,
} from "./regions.js";
import {
  borderMark,
  distributionIn,
  layerData,
  natureLayer,
  omission,
  patchMarks,
  setLayer,
  valueAxes,
  worstLayer,
  type Layer,
} from "./set-marks.js";
import { shortNames } from "./short-names.js";

/** The set, or its shadow on two of the items, with nature's strategy. */
export function setChart(result: Result, outline: Outline): Figure {
  const names = itemNames(result.problem);
  const layers = [setLayer(outline.pieces), natureLayer(result, outline.items)];
  const [[i, j], labels] = [outline.items, shortNames(names)];
  const { revenue, hasBeliefs, minimized } = wordsFor(result.problem);
  const bound = `no mechanism beats the ${minimized ? "lower" : "upper"} bound on the optimum`;
  const captions = {
    path: `If the buyer is drawn from this path, which starts at the dot, ${bound}.`,
    points: `If the buyer is drawn from these points, ${bound}.`,
    blend: `The worst case is several distributions on these points, and ${bound} under each of them.`,
    origin: `The set reaches ${revenue === "profit" ? "a buyer with no surplus" : "the origin"}, and no mechanism earns a share all the way down.`,
    none: "This result holds no worst-case distribution.",
  };
  const corrected = result.nature && "correction" in result.nature && result.nature.correction;
  const caption =
    captions[result.nature?.type ?? "none"] +
    (corrected
      ? ` The distribution also holds some other buyers, not drawn, to meet the ${hasBeliefs ? "beliefs" : "mean"}.`
      : "");
  const text =
    names.length > 2
      ? { name: `projection-${i + 1}-${j + 1}`, title: `${labels[i]} and ${labels[j]}` }
      : {
          name: "set",
          title: result.nature ? `The set and the ${distributionIn(result.problem)}` : "The set",
        };
  return {
    ...text,
    caption: (names.length > 2 ? "" : caption) + omission(outline),
    plot: { ...valueAxes(outline, labels), marks: layers.flatMap((layer) => layer.marks) },
    legend: { keys: layers.flatMap((layer) => layer.keys) },
    data: () => layerData(outline, names, layers, "chance"),
  };
}

/** For two items: the menu's regions, then heat maps of each item's allocation and of what is earned. */
export function menuMaps(result: Result, outline: Outline): Figure[] {
  const { problem, menu } = result;
  if (!menu || menu.options.length === 0) return [];
  const names = itemNames(problem);
  const labels = shortNames(names);
  const regions = regionsOf(menu, outline.pieces);
  const source = `This shows the finite menu of ${counted(menu.options.length, "option")}.${omission(outline)}`;
  const map = (
    name: string,
    title: string,
    caption: string,
    ramp: Ramp,
    base: Layer,
    top?: Layer,
  ): Figure => ({
    name,
    title,
    caption: `${caption} ${source}`,
    plot: {
      ...valueAxes(outline, labels),
      marks: [...base.marks, borderMark(outline.pieces), ...(top?.marks ?? [])],
    },
    legend: { ramp, keys: [...base.keys, ...(top?.keys ?? [])] },
    data: () => {
      // Nature's chances are not in the unit of the map.
      const overlay = top ? [{ ...top, shapes: top.shapes.map(({ corners }) => ({ corners })) }] : [];
      return layerData(outline, names, [base, ...overlay], ramp.label);
    },
  });
  const byRegion = (figure: (region: Region) => number) => ({
    series: "region",
    shapes: regions.map((region) => ({
      corners: region.polygon,
      figures: region.polygon.map(() => figure(region)),
    })),
  });

  const marginIn = (region: Region) => marginOf(region, menu);
  const sold = regions.filter(({ index }) => index !== null);
  const prices = rampOver(menu.costs ? "Margin earned" : "Price paid", sold.map(marginIn), "viridis");
  const byPrice: Layer = {
    marks: patchMarks(
      regions.map((region) => ({
        polygon: region.polygon,
        colour: region.index === null ? GREY : prices.colour(marginIn(region)),
      })),
      "white",
    ),
    keys: sold.length < regions.length ? [{ label: "Buys nothing", colour: GREY, shape: "area" }] : [],
    ...byRegion(marginIn),
  };

  const allocations = labels.map((name, j) => {
    const ramp = rampOver(`Chance of getting ${name}`, [0, 1], "cividis");
    const marks = patchMarks(
      regions.map(({ polygon, allocation }) => ({ polygon, colour: ramp.colour(allocation[j]) })),
    );
    const caption = "The colour shows the chance that each buyer gets the item.";
    const layer = { marks, keys: [], ...byRegion(({ allocation }) => allocation[j]) };
    return map(`allocation-${j + 1}`, `Allocation of ${name}`, caption, ramp, layer);
  });

  const { outcome, hasBeliefs } = wordsFor(problem);
  // A buyer whose benchmark is 0 has no ratio.
  const zones = regions.flatMap((region) => zonesOf(region, menu));
  const valued = zones.filter((zone) => outcome.rising || benchmarksAtCorners(zone).some((W) => W > 0));
  const shapes = valued.map((zone) => ({ corners: zone.polygon, figures: outcomesAtCorners(zone, outcome) }));
  const values = shapes.flatMap(({ figures }) => figures);
  const fares =
    "The colour shows how the seller fares with each buyer." +
    (menu.costs && valued.length < zones.length ? " Where it is blank, nothing is worth its cost." : "") +
    (hasBeliefs ? " The guarantee is for a mean over buyers, not for each." : "");
  // Where the menu earns nearly the same from everyone, a tight scale would blow its sawtooth up into stripes.
  const room = values.length > 0 ? [Math.min(1.25 * smallest(values), outcome.rising ? Infinity : 1)] : [];
  const earned = rampOver(outcome.label, [...values, ...room], "viridis");
  const bands = valued.flatMap((zone) => contourBands(zone, outcome, earned.levels));
  const byOutcome = {
    marks: patchMarks(bands.map(({ polygon, value }) => ({ polygon, colour: earned.colour(value) }))),
    keys: [],
    series: "region",
    shapes,
  };
  const { title } = outcome;

  return [
    map(
      "regions",
      "The menu's regions",
      `All buyers in a region take the same ${menu.combine ? "rows" : "option"}.`,
      prices,
      byPrice,
      // On points and segments, nature would hide the colours.
      outline.pieces.some((piece) => piece.length > 2) ? natureLayer(result, outline.items) : undefined,
    ),
    ...allocations,
    map("outcome", title, fares, earned, byOutcome, worstLayer(result)),
  ];
}
